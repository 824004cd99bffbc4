namespace DslMesh.Tests;

/// <summary>On a fine mesh the errors are counted a round late, and a tolerance is met without a second integration.</summary>
public class FineMeshTests
{
    [Theory]
    [Trait("Category", "Sweep")]
    [InlineData("r^(2/3) * sin(2*theta/3)", 2, 2e-5)]
    [InlineData("r^(2/3) * sin(2*theta/3) * cutoff(r, 0.25, 0.75) + sin(pi*x) * sin(pi*y)", 1, 0.04)]
    [InlineData("sin(20*x) + abs(y - 0.3)^3", 3, 2e-4)]
    [InlineData("tanh(50*(x + 0.3*y)) + 1000", 2, 3e-3)]
    public void TheToleranceHolds(string text, int degree, double tolerance)
    {
        IDecomposition u = TextFormula.Parse(text).ToDecomposition();
        Mesh mesh = Grading.ToTolerance(Domains.LShape(), u, degree, tolerance);
        Assert.InRange(BruteForce.Error(mesh, u, degree, points: degree + 3).H1, 0.8 * tolerance, tolerance);
    }

    [Theory]
    [InlineData("r^(2/3) * sin(2*theta/3)", 1)]
    [InlineData("r^(2/3) * sin(2*theta/3) * cutoff(r, 0.25, 0.75)", 2)]
    [InlineData("sin(9*x)", 2)]
    [InlineData("exp(x*y) + abs(y - 0.3)^3", 3)]
    [InlineData("1e6 + cos(x + y)", 4)]
    public void TheDoubtCoversTheExactError(string text, int degree)
    {
        IDecomposition u = TextFormula.Parse(text).ToDecomposition();
        var (formulas, settings) = (MeshFormulas.Bind(Domains.LShape(), u), new GreedySettings(degree, null, null, default));
        var source = new TrueErrors<Dim2>(formulas, settings, withValues: true);
        using var greedy = new Greedy<Dim2>(formulas.Mesh, source, settings, 0);
        while (greedy.Bisector.Count < 20_000)
        {
            greedy.Round(double.PositiveInfinity);
        }

        (double square, double doubt) = greedy.Audit();
        double exact = source.Gain * new LagrangeSpace(greedy.ToMesh(), degree).Interpolate(u).ErrorTo(u).H1;
        Assert.InRange(exact * exact, square - (doubt / 3), square + (doubt / 3));
    }

    [Fact]
    public void ASizeFunctionIsNotCalledAfterCancellation()
    {
        using var source = new CancellationTokenSource();
        int calls = 0;
        double Size(Point place)
        {
            if (++calls == 100)
            {
                source.Cancel();
            }

            return 1e-3;
        }

        Assert.ThrowsAny<OperationCanceledException>(() => Grading.ToSize(Domains.Square(), Size, null, null, source.Token));
        Assert.Equal(100, calls);
    }
}
