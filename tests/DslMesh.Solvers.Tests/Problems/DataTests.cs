using static DslMesh.BoundaryCondition;

namespace DslMesh.Solvers.Tests;

public class DataTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void GroupsGiveMaterialsValuesAndFluxes(int dimension)
    {
        Mesh mesh = (dimension == 2 ? Domains.Square() : Domains.Cube())
            .WithCellGroup(1, "steel", p => p.X > 0)
            .WithBoundaryGroup(2, "left", p => p.X == -1).WithBoundaryGroup(3, null, p => p.X == 1)
            .WithBoundaryGroup(4, "all", _ => true);
        var problem = new Poisson
        {
            Coefficient = _ => 2,
            Materials = new Dictionary<string, double> { ["steel"] = 50 },
            Boundary = [Dirichlet("left", 300), Neumann("3", 10), Neumann("all")],
        };
        LagrangeFunction uh = problem.Solve(mesh.RefineUniformly(6), 2);
        Assert.InRange(uh.Distance(p => 305 + p.X * (p.X < 0 ? 5 : 0.2)), 0, 1e-8);
        Assert.Equal(52 * (1 << (dimension - 1)), problem.Energy(uh), 1e-7);
        Assert.InRange(problem.Estimate(uh).Total, 0, 1e-7);
    }

    [Theory]
    [InlineData(2, 2)]
    [InlineData(2, 4)]
    [InlineData(3, 3)]
    public void PredicatesAndFunctionsReproduceAQuadratic(int dimension, int degree)
    {
        static double U(Point p) => p.X * p.X + 3 * p.X * p.Y + p.Z * p.Y;
        var problem = new Poisson
        {
            Source = _ => -8,
            Coefficient = _ => 4,
            Boundary = [Neumann(p => p.Y == 1, p => 4 * (3 * p.X + p.Z)), Dirichlet(_ => true, U)],
        };
        LagrangeFunction uh = problem.Solve(Cases.Unstructured(dimension, 5 - dimension - 1), degree);
        Assert.InRange(uh.Distance(U), 0, 1e-9);
        Assert.InRange(problem.Estimate(uh).Total, 0, 1e-7);
    }

    [Fact]
    public void ManufacturedProblemsTakeTheirFluxesAndInterfaceSourcesFromU()
    {
        IDecomposition u = new Power2(3);
        Poisson problem = Poisson.Manufactured(u, Cases.Checkerboard) with { Boundary = [Neumann(p => p.X > -1)] };
        LagrangeFunction uh = problem.Solve(Domains.Square().RefineUniformly(5), 3);
        Assert.InRange(uh.Distance(u.Value), 0, 1e-10);
        Assert.InRange(problem.Estimate(uh).Total, 0, 1e-8);
    }

    [Theory]
    [InlineData(1e3, 10, 1)]
    [InlineData(1e12, 10, 1)]
    [InlineData(1e-12, 10, 1)]
    [InlineData(1e10, 12, 2)]
    public void ALayerInsideTheCoarseCellsMayHaveAnyContrast(double a, int bisections, int degree)
    {
        var problem = new Poisson
        {
            Coefficient = p => p.X is > 0.25 and < 0.5 ? a : 1,
            Boundary = [Dirichlet(p => Abs(p.X) == 1, p => (p.X + 1) / 2), Neumann(_ => true)],
        };
        double Resistance(double x) => x + 1 + Clamp(x - 0.25, 0, 0.25) * (1 / a - 1);
        LagrangeFunction uh = problem.Solve(Domains.Square().RefineUniformly(bisections), degree);
        Assert.InRange(uh.Distance(p => Resistance(p.X) / Resistance(1)), 0, 1e-9);
    }

    [Fact]
    public void ConditionsMayChangeInsideACoarseFacet()
    {
        Poisson problem = Cases.UnitSource with { Boundary = [Neumann(p => !(p.Y == 1 && p.X is > 0.25 and < 0.5))] };
        Mesh mesh = Domains.Square().RefineUniformly(10);
        Assert.InRange(problem.Solve(mesh, 1).Distance(problem.Solve(Cases.Mapped(mesh, p => p), 1).Value), 0, 1e-8);
    }

    [Fact]
    public void AnInnerGroupCanHoldAValue()
    {
        Mesh square = Domains.Square();
        int At(double y) => Enumerable.Range(0, square.VertexCount).Single(vertex => square.Vertex(vertex) == new Point(0, y));
        Mesh mesh = square.WithFacetGroup(1, "plate", [At(-1), At(0), At(0), At(1)]).RefineUniformly(3);
        var problem = new Poisson { Boundary = [Dirichlet("plate", 1), Neumann(p => Abs(p.Y) == 1)] };
        Assert.InRange(problem.Solve(mesh, 2).Distance(p => 1 - Abs(p.X)), 0, 1e-10);
        Assert.Empty(problem.FindCorners(mesh));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void SeparatePartsAndUnusedVerticesAreAllowed(int degree)
    {
        Mesh mesh = Mesh.Create(2, [9, 9, 0, 0, 1, 0, 0, 1, 3, 0, 4, 0, 3, 1], [1, 2, 3, 4, 5, 6]).RefineUniformly(10);
        var problem = new Poisson { Boundary = [Dirichlet(p => p.X == 0, 2), Dirichlet(p => p.X == 3, 5), Neumann(_ => true)] };
        Assert.InRange(problem.Solve(mesh, degree).Distance(p => p.X < 2 ? 2 : p.X < 8 ? 5 : 0), 0, 1e-9);
    }

    [Fact]
    public void AConstantSolutionIsExact()
    {
        var problem = new Poisson { Boundary = [Dirichlet(_ => true, 7)] };
        Assert.Equal(0, problem.Solve(Domains.Slit().RefineUniformly(8), 3).Distance(_ => 7));
    }

    [Theory]
    [InlineData(1e-9)]
    [InlineData(3e7)]
    public void NothingDependsOnTheUnitOfLength(double unit)
    {
        AdaptiveStep Last(double scale) => Adaptive
            .Solve(Poisson.Manufactured(new Mixed(scale)), Cases.Mapped(Domains.LShape(), p => scale * p), 2).ElementAt(14);
        (AdaptiveStep scaled, AdaptiveStep plain) = (Last(unit), Last(1));
        Assert.Equal(plain.Mesh.CellCount, scaled.Mesh.CellCount);
        Assert.Equal(1, scaled.Estimate / plain.Estimate, 1e-6);
    }
}
