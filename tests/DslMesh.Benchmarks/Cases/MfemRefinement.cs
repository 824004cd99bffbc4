namespace DslMesh.Benchmarks;

/// <summary>Halving h in every cell several times: MFEM by red splits, DslMesh by d bisections for each.</summary>
internal abstract class MfemRefinement(int dimension, int halvings, double target) : Case($"mfem-red{dimension}d", 24)
{
    public override Figures Measure(string variant)
    {
        Mesh coarse = dimension == 2 ? Domains.LShape() : Domains.Fichera();
        var (seconds, mesh) = Timing.BestOfThree(() => coarse.RefineUniformly(dimension * halvings));
        return new() { ["seconds"] = seconds, ["elements"] = mesh.CellCount };
    }

    public override IEnumerable<Row> Compare(Runner runner)
    {
        (Figures? peer, Figures ours) = (runner.Peer(Name, halvings), runner.Ours());
        RequireSame("the number of cells", ours["elements"], peer?["elements"]);
        double millions = ours["elements"] / 1e6;
        yield return Row.Speed(
            $"`{Name}`, {ours["elements"]:N0} cells", "M cells/s", millions / ours["seconds"], "MFEM",
            millions / peer?["seconds"], target);
    }
}

internal sealed class MfemTriangles() : MfemRefinement(dimension: 2, halvings: 10, target: 12);

internal sealed class MfemTetrahedra() : MfemRefinement(dimension: 3, halvings: 5, target: 39);
