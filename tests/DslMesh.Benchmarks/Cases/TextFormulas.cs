namespace DslMesh.Benchmarks;

/// <summary>What a text costs: the whole command up to its first result, and an error norm against generated code.</summary>
internal sealed class TextFormulas() : Case("text", 61)
{
    private const string Text = "r^(2/3)*sin(2*theta/3)";

    public override Figures Measure(string variant)
    {
        IDecomposition u = variant == "text" ? TextFormula.Parse(Text).ToDecomposition() : new Reentrant();
        Mesh mesh = Grading.ToCellCount(Domains.LShape(), new Reentrant(), degree: 2, cells: 100_000);
        LagrangeFunction interpolant = new LagrangeSpace(mesh, degree: 2).Interpolate(u);
        var (seconds, error) = Timing.BestOfThree(() => interpolant.ErrorTo(u));
        return new() { ["elements"] = mesh.CellCount, ["seconds"] = seconds, ["error"] = error.H1 };
    }

    public override IEnumerable<Row> Compare(Runner runner)
    {
        string folder = Directory.CreateTempSubdirectory("dslmesh-text").FullName, mesh = Path.Combine(folder, "in.msh");
        MeshFile.Write(mesh, Domains.LShape());
        string[] exact = ["--exact", $"sin(pi*x)*sin(pi*y) + {Text}*cutoff(r, 0.25, 0.75)"];
        double export =
            Runner.Command(["export", .. exact, "--mesh", mesh, "--to", "c", "-o", Path.Combine(folder, "u.h")]).Seconds;
        double grade = Runner.Command(
            ["grade", mesh, .. exact, "--degree", "2", "--cells", "5000", "-o", Path.Combine(folder, "u.msh")]).Seconds;
        Directory.Delete(folder, recursive: true);
        yield return Row.AtMost("`text`, the process `dslmesh export --exact TEXT`", "C, with `--mesh`", export, 3, " s");
        yield return Row.AtMost("`text`, the process `dslmesh grade --exact TEXT`", "5,000 cells", grade, 3, " s");

        (Figures text, Figures generated) = runner.OursInTurn("text", "generated");
        RequireSame("the error", text["error"], generated["error"], 1e-8);
        yield return Row.CostRatio("`text`, `ErrorTo` a text against generated code", text, generated, 2);
    }
}
