namespace DslMesh.Benchmarks;

/// <summary>From a Gmsh file of order 2 to the solution, with its curved boundary against the same file read straight.</summary>
internal sealed class Curved() : Case("curved", 55)
{
    private const string Coax = """
        SetFactory("OpenCASCADE"); Disk(1) = {0, 0, 0, 1}; Rectangle(2) = {-0.5, -0.5, 0, 1, 1};
        BooleanDifference(3) = {Surface{1}; Delete;}{Surface{2}; Delete;};

        """;

    private const string Shell = """
        SetFactory("OpenCASCADE"); Sphere(1) = {0, 0, 0, 1}; Sphere(2) = {0, 0, 0, 0.5};
        BooleanDifference(3) = {Volume{1}; Delete;}{Volume{2}; Delete;};

        """;

    /// <summary>The variant is "straight" or "curved", the number of bisections, and the path of a file.</summary>
    public override Figures Measure(string variant)
    {
        string[] words = variant.Split(' ', 3);
        var problem = new Poisson { Source = _ => 1 };
        var (seconds, uh) = Timing.BestOfThree(() =>
        {
            Mesh coarse = words[0] == "curved" ? MeshFile.ReadCurved(words[2]) : MeshFile.Read(words[2]);
            return problem.Solve(new LagrangeSpace(coarse.RefineUniformly(int.Parse(words[1], null)), degree: 2));
        });
        return new() { ["seconds"] = seconds, ["elements"] = uh.Mesh.CellCount, ["dofs"] = uh.Space.NodeCount };
    }

    public override IEnumerable<Row> Compare(Runner runner)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("dslmesh");
        try
        {
            string path = Path.Combine(folder.FullName, "part.msh");
            (string, string, double, int)[] parts =
                [("coax", Coax, 0.01, 0), ("coarse coax", Coax, 0.3, 10), ("shell", Shell, 0.07, 0)];
            foreach ((string name, string geometry, double size, int bisections) in parts)
            {
                File.WriteAllText(path + ".geo", geometry);
                Runner.Run("gmsh", "-3", path + ".geo", "-order", "2", "-clmax", $"{size}", "-bin", "-o", path);
                var (curved, straight) = runner.OursInTurn($"curved {bisections} {path}", $"straight {bisections} {path}");
                RequireSame("the number of unknowns", curved["dofs"], straight["dofs"]);
                yield return Row.CostRatio(
                    $"curved against straight: Gmsh's {name}, read{(bisections > 0 ? ", refined" : "")} and solved at p = 2, "
                    + $"{curved["elements"]:N0} cells", curved, straight, limit: 1.5);
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
