namespace DslMesh.Benchmarks;

/// <summary>Hundreds of levels must not cost hundreds of sweeps.</summary>
internal sealed class Depth() : Case("depth", 30)
{
    public override Figures Measure(string variant)
    {
        var (seconds, mesh) = Timing.BestOfThree(() => variant == "kellogg"
            ? Grading.Unified(Domains.Square(), new Kellogg(), degree: 3, delta: 0.012)
            : Grading.Unified(Domains.LShape(), new Reentrant(), degree: 3, delta: 0.004));
        return new()
        {
            ["seconds"] = seconds,
            ["elements"] = mesh.CellCount,
            ["levels"] = Enumerable.Range(0, mesh.CellCount).Max(mesh.CellLevel),
        };
    }

    public override IEnumerable<Row> Compare(Runner runner)
    {
        (Figures deep, Figures shallow) = runner.OursInTurn("kellogg", "lshape");
        string work = $"`depth`, Kellogg's problem ({deep["levels"]} levels) against the L-shape ({shallow["levels"]})";
        yield return Row.CostRatio(work, deep, shallow, 2);
    }
}
