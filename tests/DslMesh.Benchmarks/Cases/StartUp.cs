namespace DslMesh.Benchmarks;

/// <summary>The time from starting a process to its end, for a small problem: mostly the runtime's start and the JIT.</summary>
internal sealed class StartUp() : Case("startup", 60)
{
    public override Figures Measure(string variant)
    {
        Parallelism.MaxThreads = Environment.ProcessorCount;
        var u = new Reentrant();
        Mesh mesh = variant == "ToTolerance"
            ? Grading.ToTolerance(Domains.LShape(), u, degree: 2, tolerance: 1e-3)
            : Grading.Unified(Domains.LShape(), u, degree: 2, delta: 0.1);
        ErrorNorms error = new LagrangeSpace(mesh, degree: 2).Interpolate(u).ErrorTo(u);
        return new() { ["elements"] = mesh.CellCount, ["error"] = error.H1 };
    }

    public override IEnumerable<Row> Compare(Runner runner)
    {
        foreach (string grading in new[] { "Unified", "ToTolerance" })
        {
            var (seconds, ours) = Timing.BestOfThree(() => runner.Ours(grading));
            string work = $"`startup`, a process that runs `{grading}`, `Interpolate`, `ErrorTo`";
            yield return Row.AtMost(work, $"{ours["elements"]:N0} cells", seconds, 0.3, " s");
        }
    }
}
