namespace DslMesh.Benchmarks;

/// <summary>Grading by the true error, against grading by a size that the caller knows, and on two threads.</summary>
internal sealed class MainJob() : Case("tolerance", 31)
{
    public override Figures Measure(string variant)
    {
        Parallelism.MaxThreads = variant.EndsWith("threads", StringComparison.Ordinal) ? 2 : 1;
        var (seconds, mesh) = Timing.BestOfThree(() => variant.Split('-')[0] switch
        {
            "tolerance" => Grading.ToTolerance(Domains.LShape(), new Reentrant(), degree: 2, tolerance: 4e-6),
            "count" => Grading.ToCellCount(Domains.LShape(), new Reentrant(), degree: 2, cells: 500_000),
            _ => Grading.ToSize(Domains.LShape(), p => 0.0047 * Math.Cbrt(p.X * p.X + p.Y * p.Y)),
        });
        return new()
        {
            ["seconds"] = seconds,
            ["elements"] = mesh.CellCount,
            ["hash"] = mesh.Cells.Aggregate(0, (hash, vertex) => unchecked((31 * hash) + vertex)),
        };
    }

    public override IEnumerable<Row> Compare(Runner runner)
    {
        (Figures byError, Figures bySize) = runner.OursInTurn("tolerance", "size");
        yield return Row.CostRatio(
            $"`tolerance`, `ToTolerance` for {byError["elements"]:N0} cells of degree 2 against `ToSize`", byError, bySize, 6);
        yield return TwoThreads("… on two threads", runner.OursInTurn("tolerance", "tolerance-threads"));
        yield return TwoThreads("… `ToCellCount` for 500,000 cells on two threads", runner.OursInTurn("count", "count-threads"));
    }

    private static Row TwoThreads(string work, (Figures One, Figures Two) runs)
    {
        RequireSame("the mesh on two threads", runs.Two["hash"], runs.One["hash"]);
        double gain = runs.One["seconds"] / runs.Two["seconds"];
        return Row.TwoThreads(work, runs.One["seconds"], runs.Two["seconds"]) with
        {
            Target = "≥ 1.5×, aim 1.8×",
            Verdict = gain >= 1.8 ? "aim met" : gain >= 1.5 ? "met" : "**missed**",
        };
    }
}
