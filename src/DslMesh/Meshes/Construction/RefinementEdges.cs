using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>Orders the vertices of each coarse cell so that it, and each of its faces, is first cut at its longest edge.</summary>
internal static class RefinementEdges
{
    private const int CellsInChunk = 1 << 15;

    /// <returns>The <see cref="BisectionType"/> of each cell.</returns>
    public static byte[] Choose(int dimension, Point[] points, int[] cells)
    {
        var order = new EdgeOrder(points, Math.E / (points[cells[0]] - points[cells[1]]).Length);
        byte[] types = new byte[cells.Length / (dimension + 1)];
        Parallelism.For(Parallelism.ChunkCount(types.Length, CellsInChunk), OrderChunk);
        return types;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void OrderChunk(int chunk)
        {
            for (int cell = chunk * CellsInChunk; cell < Math.Min(types.Length, (chunk + 1) * CellsInChunk); cell++)
            {
                Span<int> v = cells.AsSpan(cell * (dimension + 1), dimension + 1);
                types[cell] = (byte)(dimension == 2 ? OrderTriangle(v, order) : OrderTetrahedron(v, order));
            }
        }
    }

    /// <summary>The place of an edge in one order on all, by six digits of its length and then by its vertices.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static UInt128 Rank(double length, int a, int b) =>
        new(BitConverter.DoubleToUInt64Bits(length) >> 32, ((ulong)Math.Min(a, b) << 32) | (uint)Math.Max(a, b));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int OrderTriangle(Span<int> v, in EdgeOrder order)
    {
        (int a, int b, int c) = (v[0], v[1], v[2]);
        (UInt128 ab, UInt128 bc, UInt128 ca) = (order.Rank(a, b), order.Rank(b, c), order.Rank(c, a));
        (v[0], v[1], v[2]) = ab > bc && ab > ca ? (a, b, c) : bc > ca ? (b, c, a) : (c, a, b);
        return 0;
    }

    /// <summary>Arnold, Mukherjee and Pouly's marking. Both cells of a face mark the same edge of it, so they cut it alike.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int OrderTetrahedron(Span<int> v, in EdgeOrder order)
    {
        (v[0], v[1], v[2], v[3]) = VertexSet.Sorted(v[0], v[1], v[2], v[3]);
        Span<UInt128> ranks = stackalloc UInt128[16];
        (int a, int b) = (0, 1);
        for (int high = 1; high < 4; high++)
        {
            for (int low = 0; low < high; low++)
            {
                ranks[4 * low + high] = ranks[4 * high + low] = order.Rank(v[low], v[high]);
                (a, b) = ranks[4 * low + high] > ranks[4 * a + b] ? (low, high) : (a, b);
            }
        }

        int c = int.TrailingZeroCount(~((1 << a) | (1 << b))), d = 6 - a - b - c;
        (int fromA, int fromB) = (Marked(ranks, a, c, d), Marked(ranks, b, c, d));
        int type = fromA < 0 && fromB < 0 ? BisectionType.Opposite
            : fromA < 0 || fromB < 0 ? BisectionType.Mixed
            : fromA == fromB ? 1 : 0;
        (a, b, fromA) = fromA < 0 ? (b, a, fromB) : (a, b, fromA);
        (c, d) = fromA == d ? (d, c) : (c, d);
        (v[0], v[1], v[2], v[3]) = (v[a], v[b], v[c], v[d]);
        return type;
    }

    /// <summary>The other end of a face's longest edge if that starts at the given corner, else −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Marked(Span<UInt128> ranks, int from, int c, int d)
    {
        int end = ranks[4 * from + c] > ranks[4 * from + d] ? c : d;
        return ranks[4 * from + end] > ranks[4 * c + d] ? end : -1;
    }

    /// <summary>
    /// One order on all edges, ties included. Lengths count to six digits, in a unit of the mesh's own, so that rounding decides
    /// no tie in any unit of length. An odd factor in the scale keeps the simple ratios of a regular mesh away from the steps.
    /// </summary>
    private readonly struct EdgeOrder(Point[] points, double scale)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public UInt128 Rank(int a, int b) => RefinementEdges.Rank(scale * (points[a] - points[b]).Length, a, b);
    }
}
