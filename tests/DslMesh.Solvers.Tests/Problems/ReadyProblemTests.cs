namespace DslMesh.Solvers.Tests;

public class ReadyProblemTests
{
    [Theory]
    [InlineData("lshape")]
    [InlineData("crack")]
    [InlineData("wedge", 1.25 * Math.PI)]
    [InlineData("nist2", 5.0)]
    [InlineData("kellogg", 0.5)]
    [InlineData("motz")]
    public void TheSolverFindsTheSolutionFromTheEquation(string name, params double[] parameters)
    {
        // These equations have no source, so a u that did not solve them would leave an error that does not fall.
        var problem = (ReadyScalarProblem)ReadyProblems.Named(name, parameters);
        Mesh mesh = Grading.ToCellCount(problem.Domain, problem.Equation.FindCorners(problem.Domain), degree: 4, cells: 1500);
        var space = new LagrangeSpace(mesh, 4);
        double size = space.FromValues(new double[space.NodeCount]).ErrorTo(problem.Exact).H1;
        Assert.InRange(problem.Equation.Solve(space).ErrorTo(problem.Exact).H1 / size, 0, 1e-4);
    }

    [Fact]
    public void KelloggHasItsKnownConstantsAndAContinuousFlux()
    {
        ReadyScalarProblem problem = ReadyProblems.Kellogg();
        double contrast = problem.Equation.Materials["odd"];
        Assert.Equal(161.4476387975881, contrast, 1e-11);
        foreach (Point ray in (Point[])[new(0.7, 0), new(0, 0.7), new(-0.7, 0), new(0, -0.7)])
        {
            var normal = new Point(-ray.Y, ray.X);
            double Flux(Point p) => (p.X * p.Y > 0 ? contrast : 1) * Point.Dot(problem.Exact.Gradient(p), normal);
            Assert.Equal(Flux(ray + (1e-12 * normal)), Flux(ray - (1e-12 * normal)), 1e-10);
            Assert.Equal(0, problem.Exact.Laplacian(ray + (0.3 * normal)), 1e-13);
        }
    }

    [Fact]
    public void MotzMeetsItsConditionsAndHasItsKnownCoefficients()
    {
        IDecomposition u = ReadyProblems.Motz().Exact;
        for (double t = 0; t <= 1; t += 1.0 / 64)
        {
            double[] misses =
            [
                u.Value(1, t) - 500, u.Value(-t, 0), u.Gradient(-1, t).X, u.Gradient((2 * t) - 1, 1).Y, u.Gradient(t + 0.01, 0).Y,
            ];
            Assert.All(misses, miss => Assert.Equal(0, miss, 1e-6));
        }

        Assert.Equal(401.162453745234, u.Value(1e-20, 0) / 1e-10, 1e-9);
        Assert.Equal((401.162453745234 + (87.655920195088e-4) + 17.237915079447e-8) * 1e-2, u.Value(1e-4, 0), 1e-11);
    }

    [Fact]
    public void TheOtherScalarsAreWhatTheirSourcesSay()
    {
        (double x, double y) = (-0.55, -0.27);
        double expected = (Math.Pow(double.Hypot(x, y), 2.0 / 3) * Math.Sin(2 * (Math.Atan2(y, x) + Math.Tau) / 3))
            + Math.Atan(200 * (double.Hypot(x, y + 0.75) - 0.75))
            + Math.Exp(-1000 * (Math.Pow(x + (Math.Sqrt(5) / 4), 2) + Math.Pow(y + 0.25, 2))) + Math.Exp(-100 * (1 + y));
        Assert.Equal(expected, ReadyProblems.MultipleDifficulties().Exact.Value(x, y), 1e-13);
        Assert.Equal(0.75 * Math.Pow(0.3, -1.5), ReadyProblems.Fichera().Exact.Laplacian(-0.1, 0.2, 0.2), 1e-12);
        Assert.Equal(0, ReadyProblems.Edge().Exact.Laplacian(-0.1, 0.2, 0.2), 1e-13);
    }

    [Theory]
    [InlineData("nist12", 3000)]
    [InlineData("fichera", 500)]
    [InlineData("edge", 500)]
    public void AGalerkinSolutionIsAboutAsGoodAsTheInterpolant(string name, int cells)
    {
        var problem = (ReadyScalarProblem)ReadyProblems.Named(name);
        var space = new LagrangeSpace(Grading.ToCellCount(problem.Domain, problem.Exact, 2, cells), 2);
        double best = space.Interpolate(problem.Exact).ErrorTo(problem.Exact).H1Seminorm;
        Assert.InRange(problem.Equation.Solve(space).ErrorTo(problem.Exact).H1Seminorm / best, 0.5, 1);
    }

    // u is harmonic, so the loads that are manufactured from it must add up to none.
    [Fact]
    public void AProblemIsManufacturedFromATermAlongALine()
    {
        ReadyScalarProblem problem = ReadyProblems.Edge();
        var space = new LagrangeSpace(problem.Domain.RefineUniformly(3), 2);
        Poisson manufactured = Poisson.Manufactured(problem.Exact) with { Tolerance = 1e-12 };
        double[] expected = [.. (problem.Equation with { Tolerance = 1e-12 }).Solve(space).Values];
        double[] actual = [.. manufactured.Solve(space).Values];
        Assert.InRange(expected.Zip(actual, (a, b) => Math.Abs(a - b)).Max(), 0, 1e-6);
        Assert.Equal(problem.Equation.FindCorners(problem.Domain).Count, manufactured.FindCorners(problem.Domain).Count);
    }

    [Theory]
    [InlineData("nist3", 1.0)]
    [InlineData("nist3", 2.0)]
    [InlineData("crack-mode1")]
    [InlineData("crack-mode2", 200.0, 0.25)]
    [InlineData("interface-crack")]
    public void ADisplacementIsInEquilibrium(string name, params double[] parameters)
    {
        var problem = (ReadyElasticProblem)ReadyProblems.Named(name, parameters);
        Material At(Point p) =>
            p.Y < 0 && problem.Equation.Materials.TryGetValue("lower", out Material? lower) ? lower : problem.Equation.Material!;
        foreach (Point p in (Point[])[new(0.3, 0.4), new(-0.6, 0.1), new(-0.2, -0.7), new(0.8, -0.1)])
        {
            (SymmetricTensor u, SymmetricTensor v) = (problem.Components[0].Hessian(p), problem.Components[1].Hessian(p));
            Point force = new Point(u.XX + u.YY, v.XX + v.YY)
                + (1 / (1 - (2 * At(p).Poisson)) * new Point(u.XX + v.XY, u.XY + v.YY));
            Assert.InRange(At(p).Young * force.Length, 0, 1e-11);
        }

        Assert.InRange((Traction(new(-0.5, 1e-13)) - Traction(new(-0.5, -1e-13))).Length, 0, 1e-10);
        Assert.InRange(name == "nist3" ? 0 : Traction(new(0.5, 1e-13)).Length + Traction(new(0.5, -1e-13)).Length, 0, 1e-10);

        Point Traction(Point p)
        {
            ((Point u, Point v, _), double nu) = (problem.Exact.Gradient(p), At(p).Poisson);
            return At(p).Young / (1 + nu) * new Point(0.5 * (u.Y + v.X), v.Y + (nu / (1 - (2 * nu)) * (u.X + v.Y)));
        }
    }

    [Theory]
    [InlineData("only lshape", "kelog")]
    [InlineData("takes GAMMA", "kellogg", 0.1, 0.2)]
    [InlineData("between 0 and 1", "kellogg", 1.0)]
    [InlineData("in radians", "wedge", 270.0)]
    [InlineData("1 or 2", "nist3", 1.5)]
    public void WrongNamesAndParametersAreRefused(string reason, string name, params double[] parameters) =>
        Assert.Contains(reason, Assert.ThrowsAny<ArgumentException>(() => ReadyProblems.Named(name, parameters)).Message);
}
