using System.Runtime.CompilerServices;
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
        var stars = new Buckets(cells, vertexCount);
        int[] colours = new int[vertexCount], takenNear = new int[vertexCount + 2];
        int largest = 0;
        for (int vertex = 0; vertex < vertexCount; vertex++)
        {
            foreach (int position in stars[vertex])
            {
                foreach (int neighbour in cells.AsSpan(position & ~3, 4))
                {
                    takenNear[colours[neighbour]] = vertex + 1;
                }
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
}
