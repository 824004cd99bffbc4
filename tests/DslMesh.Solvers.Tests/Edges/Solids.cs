namespace DslMesh.Solvers.Tests;

/// <summary>Solids with singular edges.</summary>
internal static class Solids
{
    /// <summary>Of −Δu = 1 on <see cref="Domains.Fichera"/>, from tensor-product hp elements.</summary>
    public const double FicheraEnergy = 0.397968848;

    /// <summary>Fichera's solid with its inner vertices shaken: no right angles and no history.</summary>
    public static Mesh ShakenFichera
    {
        get
        {
            var random = new Random(1);
            double Shaken(double x) => x is 0 or 1 or -1 ? x : x + 0.2 * (random.NextDouble() - 0.5);
            return Cases.Mapped(Domains.Fichera().RefineUniformly(3), p => new Point(Shaken(p.X), Shaken(p.Y), Shaken(p.Z)));
        }
    }

    /// <summary><see cref="Domains.Slit"/> times (−1, 1).</summary>
    public static Mesh CrackedCube
    {
        get
        {
            Mesh cube = Domains.Cube();
            Point[] points =
                [.. Enumerable.Range(0, 2 * cube.VertexCount).Select(vertex => cube.Vertex(vertex % cube.VertexCount))];
            return Mesh.Create(3, [.. points.SelectMany(p => new[] { p.X, p.Y, p.Z })], [.. Enumerable.Range(0, cube.CellCount)
                .Select(cell => cube.Cell(cell).ToArray())
                .SelectMany(
                    cell => cell.Select(vertex => points[vertex] is { Y: 0, X: > 0 } && cell.Any(other => points[other].Y < 0)
                    ? vertex + cube.VertexCount
                    : vertex))]);
        }
    }

    public static Mesh Layered(
        this Poisson problem, Mesh coarse, int degree, int cells, bool isotropic = false, Action<string>? notice = null) =>
        Grading.ToCellCount(
            coarse, problem.FindCorners(coarse), problem.FindSingularEdges(coarse), degree, cells, isotropic, notice);
}
