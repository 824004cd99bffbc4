using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// Orders the vertices of each coarse cell so that it, and each of its faces, is first cut at its longest edge.
/// </summary>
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

    /// <summary>
    /// Arnold, Mukherjee and Pouly's marking. Both cells of a face mark the same edge of it, so they cut it alike.
    /// </summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static int OrderTetrahedron(Span<int> cell, in EdgeOrder order)
    {
        // With the vertices sorted, the corners of an edge break a tie as its vertices would. They ride along in the rank.
        (int i, int j, int k, int l) = VertexSet.Sorted(cell[0], cell[1], cell[2], cell[3]);
        long ij = order.Length(i, j) | 0b0001, ik = order.Length(i, k) | 0b0010, il = order.Length(i, l) | 0b0011;
        long jk = order.Length(j, k) | 0b0110, jl = order.Length(j, l) | 0b0111, kl = order.Length(k, l) | 0b1011;
        ReadOnlySpan<long> opposite = [Max(jk, jl, kl), Max(ik, il, kl), Max(ij, il, jl), Max(ij, ik, jk)];
        ReadOnlySpan<int> v = [i, j, k, l];
        int longest = (int)Max(opposite[0], opposite[1], ij), a = (longest >> 2) & 3, b = longest & 3;

        // The masks of the corners, other than a and b, of the edges marked in the faces opposite b and a.
        int others = 15 & ~((1 << a) | (1 << b)), fromA = Ends(opposite[b]) & others, fromB = Ends(opposite[a]) & others;
        int swap = fromA == others ? 1 : 0, c = int.TrailingZeroCount(fromA == others ? fromB : fromA), d = 6 - a - b - c;
        (cell[swap], cell[1 - swap], cell[2], cell[3]) = (v[a], v[b], v[c], v[d]);
        int across = swap + (fromB == others ? 1 : 0);
        return across * BisectionType.Mixed + ((fromA == fromB ? 1 : 0) & ~(across >> 1));

        static long Max(long x, long y, long z) => VertexSet.Sorted(VertexSet.Sorted(x, y).High, z).High;

        static int Ends(long rank) => (1 << ((int)(rank >> 2) & 3)) | (1 << ((int)rank & 3));
    }

    /// <summary>
    /// One order on all edges, ties included. Lengths count to six digits, in a unit of the mesh's own, so that rounding decides
    /// no tie in any unit of length. An odd factor in the scale keeps the simple ratios of a regular mesh away from the steps.
    /// </summary>
    private readonly struct EdgeOrder(Point[] points, double scale)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public UInt128 Rank(int a, int b) => RefinementEdges.Rank(scale * (points[a] - points[b]).Length, a, b);

        /// <summary>The digits of the length that count, above four free bits.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public long Length(int a, int b) => BitConverter.DoubleToInt64Bits(scale * (points[a] - points[b]).Length) >> 32 << 4;
    }
}
