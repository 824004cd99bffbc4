namespace DslMesh.Benchmarks;

/// <summary>A new space and its interpolant, on MFEM's very mesh.</summary>
internal sealed class MfemInterpolation() : Case("mfem-interpolate-p3", 40)
{
    private const int Squares = 204;

    public override Figures Measure(string variant)
    {
        var u = new Reentrant();
        var (seconds, uh) = Timing.BestOfThree(
            () => PeerMeshes.Given(Squares), mesh => new LagrangeSpace(mesh, degree: 3).Interpolate(u));
        return new() { ["seconds"] = seconds, ["dofs"] = uh.Values.Length };
    }

    public override IEnumerable<Row> Compare(Runner runner)
    {
        (Figures? peer, Figures ours) = (runner.Peer(Name, Squares), runner.Ours());
        RequireSame("the number of nodes", ours["dofs"], peer?["dofs"]);
        double nodes = ours["dofs"] / 1e6;
        yield return Row.Speed(
            $"`{Name}`, {ours["dofs"]:N0} nodes", "M nodes/s", nodes / ours["seconds"], "MFEM", nodes / peer?["seconds"], 16);
    }
}

/// <summary>The error of the linear interpolant, on MFEM's very mesh.</summary>
internal sealed class MfemError() : Case("mfem-error-p1", 41)
{
    private const int Squares = 288;

    public override Figures Measure(string variant)
    {
        (var u, Mesh mesh) = (new Reentrant(), PeerMeshes.Given(Squares));
        var (seconds, error) = Timing.BestOfThree(() => new LagrangeSpace(mesh, degree: 1).Interpolate(u), uh => uh.ErrorTo(u));
        return new() { ["seconds"] = seconds, ["elements"] = mesh.CellCount, ["check"] = error.H1Seminorm };
    }

    public override IEnumerable<Row> Compare(Runner runner)
    {
        (Figures? peer, Figures ours) = (runner.Peer(Name, Squares), runner.Ours());
        RequireSame("the number of cells", ours["elements"], peer?["elements"]);

        // MFEM's default rule misses some of the error at the corner.
        RequireSame("the error", ours["check"], peer?["check"], 0.05);
        double cells = ours["elements"] / 1e6;
        yield return Row.Speed(
            $"`{Name}`, {ours["elements"]:N0} cells", "M cells/s", cells / ours["seconds"], "MFEM", cells / peer?["seconds"], 25);
    }
}
