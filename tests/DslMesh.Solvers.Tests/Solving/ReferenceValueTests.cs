namespace DslMesh.Solvers.Tests;

public class ReferenceValueTests
{
    [Theory]
    [InlineData(3, 12_000, 1e-10)]
    [InlineData(4, 3000, 1e-10)]
    [InlineData(8, 700, 1e-13)]
    public void LShapeHasItsEnergy(int degree, int cells, double tolerance)
    {
        LagrangeFunction uh = Cases.UnitSource.Solve(Cases.UnitSource.Graded(Domains.LShape(), degree, cells), degree);
        Assert.Equal(Cases.LShapeEnergy, Cases.UnitSource.Energy(uh), tolerance);
    }

    [Fact]
    public void KelloggHasItsEnergy()
    {
        (Mesh coarse, _, Poisson problem) = Cases.Named("kellogg");
        Assert.Equal(0.565011543756889, Sqrt(problem.Energy(problem.Solve(problem.Graded(coarse, 4, 6000), 4))), 1e-7);
    }

    [Fact]
    public void MotzFollowsItsSeriesAtTheTip()
    {
        double[] series = [401.162453745234, 87.655920195088, 17.237915079447];
        LagrangeFunction uh = Cases.Motz.Solve(Cases.Motz.Graded(Cases.MotzMesh, 5, 1500), 5);
        foreach ((double r, double tolerance) in new[] { (1e-3, 1e-6), (1e-5, 1e-6), (1e-8, 1e-5) })
        {
            foreach (double theta in new[] { 0, 0.7, 2, 3 })
            {
                double expected = series.Select((a, k) => a * Pow(r, k + 0.5) * Cos((k + 0.5) * theta)).Sum();
                Assert.Equal(expected, uh.Value(r * Cos(theta), r * Sin(theta)), tolerance * series[0] * Sqrt(r));
            }
        }
    }

    [Fact]
    public void MatchesASystemSolvedByHand()
    {
        // One unknown with the five-point stencil: 4u = ∫ φ = 4/3.
        LagrangeFunction uh = Cases.UnitSource.Solve(Domains.Square(), 1);
        Assert.Equal(1.0 / 3, uh.Value(0, 0), 1e-13);
        Assert.Equal(4.0 / 9, Cases.UnitSource.Energy(uh), 1e-13);
    }

    [Theory]
    [InlineData(0.1, 1, 3)]
    [InlineData(0.02, 3, 0)]
    [InlineData(0.6, 2, 5)]
    public void SingularSourceKeepsGalerkinOrthogonality(double gamma, int degree, int bisections)
    {
        var u = new Spike(gamma);
        var problem = Poisson.Manufactured(u);
        var space = new LagrangeSpace(Domains.Square().RefineUniformly(bisections), degree);
        LagrangeFunction uh = problem.Solve(space);
        double whole = Pow(space.FromValues(new double[space.NodeCount]).ErrorTo(u).H1Seminorm, 2);
        Assert.Equal(whole, problem.Energy(uh) + Pow(uh.ErrorTo(u).H1Seminorm, 2), 1e-6 * whole);
    }

    [Fact]
    public void ManufacturedAgreesWithItsOwnSourceAndBoundaryValues()
    {
        var u = new Mixed(1);
        Poisson manufactured = Poisson.Manufactured(u, _ => 3);
        var plain = new Poisson
        {
            Source = manufactured.Source,
            Coefficient = _ => 3,
            Boundary = [BoundaryCondition.Dirichlet(_ => true, p => u.Value(p.X, p.Y))],
        };
        Mesh mesh = Domains.LShape().RefineUniformly(8);
        LagrangeFunction uh = manufactured.Solve(mesh, 3);
        Assert.InRange(uh.Distance(plain.Solve(mesh, 3).Value), 0, 0.01 * uh.Distance(p => u.Value(p.X, p.Y)));
    }
}
