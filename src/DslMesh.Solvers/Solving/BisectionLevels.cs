using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// Coarser and coarser spaces of linear elements. Each level undoes the last bisections everywhere at once, by dropping the
/// vertices that are no end of a halved edge. So a graded mesh stays graded, and its levels shrink as fast as a uniform one's.
/// </summary>
internal sealed class BisectionLevels
{
    private const ushort Never = ushort.MaxValue;

    private readonly Mesh mesh;

    // The number of levels that a vertex outlasts, and its unknown on the latest one.
    private readonly ushort[] heights;
    private readonly int[] unknowns;
    private int[]? vertices;
    private int level;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BisectionLevels(Mesh mesh)
    {
        this.mesh = mesh;
        int coarseCount = mesh.Coarse.Points.Length;
        int[] parents = mesh.Parents;
        (heights, unknowns) = (LargeArray.Zeroed<ushort>(mesh.VertexCount), LargeArray.Uninitialized<int>(mesh.VertexCount));
        heights.AsSpan(0, coarseCount).Fill(Never);
        for (int at = 2 * (mesh.VertexCount - coarseCount) - 1; at >= 0; at--)
        {
            ref ushort height = ref heights[parents[at]];
            height = (ushort)Math.Max(height, heights[coarseCount + (at >> 1)] + 1);
        }
    }

    /// <summary>The transfer from the next level to that of <paramref name="matrix"/>; null if it would drop under a tenth.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Transfer? Next(SymmetricMatrix matrix)
    {
        int[] kept = LargeArray.Uninitialized<int>(matrix.Size + 1);
        int count = 0;
        for (int row = 0; row < matrix.Size; row++)
        {
            int vertex = kept[count] = vertices?[row] ?? row;
            int stays = (matrix.IsFree(row) ? 1 : 0) & (heights[vertex] > level ? 1 : 0);
            unknowns[vertex] = count | (stays - 1);
            count += stays;
        }

        if (count > 0.9 * matrix.FreeCount)
        {
            return null;
        }

        int[] ends = LargeArray.Uninitialized<int>(2 * matrix.Size), parents = mesh.Parents;
        for (int row = 0, coarseCount = mesh.Coarse.Points.Length; row < matrix.Size; row++)
        {
            int vertex = vertices?[row] ?? row, first = vertex, second = vertex;
            if (heights[vertex] == level && matrix.IsFree(row))
            {
                (first, second) = (parents[2 * (vertex - coarseCount)], parents[2 * (vertex - coarseCount) + 1]);
            }

            // A fixed vertex has the unknown −1, which becomes the spare entry.
            ends[2 * row] = (int)Math.Min((uint)unknowns[first], (uint)count);
            ends[2 * row + 1] = (int)Math.Min((uint)unknowns[second], (uint)count);
        }

        (vertices, level) = (kept, level + 1);
        return new MidpointTransfer(ends, count);
    }
}
