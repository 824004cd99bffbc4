namespace DslMesh.Benchmarks;

/// <summary>The guaranteed bound, against the integral of the same error.</summary>
internal sealed class Guarantee() : Case("bound", 42)
{
    public override Figures Measure(string variant)
    {
        var u = new Reentrant();
        var space = new LagrangeSpace(Grading.ToCellCount(Domains.LShape(), u, degree: 2, cells: 100_000), degree: 2);
        LagrangeFunction uh = space.Interpolate(u);
        var (seconds, _) = Timing.BestOfThree(() => variant == "bound" ? ErrorBound.H1Seminorm(space, u) : uh.ErrorTo(u).H1);
        return new() { ["seconds"] = seconds, ["elements"] = space.Mesh.CellCount };
    }

    public override IEnumerable<Row> Compare(Runner runner)
    {
        (Figures bound, Figures error) = runner.OursInTurn("bound", "error");
        yield return Row.CostRatio("`bound`, `ErrorBound` on a graded L-shape of degree 2 against `ErrorTo`", bound, error, 5);
    }
}
