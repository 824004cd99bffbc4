using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace DslMesh;

/// <summary>
/// Finds the vertices in a box. It is a k-d tree that halves their number at each step, so no grading makes it deep.
/// </summary>
internal sealed class VertexTree
{
    private const int VerticesInLeaf = 16;

    /// <summary>After so many poor pivots, sorting is safer.</summary>
    private const int MostRounds = 32;

    private readonly Point[] points;
    private readonly int[] vertices;

    // The coordinates in the order of the vertices, with room for a whole leaf from the last.
    private readonly double[] xs, ys, zs;

    // At the middle of each stretch of vertices, the plane between its halves.
    private readonly double[] planes;
    private readonly byte[] axes;

    public VertexTree(Point[] points, int[] vertices, CancellationToken cancellationToken = default)
    {
        (this.points, this.vertices) = (points, vertices);
        (planes, axes) = (new double[vertices.Length], new byte[vertices.Length]);
        int room = vertices.Length + VerticesInLeaf;
        (xs, ys, zs) = (new double[room], new double[room], new double[room]);
        Halve(0, vertices.Length, xs, cancellationToken);
        for (int i = 0; i < vertices.Length; i++)
        {
            (xs[i], ys[i], zs[i]) = points[vertices[i]];
        }
    }

    /// <summary>All vertices, those of each branch together.</summary>
    public ReadOnlySpan<int> Vertices => vertices;

    /// <summary>The corners of the smallest box around some vertices.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Point Low, Point High) BoxAround(ReadOnlySpan<int> some)
    {
        (Point low, Point high) = (points[some[0]], points[some[0]]);
        foreach (int vertex in some)
        {
            (low, high) = (Point.Min(low, points[vertex]), Point.Max(high, points[vertex]));
        }

        return (low, high);
    }

    public void Collect(Point low, Point high, List<int> found) => Collect(low, high, found, 0, vertices.Length);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Collect(in Point low, in Point high, List<int> found, int first, int end)
    {
        while (end - first > VerticesInLeaf)
        {
            int middle = (first + end) / 2, axis = axes[middle];
            if (Along(high, axis) < planes[middle])
            {
                end = middle;
                continue;
            }

            if (Along(low, axis) <= planes[middle])
            {
                Collect(low, high, found, first, middle);
            }

            first = middle;
        }

        // A bit for each vertex inside, so that the test has no branch to mispredict.
        int inside = 0;
        for (int i = 0; i < VerticesInLeaf; i += Vector128<double>.Count)
        {
            Vector128<double> within = Within(xs, first + i, low.X, high.X) & Within(ys, first + i, low.Y, high.Y)
                & Within(zs, first + i, low.Z, high.Z);
            inside |= (int)within.ExtractMostSignificantBits() << i;
        }

        for (inside &= (1 << (end - first)) - 1; inside != 0; inside &= inside - 1)
        {
            found.Add(vertices[first + int.TrailingZeroCount(inside)]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<double> Within(double[] coordinates, int first, double low, double high)
    {
        Vector128<double> some = Vector128.Create(coordinates, first);
        return Vector128.GreaterThanOrEqual(some, Vector128.Create(low))
            & Vector128.LessThanOrEqual(some, Vector128.Create(high));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Along(in Point point, int axis) =>
        Unsafe.Add(ref Unsafe.As<Point, double>(ref Unsafe.AsRef(in point)), axis);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Halve(int first, int end, double[] keys, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        if (end - first <= VerticesInLeaf)
        {
            return;
        }

        (Point low, Point high) = BoxAround(vertices.AsSpan(first..end));
        Point size = high - low;
        int middle = (first + end) / 2, axis = size.X == size.MaxNorm ? 0 : size.Y == size.MaxNorm ? 1 : 2;
        for (int i = first; i < end; i++)
        {
            keys[i] = Along(points[vertices[i]], axis);
        }

        Select(keys, first, middle, end);
        (planes[middle], axes[middle]) = (keys[middle], (byte)axis);
        Halve(first, middle, keys, cancellationToken);
        Halve(middle, end, keys, cancellationToken);
    }

    /// <summary>Hoare's selection: no key before the middle is larger than it, and none after it smaller.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Select(double[] keys, int first, int middle, int end)
    {
        for (int last = end - 1, rounds = 0; first < last; rounds++)
        {
            if (rounds == MostRounds)
            {
                Array.Sort(keys, vertices, first, last + 1 - first);
                return;
            }

            (double pivot, int up, int down) = (keys[middle], first, last);
            while (up <= down)
            {
                while (keys[up] < pivot)
                {
                    up++;
                }

                while (keys[down] > pivot)
                {
                    down--;
                }

                if (up <= down)
                {
                    (keys[up], keys[down]) = (keys[down], keys[up]);
                    (vertices[up], vertices[down]) = (vertices[down], vertices[up]);
                    (up, down) = (up + 1, down - 1);
                }
            }

            (first, last) = (down < middle ? up : first, middle < up ? down : last);
        }
    }
}
