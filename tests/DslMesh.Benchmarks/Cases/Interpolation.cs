namespace DslMesh.Benchmarks;

internal sealed class Interpolation() : ElementCase("interpolate-p3", 40, squares: 408)
{
    protected override Figures Measure(Func<Mesh> newMesh)
    {
        var (seconds, uh) = Timing.BestOfThree(newMesh, mesh => new LagrangeSpace(mesh, degree: 3).Interpolate(U));
        return new()
        {
            ["seconds"] = seconds,
            ["secondsAlone"] = Timing.BestOfThree(() => uh.Space.Interpolate(U)).Seconds,
            ["elements"] = uh.Mesh.CellCount,
            ["dofs"] = uh.Values.Length,
            ["hash"] = Hash(uh.Values),
        };
    }

    protected override string Describe(Figures ours) => $"space and interpolant, {ours["dofs"]:N0} nodes";

    protected override Row Speed(string work, Figures ours, Figures? peer)
    {
        RequireSame("the number of nodes", ours["dofs"], peer?["dofs"]);
        double nodes = ours["dofs"] / 1e6;
        return Row.Speed(work, "M nodes/s", nodes / ours["seconds"], "DOLFINx", nodes / peer?["seconds_with_space"], 4, 15);
    }

    protected override Row TwoThreads(Figures one, Figures two) =>
        Row.TwoThreads("… `Interpolate` on two threads", one["secondsAlone"], two["secondsAlone"]);
}
