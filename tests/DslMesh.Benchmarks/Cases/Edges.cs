namespace DslMesh.Benchmarks;

/// <summary>The energy of −Δu = 1 on Fichera's solid to 1e-5: one solve on layers, against the adaptive loop.</summary>
internal sealed class Edges() : Case("edges", 65)
{
    private const double Energy = 0.397968848, Goal = 1e-5;
    private const int Degree = 4;

    // Either side needs no smaller algebraic error.
    private static readonly Poisson Problem = new() { Source = _ => 1, Tolerance = 1e-4 };

    public override Figures Measure(string variant)
    {
        var (seconds, (error, unknowns)) = variant == "layers" ? Timing.BestOfThree(Layered) : Once();
        return error is >= 0 and <= Goal
            ? new() { ["seconds"] = seconds, ["unknowns"] = unknowns }
            : throw new InvalidOperationException($"The error of the energy is {error}, and the goal {Goal}.");
    }

    public override IEnumerable<Row> Compare(Runner runner)
    {
        (Figures layers, Figures loop) = (runner.Ours("layers"), runner.Ours("loop"));
        yield return Row.Speed(
            $"`edges`, Fichera's energy to 1e-5, p = {Degree}: {layers["unknowns"]:N0} unknowns against {loop["unknowns"]:N0}",
            "solves/s", 1 / layers["seconds"], "adaptive loop", 1 / loop["seconds"], 4);
    }

    private static (double Error, int Unknowns) Layered()
    {
        Mesh coarse = Domains.Fichera();
        Mesh mesh = Grading.ToCellCount(coarse, Problem.FindCorners(coarse), Problem.FindSingularEdges(coarse), Degree, 7500);
        return (Error(Problem.Solve(new LagrangeSpace(mesh, Degree), out SolveReport report)), report.Unknowns);
    }

    /// <summary>The loop runs so long that compiling its code does not count.</summary>
    private static (double Seconds, (double Error, int Unknowns) Result) Once()
    {
        long start = System.Diagnostics.Stopwatch.GetTimestamp();
        (double, int) result = Adapted();
        return (System.Diagnostics.Stopwatch.GetElapsedTime(start).TotalSeconds, result);
    }

    private static (double Error, int Unknowns) Adapted() => Adaptive.Solve(Problem, Domains.Fichera(), Degree)
        .Select(step => (Error: Error(step.Solution), step.Report.Unknowns)).First(step => step.Error <= Goal);

    private static double Error(LagrangeFunction solution) => 1 - Problem.Energy(solution) / Energy;
}
