using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static DslMesh.VertexSet;

namespace DslMesh;

/// <summary>Orders the vertices of each coarse cell so that restoring conformity after a bisection always ends.</summary>
internal static class RefinementEdges
{
    public static void Choose(int dimension, Point[] points, int[] cells)
    {
        if (dimension == 2)
        {
            LongestFirst(points, cells);
        }
        else
        {
            ByColour(points.Length, cells);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void LongestFirst(Point[] points, int[] cells)
    {
        // Lengths count to six digits, in a unit of the mesh's own, so that rounding decides no tie in any unit of length.
        // The odd factor keeps the simple ratios of a regular mesh away from the steps.
        double scale = Math.E / (points[cells[0]] - points[cells[1]]).Length;
        for (int first = 0; first < cells.Length; first += 3)
        {
            (int a, int b, int c) = (cells[first], cells[first + 1], cells[first + 2]);
            (UInt128 ab, UInt128 bc, UInt128 ca) = (Rank(a, b), Rank(b, c), Rank(c, a));
            (cells[first], cells[first + 1], cells[first + 2]) = ab > bc && ab > ca ? (a, b, c) : bc > ca ? (b, c, a) : (c, a, b);
        }

        // One order on all edges, ties included, or the closure could run in a circle.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        UInt128 Rank(int a, int b) => new(
            BitConverter.DoubleToUInt64Bits(scale * (points[a] - points[b]).Length) >> 32,
            ((ulong)Math.Min(a, b) << 32) | (uint)Math.Max(a, b));
    }

    /// <summary>Diening, Gehring and Storn, arXiv:2306.02674.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ByColour(int vertexCount, int[] cells)
    {
        int[] lower = LowerNeighbours(vertexCount, cells, out int[] ends);
        int[] colours = new int[vertexCount], takenNear = new int[vertexCount + 2];
        int largest = 0;
        for (int vertex = 0, at = 0; vertex < vertexCount; vertex++)
        {
            for (int end = ends[vertex]; at < end; at++)
            {
                takenNear[colours[lower[at]]] = vertex + 1;
            }

            int colour = 1;
            while (takenNear[colour] == vertex + 1)
            {
                colour++;
            }

            colours[vertex] = colour;
            largest = Math.Max(largest, colour);
        }

        for (int first = 0; first < cells.Length; first += 4)
        {
            (long a, long b, long c, long d) =
                Sorted(Key(cells[first]), Key(cells[first + 1]), Key(cells[first + 2]), Key(cells[first + 3]));

            // Maubach's (x0, x1, x2, x3) is stored as (x0, x3, x2, x1).
            (cells[first], cells[first + 1], cells[first + 2], cells[first + 3]) = ((int)a, (int)d, (int)c, (int)b);
        }

        // By colour, with the largest first; the vertex rides along in the lower half.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        long Key(int vertex) => ((long)(colours[vertex] * (colours[vertex] != largest ? 1 : 0)) << 32) | (uint)vertex;
    }

    /// <summary>For each vertex in turn, the lower vertices of each of its tetrahedra, which this sorts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] LowerNeighbours(int vertexCount, int[] cells, out int[] ends)
    {
        int[] next = ends = new int[vertexCount + 1], lower = LargeArray.Uninitialized<int>(cells.Length / 4 * 6);
        Span<VertexSet> sets = MemoryMarshal.Cast<int, VertexSet>(cells.AsSpan());
        foreach (ref VertexSet set in sets)
        {
            (int a, int b, int c, int d) = Sorted(set.A, set.B, set.C, set.D);
            set = new VertexSet(a, b, c, d);
            next[b + 1] += 1;
            next[c + 1] += 2;
            next[d + 1] += 3;
        }

        for (int vertex = 1; vertex < vertexCount; vertex++)
        {
            next[vertex] += next[vertex - 1];
        }

        foreach ((int a, int b, int c, int d) in sets)
        {
            int one = (next[b] += 1) - 1, two = (next[c] += 2) - 2, three = (next[d] += 3) - 3;
            lower[one] = lower[two] = lower[three] = a;
            lower[two + 1] = lower[three + 1] = b;
            lower[three + 2] = c;
        }

        return lower;
    }
}
