namespace DslMesh;

/// <summary>The coarse vertices that a list of singular points stands for, and for every coarse vertex the nearest of them.</summary>
internal sealed class SingularVertices
{
    /// <summary>A point may miss its vertex by this part of the cells there, since files round their coordinates.</summary>
    private const double Tolerance = 1e-8;

    private readonly Point[] vertices;
    private readonly int[] homes;
    private readonly Dictionary<Point, int> numbers = [];

    /// <exception cref="ArgumentException">A point is no vertex.</exception>
    public SingularVertices(CoarseMesh coarse, IEnumerable<Point> points)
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
        double[] sizes = SmallestCells(coarse);
        int[] found = new int[given.Count];
        Array.Fill(found, -1);
        for (int vertex = 0; vertex < vertices.Length && given.Count > 0; vertex++)
        {
            if (IsAt(vertex, given[homes[vertex]]))
            {
                found[homes[vertex]] = vertex;
            }
        }

        for (int i = 0; i < found.Length; i++)
        {
            // A point goes unclaimed if another one, a rounding error away, took its vertex.
            int vertex = found[i] >= 0 ? found[i] : NearestVertex(given[i], sizes);
            Positions[i] = IsAt(vertex, given[i]) ? vertices[vertex] : throw new ArgumentException(Invariant(
                $"The singular point {given[i]} is no vertex of the coarse mesh. The nearest is vertex {vertex} at {vertices[vertex]}. ")
                + "Move the point to a vertex, or give the coarse mesh a vertex there.");
            numbers[given[i]] = homes[vertex];
        }

        bool IsAt(int vertex, Point point) =>
            sizes[vertex] > 0 && (vertices[vertex] - point).MaxNorm <= Tolerance * sizes[vertex] + 1e-15 * point.MaxNorm;
    }

    /// <summary>The vertices' own coordinates, one for each distinct point.</summary>
    public Point[] Positions { get; }

    /// <summary>The place in <see cref="Positions"/> of one of the given points.</summary>
    public int NumberOf(Point point) => numbers[point];

    /// <summary>The number of the singular point nearest to a coarse vertex; 0 if there are none.</summary>
    public int HomeNumber(int coarseVertex) => homes[coarseVertex];

    /// <summary>The singular point nearest to a coarse vertex, or the origin: offsets from it keep the digits that u needs.</summary>
    public Point Home(int coarseVertex) => Positions.Length == 0 ? default : Positions[homes[coarseVertex]];

    /// <summary>Whether a vertex of any refinement lies at a singular point. Along a crack, several can.</summary>
    public bool IsSingular(int vertex) => vertex < vertices.Length && Positions.Length > 0 && vertices[vertex] == Positions[homes[vertex]];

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

    /// <summary>The size of the smallest cell at each vertex; 0 for a vertex that no cell uses.</summary>
    private static double[] SmallestCells(CoarseMesh coarse)
    {
        double[] sizes = LargeArray.Zeroed<double>(coarse.Points.Length);
        for (int cell = 0; cell < coarse.CellCount; cell++)
        {
            foreach (int vertex in coarse.Cell(cell))
            {
                sizes[vertex] = sizes[vertex] == 0 ? coarse.Sizes[cell] : double.MinNative(sizes[vertex], coarse.Sizes[cell]);
            }
        }

        return sizes;
    }

    private int NearestVertex(Point point, double[] sizes) =>
        Enumerable.Range(0, vertices.Length).Where(vertex => sizes[vertex] > 0).MinBy(vertex => (vertices[vertex] - point).Length);
}
