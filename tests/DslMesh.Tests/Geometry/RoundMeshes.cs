namespace DslMesh.Tests;

/// <summary>Very coarse meshes of round domains, whose measures are known.</summary>
internal static class RoundMeshes
{
    public static Mesh Sector(double opening = 1.5 * Math.PI) =>
        Domains.Sector(opening).WithBoundaryGroup(1, "rim", centre => centre.Length > 0.7).WithRound("rim");

    public static Mesh Moved(Mesh mesh, Func<Point, Point> move) => Mesh.Create(
        mesh.Dimension,
        [.. Vertices(mesh).Select(move).SelectMany(point => new[] { point.X, point.Y, point.Z }.Take(mesh.Dimension))],
        mesh.Cells);

    public static IEnumerable<Point> Vertices(Mesh mesh) => Enumerable.Range(0, mesh.VertexCount).Select(mesh.Vertex);

    /// <summary>The unit disc in 8 cells, or the unit ball in 48, with the group "skin"; still straight.</summary>
    public static Mesh Ball(int dimension, int bisections = 0) =>
        Moved((dimension == 2 ? Domains.Square() : Domains.Cube()).RefineUniformly(bisections), Inflated)
            .WithBoundaryGroup(1, "skin", _ => true);

    /// <summary>
    /// The cylinder of radius 1 from z = −1 to z = 1, with its wall the group "wall"; then moved, and still straight.
    /// </summary>
    public static Mesh Can(Func<Point, Point> move)
    {
        Mesh cube = Domains.Cube().WithBoundaryGroup(1, "wall", centre => Math.Abs(centre.Z) < 1);
        return Moved(cube, point => move(Inflated(point with { Z = 0 }) with { Z = point.Z }))
            .WithFacetGroup(1, "wall", cube.FacetsIn(cube.FacetGroups[0]));
    }

    /// <summary>The overlap of two unit discs whose centres are 1 apart, with one tip at <paramref name="tip"/>.</summary>
    public static Mesh Lens(Point tip)
    {
        double top = Math.Sqrt(0.75);
        Point[] points = [default, new(0.5, top), new(0, 2 * top), new(-0.5, top), new(0, top)];
        return Mesh.Create(
            2, [.. points.SelectMany(p => new[] { tip.X + p.X, tip.Y + p.Y })], [0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0, 4])
            .WithFacetGroup(1, "right", [0, 1, 1, 2]).WithFacetGroup(2, "left", [2, 3, 3, 0]).WithRound("right")
            .WithRound("left");
    }

    public static Mesh Toward(Mesh mesh, int vertex, int times)
    {
        for (int step = 0; step < times; step++)
        {
            Mesh now = mesh;
            mesh = mesh.Refine([.. Enumerable.Range(0, mesh.CellCount).Where(cell => now.Cell(cell).Contains(vertex))]);
        }

        return mesh;
    }

    public static Point Inflated(Point point) => point == default ? point : point.MaxNorm / point.Length * point;
}
