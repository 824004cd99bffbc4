namespace DslMesh.Solvers.Tests;

[CollectionDefinition(nameof(LongCallTests), DisableParallelization = true)]
[Collection(nameof(LongCallTests))]
public class LongCallTests
{
    [Theory]
    [InlineData(1, 70_000)]
    [InlineData(3, 4000)]
    public void ResultsAreTheSameForAnyNumberOfThreads(int degree, int cells)
    {
        (Mesh coarse, _, Poisson problem) = Cases.Named("kellogg");
        Mesh mesh = problem.Graded(coarse, degree, cells);
        int before = Parallelism.MaxThreads;
        try
        {
            Assert.True(With(1).SequenceEqual(With(3)));
        }
        finally
        {
            Parallelism.MaxThreads = before;
        }

        double[] With(int threads)
        {
            Parallelism.MaxThreads = threads;
            LagrangeFunction uh = problem.Solve(mesh, degree);
            return [.. uh.Values, problem.Energy(uh), problem.Estimate(uh).Total];
        }
    }

    [Fact]
    public void ProgressRisesToOne()
    {
        List<double> reports = [];
        Cases.UnitSource.Solve(new LagrangeSpace(Domains.LShape().RefineUniformly(9), 1), new Observer(reports.Add));
        Assert.Equal(reports.Order(), reports);
        Assert.True(reports is [> 0, _, _, .., 1]);
    }

    [Fact]
    public void CancellingStopsTheIteration()
    {
        using var source = new CancellationTokenSource();
        var observer = new Observer(done =>
        {
            if (done > 0.5)
            {
                source.Cancel();
            }
        });
        Assert.ThrowsAny<OperationCanceledException>(
            () => Cases.UnitSource.Solve(new LagrangeSpace(Domains.LShape().RefineUniformly(9), 1), observer, source.Token));
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Adaptive.Solve(Cases.UnitSource, Domains.LShape(), 1, cancellationToken: source.Token).First());
    }

    [Fact]
    public void CancellingStopsTablesAndFactorisations()
    {
        var cancelled = new CancellationToken(canceled: true);
        Assert.ThrowsAny<OperationCanceledException>(() => SolverBasis.Prepare(LagrangeElement.Of(3, 11), cancelled));

        Mesh mesh = Domains.LShape().RefineUniformly(6);
        var form = new DiffusionForm(Cases.UnitSource, mesh, default);
        LinearSystem system = LinearSystem.Assemble(form, new LagrangeSpace(mesh, 2), 1e-10, default);
        Assert.ThrowsAny<OperationCanceledException>(() => new CholeskySolver(system.Matrix, cancelled));
    }

    private sealed class Observer(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}
