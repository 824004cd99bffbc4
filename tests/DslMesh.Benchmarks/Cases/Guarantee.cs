namespace DslMesh.Benchmarks;

/// <summary>The guaranteed bound, against the integral of the same error.</summary>
internal sealed class Guarantee() : Case("bound", 42)
{
    private static readonly (string Name, Func<IDecomposition> Function, int Cells)[] Problems =
    [
        ("the L-shape", () => new Reentrant(), 100_000),
        ("the L-shape with a cutoff", () => new CutReentrant(), 50_000),
        ("the Fichera domain", () => new ConeVertex(), 20_000),
        ("the Fichera domain with a cutoff", () => new CutConeVertex(), 5_000),
    ];

    public override Figures Measure(string variant)
    {
        var figures = new Figures();
        foreach ((string name, Func<IDecomposition> function, int cells) in Problems)
        {
            IDecomposition u = function();
            for (int degree = 1; degree <= 3; degree++)
            {
                var space = new LagrangeSpace(
                    Grading.ToCellCount(u.Dimension == 2 ? Domains.LShape() : Domains.Fichera(), u, degree, cells), degree);
                LagrangeFunction uh = space.Interpolate(u);
                var (boundSeconds, bound) = Timing.BestOfThree(() => ErrorBound.H1Seminorm(space, u));
                var (errorSeconds, error) = Timing.BestOfThree(() => uh.ErrorTo(u).H1Seminorm);
                RequireSame("the error", bound, 1.05 * error, 0.05 / 1.05);
                figures[$"{name} {degree} bound"] = boundSeconds / space.Mesh.CellCount;
                figures[$"{name} {degree} error"] = errorSeconds / space.Mesh.CellCount;
            }
        }

        return figures;
    }

    public override IEnumerable<Row> Compare(Runner runner)
    {
        Figures all = runner.Ours();
        foreach ((string name, _, int cells) in Problems)
        {
            double[] ratios = [.. Enumerable.Range(1, 3).Select(p => all[$"{name} {p} bound"] / all[$"{name} {p} error"])];
            yield return Row.AtMost(
                $"`bound`, `ErrorBound` against `ErrorTo` on {name}, {cells:N0} cells",
                $"{string.Join(", ", ratios.Select(ratio => $"{Row.Round(ratio)}×"))} at p = 1, 2, 3", ratios.Max(), 5, "×");
        }
    }
}
