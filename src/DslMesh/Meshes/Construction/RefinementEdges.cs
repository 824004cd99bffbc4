using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace DslMesh;

/// <summary>
/// Orders the vertices of each coarse cell so that it, and each of its faces, is first cut at its longest edge.
/// </summary>
internal sealed unsafe class RefinementEdges(int dimension, Point[] points, int[] cells)
{
    /// <summary>The most cells for one call of <see cref="Order"/>. Their points stay in the nearest cache.</summary>
    public const int CellsInBlock = 64;

    // Lengths count to six digits, in a unit of the mesh's own, so that rounding decides no tie in any unit of length. An odd
    // factor keeps the simple ratios of a regular mesh away from the steps.
    private readonly double scale = Math.E / (points[cells[0]] - points[cells[1]]).Length;

    /// <summary>The <see cref="BisectionType"/> of each cell that has been ordered.</summary>
    public byte[] Types { get; } = new byte[cells.Length / (dimension + 1)];

    /// <returns>The <see cref="BisectionType"/> of each cell.</returns>
    public static byte[] Choose(int dimension, Point[] points, int[] cells)
    {
        var edges = new RefinementEdges(dimension, points, cells);
        for (int first = 0; first < edges.Types.Length; first += CellsInBlock)
        {
            edges.Order(first, Math.Min(CellsInBlock, edges.Types.Length - first));
        }

        return edges.Types;
    }

    /// <summary>The place of an edge in one order on all, by six digits of its length and then by its vertices.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static UInt128 Rank(double length, int a, int b) =>
        new(BitConverter.DoubleToUInt64Bits(length) >> 32, ((ulong)Math.Min(a, b) << 32) | (uint)Math.Max(a, b));

    public void Order(int first, int count)
    {
        if (dimension == 2)
        {
            OrderTriangles(cells.AsSpan(3 * first, 3 * count));
        }
        else
        {
            OrderTetrahedra(cells.AsSpan(4 * first, 4 * count), Types.AsSpan(first, count));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void OrderTriangles(Span<int> block)
    {
        for (Span<int> v = block; !v.IsEmpty; v = v[3..])
        {
            (int a, int b, int c) = (v[0], v[1], v[2]);
            (UInt128 ab, UInt128 bc, UInt128 ca) = (Rank(a, b), Rank(b, c), Rank(c, a));
            (v[0], v[1], v[2]) = ab > bc && ab > ca ? (a, b, c) : bc > ca ? (b, c, a) : (c, a, b);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private UInt128 Rank(int a, int b) => Rank(scale * (points[a] - points[b]).Length, a, b);

    /// <summary>
    /// Arnold, Mukherjee and Pouly's marking. Both cells of a face mark the same edge of it, so they cut it alike.
    /// </summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void OrderTetrahedra(Span<int> block, Span<byte> types)
    {
        Debug.Assert(types.Length is > 0 and <= CellsInBlock && CellsInBlock % Vector<double>.Count == 0);

        // A row for each coordinate of each corner, and a column for each cell. The last cell fills the columns that are left.
        double* corners = stackalloc double[12 * CellsInBlock];
        int* sorted = stackalloc int[4 * CellsInBlock];
        long* marks = stackalloc long[CellsInBlock];
        for (int cell = 0; cell < CellsInBlock; cell++)
        {
            Vector128<int> vertices = Vector128.Create<int>(block[(4 * Math.Min(cell, types.Length - 1))..]);
            VertexSet.Sorted(vertices.AsUInt32()).AsInt32().Store(sorted + (4 * cell));
        }

        Gather(sorted, corners);
        for (int cell = 0; cell < types.Length; cell += Vector<double>.Count)
        {
            LongestEdges(corners + cell).Store(marks + cell);
        }

        for (int cell = 0; cell < types.Length; cell++)
        {
            types[cell] = (byte)Arrange(sorted + (4 * cell), (int)marks[cell], block.Slice(4 * cell, 4));
        }
    }

    /// <summary>A short loop of its own, to wait for many points at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Gather(int* vertices, double* corners)
    {
        Point[] all = points;
        for (int corner = 0; corner < 4; corner++, corners += 3 * CellsInBlock)
        {
            for (nint cell = 0; cell < CellsInBlock; cell++)
            {
                ref Point point = ref all[vertices[(4 * cell) + corner]];
                corners[cell] = point.X;
                corners[cell + CellsInBlock] = point.Y;
                corners[cell + (2 * CellsInBlock)] = point.Z;
            }
        }
    }

    /// <summary>Four bits for the longest edge of each face, and then of the cell: two for each of its corners.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private Vector<long> LongestEdges(double* corners)
    {
        Vector<long> ij = Ranks(corners, 0, 1), ik = Ranks(corners, 0, 2), il = Ranks(corners, 0, 3);
        Vector<long> jk = Ranks(corners, 1, 2), jl = Ranks(corners, 1, 3), kl = Ranks(corners, 2, 3);
        Vector<long> first = Max(jk, jl, kl), second = Max(ik, il, kl), edge = new(15);
        return (first & edge) | ((second & edge) << 4) | ((Max(ij, il, jl) & edge) << 8) | ((Max(ij, ik, jk) & edge) << 12)
            | ((Max(first, second, ij) & edge) << 16);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static Vector<long> Max(Vector<long> x, Vector<long> y, Vector<long> z) => Vector.Max(Vector.Max(x, y), z);
    }

    /// <summary>The digits of a length that count, above its corners, which are sorted and break a tie as vertices do.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<long> Ranks(double* corners, int from, int to)
    {
        double* a = corners + (3 * CellsInBlock * from), b = corners + (3 * CellsInBlock * to);
        Vector<double> x = Vector.Load(a) - Vector.Load(b), y = Vector.Load(a + CellsInBlock) - Vector.Load(b + CellsInBlock);
        Vector<double> z = Vector.Load(a + (2 * CellsInBlock)) - Vector.Load(b + (2 * CellsInBlock));
        Vector<double> square = (x * x) + (y * y) + (z * z);
        Vector<double> length =
            Vector.GreaterThanAll(square, new Vector<double>(1e-290)) ? Vector.SquareRoot(square) : TinyLengths(x, y, z);
        return (Vector.AsVectorInt64(scale * length) >>> 32 << 4) | new Vector<long>((4 * from) + to);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Vector<double> TinyLengths(Vector<double> x, Vector<double> y, Vector<double> z)
    {
        Vector<double> lengths = default;
        for (int lane = 0; lane < Vector<double>.Count; lane++)
        {
            lengths = lengths.WithElement(lane, new Point(x[lane], y[lane], z[lane]).Length);
        }

        return lengths;
    }

    /// <summary>Writes the vertices in the order that their <see cref="LongestEdges"/> ask for, and gives the type.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Arrange(int* sorted, int marks, Span<int> cell)
    {
        int a = marks >> 18, b = (marks >> 16) & 3;

        // The masks of the corners, other than a and b, of the edges marked in the faces opposite b and a.
        int others = 15 ^ Ends(marks >> 16), fromA = Ends(marks >> (4 * b)) & others, fromB = Ends(marks >> (4 * a)) & others;
        int swap = fromA == others ? 1 : 0, c = int.TrailingZeroCount(fromA ^ ((fromA ^ fromB) & -swap));
        int exchange = (a ^ b) & -swap;
        cell[0] = sorted[a ^ exchange];
        cell[1] = sorted[b ^ exchange];
        cell[2] = sorted[c];
        cell[3] = sorted[6 - a - b - c];
        int across = swap + (fromB == others ? 1 : 0);
        return (across * BisectionType.Mixed) + ((fromA == fromB ? 1 : 0) & ~(across >> 1));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static int Ends(int edge) => (1 << ((edge >> 2) & 3)) | (1 << (edge & 3));
    }
}
