// DslMesh's side of .ci/checks/files.sh, where other programs judge the files that it writes.
using DslMesh;

return args switch
{
    ["refine", .. var paths] => Refine(paths),
    ["fields", var folder] => WriteFields(folder),
    ["sizes", var folder] => WriteSizes(folder),
    ["names", var folder] => WriteNames(folder),
    ["compare", var folder] => Compare(folder),
    _ => throw new ArgumentException("Usage: refine FILE.msh... | fields|sizes|names|compare FOLDER"),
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

// Strips of triangles in which one array after another passes a size at which HDF5 changes its layout. xdmf_sizes.py knows them.
static int WriteSizes(string folder)
{
    int[] limits = [1 << 8, 1 << 16, 1 << 17];

    // A cell adds 4 bytes to the groups, 12 to the topology, and 16 to the geometry.
    foreach (int cells in limits.SelectMany(bytes => new[] { bytes / 4, bytes / 12, bytes / 16 })
        .SelectMany(near => Enumerable.Range(near - 12, 15)).Distinct())
    {
        Mesh strip = Mesh.Create(
            2,
            [.. Enumerable.Range(0, cells + 2).SelectMany(vertex => new double[] { vertex, vertex % 2 })],
            [.. Enumerable.Range(0, cells).SelectMany(cell => new[] { cell, cell + 1, cell + 2 })]);
        MeshFile.Write(
            Path.Combine(folder, $"strip-{cells}.xdmf"),
            strip.WithCellGroup(7, null, _ => true).WithBoundaryGroup(3, null, _ => true));
    }

    return 0;
}

static int WriteNames(string folder)
{
    string[] names = ["5\" pipe", @"C:\", new string('é', 300) + "a", new string('é', 300) + "b", "plain"];
    Mesh mesh = names.Index().Aggregate(Domains.Square(), (m, name) => m.WithCellGroup(name.Index + 1, name.Item, [name.Index]));
    Array.ForEach(
        Enum.GetValues<MshFormat>(), format => MeshFile.Write(Path.Combine(folder, $"names-{format}.msh"), mesh, format));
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
