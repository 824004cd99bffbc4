namespace DslMesh.Tests;

/// <summary>Facts about a mesh, worked out from its vertices and cells alone.</summary>
internal static class MeshChecks
{
    public static Mesh Named(string name) => name switch
    {
        "Square" => Domains.Square(),
        "LShape" => Domains.LShape(),
        "Slit" => Domains.Slit(),
        "Cube" => Domains.Cube(),
        "Fichera" => Domains.Fichera(),
        "Rough2" => Shuffled(Domains.LShape().RefineUniformly(3), seed: 1, jitter: 0.08),
        "Rough3" => Shuffled(Domains.Fichera().RefineUniformly(1), seed: 2, jitter: 0.08),
        _ => throw new ArgumentException(name),
    };

    /// <summary>A coarse mesh of the same cells, with its vertices carried elsewhere.</summary>
    public static Mesh Mapped(Mesh mesh, Func<Point, Point> map) => Mesh.Create(
        mesh.Dimension,
        [.. Enumerable.Range(0, mesh.VertexCount).Select(mesh.Vertex).Select(map)
            .SelectMany(p => new[] { p.X, p.Y, p.Z }[..mesh.Dimension])],
        [.. Cells(mesh).SelectMany(cell => cell)]);

    /// <summary>The mesh as a user might give it: vertices moved a little, cells in any order and orientation.</summary>
    public static Mesh Shuffled(Mesh mesh, int seed, double jitter)
    {
        var random = new Random(seed);
        int[][] cells = [.. Cells(mesh)];
        random.Shuffle(cells);
        Array.ForEach(cells, cell => random.Shuffle(cell));
        double[] coordinates = [.. Enumerable.Range(0, mesh.VertexCount).Select(mesh.Vertex).SelectMany(
            p => new[] { p.X, p.Y, p.Z }[..mesh.Dimension]
                .Select(x => p == default ? x : x + jitter * (random.NextDouble() - 0.5)))];
        return Mesh.Create(mesh.Dimension, coordinates, [.. cells.SelectMany(cell => cell)]);
    }

    public static IEnumerable<int[]> Cells(Mesh mesh) =>
        Enumerable.Range(0, mesh.CellCount).Select(cell => mesh.Cell(cell).ToArray());

    public static double Volume(Mesh mesh) => Cells(mesh).Sum(cell => Measure([.. cell.Select(mesh.Vertex)]));

    /// <summary>The measure of the facets that have one cell. A hanging node would add to it.</summary>
    public static double Boundary(Mesh mesh)
    {
        var facets = Cells(mesh)
            .SelectMany(cell => cell.Select(opposite => cell.Where(vertex => vertex != opposite).Order().ToArray()))
            .GroupBy(facet => (facet[0], facet[1], facet[^1])).ToList();
        Assert.All(facets, sides => Assert.InRange(sides.Count(), 1, 2));
        return facets.Where(sides => sides.Count() == 1).Sum(sides => Measure([.. sides.First().Select(mesh.Vertex)]));
    }

    /// <summary>The smallest ratio of a cell's size to its longest edge.</summary>
    public static double WorstShape(Mesh mesh) => Cells(mesh).Min(cell =>
        Math.Pow(Measure([.. cell.Select(mesh.Vertex)]), 1.0 / mesh.Dimension)
        / cell.Max(a => cell.Max(b => (mesh.Vertex(a) - mesh.Vertex(b)).Length)));

    public static double Measure(Point[] p) => p.Length switch
    {
        2 => (p[1] - p[0]).Length,
        3 => Point.Cross(p[1] - p[0], p[2] - p[0]).Length / 2,
        _ => Math.Abs(Point.Dot(Point.Cross(p[1] - p[0], p[2] - p[0]), p[3] - p[0])) / 6,
    };

    /// <summary>The cells as a set that does not depend on any numbering.</summary>
    public static string[] Geometry(IEnumerable<IEnumerable<Point>> cells) =>
        [.. cells.Select(cell => string.Concat(cell.Select(p => p.ToString()).Order(StringComparer.Ordinal)))
            .Order(StringComparer.Ordinal)];

    public static string[] Geometry(Mesh mesh) => Geometry(Cells(mesh).Select(cell => cell.Select(mesh.Vertex)));

    public static int[] CellsAt(Mesh mesh, int vertex) =>
        [.. Enumerable.Range(0, mesh.CellCount).Where(cell => mesh.Cell(cell).Contains(vertex))];
}
