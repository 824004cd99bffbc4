namespace DslMesh.Benchmarks;

/// <summary>Grading by the true error, against grading by a size that the caller knows.</summary>
internal sealed class MainJob() : Case("tolerance", 31)
{
    public override Figures Measure(string variant)
    {
        var (seconds, mesh) = Timing.BestOfThree(() => variant == "tolerance"
            ? Grading.ToTolerance(Domains.LShape(), new Reentrant(), degree: 2, tolerance: 4e-6)
            : Grading.ToSize(Domains.LShape(), p => 0.0047 * Math.Cbrt(p.X * p.X + p.Y * p.Y)));
        return new() { ["seconds"] = seconds, ["elements"] = mesh.CellCount };
    }

    public override IEnumerable<Row> Compare(Runner runner)
    {
        (Figures byError, Figures bySize) = runner.OursInTurn("tolerance", "size");
        yield return Row.CostRatio(
            $"`tolerance`, `ToTolerance` for {byError["elements"]:N0} cells of degree 2 against `ToSize`", byError, bySize, 6);
    }
}
