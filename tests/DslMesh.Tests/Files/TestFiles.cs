using System.Text;

namespace DslMesh.Tests;

/// <summary>Small files and meshes, and a folder that lasts as long as one test.</summary>
public abstract class TestFiles : IDisposable
{
    /// <summary>The unit square in two triangles. Its elements are at lines 18 to 20.</summary>
    protected const string Square22 = """
        $MeshFormat
        2.2 0 8
        $EndMeshFormat
        $PhysicalNames
        2
        1 3 "côté, bas"
        2 7 "plate"
        $EndPhysicalNames
        $Nodes
        4
        1 0 0 0
        2 1 0 0
        3 1 1 0
        4 0 1 0
        $EndNodes
        $Elements
        3
        11 1 2 3 1 1 2
        12 2 2 7 1 1 2 3
        13 2 2 7 1 1 3 4
        $EndElements

        """;

    /// <summary>The same mesh with sparse tags, parametric nodes and a reversed group.</summary>
    protected const string Square41 = """
        $MeshFormat
        4.1 0 8
        $EndMeshFormat
        $PhysicalNames
        2
        1 3 "côté, bas"
        2 7 "plate"
        $EndPhysicalNames
        $Entities
        0 1 1 0
        5 0 0 0 1 0 0 1 -3 0
        1 0 0 0 1 1 0 1 7 1 5
        $EndEntities
        $Nodes
        2 4 2 9000000000000
        1 5 1 2
        9000000000000
        2
        0 0 0 0
        1 0 0 1
        2 1 1 2
        70
        4
        1 1 0 0.5 0.5
        0 1 0 0.5 0.5
        $EndNodes
        $Elements
        2 3 1 8
        1 5 1 1
        8 9000000000000 2
        2 1 2 2
        1 9000000000000 2 70
        2 9000000000000 70 4
        $EndElements

        """;

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("dslmesh files é ");

    protected List<string> Notices { get; } = [];

    protected string[] FileNames => [.. folder.GetFiles().Select(file => file.Name).Order(StringComparer.Ordinal)];

    public void Dispose()
    {
        folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    /// <summary>Awkward coordinates, groups that overlap, cells in no group, and facets inside.</summary>
    protected static Mesh WithGroups(int dimension)
    {
        Mesh mesh = MeshChecks.Mapped(
            dimension == 2 ? Domains.LShape() : Domains.Fichera(), p => (1.0 / 3) * p + new Point(0.1 * p.Y, 0));
        int[] inside = [.. MeshChecks.Cells(mesh).Skip(1).Select(cell => cell.Intersect(mesh.Cell(0).ToArray()).ToArray())
            .First(shared => shared.Length == dimension)];
        return mesh.WithCellGroup(2, "<lower> & \"wet\"", p => p.Y < 0).WithCellGroup(9, null, p => p.X < 0)
            .WithBoundaryGroup(2, "côté, tout", _ => true).WithBoundaryGroup(4, "top", p => p.Y > 0.33)
            .WithFacetGroup(5, "inside", inside);
    }

    /// <summary>Everything about a mesh that does not depend on the order of its cells.</summary>
    protected static string[] Facts(Mesh mesh) =>
    [
        .. MeshChecks.Geometry(mesh),
        .. mesh.CellGroups.Select(group => Listed(group, mesh.CellsIn(group).Select(cell => mesh.Cell(cell).ToArray()), mesh)),
        .. mesh.FacetGroups.Select(group => Listed(group, mesh.FacetsIn(group).Chunk(mesh.Dimension), mesh)),
    ];

    protected static Mesh RefinedAt(Mesh mesh, int vertex, int rounds) =>
        Enumerable.Range(0, rounds).Aggregate(mesh, (coarser, _) => coarser.Refine(MeshChecks.CellsAt(coarser, vertex)));

    protected static LagrangeFunction Sampled(Mesh mesh, int degree, Func<Point, double> function)
    {
        var space = new LagrangeSpace(mesh, degree);
        return space.FromValues([.. space.NodePositions().Select(function)]);
    }

    /// <summary>An MSH 2.2 file; each node and element is given without its tag.</summary>
    protected static string Msh22(string[] nodes, params string[] elements) =>
        "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n"
        + $"$Nodes\n{Numbered(nodes)}$EndNodes\n$Elements\n{Numbered(elements)}$EndElements\n";

    protected static string Edited(string text, string from, string to)
    {
        Assert.Contains(from, text, StringComparison.Ordinal);
        return text.Replace(from, to, StringComparison.Ordinal);
    }

    protected static void AssertMentions(string text, params string[] parts) =>
        Assert.All(parts, part => Assert.Contains(part, text, StringComparison.Ordinal));

    protected string PathOf(string name) => Path.Combine(folder.FullName, name);

    protected Mesh Read(string text) => Read(Encoding.UTF8.GetBytes(text));

    protected Mesh Read(byte[] bytes) => MeshFile.Read(new MemoryStream(bytes), "part.msh", Notices.Add);

    protected byte[] Written(Mesh mesh, MshFormat format = MshFormat.Text41)
    {
        MeshFile.Write(PathOf("out.msh"), mesh, format);
        return File.ReadAllBytes(PathOf("out.msh"));
    }

    private static string Numbered(string[] lines) =>
        $"{lines.Length}\n{string.Concat(lines.Select((line, i) => $"{i + 1} {line}\n"))}";

    private static string Listed(MeshGroup group, IEnumerable<int[]> members, Mesh mesh) =>
        $"{group.Dimension} {group}: "
        + $"{string.Join(' ', MeshChecks.Geometry(members.Select(member => member.Select(mesh.Vertex))))}";

    /// <summary>Reports at once, on the caller's thread.</summary>
    protected sealed class Reporter(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}
