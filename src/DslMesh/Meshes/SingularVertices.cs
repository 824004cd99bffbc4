using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace DslMesh;

/// <summary>
/// The coarse vertices that a list of singular points stands for, and for every coarse vertex the nearest of them.
/// </summary>
internal sealed class SingularVertices
{
    /// <summary>A point may miss its vertex by this part of the cells there, since files round their coordinates.</summary>
    private const double Tolerance = 1e-8;

    private readonly Point[] vertices;
    private readonly int[] homes;
    private readonly bool[] isSingular;
    private readonly int lowest, highest;
    private readonly Dictionary<Point, int> numbers = [];

    /// <exception cref="ArgumentException">A point is no vertex.</exception>
    public SingularVertices(CoarseMesh coarse, ReadOnlySpan<Point> points)
    {
        vertices = coarse.Points;
        List<Point> given = [];
        foreach (Point point in points)
        {
            if (numbers.TryAdd(point, given.Count))
            {
                given.Add(point);
            }
        }

        Positions = [.. given];
        homes = NearestPoints(coarse, Positions);
        isSingular = new bool[vertices.Length];
        int[] nearest = NearestVertices();
        for (int i = 0; i < nearest.Length; i++)
        {
            // A point is no vertex's home if it is far off, or if another one lies a rounding error away.
            int vertex = nearest[i] >= 0 && vertices[nearest[i]] == given[i] ? nearest[i] : Snap(coarse, given[i], nearest[i]);
            (Positions[i], numbers[given[i]]) = (vertices[vertex], homes[vertex]);
        }

        (lowest, highest) = (-1, -1);
        for (int vertex = 0; vertex < vertices.Length && given.Count > 0; vertex++)
        {
            if (isSingular[vertex] = vertices[vertex] == Positions[homes[vertex]])
            {
                (lowest, highest) = (lowest < 0 ? vertex : lowest, vertex);
            }
        }
    }

    /// <summary>The vertices' own coordinates, one for each distinct point.</summary>
    public Point[] Positions { get; }

    /// <summary>The place in <see cref="Positions"/> of one of the given points.</summary>
    public int NumberOf(Point point) => numbers[point];

    /// <summary>The number of the singular point nearest to a coarse vertex; 0 if there are none.</summary>
    public int HomeNumber(int coarseVertex) => homes[coarseVertex];

    /// <summary>
    /// The singular point nearest to a coarse vertex, or the origin: offsets from it keep the digits that u needs.
    /// </summary>
    public Point Home(int coarseVertex) => Positions.Length == 0 ? default : Positions[homes[coarseVertex]];

    /// <summary>Whether a vertex of any refinement lies at a singular point. Along a crack, several can.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsSingular(int vertex) => (uint)vertex < (uint)isSingular.Length && isSingular[vertex];

    /// <summary>
    /// Whether one of many vertices is singular. A vector search skips those whose numbers are out of the question.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool AnyIn(ReadOnlySpan<int> some)
    {
        Vector128<uint> low = Vector128.Create((uint)lowest), width = Vector128.Create((uint)(highest - lowest));
        int skipped = 0;
        foreach (Vector128<uint> four in MemoryMarshal.Cast<int, Vector128<uint>>(some))
        {
            if (Vector128.LessThanOrEqualAny(four - low, width))
            {
                break;
            }

            skipped += 4;
        }

        foreach (int vertex in some[skipped..])
        {
            if (IsSingular(vertex))
            {
                return true;
            }
        }

        return false;
    }

    private static int[] NearestPoints(CoarseMesh coarse, Point[] points)
    {
        int[] nearest = new int[coarse.Points.Length];
        if (points.Length > 1)
        {
            var dominance = new Dominance(points, static (_, distance) => -distance, coarse.Dimension, coarse.Bounds);
            for (int vertex = 0; vertex < nearest.Length; vertex++)
            {
                Point place = coarse.Points[vertex];
                int[] candidates = dominance.Around(place, 0);
                nearest[vertex] = candidates.Length == 1 ? candidates[0] : candidates.MinBy(i => (points[i] - place).Length);
            }
        }

        return nearest;
    }

    /// <summary>For each point, the nearest of the vertices whose home it is, or −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] NearestVertices()
    {
        int[] nearest = new int[Positions.Length];
        double[] distances = new double[Positions.Length];
        for (int i = 0; i < nearest.Length; i++)
        {
            nearest[i] = -1;
        }

        for (int vertex = 0; vertex < vertices.Length && nearest.Length > 0; vertex++)
        {
            int home = homes[vertex];
            double distance = (vertices[vertex] - Positions[home]).MaxNorm;
            if (nearest[home] < 0 || distance < distances[home])
            {
                (nearest[home], distances[home]) = (vertex, distance);
            }
        }

        return nearest;
    }

    private int Snap(CoarseMesh coarse, Point point, int guess)
    {
        int vertex = guess >= 0 && IsAt(guess)
            ? guess
            : Enumerable.Range(0, vertices.Length).MinBy(other => (vertices[other] - point).Length);
        return IsAt(vertex) ? vertex : throw new ArgumentException(
            Invariant($"The singular point {point} is no vertex of the coarse mesh. The nearest is vertex {vertex} at ")
            + Invariant($"{vertices[vertex]}. ")
            + "Move the point to a vertex, or give the coarse mesh a vertex there.");

        bool IsAt(int candidate) => (vertices[candidate] - point).MaxNorm
            <= Tolerance * coarse.Sizes[Array.IndexOf(coarse.Cells, candidate) / (coarse.Dimension + 1)] + 1e-15 * point.MaxNorm;
    }
}
