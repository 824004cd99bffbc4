namespace DslMesh.Benchmarks;

/// <summary>What the HTML report adds to the process of a solve.</summary>
internal sealed class ReportCost() : Case("report", 64)
{
    public override Figures Measure(string variant) => [];

    public override IEnumerable<Row> Compare(Runner runner)
    {
        using var folder = new CommandFolder();
        (string Name, Mesh Mesh, string Cells)[] inputs =
            [("200,934 coarse cells", PeerMeshes.Given(183), "3e5"), ("4,096 corners", Perforated(32), "1e5")];
        foreach ((string name, Mesh mesh, string cells) in inputs)
        {
            MeshFile.Write(folder.PathOf("in.msh"), mesh);
            string solve = $"solve in.msh --source 1 --degree 2 --cells {cells}";
            (double plain, double reported) = (folder.Run(solve)["seconds"], folder.Run($"{solve} --report r.html")["seconds"]);
            yield return Row.AtMost(
                $"`report`, `dslmesh solve --report` over `solve`, {name}", $"{Row.Round(reported)} s against {Row.Round(plain)}",
                reported / plain, 2, "×");
        }
    }

    /// <summary>A square plate with n × n square holes.</summary>
    private static Mesh Perforated(int n)
    {
        int side = 2 * n + 2;
        IEnumerable<int> corners =
            from row in Enumerable.Range(0, side - 1)
            from column in Enumerable.Range(0, side - 1)
            where row % 2 == 0 || column % 2 == 0
            from step in new[] { 0, 1, side + 1, 0, side + 1, side }
            select row * side + column + step;
        return Mesh.Create(
            2, [.. Enumerable.Range(0, side * side).SelectMany(i => new double[] { i % side, i / side })], [.. corners]);
    }
}
