using static DslMesh.BoundaryCondition;

namespace DslMesh.Solvers.Tests;

public class FluxTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void AFluxHasTwiceTheOrderOfTheGradient(int degree)
    {
        // u = sin(πx/2)·(2 + cos πy).
        var problem = new Poisson
        {
            Reaction = _ => 30,
            Source = p => Sin(PI * p.X / 2) * ((30 + PI * PI / 4) * (2 + Cos(PI * p.Y)) + PI * PI * Cos(PI * p.Y)),
            Boundary = [Dirichlet("left"), Neumann(_ => true)],
        };
        IEnumerable<LagrangeFunction> solutions =
            [.. Enumerable.Range(1, 3).Select(i => problem.Solve(Grids.UnitSquare.RefineUniformly(2 * i), degree))];
        Assert.InRange(Cases.Rate(solutions, uh => Abs(problem.Flux(uh, "left") + PI)), degree - 0.15, degree + 1);
    }

    [Fact]
    public void FluxesBalanceTheSourceToRoundingWhereGroupsMeet()
    {
        var problem = new Poisson
        {
            Diffusion = p => new SymmetricTensor(1 + p.X, 2, 0.5),
            Source = p => 6 * p.X * p.Y,
            Boundary = [Dirichlet("left", p => p.Y), Robin("right", 3, 1), Neumann("top", 0.25)],
        };
        PoissonAnswer answer = problem.Measure(problem.Solve(Grids.UnitSquare.RefineUniformly(7), 2));
        Assert.Equal(-1.5, answer.Fluxes.Values.Sum(flux => flux.Value), 1e-13);
        Assert.Equal(0.25, answer.Fluxes["top"].Value, 1e-14);
    }

    [Fact]
    public void AnInnerElectrodeAddsItsTwoSides()
    {
        Mesh mesh = Grids.Of([0, 1, 3], [0, 1]).WithFacetGroup(5, null, [1, 4]).RefineUniformly(3);
        var problem = new Poisson { Boundary = [Dirichlet("5", 1), Neumann("top"), Neumann("bottom")] };
        Assert.Equal(1.5, problem.Flux(problem.Solve(mesh, 1), "5"), 1e-12);
    }

    [Fact]
    public void AManufacturedFluxBesideACornerIsRight()
    {
        // The side θ = 0 has −∂u/∂θ/r = −(2/3)·r^(−1/3).
        var u = new LShape();
        Mesh coarse = Domains.LShape().WithBoundaryGroup(1, "side", p => p.Y == 0 && p.X > 0);
        Poisson problem = Poisson.Manufactured(u);
        Assert.Equal(-1, problem.Flux(problem.Solve(Grading.ToCellCount(coarse, u, 4, 1500), 4), "side"), 1e-5);
    }

    [Theory]
    [InlineData(9.49183, 4e-4, "9.492")]
    [InlineData(-93.4731, 0.03, "-93.5")]
    [InlineData(123456.0, 40, "1.235e5")]
    [InlineData(1.23456e-9, 4e-13, "1.235e-9")]
    [InlineData(0.99996, 4e-4, "1.000")]
    [InlineData(3e-12, 1e-9, "0")]
    public void AReadingPrintsTheDigitsThatHold(double value, double uncertainty, string text) =>
        Assert.Equal(text, new Reading(value) { Uncertainty = uncertainty }.ToString());

    [Fact]
    public void AGradientAtASingularPointIsNullAndAProbeOutsideIsRefused()
    {
        PoissonAnswer answer = Cases.UnitSource.SolveTo(Domains.LShape(), 1e-2, new() { Probes = [default] });
        Assert.Null(answer.Probes[0].Gradient);
        var options = new AnswerOptions { Probes = [new(0.5, -0.5)] };
        Assert.Contains("(0.5, -0.5)",
            Assert.Throws<ArgumentException>(() => Cases.UnitSource.SolveTo(Domains.LShape(), 1e-2, options)).Message);
    }

    [Fact]
    public void AToleranceOutOfReachGivesWhatWasReachedAndWhy()
    {
        PoissonAnswer small = Cases.UnitSource.SolveTo(Domains.LShape(), 1e-10, new() { MaxUnknowns = 4000 });
        Assert.False(small.IsWithinTolerance);
        Assert.Contains("budget is 4000", small.Notes[0]);
        Assert.InRange(Abs(small.Energy.Value - Cases.LShapeEnergy), 0, small.Energy.Uncertainty!.Value);

        PoissonAnswer jump =
            new Poisson { Boundary = [Dirichlet("top", 1)] }.SolveTo(Grids.UnitSquare, 1e-3, new() { Probes = [new(0.5, 0.5)] });
        Assert.False(jump.IsWithinTolerance);
        Assert.Contains("jump at", jump.Notes[0]);
        Assert.Equal("0", jump.Energy.ToString());
        Assert.Equal(0.25, jump.Probes[0].Value.Value, 1e-3);
    }
}
