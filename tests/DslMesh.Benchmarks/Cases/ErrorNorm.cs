namespace DslMesh.Benchmarks;

internal sealed class ErrorNorm() : ElementCase("error-p1", 41, squares: 408)
{
    protected override Figures Measure(Func<Mesh> newMesh)
    {
        Mesh mesh = newMesh();
        var (seconds, error) = Timing.BestOfThree(() => new LagrangeSpace(mesh, degree: 1).Interpolate(U), uh => uh.ErrorTo(U));
        return new()
        {
            ["seconds"] = seconds,
            ["elements"] = mesh.CellCount,
            ["error"] = error.H1Seminorm,
            ["hash"] = Hash([error.L2, error.H1Seminorm]),
        };
    }

    protected override string Describe(Figures ours) => $"{ours["elements"]:N0} cells";

    protected override Row Speed(string work, Figures ours, Figures? peer)
    {
        // The peer prints the true error, from a boundary integral, to five digits.
        RequireSame("the error", ours["error"], peer?["true_error"], 2e-5);
        double cells = ours["elements"] / 1e6;
        return Row.Speed(work, "M cells/s", cells / ours["seconds"], "DOLFINx", cells / peer?["seconds"], 5, 15);
    }
}
