using MathNet.Numerics;

namespace DslMesh.Solvers.Tests;

/// <summary>Problems and meshes that several tests use.</summary>
internal static class Cases
{
    public const double KelloggRatio = 161.4476387975881;
    public const double LShapeEnergy = 0.21407580268653;

    public static Poisson UnitSource { get; } = new() { Source = _ => 1 };

    public static Poisson Motz { get; } = new()
    {
        Boundary =
        [
            BoundaryCondition.Dirichlet(p => p.Y == 0 && p.X < 0),
            BoundaryCondition.Dirichlet(p => p.X == 1, 500),
            BoundaryCondition.Neumann(_ => true),
        ],
    };

    public static Mesh MotzMesh => Mesh.Create(2, [-1, 0, 0, 0, 1, 0, -1, 1, 0, 1, 1, 1], [0, 1, 3, 1, 4, 3, 1, 2, 5, 1, 5, 4]);

    public static double Checkerboard(Point p) => p.X * p.Y > 0 ? KelloggRatio : 1;

    /// <summary>A manufactured problem; the far ones are moved to (5, 7) and turned by 1 radian.</summary>
    public static (Mesh Coarse, IDecomposition U, Poisson Problem) Named(string name)
    {
        (Mesh coarse, IDecomposition u) = name switch
        {
            "far kellogg" => (Mapped(Domains.Square(), MovedKellogg.Move), new MovedKellogg()),
            "far lshape" => (Mapped(Domains.LShape(), MovedKellogg.Move), new MovedWedge(2.0 / 3)),
            "far crack" => (Mapped(Domains.Slit(), MovedKellogg.Move), new MovedWedge(0.5)),
            _ => ReferenceProblems.Named(name),
        };
        return (coarse, u, Poisson.Manufactured(u, name switch
        {
            "kellogg" => Checkerboard,
            "far kellogg" => p =>
                Checkerboard(new Point(Cos(1) * (p.X - 5) + Sin(1) * (p.Y - 7), Cos(1) * (p.Y - 7) - Sin(1) * (p.X - 5))),
            _ => null,
        }));
    }

    /// <summary>A coarse mesh with the cells of another, and its vertices moved.</summary>
    public static Mesh Mapped(Mesh mesh, Func<Point, Point> map) => Mesh.Create(
        mesh.Dimension,
        [.. Enumerable.Range(0, mesh.VertexCount).Select(mesh.Vertex).Select(map)
            .SelectMany(p => new[] { p.X, p.Y, p.Z }[..mesh.Dimension])],
        [.. Enumerable.Range(0, mesh.CellCount).SelectMany(cell => mesh.Cell(cell).ToArray())]);

    /// <summary>
    /// The square or cube with its inner vertices shaken: no right angles and no history, like a mesh from a file.
    /// </summary>
    public static Mesh Unstructured(int dimension, int halvings)
    {
        var random = new Random(1);
        double Shaken(double x) => Abs(x) == 1 ? x : x + ScaleB(0.3 * (random.NextDouble() - 0.5), -halvings);
        return Mapped(
            (dimension == 2 ? Domains.Square() : Domains.Cube()).RefineUniformly(dimension * halvings),
            p => new Point(Shaken(p.X), Shaken(p.Y), Shaken(p.Z)));
    }

    public static Mesh Graded(this Poisson problem, Mesh coarse, int degree, int cells) =>
        Grading.ToCellCount(coarse, problem.FindCorners(coarse), degree, cells);

    public static LagrangeFunction Solve(this Poisson problem, Mesh mesh, int degree) =>
        problem.Solve(new LagrangeSpace(mesh, degree));

    public static SolveReport Report(this Poisson problem, Mesh mesh, int degree)
    {
        problem.Solve(new LagrangeSpace(mesh, degree), out SolveReport report);
        return report;
    }

    /// <summary>The s in error ∝ N^(−s), by least squares.</summary>
    public static double Rate(IEnumerable<LagrangeFunction> solutions, Func<LagrangeFunction, double> error)
    {
        (double Cells, double Error)[] points = [.. solutions.Select(uh => (Log(uh.Mesh.CellCount), Log(error(uh))))];
        Assert.True(points.Length >= 3);
        return -Fit.Line([.. points.Select(point => point.Cells)], [.. points.Select(point => point.Error)]).B;
    }

    /// <summary>The largest difference at a node.</summary>
    public static double Distance(this LagrangeFunction uh, Func<Point, double> u) =>
        uh.Space.NodePositions().Select((point, node) => Abs(uh.Values[node] - u(point))).Max();
}

[Decomposition]
internal sealed partial class MovedWedge(double gamma)
{
    [Singular(At = [5, 7], Direction = 1)]
    private double Corner(double r, double theta) => Pow(r, gamma) * Sin(gamma * theta);
}

/// <summary>0 on the boundary of the square, with a source like r^(γ − 2).</summary>
[Decomposition]
internal sealed partial class Spike(double gamma)
{
    [Singular]
    private double Term(double r) => Pow(r, gamma) * Cutoff.Smooth(r, 0.2, 0.9);
}
