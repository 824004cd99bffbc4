namespace DslMesh.Benchmarks;

/// <summary>Reads and measures a million linear cells, against ErrorTo on the same function plus VTK's reader.</summary>
internal sealed class SolutionFiles() : Case("solution-file", 43)
{
    private const string InMemory = "memory";

    private static readonly Reentrant U = new();

    public override Figures Measure(string variant)
    {
        (double seconds, ErrorNorms error) = variant == InMemory
            ? Timing.BestOfThree(Interpolant, uh => uh.ErrorTo(U))
            : Timing.BestOfThree(() => SolutionFile.Read(variant).ErrorTo(U, _ => { }));
        return new() { ["seconds"] = seconds, ["error"] = error.H1Seminorm };
    }

    public override IEnumerable<Row> Compare(Runner runner)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("dslmesh-solutions-");
        try
        {
            string ours = Path.Combine(folder.FullName, "ours.vtu");
            MeshFile.Write(ours, Interpolant());
            Figures direct = runner.Ours(InMemory);
            foreach (string form in (string[])["raw", "zlib"])
            {
                // The peer writes the file that both sides read, so it cannot be skipped.
                string path = Path.Combine(folder.FullName, $"{form}.vtu");
                double vtk = Figures.Parse(
                    Runner.Run(
                        "/usr/bin/python3", Path.Combine(Runner.PeerFolder, "vtk_reader.py"), ours, path, form))["seconds"];
                Figures read = runner.Ours(path);
                RequireSame("the error", read["error"], direct["error"], 1e-6);
                yield return Row.AtMost(
                    $"`{Name}`, a million linear cells, {form} VTU",
                    $"{Row.Round(1e3 * read["seconds"])} ms; ErrorTo {Row.Round(1e3 * direct["seconds"])}, "
                        + $"VTK's reader {Row.Round(1e3 * vtk)}",
                    read["seconds"] / (direct["seconds"] + vtk), 3, "×");
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static LagrangeFunction Interpolant() => new LagrangeSpace(PeerMeshes.Bisected(408), degree: 1).Interpolate(U);
}
