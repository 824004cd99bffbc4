using static DslMesh.BoundaryCondition;

namespace DslMesh.Solvers.Tests;

public class GeneralDiffusionTests
{
    private static SymmetricTensor Varying(Point p) => new(2 + p.X, 1 + p.Y * p.Y, zz: 3, xy: 0.3 * p.X, yz: 0.2);

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void APolynomialIsReproducedWithATensorAReactionAndRobinSides(int dimension)
    {
        static double U(Point p) => 1 + p.X * p.Y + p.Z;
        var problem = new Poisson
        {
            Diffusion = Varying,
            Reaction = p => 1 + p.X * p.X,

            // −∇·(A∇u) with ∇u = (y, x, 1), worked out by hand.
            Source = p => -(p.Y + 0.6 * p.X + 0.3 * p.X + 2 * p.X * p.Y) + (1 + p.X * p.X) * U(p),
            Boundary =
            [
                Robin(p => p.X == 1, p => 2 + p.Y, p => U(p) + (3 * p.Y + 0.3) / (2 + p.Y)),
                Neumann(p => p.X == -1, p => -(p.Y + 0.3)),
                Dirichlet(_ => true, U),
            ],
        };
        Mesh mesh = (dimension == 2 ? Domains.Square() : Domains.Cube()).RefineUniformly(dimension == 2 ? 5 : 2);
        Assert.InRange(problem.Solve(mesh, 3).Distance(U), 0, 1e-9);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void AManufacturedProblemKeepsItsRateWithAllTerms(int degree)
    {
        var u = new LShape();
        Poisson problem = Poisson.Manufactured(u) with
        {
            Diffusion = Varying,
            Reaction = _ => 5,
            Boundary = [Robin(p => p.Y == 1, 3), Neumann(p => p.X == -1)],
        };
        LagrangeFunction[] solutions =
            [.. Enumerable.Range(0, 3)
                .Select(i => problem.Solve(Grading.ToCellCount(Domains.LShape(), u, degree, 500 << i), degree))];
        Assert.Equal(degree / 2.0, Cases.Rate(solutions, uh => uh.ErrorTo(u).H1Seminorm), 0.1);
        Assert.All(solutions, uh => Assert.InRange(problem.Estimate(uh).Total / uh.ErrorTo(u).H1Seminorm, 1, 15));
    }

    [Fact]
    public void TheSourceOfAManufacturedProblemFollowsAVaryingCoefficient()
    {
        (var u, var at) = (new LShape(), new Point(-0.3, 0.4));
        Assert.Equal(-Exp(at.X) * u.Gradient(at).X, Poisson.Manufactured(u, p => Exp(p.X)).Source(at), 1e-9);
        Assert.Equal(0, Poisson.Manufactured(u, Cases.Checkerboard).Source(new Point(-1e-6, 0.4)), 1e-9);
        Poisson byGroup = Poisson.Manufactured(new Spike(0.5)) with { Materials = new Dictionary<string, double> { ["a"] = 2 } };
        Assert.Contains("group", Assert.Throws<InvalidOperationException>(() => byGroup.Source(at)).Message);
    }

    [Fact]
    public void ACoefficientThatVariesInsideCellsGetsANote()
    {
        var space = new LagrangeSpace(Domains.Square(), 2);
        new Poisson { Coefficient = p => 2 + p.X }.Solve(space, out SolveReport varying);
        new Poisson { Coefficient = Cases.Checkerboard }.Solve(space, out SolveReport piecewise);
        Assert.Contains("Diffusion", Assert.Single(varying.Notes));
        Assert.Empty(piecewise.Notes);
    }

    [Theory]
    [InlineData(1e-6)]
    [InlineData(1e6)]
    public void MultigridServesAReactionOfAnySizeWithoutADirichletSide(double c)
    {
        var problem =
            new Poisson { Reaction = _ => c, Source = p => c + (c + PI * PI) * Cos(PI * p.X), Boundary = [Neumann(_ => true)] };
        LagrangeFunction uh = problem.Solve(new LagrangeSpace(Domains.Square().RefineUniformly(9), 2), out SolveReport report);
        Assert.InRange(uh.Distance(p => 1 + Cos(PI * p.X)), 0, 3e-4);
        Assert.InRange(report.Iterations, 1, 30);
    }

    [Fact]
    public void EachLoosePartHasTheMeanZero()
    {
        Mesh apart = Mesh.Create(2, [0, 0, 1, 0, 1, 1, 0, 1, 2, 0, 3, 0, 3, 1, 2, 1], [0, 1, 2, 0, 2, 3, 4, 5, 6, 4, 6, 7]);
        var problem = new Poisson
        {
            Source = p => p.X < 1.5 ? 2 : 0,
            Boundary = [Neumann(p => p.X == 1, -2), Neumann(p => p.X == 2, -1), Neumann(p => p.X == 3, 1), Neumann(_ => true)],
        };
        Assert.InRange(
            problem.Solve(apart.RefineUniformly(8), 2).Distance(p => p.X < 1.5 ? 1.0 / 3 - p.X * p.X : p.X - 2.5), 0, 1e-9);
    }

    [Fact]
    public void EachBankOfASlitGetsItsOwnDirichletValues()
    {
        (Mesh coarse, IDecomposition u) = ReferenceProblems.Named("crack");
        Mesh mesh = Grading.ToCellCount(coarse, u, 2, 2000);
        double interpolation = new LagrangeSpace(mesh, 2).Interpolate(u).ErrorTo(u).H1Seminorm;
        Assert.InRange(
            new Poisson { Boundary = [Dirichlet(_ => true, u)] }.Solve(mesh, 2).ErrorTo(u).H1Seminorm, 0, interpolation);
    }

    [Fact]
    public void WhatTheDeepestCellsLeaveIsNotedAndEstimated()
    {
        // By Keller's duality, a checkerboard conducts like the geometric mean.
        var problem = new Poisson
        {
            Coefficient = p => p.X * p.Y > 0 ? 1e6 : 1,
            Boundary = [Dirichlet(p => p.Y == 1, 1), Dirichlet(p => p.Y == -1), Neumann(_ => true)],
        };
        Mesh mesh = Grading.ToCellCount(Domains.Square(), problem.FindCorners(Domains.Square()), 2, 12_000);
        LagrangeFunction uh = problem.Solve(new LagrangeSpace(mesh, 2), out SolveReport report);
        (double energy, ErrorEstimate estimate) = (problem.Energy(uh), problem.Estimate(uh));
        Assert.InRange(estimate.Total / Sqrt(energy - 1000), 1, 3);
        Assert.Equal(1 - 1000 / energy, estimate.UnresolvedShare, 0.1);
        Assert.Contains("% of the energy", Assert.Single(report.Notes));
    }

    [Fact]
    public void AnIslandAtTheLargestContrastIsSolved()
    {
        var problem = new Poisson
        {
            Coefficient = p => p.X is > 1 and < 2 ? 1e12 : 1,
            Boundary = [Dirichlet("left", 1), Dirichlet("right"), Neumann(_ => true)],
        };
        LagrangeFunction uh = problem.Solve(Grids.Of([0, 1, 2, 3], [0, 1]).RefineUniformly(11), 2);
        Assert.Equal(0.5, problem.Energy(uh), 1e-9);
        Assert.Equal(0.5, problem.Flux(uh, "left"), 1e-7);
    }

    [Fact]
    public void CoefficientsOutOfRangeAreRefusedWithThePlace()
    {
        static string Refusal(Poisson problem) =>
            Assert.ThrowsAny<ArgumentException>(() => problem.Solve(Grids.UnitSquare, 1)).Message;
        Assert.Matches(
            @"\(1, 1, 2\) at \(0\..*positive definite", Refusal(new() { Diffusion = _ => new SymmetricTensor(1, 1, 2) }));
        Assert.Matches(@"reaction c is -.* at \(0\.", Refusal(new() { Reaction = p => p.X - 0.5 }));
        Assert.Matches(@"""top"".*-1 at \(0\.", Refusal(new() { Boundary = [Robin("top", _ => -1)] }));
        Assert.Throws<ArgumentOutOfRangeException>(() => Robin("top", -1));
        Assert.Throws<ArgumentException>(() => new Poisson { Coefficient = _ => 2, Diffusion = _ => 3 });
    }
}
