namespace DslMesh.Benchmarks;

/// <summary>What <c>PerSingularity</c> costs with a thousand points, and what it saves on weak points.</summary>
internal sealed class ManyPoints() : Case("points", 31)
{
    private const int Degree = 2;

    public override Figures Measure(string variant) => variant switch
    {
        "one" => Cost(points: 1, delta: 0.003),
        "thousand" => Cost(points: 1000, delta: 0.055),
        _ => Saving(),
    };

    public override IEnumerable<Row> Compare(Runner runner)
    {
        (Figures many, Figures one) = runner.OursInTurn("thousand", "one");
        yield return Row.CostRatio("`points`, `PerSingularity` with 1,000 points against one", many, one, 2);

        Figures both = runner.Ours("saving");
        string measured = $"{both["own"]:N0} cells, error {both["ownError"]:0.00e0}; "
            + $"`Unified` {both["unified"]:N0}, {both["unifiedError"]:0.00e0}";
        // At degree 2 in 2D the error falls as 1/N, so the product compares cells at the same error.
        double share = both["own"] * both["ownError"] / (both["unified"] * both["unifiedError"]);
        yield return Row.AtMost("… its cells for the same error, with one strong and four weak points", measured, share, 1, "×");
    }

    private static Figures Cost(int points, double delta)
    {
        Mesh coarse = PeerMeshes.Given(19);
        IDecomposition u = Decompositions.Sum(Enumerable.Range(0, points).Select(vertex => new Spike(coarse.Vertex(vertex))));
        var (seconds, mesh) = Timing.BestOfThree(() => Grading.PerSingularity(coarse, u, Degree, delta));
        return new() { ["seconds"] = seconds, ["elements"] = mesh.CellCount };
    }

    private static Figures Saving()
    {
        var u = new StrongAndWeak();
        Mesh own = Grading.PerSingularity(Domains.Square(), u, Degree, 0.05);
        Mesh unified = Grading.Unified(Domains.Square(), u, Degree, 0.05);
        double ErrorOn(Mesh mesh) => new LagrangeSpace(mesh, Degree).Interpolate(u).ErrorTo(u).H1Seminorm;
        return new()
        {
            ["own"] = own.CellCount,
            ["ownError"] = ErrorOn(own),
            ["unified"] = unified.CellCount,
            ["unifiedError"] = ErrorOn(unified),
        };
    }
}
