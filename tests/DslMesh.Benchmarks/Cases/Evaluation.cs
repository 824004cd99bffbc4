namespace DslMesh.Benchmarks;

/// <summary>Value and gradient of r^(2/3) sin(2θ/3), against vectorised C and against a loop on <see cref="Math"/>.</summary>
internal sealed class Evaluation() : Case("eval", 10)
{
    public const int Points = 4096;

    public override Figures Measure(string variant)
    {
        var batch = new PointBatch(Points);
        Action evaluate = variant == "scalar" ? batch.ScalarLoop : batch.Evaluate;
        int calls = (variant == "scalar" ? 2_000_000 : 20_000_000) / Points;
        var (seconds, allocated) = Timing.BestOfThree(() =>
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            for (int call = 0; call < calls; call++)
            {
                evaluate();
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        });
        return new() { ["seconds"] = seconds / calls, ["checksum"] = batch.Checksum, ["allocated"] = allocated };
    }

    public override IEnumerable<Row> Compare(Runner runner)
    {
        Figures? peer = runner.Peer(Name, Points);
        Figures ours = runner.Ours(), scalar = runner.Ours("scalar");
        RequireSame("the checksum", ours["checksum"], peer?["checksum"], 1e-11);
        RequireSame("the scalar loop's checksum", ours["checksum"], scalar["checksum"], 1e-11);
        double points = Points / 1e6, rate = points / ours["seconds"];
        yield return Row.Speed("`eval`, value and gradient", "M points/s", rate, "gcc", points / peer?["seconds"], 2, 3);
        yield return Row.Speed("… against a loop on `Math`", "M points/s", rate, "the loop", points / scalar["seconds"], 5);
        yield return Row.AtMost("… bytes allocated", "", ours["allocated"], 0, "");
    }
}
