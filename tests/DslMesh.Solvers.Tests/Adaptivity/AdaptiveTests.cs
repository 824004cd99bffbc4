namespace DslMesh.Solvers.Tests;

public class AdaptiveTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(4)]
    public void TheEstimateFollowsTheError(int degree)
    {
        foreach (AdaptiveStep step in Adaptive.Solve(Cases.UnitSource, Domains.LShape(), degree)
            .TakeWhile(step => step.Mesh.CellCount < 1000))
        {
            Assert.InRange(step.Estimate / Sqrt(Cases.LShapeEnergy - Cases.UnitSource.Energy(step.Solution)), 1, 6);
        }
    }

    [Fact]
    public void TheEstimateMatchesOneFoundByHand()
    {
        // uₕ is a pyramid of height 1/3. Each cell has h² = |T| = 1/2, and half of a jump of √2/3 along a diagonal of length √2.
        ErrorEstimate estimate = Cases.UnitSource.Estimate(Cases.UnitSource.Solve(Domains.Square(), 1));
        Assert.All(estimate.Indicators.ToArray(), indicator => Assert.Equal(0.25 + 1.0 / 9, indicator * indicator, 1e-12));
    }

    [Fact]
    public void TheEstimateScalesWithTheCoefficientAsTheEnergyNormDoes()
    {
        double With(double scale)
        {
            var problem = new Poisson { Source = _ => scale, Coefficient = p => scale * Cases.Checkerboard(p) };
            return problem.Estimate(problem.Solve(Domains.Square().RefineUniformly(3), 2)).Total;
        }

        Assert.Equal(100, With(1e4) / With(1), 1e-6);
    }

    [Fact]
    public void StepsComeLazily()
    {
        int estimates = 0;
        var options = new AdaptiveOptions
        {
            Estimator = uh => new ErrorEstimate([.. Enumerable.Repeat<double>(++estimates, uh.Mesh.CellCount)]),
            Marker = estimate => [.. Enumerable.Range(0, estimate.Indicators.Length)],
        };
        IEnumerable<AdaptiveStep> steps = Adaptive.Solve(Cases.UnitSource, Domains.Square(), 1, options);
        Assert.Equal(0, estimates);
        Assert.Equal([8, 16, 32], steps.Take(3).Select(step => step.Mesh.CellCount));
        Assert.Equal(3, estimates);
    }

    [Theory]
    [InlineData(2, 3)]
    [InlineData(3, 2)]
    public void AStepStartsFromTheLastSolutionAndEndsAtItsOwn(int dimension, int degree)
    {
        Mesh coarse = dimension == 2 ? Domains.LShape() : Domains.Fichera();
        AdaptiveStep[] steps =
            [.. Adaptive.Solve(Cases.UnitSource, coarse, degree).SkipWhile(step => step.Mesh.CellCount < 1500).Take(2)];
        LagrangeSpace space = steps[1].Solution.Space;
        Assert.InRange(
            space.FromValues(Reinterpolation.NodalValues(steps[0].Solution, space)).Distance(steps[0].Solution.Value), 0, 1e-13);

        LagrangeFunction fresh = Cases.UnitSource.Solve(space, out SolveReport report);
        Assert.InRange(fresh.Distance(steps[1].Solution.Value), 0, 1e-9);
        Assert.InRange(steps[1].Report.Iterations, 1, report.Iterations - 1);
    }

    [Fact]
    public void AJunctionInsideTheCoarseCellsIsRefinedToAnyDepth()
    {
        var problem = new Poisson
        {
            Coefficient = p => Cases.Checkerboard(p - new Point(0.5, 0.5)),
            Boundary = [BoundaryCondition.Dirichlet(_ => true, p => p.X + p.Y)],
        };
        Mesh mesh = Adaptive.Solve(problem, Domains.Square().RefineUniformly(2), 2).ElementAt(17).Mesh;
        Assert.InRange(Enumerable.Range(0, mesh.CellCount).Min(mesh.CellSize), 0, 1e-17);
    }

    [Fact]
    public void AStrongSingularityTakesFewStepsAndNoMoreCellsThanGrading()
    {
        (Mesh coarse, IDecomposition u, Poisson problem) = Cases.Named("kellogg");
        LagrangeFunction uh = Adaptive.Solve(problem, coarse, 1).Take(16).First(step => step.Mesh.CellCount > 3000).Solution;
        double graded = problem.Solve(problem.Graded(coarse, 1, uh.Mesh.CellCount), 1).ErrorTo(u).H1Seminorm;
        Assert.InRange(uh.ErrorTo(u).H1Seminorm, 0, 1.1 * graded);

        Mesh textbook = Adaptive.Solve(problem, coarse, 1, new AdaptiveOptions { BisectOnce = true }).ElementAt(12).Mesh;
        Assert.Equal(12, Enumerable.Range(0, textbook.CellCount).Max(textbook.CellLevel));
    }

    [Fact]
    public void AJumpOfTheDirichletValuesEndsAtTheDepthLimit()
    {
        var lid = new Poisson { Boundary = [BoundaryCondition.Dirichlet(p => p.Y == 1, 1)] };
        Assert.Contains(
            "values jump", Assert.Throws<ArgumentException>(() => Adaptive.Solve(lid, Domains.Square(), 1).Last()).Message);
    }

    [Fact]
    public void TheStepsEndWhenTheEstimateIsZero() =>
        Assert.Equal(0, Assert.Single(Adaptive.Solve(new Poisson(), Domains.LShape(), 2)).Estimate);

    [Theory]
    [InlineData(0.1, new[] { 3 })]
    [InlineData(0.5, new[] { 0, 3, 4 })]
    [InlineData(1, new[] { 0, 2, 3, 4 })]
    public void DorflerMarksTheFewestCellsAndTheirTies(double fraction, int[] expected) =>
        Assert.Equal(expected, Marking.Dorfler(new ErrorEstimate([3, 0, 1, 4, 3]), fraction));

    [Fact]
    public void BadPartsAreRefused()
    {
        Assert.Throws<ArgumentException>(() => new ErrorEstimate([1, double.NaN]));
        Assert.Throws<ArgumentOutOfRangeException>(() => Marking.Dorfler(new ErrorEstimate([1]), 0));
        var options = new AdaptiveOptions { Estimator = _ => new ErrorEstimate([1]) };
        Assert.Contains("1 indicators for 8 cells", Assert.Throws<ArgumentException>(
            () => Adaptive.Solve(Cases.UnitSource, Domains.Square(), 1, options).First()).Message);
    }
}
