using static System.Math;

namespace DslMesh.Benchmarks;

/// <summary>The error of √r times a cutoff in 3D, against that of √r on the same mesh.</summary>
internal sealed class CutoffError() : Case("error-cutoff", 43)
{
    public override Figures Measure(string variant)
    {
        IDecomposition u = variant.EndsWith("plain", StringComparison.Ordinal) ? new SolidRoot() : new ConfinedRoot();
        Mesh mesh = variant.StartsWith("Unified", StringComparison.Ordinal)
            ? Grading.Unified(Domains.Fichera(), u, degree: 2, delta: 1.0 / 16)
            : Grading.ToCellCount(Domains.Fichera(), new ConfinedRoot(), degree: 2, cells: 100_000);
        LagrangeFunction uh = new LagrangeSpace(mesh, degree: 2).Interpolate(u);
        return new() { ["seconds"] = Timing.BestOfThree(() => uh.ErrorTo(u)).Seconds, ["elements"] = mesh.CellCount };
    }

    public override IEnumerable<Row> Compare(Runner runner)
    {
        foreach (string grading in new[] { "Unified", "ToCellCount" })
        {
            (Figures confined, Figures plain) = (runner.Ours(grading), runner.Ours($"{grading}-plain"));
            RequireSame("the number of cells", confined["elements"], plain["elements"]);
            yield return Row.CostRatio(
                $"`{Name}`, `ErrorTo` in 3D with a cutoff against none, {plain["elements"]:N0} cells from `{grading}`",
                confined, plain, 2);
        }
    }
}

/// <summary>The error of a function that is singular along a line through the cells, at one and at ten times the size.</summary>
internal sealed class LineError() : Case("error-line", 43)
{
    public override Figures Measure(string variant)
    {
        int side = variant == "large" ? 142 : 45;
        double[] points = [.. Enumerable.Range(0, (side + 1) * (side + 1))
            .SelectMany(i => new[] { i % (side + 1), i / (side + 1) }).Select(i => (2.0 * i / side) - 1)];
        int[] cells = [.. Enumerable.Range(0, side * side).Select(i => i + (i / side))
            .SelectMany(i => new[] { i, i + 1, i + side + 2, i, i + side + 2, i + side + 1 })];
        var space = new LagrangeSpace(Mesh.Create(2, points, cells), degree: 2);

        // A new function each time, so that the search for its scales counts.
        LagrangeFunction uh = space.Interpolate(new SlantedLine());
        var (seconds, _) = Timing.BestOfThree(() => new SlantedLine(), u => uh.ErrorTo(u));
        return new() { ["seconds"] = seconds, ["elements"] = space.Mesh.CellCount };
    }

    public override IEnumerable<Row> Compare(Runner runner)
    {
        (Figures small, Figures large) = (runner.Ours(), runner.Ours("large"));
        yield return Row.AtMost(
            $"`{Name}`, `ErrorTo` on NIST 10's slanted line", $"{small["elements"]:N0} cells", small["seconds"], 0.5, " s");
        yield return Row.CostRatio($"… time a cell at {large["elements"]:N0} cells", large, small, 1.3);
    }
}

[Decomposition(Dimension = 3)]
internal sealed partial class SolidRoot
{
    [Singular]
    private static double Term(double r) => Sqrt(r);
}

[Decomposition(Dimension = 3)]
internal sealed partial class ConfinedRoot
{
    [Singular]
    private static double Term(double r) => Sqrt(r) * Cutoff.Smooth(r, 0.25, 0.75);
}

/// <summary>Benchmark 10 of Mitchell's NIST collection, with α = 1.5 and β = 0.6.</summary>
[Decomposition]
internal sealed partial class SlantedLine
{
    [Regular]
    private static double U(double x, double y) => Cos(PI * y / 2) + (x > 0.6 * (y + 1) ? Pow(x - (0.6 * (y + 1)), 1.5) : 0);
}
