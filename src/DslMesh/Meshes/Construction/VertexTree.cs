using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// Finds the vertices in a box. It is a k-d tree that halves their number at each step, so no grading makes it deep.
/// </summary>
internal sealed class VertexTree
{
    private const int VerticesInLeaf = 16;

    private readonly Point[] points;
    private readonly int[] vertices;

    // At the middle of each stretch of vertices, the plane between its halves.
    private readonly double[] planes;
    private readonly byte[] axes;

    public VertexTree(Point[] points, int[] vertices)
    {
        (this.points, this.vertices) = (points, vertices);
        (planes, axes) = (new double[vertices.Length], new byte[vertices.Length]);
        Halve(0, vertices.Length, new double[vertices.Length]);
    }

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
        if (end - first > VerticesInLeaf)
        {
            int middle = (first + end) / 2;
            if (low[axes[middle]] <= planes[middle])
            {
                Collect(low, high, found, first, middle);
            }

            if (high[axes[middle]] >= planes[middle])
            {
                Collect(low, high, found, middle, end);
            }

            return;
        }

        foreach (int vertex in vertices.AsSpan(first..end))
        {
            ref Point p = ref points[vertex];
            if (p.X >= low.X & p.X <= high.X & p.Y >= low.Y & p.Y <= high.Y & p.Z >= low.Z & p.Z <= high.Z)
            {
                found.Add(vertex);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Halve(int first, int end, double[] keys)
    {
        if (end - first <= VerticesInLeaf)
        {
            return;
        }

        (Point low, Point high) = BoxAround(vertices.AsSpan(first..end));
        Point size = high - low;
        int middle = (first + end) / 2, axis = size.X == size.MaxNorm ? 0 : size.Y == size.MaxNorm ? 1 : 2;
        for (int i = first; i < end; i++)
        {
            keys[i] = points[vertices[i]][axis];
        }

        Array.Sort(keys, vertices, first, end - first);
        (planes[middle], axes[middle]) = (keys[middle], (byte)axis);
        Halve(first, middle, keys);
        Halve(middle, end, keys);
    }
}
