namespace DslMesh.Solvers.Tests;

public partial class CurvedTests
{
    private static Mesh Sector => Domains.Sector(1.5 * PI).WithBoundaryGroup(1, "rim", p => p.Length > 0.7).WithRound("rim");

    [Fact]
    public void TheCoaxHasItsEnergy()
    {
        Mesh coax = Hollow(2, point => point.MaxNorm < 1 ? point : point.Unit).WithRound("outer");
        var problem = new Poisson { Boundary = [BoundaryCondition.Dirichlet("inner", 1)] };
        Assert.Equal(4, problem.FindCorners(coax).Count);
        Assert.Equal(11.9530801, problem.Energy(problem.Solve(problem.Graded(coax, 4, 3000), 4)), 1e-7);
    }

    [Fact]
    public void TheSectorHasItsEnergy()
    {
        LagrangeFunction uh = Cases.UnitSource.Solve(Cases.UnitSource.Graded(Sector, 4, 3000), 4);
        Assert.Equal(0.14312070641699, Cases.UnitSource.Energy(uh), 1e-10);
    }

    [Fact]
    [Trait("Category", "Sweep")]
    public void ASphericalShellHasItsCapacitance()
    {
        Mesh shell = Hollow(3, point => point.MaxNorm * point.Unit).WithRound("outer").WithRound("inner");
        var problem = new Poisson { Boundary = [BoundaryCondition.Dirichlet("inner", 1)] };
        Assert.Equal(1, problem.Energy(problem.Solve(shell, 6)) / (4 * PI), 1e-6);
    }

    [Fact]
    public void ARoundInterfaceCarriesTheFlux()
    {
        // With f = 1, the flux through the circle r is π r², whatever the materials.
        Mesh square = Domains.Square().RefineUniformly(2);
        int[] ring = [.. Enumerable.Range(0, square.VertexCount).Where(vertex => square.Vertex(vertex).MaxNorm == 0.5)
            .OrderBy(vertex => Atan2(square.Vertex(vertex).Y, square.Vertex(vertex).X))];
        Mesh disc = Moved(square, square.Cells, point => point.MaxNorm * point.Unit)
            .WithCellGroup(1, "core", point => point.Length < 0.5).WithBoundaryGroup(1, "rim", _ => true)
            .WithFacetGroup(2, "ring", [.. ring.SelectMany((vertex, i) => new[] { vertex, ring[(i + 1) % ring.Length] })])
            .WithRound("rim").WithRound("ring");
        var problem = new Poisson { Source = _ => 1, Materials = new Dictionary<string, double> { ["core"] = 10 } };
        Assert.Empty(problem.FindCorners(disc));
        Assert.Equal(0.75 / 4 + 0.25 / 40, problem.Solve(disc.RefineUniformly(2), 6).Value(0, 0), 1e-10);
    }

    [Theory]
    [Trait("Category", "Sweep")]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    public void EveryDegreeKeepsItsRateOnTheSector(int degree)
    {
        var u = new Wedge();
        var problem = new Poisson { Boundary = [BoundaryCondition.Dirichlet("rim", u)] };
        var solutions = Enumerable.Range(0, 3).Select(k => problem.Solve(problem.Graded(Sector, degree, 1500 << k), degree));

        // On so few cells, a high degree approaches its rate from above.
        Assert.InRange(Cases.Rate(solutions, uh => uh.ErrorTo(u).H1Seminorm) - degree / 2.0, -0.07, 0.03 * degree + 0.04);
    }

    /// <summary>The square or cube without its middle, moved; with the groups "inner" and "outer".</summary>
    private static Mesh Hollow(int dimension, Func<Point, Point> move)
    {
        Mesh box = (dimension == 2 ? Domains.Square() : Domains.Cube()).RefineUniformly(dimension);
        int[] cells = [.. box.Cells.Chunk(dimension + 1).Where(cell => cell.Any(vertex => box.Vertex(vertex).MaxNorm == 1))
            .SelectMany(cell => cell)];
        return Moved(box, cells, move).WithBoundaryGroup(1, "inner", point => point.Length < 0.7)
            .WithBoundaryGroup(2, "outer", point => point.Length > 0.7);
    }

    private static Mesh Moved(Mesh mesh, int[] cells, Func<Point, Point> move) => Mesh.Create(
        mesh.Dimension,
        [.. Enumerable.Range(0, mesh.VertexCount)
            .Select(vertex => mesh.Vertex(vertex) is var point && point != default ? move(point) : point)
            .SelectMany(point => new[] { point.X, point.Y, point.Z }.Take(mesh.Dimension))],
        cells);

    [Decomposition]
    private sealed partial class Wedge
    {
        [Singular]
        private static double Term(double r, double theta) => Pow(r, 2.0 / 3) * Sin(2 * theta / 3);
    }
}
