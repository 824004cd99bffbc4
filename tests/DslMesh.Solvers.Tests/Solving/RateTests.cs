namespace DslMesh.Solvers.Tests;

public class RateTests
{
    public static TheoryData<string, int> PlaneCases()
    {
        TheoryData<string, int> cases = [];
        foreach (string name in new[] { "lshape", "crack", "kellogg", "far lshape", "far crack", "far kellogg" })
        {
            for (int degree = 1; degree <= 3; degree++)
            {
                cases.Add(name, degree);
            }
        }

        return cases;
    }

    [Theory]
    [MemberData(nameof(PlaneCases))]
    public void GradingByCornersReachesTheOptimalRate(string name, int degree)
    {
        (Mesh coarse, IDecomposition u, Poisson problem) = Cases.Named(name);

        // The corners come from the geometry and the materials alone.
        var blind = new Poisson { Coefficient = problem.Coefficient };
        int fewest = Fewest(name, degree);
        var solutions = Enumerable.Range(0, 3).Select(k => problem.Solve(blind.Graded(coarse, degree, fewest << k), degree));
        Assert.Equal(degree / 2.0, Cases.Rate(solutions, uh => uh.ErrorTo(u).H1Seminorm), 0.07);
    }

    [Theory]
    [MemberData(nameof(PlaneCases))]
    public void AdaptiveLoopReachesTheOptimalRate(string name, int degree)
    {
        (Mesh coarse, IDecomposition u, Poisson problem) = Cases.Named(name);
        int fewest = Fewest(name, degree);
        var solutions = Adaptive.Solve(problem, coarse, degree).Select(step => step.Solution)
            .TakeWhile(uh => uh.Mesh.CellCount < 4 * fewest).Where(uh => uh.Mesh.CellCount > fewest)
            .DistinctBy(uh => (int)(2 * Log2(uh.Mesh.CellCount)));
        Assert.Equal(degree / 2.0, Cases.Rate(solutions, uh => uh.ErrorTo(u).H1Seminorm), 0.07);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void FicheraVertexReachesTheOptimalRate(int degree)
    {
        (Mesh coarse, IDecomposition u, Poisson problem) = Cases.Named("fichera");
        Corner[] vertex = [new(default, 0.5)];
        var graded = Enumerable.Range(0, 3)
            .Select(k => problem.Solve(Grading.ToCellCount(coarse, vertex, degree, 2000 << (2 * k)), degree));
        var adaptive = Adaptive.Solve(problem, coarse, degree).Select(step => step.Solution)
            .TakeWhile(uh => uh.Mesh.CellCount < 12_000).Where(uh => uh.Mesh.CellCount > 1500)
            .DistinctBy(uh => (int)Log2(uh.Mesh.CellCount));
        Assert.Equal(degree / 3.0, Cases.Rate(graded, uh => uh.ErrorTo(u).H1Seminorm), 0.07);
        Assert.Equal(degree / 3.0, Cases.Rate(adaptive, uh => uh.ErrorTo(u).H1Seminorm), 0.07);
    }

    [Fact]
    public void UniformMeshesDoNot()
    {
        (Mesh coarse, IDecomposition u, Poisson problem) = Cases.Named("lshape");
        var solutions = Enumerable.Range(2, 3).Select(k => problem.Solve(coarse.RefineUniformly(2 * k), 2));
        Assert.Equal(1.0 / 3, Cases.Rate(solutions, uh => uh.ErrorTo(u).H1Seminorm), 0.01);
    }

    [Fact]
    public void ConvexCornersCountAtHigherDegrees()
    {
        // ∫ u for −Δu = 1 on the square, from the series of the torsion problem.
        double energy =
            4.0 / 3 - (256 / Pow(PI, 5) * Enumerable.Range(0, 5000).Reverse().Sum(k => Tanh((k + 0.5) * PI) / Pow(2 * k + 1, 5)));
        Poisson problem = Cases.UnitSource;
        var solutions = Enumerable.Range(0, 3).Select(k => problem.Solve(problem.Graded(Domains.Square(), 3, 500 << k), 3));
        Assert.Equal(1.5, Cases.Rate(solutions, uh => Sqrt(energy - problem.Energy(uh))), 0.15);
    }

    /// <summary>Where the asymptotic range begins: Kellogg's hundreds of rings take some cells each before they pay.</summary>
    private static int Fewest(string name, int degree) => name.EndsWith("kellogg", StringComparison.Ordinal)
        ? 1000 << degree
        : 500 * degree;
}
