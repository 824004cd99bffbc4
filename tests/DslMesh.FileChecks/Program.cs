// DslMesh's side of .ci/checks/files.sh, where other programs judge the files that it writes.
using DslMesh;

return args switch
{
    ["refine", .. var paths] => Refine(paths),
    ["fields", var folder] => WriteFields(folder),
    ["compare", var folder] => Compare(folder),
    _ => throw new ArgumentException("Usage: refine FILE.msh... | fields FOLDER | compare FOLDER"),
};

// Writes a refinement of each file beside it, in every format.
static int Refine(string[] paths)
{
    foreach (string path in paths)
    {
        Mesh mesh = Rounds(MeshFile.Read(path), 4);
        foreach (MshFormat format in Enum.GetValues<MshFormat>())
        {
            MeshFile.Write($"{path}.{format}.msh", mesh, format);
        }

        MeshFile.Write($"{path}.vtu", mesh);
        MeshFile.Write($"{path}.xdmf", mesh);
    }

    return 0;
}

// A polynomial of each degree, which Lagrange cells hold exactly. vtk_fields.py knows the formula.
static int WriteFields(string folder)
{
    foreach (Mesh mesh in new[] { Rounds(Domains.Sector(5), 2), Rounds(Domains.Fichera(), 1) })
    {
        foreach (int degree in Enumerable.Range(1, 8))
        {
            var space = new LagrangeSpace(mesh, degree);
            double[] values = [.. space.NodePositions().Select(p => Math.Pow(0.3 + 0.5 * p.X - 0.4 * p.Y + 0.2 * p.Z, degree))];
            var fields = new Dictionary<string, LagrangeFunction> { ["u <é> & \"v\""] = space.FromValues(values) };
            MeshFile.Write(Path.Combine(folder, $"field-{mesh.Dimension}-{degree}.vtu"), fields);
        }
    }

    return 0;
}

// Checks each mesh against its row of EXPECTED.tsv, and its shapes over 30 rounds of refinement.
static int Compare(string folder)
{
    int failures = 0;
    foreach (string[] row in File.ReadLines(Path.Combine(folder, "EXPECTED.tsv")).Skip(1).Select(line => line.Split('\t')))
    {
        Mesh mesh = MeshFile.Read(Path.Combine(folder, row[0]));
        MeshStatistics coarse = MeshStatistics.Of(mesh), fine = MeshStatistics.Of(Rounds(mesh, 30));
        double[] found = [mesh.Dimension, mesh.CellCount, mesh.VertexCount, coarse.Volume, coarse.Boundary, fine.Boundary];
        double[] expected = [.. row[1..6].Append(row[5]).Select(text => double.Parse(text, null))];

        // Every shape that bisection can make from a cell appears within 2d + 1 generations.
        double bound =
            Enumerable.Range(0, 2 * mesh.Dimension + 2).Min(level => MeshStatistics.Of(mesh.RefineUniformly(level)).WorstQuality);
        bool good = found.Zip(expected).All(pair => Math.Abs(pair.First - pair.Second) <= 1e-10 * pair.Second)
            && fine.WorstQuality >= bound * (1 - 1e-6);
        failures += good ? 0 : 1;
        Console.WriteLine(good
            ? $"ok {row[0]}: worst quality {coarse.WorstQuality:F3}, after 30 rounds {fine.WorstQuality:F3}, at least {bound:F3}"
            : $"FAIL {row[0]}: found {string.Join(' ', found)}; worst quality {fine.WorstQuality}, at least {bound}");
    }

    return Math.Min(failures, 1);
}

// Each round bisects the cells at the first and the last vertex, and ten others.
static Mesh Rounds(Mesh mesh, int rounds)
{
    var random = new Random(1);
    int last = mesh.VertexCount - 1;
    for (int round = 0; round < rounds; round++)
    {
        mesh = mesh.Refine([
            .. Enumerable.Range(0, mesh.CellCount).Where(cell => mesh.Cell(cell).ContainsAny(0, last)),
            .. Enumerable.Range(0, 10).Select(_ => random.Next(mesh.CellCount))]);
    }

    return mesh;
}
