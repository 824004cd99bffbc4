using MathNet.Numerics;
using static DslMesh.BoundaryCondition;

namespace DslMesh.Solvers.Tests;

public class IntensityTests
{
    private static readonly Func<Point, bool> Reentrant = p => (p.Y == 0 && p.X > 0) || (p.X == 0 && p.Y < 0);

    [Fact]
    public void MotzsCoefficientsComeOutToAllDigits()
    {
        double[] k = AtOrigin(Cases.Motz with { Tolerance = 1e-15 }, Cases.MotzMesh, 8, 900);
        Near([401.162453745234, 87.655920195088, 17.237915079447], k, 5e-12);
    }

    [Fact]
    public void ASourceCountsAndMakesTheWholeExponentAmbiguous()
    {
        Mesh sector = Domains.Sector(1.5 * PI).WithBoundaryGroup(1, "rim", centre => centre.Length > 0.7).WithRound("rim");
        Corner corner = Cases.UnitSource.FindCorners(sector)[0];
        LagrangeFunction uh = Cases.UnitSource.Solve(Cases.UnitSource.Graded(sector, 6, 700), 6);
        Near([9 / (8 * PI), 0], [.. Cases.UnitSource.Intensities(uh, corner)], 1e-11);
        CornerTerm third = Cases.UnitSource.Expansions(uh, [corner])[0].Terms[2];
        Assert.Equal((2, null), (third.Exponent, third.Intensity));
        Assert.Contains("The source adds", third.Note);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void TheOrderIsTwiceThatOfTheError(int degree)
    {
        int[] cells = [300, 1200, 4800];
        double[] errors =
            [.. cells.Select(count => Abs(AtOrigin(Cases.Motz, Cases.MotzMesh, degree, count)[0] - 401.162453745234))];
        Assert.InRange(Log(errors[0] / errors[2]) / Log(16), 0.9 * degree, 1.4 * degree);
    }

    [Fact]
    public void SmoothDataOnTheSidesAreSetApartEvenFromWeakerTerms()
    {
        // On this wedge the second and third terms are weaker than the data's r and r².
        double gamma = 1 / 1.1;
        double U(Point p) => 3 + Exp(p.X + 0.5 * p.Y) + Term(p, gamma, 2) + Term(p, 2 * gamma, -1) + Term(p, 3 * gamma, 0.5);
        var problem = new Poisson { Source = p => -1.25 * Exp(p.X + 0.5 * p.Y), Boundary = [Dirichlet(_ => true, U)] };

        // The data's own terms, r·h(θ) and so on, have other exponents, so the Kⱼ are those of the sum.
        Near([2, -1, 0.5], AtOrigin(problem, Domains.Sector(1.1 * PI), 7, 500), 1e-7);
    }

    [Fact]
    public void ASingularSourceCountsUnlessItResonates()
    {
        // u = 2·r^γ·sin γθ + r^s·(1 + x)·sin γθ, whose source is like r^(s − 2).
        static Poisson Problem(double s) => new()
        {
            Source = p => -Pow(p.Length, s - 2) * ((s * s - 4.0 / 9) * (1 + p.X) * Sin(2 * Theta(p) / 3)
                + 2 * s * p.X * Sin(2 * Theta(p) / 3) - 4.0 / 3 * p.Y * Cos(2 * Theta(p) / 3)),
            Boundary =
                [Dirichlet(Reentrant), Dirichlet(_ => true, p => Term(p, 2.0 / 3, 2 + Pow(p.Length, s - 2.0 / 3) * (1 + p.X)))],
        };
        Near([2, 0], AtOrigin(Problem(1.1), Domains.LShape(), 5, 600), 1e-6);
        Assert.Empty(AtOrigin(new Poisson { Source = p => Pow(p.Length, -4.0 / 3) }, Domains.LShape(), 2, 300));
    }

    [Fact]
    public void FluxesOnTheSidesCount()
    {
        double U(Point p) => Sin(p.X + 2 * p.Y) + 2 * Pow(p.Length, 2.0 / 3) * Cos(2 * Theta(p) / 3);
        var problem = new Poisson
        {
            Source = p => 5 * Sin(p.X + 2 * p.Y),
            Boundary =
            [
                Neumann(p => p.Y == 0 && p.X > 0, p => -2 * Cos(p.X + 2 * p.Y)), Neumann(Reentrant, p => Cos(p.X + 2 * p.Y)),
                Dirichlet(_ => true, U),
            ],
        };
        Corner corner = problem.FindCorners(Domains.LShape())[0];
        Near([2, 0], [.. problem.Intensities(problem.Solve(problem.Graded(Domains.LShape(), 5, 600), 5), corner)], 1e-8);
    }

    [Fact]
    public void AReactionCounts()
    {
        // I_γ(3r)·sin γθ, which starts with (3r/2)^γ/Γ(γ + 1).
        double Bessel(Point p, double gamma) => Enumerable.Range(0, 25).Sum(k =>
            Term(p, gamma, Pow(1.5 * p.Length, 2 * k) * SpecialFunctions.Gamma(gamma + 1) / SpecialFunctions.Gamma(gamma + k + 1)
                / SpecialFunctions.Factorial(k)));
        var problem = new Poisson
        {
            Reaction = _ => 9,
            Boundary = [Dirichlet(Reentrant), Dirichlet(_ => true, p => Bessel(p, 2.0 / 3) - 0.5 * Bessel(p, 4.0 / 3))],
        };
        Near([1, -0.5, 0], AtOrigin(problem, Domains.LShape(), 6, 600), 1e-8);
    }

    [Fact]
    public void RobinSidesCount()
    {
        // The first term is odd about the bisector, so the solution very near the corner shows it alone.
        var problem = new Poisson
        {
            Boundary = [Robin(Reentrant, 2, 5), Dirichlet(p => p.X == -1, 1), Neumann(_ => true)],
        };
        Mesh coarse = Domains.LShape();
        LagrangeFunction fine = problem.Solve(problem.Graded(coarse, 6, 1500), 6);
        double Odd(double r) => (fine.Value(r, 0) - fine.Value(0, -r)) / (2 * Pow(r, 2.0 / 3));
        double[] k = [.. problem.Intensities(fine, problem.FindCorners(coarse)[0])];
        Assert.Equal(Odd(1e-6), k[0], 1e-5);
        Near(k, AtOrigin(problem, coarse, 5, 700), 1e-6);
    }

    [Fact]
    public void AVaryingTensorCounts()
    {
        // The Laplacian in the coordinates (x(1 + y/4), y), which keep the re-entrant sides.
        var problem = new Poisson
        {
            Diffusion = p => new SymmetricTensor((1 + p.X * p.X / 16) / (1 + p.Y / 4), 1 + p.Y / 4, -p.X / 4),
            Boundary = [Dirichlet(Reentrant), Dirichlet(_ => true, p => U(new Point(p.X * (1 + p.Y / 4), p.Y)))],
        };
        Near([1, 2], AtOrigin(problem, Domains.LShape(), 6, 900)[..2], 1e-6);

        static double U(Point p) => Term(p, 2.0 / 3, 1) + Term(p, 4.0 / 3, 2);
    }

    [Fact]
    [Trait("Category", "Sweep")]
    public void AConstantTensorTurnsTheWedge()
    {
        // u = Im (x + iy/2)^(2/3) solves u_xx + 4u_yy = 0.
        double U(Point p) => Term(new Point(p.X, p.Y / 2), 2.0 / 3, 1);
        var problem = new Poisson
        {
            Diffusion = _ => new SymmetricTensor(1, 4),
            Boundary = [Dirichlet(Reentrant), Dirichlet(_ => true, U)],
        };
        double most = Enumerable.Range(0, 400_000).Max(i => U(new Point(Cos(i * 1e-5), Sin(i * 1e-5))));
        Near([most, 0, 0], AtOrigin(problem, Domains.LShape(), 8, 900), 1e-8);
    }

    [Fact]
    public void CurvedSidesCount()
    {
        // w = z/(1 + z/5) takes the L-shape's corner, with one side bent into an arc, to the straight one.
        static Point Bent(Point p) =>
            new System.Numerics.Complex(p.X, p.Y) is var w && w / (1 - w / 5) is var z ? new(z.Real, z.Imaginary) : p;
        static Point Back(Point p) =>
            new System.Numerics.Complex(p.X, p.Y) is var z && z / (1 + z / 5) is var w ? new(w.Real, w.Imaginary) : p;
        Mesh straight = Domains.LShape().RefineUniformly(2).WithBoundaryGroup(1, "arc", p => p.X == 0 && p.Y < 0);
        Mesh coarse = Cases.Mapped(straight, Bent).WithFacetGroup(1, "arc", straight.FacetsIn(straight.FacetGroups[0]))
            .WithRound("arc");
        var problem = new Poisson
        {
            Boundary = [Dirichlet("arc"), Dirichlet(_ => true, p => Term(Back(p), 2.0 / 3, 1) + Term(Back(p), 4.0 / 3, 2))],
        };
        Assert.Equal(2.0 / 3, problem.FindCorners(coarse)[0].Gamma, 1e-10);
        Near([1, 2], AtOrigin(problem, coarse, 6, 900)[..2], 1e-6);
    }

    [Theory]
    [InlineData("far lshape")]
    [InlineData("far crack")]
    public void AManufacturedTermComesBack(string name)
    {
        (Mesh coarse, _, Poisson problem) = Cases.Named(name);
        LagrangeFunction uh = problem.Solve(problem.Graded(coarse, 6, 900), 6);
        Near([1, 0, 0], [.. problem.Intensities(uh, problem.FindCorners(coarse)[0])], 1e-9);
    }

    [Fact]
    public void KelloggsJunctionHasTheIntensityOfItsLargestValue()
    {
        (Mesh coarse, IDecomposition u, _) = Cases.Named("kellogg");
        var problem = new Poisson { Coefficient = Cases.Checkerboard, Boundary = [Dirichlet(_ => true, u)] };

        // In the first quadrant, u has its extreme on the diagonal.
        Near([u.Value(Sqrt(0.5), Sqrt(0.5)), 0, 0], AtOrigin(problem, coarse, 4, 3000), 1e-7);
    }

    [Fact]
    public void TheTermsComeBackAsADecomposition()
    {
        (Mesh coarse, IDecomposition u, Poisson problem) = Cases.Named("far kellogg");
        LagrangeFunction uh = problem.Solve(problem.Graded(coarse, 4, 3000), 4);
        CornerExpansion expansion = problem.Expansions(uh, problem.FindCorners(coarse))[0];
        IDecomposition found = expansion.ToDecomposition();
        Assert.Equal(0.1, found.Terms[0].Gamma, 1e-12);
        Assert.All(Enumerable.Range(0, 20).Select(i => new Point(5 + 0.03 * i * Cos(i), 7 + 0.03 * i * Sin(i))), p =>
            Assert.Equal(u.Value(p), found.Value(p), 1e-7));
        var space = new LagrangeSpace(coarse, 3);
        Near(space.Interpolate(u).Values.ToArray(), space.Interpolate(found).Values.ToArray(), 1e-7);
        Assert.Equal(0, expansion.ToDecomposition(0.1, 0.2).Value(5.3, 7));
        Assert.Contains("ToDecomposition", Assert.Throws<InvalidOperationException>(expansion.ToVectorDecomposition).Message);
    }

    [Fact]
    [Trait("Category", "Sweep")]
    public void TensorsThatFormASpiralHaveAComplexExponent()
    {
        var problem = new Poisson
        {
            Diffusion = p => p.X * p.Y > 0
                ? new SymmetricTensor(4, 0.5, 0.3)
                : new SymmetricTensor(0.5, 4, -0.3),
            Boundary = [Dirichlet(_ => true, p => p.X + 2 * p.Y)],
        };
        Corner corner = problem.FindCorners(Domains.Square()).Single(corner => corner.Position == default);
        Assert.InRange(corner.Oscillation, 0.1, 1);
        LagrangeFunction uh = problem.Solve(Grading.ToCellCount(Domains.Square(), [corner], 2, 2500), 6);
        IDecomposition found = problem.Expansions(uh, [corner])[0].ToDecomposition();
        Assert.All(Enumerable.Range(0, 6).Select(i => new Point(1e-3 * Cos(i), 1e-3 * Sin(i))), p =>
            Assert.Equal(uh.Value(p), found.Value(p), 1e-6));
    }

    [Fact]
    public void WhatHasNoIntensitySaysWhy()
    {
        var lid = new Poisson { Boundary = [Dirichlet(p => p.Y == 1, 1)] };
        LagrangeFunction uh = lid.Solve(Domains.Square(), 2);
        Assert.Empty(lid.Intensities(uh, lid.FindCorners(uh.Mesh)[0]));
        Assert.Contains("jump", lid.Expansions(uh, lid.FindCorners(uh.Mesh))[0].Terms[0].Note);
        Assert.Contains("does not come from", lid.Expansions(uh, [new Corner(default, 0.3)])[0].Terms[0].Note);
        Assert.Contains("(0.1, 0.2) is no vertex",
            Assert.Throws<ArgumentException>(() => lid.Intensities(uh, new Corner(new(0.1, 0.2), 1))).Message);
    }

    internal static void Near(double[] expected, double[] actual, double tolerance) => Assert.True(
        expected.Length == actual.Length && expected.Zip(actual).All(pair => Abs(pair.First - pair.Second) <= tolerance),
        $"Expected {string.Join(", ", expected)}, but got {string.Join(", ", actual)}.");

    private static double Theta(Point p) => Atan2(p.Y, p.X) is var angle && angle < -0.5 ? angle + Tau : angle;

    private static double Term(Point p, double gamma, double intensity) =>
        intensity * Pow(p.Length, gamma) * Sin(gamma * Theta(p));

    private static double[] AtOrigin(Poisson problem, Mesh coarse, int degree, int cells) =>
    [
        .. problem.Intensities(
            problem.Solve(problem.Graded(coarse, degree, cells), degree),
            problem.FindCorners(coarse).Single(corner => corner.Position == default)),
    ];
}
