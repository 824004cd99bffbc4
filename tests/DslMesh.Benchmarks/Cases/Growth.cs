namespace DslMesh.Benchmarks;

/// <summary>Each verb of the command at one and at ten times a usual size: the whole process, on all cores.</summary>
internal sealed class Growth() : Case("growth", 63)
{
    private const double Limit = 10;

    public override Figures Measure(string variant) => [];

    public override IEnumerable<Row> Compare(Runner runner)
    {
        using var folder = new CommandFolder();
        foreach ((int scale, int squares, int cubes) in new[] { (1, 41, 13), (10, 129, 28) })
        {
            Mesh plane = PeerMeshes.Given(squares).WithBoundaryGroup(1, "rim", _ => true);
            MeshFile.Write(folder.PathOf($"plane{scale}.msh"), plane);
            MeshFile.Write(folder.PathOf($"solid{scale}.msh"), PeerMeshes.GivenSolid(cubes));
        }

        (string Size, Func<int, string> Command)[] verbs =
        [
            ("92,274 tetrahedra", n => $"info solid{n}.msh"),
            ("10,086 triangles graded to 100,000", n => $"grade plane{n}.msh --degree 2 --cells {n}e5 -o graded.msh"),
            ("10,086 triangles graded to 50,000",
                n => $"solve plane{n}.msh --degree 2 --cells {5 * n}e4 --source 1 -o u{n}.vtu"),
            ("10,086 triangles graded to 20,000",
                n => $"elastic plane{n}.msh --degree 2 --cells {2 * n}e4 --material 1,0.3 --force 0,-1 --fix rim"),
            ("the file of that `solve`", n => $"error u{n}.vtu --field u --exact r^(2/3)*sin(2*theta/3)"),
            ("92,274 tetrahedra", n => $"export --mesh solid{n}.msh --exact sqrt(r) --to c -o u.h"),
            ("10 terms", n => $"export --exact {Terms(10 * n)} --to c -o u.h"),
        ];
        foreach ((string size, Func<int, string> command) in verbs)
        {
            (Figures one, Figures ten) = (folder.Run(command(1)), folder.Run(command(10)));
            string work = $"`growth`, `dslmesh {command(1).Split(' ')[0]}` at ten times {size}";
            yield return Ratio(work, ten["seconds"], one["seconds"], "s");
            yield return Ratio("… peak memory", ten["peak"] / 1e6, one["peak"] / 1e6, "MB");
        }
    }

    private static Row Ratio(string work, double large, double usual, string unit) =>
        Row.AtMost(work, $"{Row.Round(large)} {unit} against {Row.Round(usual)}", large / usual, Limit, "×");

    private static string Terms(int count) =>
        string.Join('+', Enumerable.Range(1, count).Select(k => $"r^({k}/7)*sin({k}*theta/7)"));
}
