namespace DslMesh.Tests;

/// <summary>
/// Arnold, Mukherjee and Pouly's bisection in its own terms: marked edges and a flag, and sweeps for hanging nodes.
/// </summary>
internal sealed class MarkedTetrahedra
{
    private readonly Dictionary<(int, int), int> midpoints = [];
    private readonly List<Point> points;
    private List<Cell> cells;

    /// <param name="coarse">A mesh whose edges all differ in length.</param>
    public MarkedTetrahedra(Mesh coarse)
    {
        points = [.. Enumerable.Range(0, coarse.VertexCount).Select(coarse.Vertex)];
        cells = [.. MeshChecks.Cells(coarse).Select(v =>
            new Cell(Longest(v), v.ToDictionary(vertex => vertex, vertex => Longest([.. v.Except([vertex])])), false))];
    }

    public string[] Geometry() => MeshChecks.Geometry(cells.Select(Corners));

    public void Refine(Func<Point[], bool> isMarked)
    {
        for (bool more = Sweep(cell => isMarked(Corners(cell))); more;)
        {
            more = Sweep(cell => Edges([.. cell.Marks.Keys]).Any(midpoints.ContainsKey));
        }
    }

    private static IEnumerable<(int, int)> Edges(int[] v) => from a in v from b in v where a < b select (a, b);

    private static (int, int) Edge(int a, int b) => (Math.Min(a, b), Math.Max(a, b));

    private (int, int) Longest(int[] v) => Edges(v).MaxBy(edge => (points[edge.Item1] - points[edge.Item2]).Length);

    private Point[] Corners(Cell cell) => [.. cell.Marks.Keys.Select(vertex => points[vertex])];

    private bool Sweep(Func<Cell, bool> isMarked)
    {
        int before = cells.Count;
        cells = [.. cells.SelectMany(cell => isMarked(cell) ? Children(cell) : [cell])];
        return cells.Count > before;
    }

    private Cell[] Children(Cell cell)
    {
        (int a, int b) = cell.Edge;
        if (midpoints.TryAdd(cell.Edge, points.Count))
        {
            points.Add(0.5 * (points[a] + points[b]));
        }

        (int m, int[] rest) = (midpoints[cell.Edge], [.. cell.Marks.Keys.Except([a, b])]);
        int[] apex = [.. rest.Where(vertex => cell.Marks[b] == Edge(a, vertex) && cell.Marks[a] == Edge(b, vertex))];
        bool isPlanar = apex.Length == 1;
        return [Child(a, b), Child(b, a)];

        Cell Child(int kept, int lost) => new(
            cell.Marks[lost],
            new()
            {
                [m] = cell.Marks[lost],
                [rest[0]] = Edge(kept, rest[1]),
                [rest[1]] = Edge(kept, rest[0]),
                [kept] = isPlanar && cell.IsFlagged ? Edge(m, apex[0]) : Edge(rest[0], rest[1]),
            },
            isPlanar && !cell.IsFlagged);
    }

    /// <summary>Marks has the marked edge of the face opposite each vertex.</summary>
    private sealed record Cell((int, int) Edge, Dictionary<int, (int, int)> Marks, bool IsFlagged);
}
