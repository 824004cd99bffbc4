namespace DslMesh.Benchmarks;

/// <summary>The guaranteed bound of many terms without a cutoff, each of which reaches every cell.</summary>
internal sealed class GuaranteeGrowth() : Case("bound-terms", 43)
{
    public override Figures Measure(string variant)
    {
        int terms = variant == "thousand" ? 1000 : 100;
        Mesh mesh = PeerMeshes.Given(19);
        IDecomposition u = Decompositions.Sum(
            Enumerable.Range(0, terms).Select(term => new Spike(mesh.Vertex(term * mesh.VertexCount / terms))));
        var space = new LagrangeSpace(mesh, degree: 2);
        return new()
        {
            ["seconds"] = Timing.BestOfThree(() => ErrorBound.H1Seminorm(space, u)).Seconds,
            ["elements"] = (double)terms * mesh.CellCount,
        };
    }

    public override IEnumerable<Row> Compare(Runner runner)
    {
        (Figures thousand, Figures hundred) = (runner.Ours("thousand"), runner.Ours("hundred"));
        yield return Row.CostRatio(
            "`bound-terms`, `ErrorBound` for each term, with 1,000 that have no cutoff against 100", thousand, hundred, 1.3);
    }
}
