using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// Coarser and coarser spaces of linear elements. Each level undoes the last bisections everywhere at once, by dropping the
/// vertices that are no end of a halved edge. So a graded mesh stays graded, and its levels shrink as fast as a uniform one's.
/// </summary>
internal sealed class BisectionLevels
{
    private const ushort Never = ushort.MaxValue;
    private const int LastBit = 15;

    private readonly int[] parents;
    private readonly int coarseCount;

    // The number of levels that a vertex outlasts, and its unknown on the latest one.
    private readonly ushort[] heights;
    private readonly int[] unknowns;

    // Bit k is set if an edge from the vertex is halved by one of height k; the last bit stands for all greater heights too.
    private readonly ushort[] childHeights;
    private int[]? vertices;
    private int level;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BisectionLevels(Mesh mesh, int components)
    {
        // Each component of a vertex counts as a vertex of its own.
        int count = components * mesh.VertexCount;
        (coarseCount, parents) = (components * mesh.Coarse.Points.Length, LinearEmbedding.ForEach(components, mesh.Parents));
        (heights, unknowns) = (LargeArray.Zeroed<ushort>(count), LargeArray.Uninitialized<int>(count));
        childHeights = LargeArray.Zeroed<ushort>(count);
        heights.AsSpan(0, coarseCount).Fill(Never);
        for (int at = 2 * (count - coarseCount) - 1; at >= 0; at--)
        {
            (int parent, int height) = (parents[at], heights[coarseCount + (at >> 1)]);
            heights[parent] = (ushort)Math.Max(heights[parent], height + 1);
            childHeights[parent] |= (ushort)(1 << Math.Min(height, LastBit));
        }
    }

    /// <summary>The unknown on the finest linear level that an unknown of the latest level stands for.</summary>
    public int Origin(int unknown) => vertices?[unknown] ?? unknown;

    /// <summary>
    /// The transfer from the next level to that of <paramref name="matrix"/>, and the unknowns that it changes: the dropped
    /// vertices and the ends of their edges. Null if it would drop under a tenth of the unknowns, so all levels together are
    /// O(N).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (MidpointTransfer Transfer, bool[] IsChanged)? Next(SymmetricMatrix matrix)
    {
        // The ground is the first unknown of each level, and has no vertex.
        int[] kept = LargeArray.Uninitialized<int>(matrix.Size + 2);
        (int count, int firstRow) = (1, vertices is null ? 0 : 1);
        for (int row = firstRow; row < matrix.Size; row++)
        {
            int vertex = kept[count] = vertices?[row] ?? row;
            int stays = (matrix.IsFree(row) ? 1 : 0) & (heights[vertex] > level ? 1 : 0);
            unknowns[vertex] = count * stays;
            count += stays;
        }

        if (count > 0.9 * matrix.FreeCount)
        {
            return null;
        }

        int[] ends = LargeArray.Uninitialized<int>(2 * matrix.Size);
        bool[] isChanged = LargeArray.Uninitialized<bool>(matrix.Size);
        (ends[0], ends[1], isChanged[0]) = (MidpointTransfer.Ground, MidpointTransfer.Ground, false);
        for (int row = firstRow; row < matrix.Size; row++)
        {
            int vertex = vertices?[row] ?? row, first = vertex, second = vertex;
            if (heights[vertex] == level && matrix.IsFree(row))
            {
                (first, second) = (parents[2 * (vertex - coarseCount)], parents[2 * (vertex - coarseCount) + 1]);
            }

            (ends[2 * row], ends[2 * row + 1]) = (unknowns[first], unknowns[second]);
            isChanged[row] = heights[vertex] == level | ((childHeights[vertex] >> Math.Min(level, LastBit)) & 1) != 0;
        }

        (vertices, level) = (kept, level + 1);
        return (new MidpointTransfer(ends, count), isChanged);
    }
}
