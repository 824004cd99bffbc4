using System.Diagnostics;

namespace DslMesh.Benchmarks;

/// <summary>Reading and writing MSH 4.1 against Gmsh. Reading includes every check, and finding the neighbours.</summary>
internal sealed class MshFiles() : Case("files", 80)
{
    // Gmsh's own mesh: its cells come in no helpful order, unlike those of bisection.
    private const string Cube = """
        SetFactory("OpenCASCADE"); Box(1) = {0, 0, 0, 1, 1, 1};
        Physical Volume("solid") = {1}; Physical Surface("skin") = {1:6};
        Mesh.MeshSizeMax = 0.0157; Mesh.Algorithm3D = 10;

        """;

    /// <summary>The variant is the path of a file.</summary>
    public override Figures Measure(string variant)
    {
        var (reading, mesh) = Timing.BestOfThree(() => MeshFile.Read(variant));
        var (writing, _) = Timing.BestOfThree(() => NewCopy(variant), copy =>
        {
            MeshFile.Write(copy, mesh, FormatOf(variant));
            return copy;
        });
        return new() { ["read"] = reading, ["write"] = writing, ["elements"] = mesh.CellCount, ["nodes"] = mesh.VertexCount };
    }

    public override IEnumerable<Row> Compare(Runner runner)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("dslmesh");
        try
        {
            string text = Path.Combine(folder.FullName, "text.msh"), binary = Path.Combine(folder.FullName, "binary.msh");
            File.WriteAllText(text + ".geo", Cube);
            Runner.Run("gmsh", "-3", text + ".geo", "-o", text);
            Runner.Run("gmsh", text, "-save", "-bin", "-o", binary);
            foreach (string path in new[] { text, binary })
            {
                Figures? peer = runner.Peer($"gmsh-{Path.GetFileName(path)}", () => Gmsh(path));
                Figures ours = runner.Ours(path);
                RequireSame("the number of nodes", ours["nodes"], peer?["nodes"]);
                double millions = ours["elements"] / 1e6;
                foreach (string verb in new[] { "read", "write" })
                {
                    string work = $"{verb} {Path.GetFileNameWithoutExtension(path)} MSH 4.1, {ours["elements"]:N0} tetrahedra";

                    // With no text to parse, Gmsh only stores the file, and all our checks count against us.
                    (double reach, double? aim) = verb == "read" && path == binary ? (0.7, 1.0) : (1.0, (double?)null);
                    yield return Row.Speed(work, "M cells/s", millions / ours[verb], "Gmsh", millions / peer?[verb], reach, aim);
                }
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>A name that is free: replacing a file would add the cost of deleting it.</summary>
    private static string NewCopy(string path)
    {
        File.Delete(path + ".copy.msh");
        return path + ".copy.msh";
    }

    private static MshFormat FormatOf(string path) =>
        Path.GetFileName(path) == "binary.msh" ? MshFormat.Binary41 : MshFormat.Text41;

    private static string Gmsh(string path) => Figures.Least(GmshOnce(path), GmshOnce(path), GmshOnce(path)).ToJson();

    /// <summary>Gmsh prints a line as it starts and ends each step, so its own start is not counted.</summary>
    private static Figures GmshOnce(string path)
    {
        string[] arguments =
            [path, "-save", "-o", NewCopy(path), .. FormatOf(path) == MshFormat.Binary41 ? ["-bin"] : Array.Empty<string>()];
        using var gmsh = Process.Start(new ProcessStartInfo("gmsh", arguments) { RedirectStandardOutput = true })!;
        var figures = new Figures();
        var watch = new Stopwatch();
        while (gmsh.StandardOutput.ReadLine() is { } line)
        {
            string[] words = line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
            if (words is [_, _, "Reading" or "Writing", ..])
            {
                watch.Restart();
            }
            else if (words is [_, _, "Done", var step, ..])
            {
                figures[step == "reading" ? "read" : "write"] = watch.Elapsed.TotalSeconds;
            }
            else if (words is [_, _, var count, "nodes"])
            {
                figures["nodes"] = double.Parse(count, null);
            }
        }

        gmsh.WaitForExit();
        return figures;
    }
}

/// <summary>The cost of a cell in a text file of ten million, against one of a million.</summary>
internal sealed class MshGrowth() : Case("files-growth", 81)
{
    /// <summary>
    /// The variant is the path of a file. It is read once, in a new process, so that the peak is that of reading.
    /// </summary>
    public override Figures Measure(string variant)
    {
        long peakBefore = Timing.PeakBytes();
        var watch = Stopwatch.StartNew();
        Mesh mesh = MeshFile.Read(variant);
        long peak = Timing.PeakBytes() - peakBefore;
        MeshFile.Write(variant + ".copy.msh", mesh);
        return new() { ["seconds"] = watch.Elapsed.TotalSeconds, ["elements"] = mesh.CellCount, ["peak"] = peak };
    }

    public override IEnumerable<Row> Compare(Runner runner)
    {
        Figures small = Run(runner, bisections: 15), large = Run(runner, bisections: 18);
        string work = $"read and write text MSH, {large["elements"]:N0} against {small["elements"]:N0} tetrahedra";
        yield return Row.CostRatio(work, large, small, limit: 1.3);
        double bytes = large["peak"] / large["elements"], smallBytes = small["peak"] / small["elements"];
        yield return Row.AtMost(
            "… peak memory of reading", $"{bytes:F0} bytes a cell against {smallBytes:F0}", bytes / smallBytes, 1.3, "×");
    }

    private static Figures Run(Runner runner, int bisections)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("dslmesh");
        try
        {
            string path = Path.Combine(folder.FullName, "fichera.msh");
            MeshFile.Write(path, Domains.Fichera().WithBoundaryGroup(1, "skin", _ => true).RefineUniformly(bisections));
            return runner.Ours(path);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
