using System.Runtime.InteropServices;
using System.Xml.Linq;
using PureHDF;

namespace DslMesh.Tests;

public class WritingTests : TestFiles
{
    [Theory]
    [InlineData(MshFormat.Text41)]
    [InlineData(MshFormat.Binary41)]
    [InlineData(MshFormat.Text22)]
    [InlineData(MshFormat.Binary22)]
    public void AWrittenMeshComesBackExactlyAndRefinesAgain(MshFormat format)
    {
        foreach (Mesh mesh in new[] { RefinedAt(WithGroups(2), 0, 9), RefinedAt(WithGroups(3), 0, 4), Domains.Slit() })
        {
            Mesh back = Read(Written(mesh, format));
            Assert.Equal(Enumerable.Range(0, mesh.VertexCount).Select(mesh.Vertex),
                Enumerable.Range(0, back.VertexCount).Select(back.Vertex));
            Assert.Equal(Facts(mesh), Facts(back));
            Assert.Equal(MeshChecks.Boundary(mesh), MeshChecks.Boundary(RefinedAt(back, 0, 3)), 1e-12);
        }

        Assert.Empty(Notices);
    }

    [Theory]
    [InlineData(MshFormat.Binary41)]
    [InlineData(MshFormat.Text22)]
    public void TetrahedraAreBisectedAfterAFileAsTheyWouldBeWithout(MshFormat format)
    {
        Mesh direct = MeshChecks.Named("Rough3").WithCellGroup(1, null, p => p.X > 0).WithCellGroup(2, null, p => p.Y > 0),
            saved = direct;
        for (int round = 0; round < 6; round++)
        {
            (direct, saved) = (RefinedAt(direct, round % 2, 1), Read(Written(RefinedAt(saved, round % 2, 1), format)));
            Assert.Equal(direct.CellCount, saved.CellCount);
        }

        MeshStatistics expected = MeshStatistics.Of(direct.RefineUniformly(2)),
            found = MeshStatistics.Of(saved.RefineUniformly(2));
        Assert.Equal(expected.MeanQuality, found.MeanQuality, 1e-12);
        Assert.Empty(Notices);
    }

    // Release 0.1.0 wrote the file from this mesh. It stands for users' files, so it is never written again.
    [Fact]
    public void AFileOfTheFirstReleaseOpensWithItsGroupsAndItsBisectionOrder()
    {
        // The cells in the order that that release gave them, by a colouring of the vertices.
        Point[] points = [default, new(1, 0, 0), new(0, 1, 0), new(0, 0, 1), new(1, 1, 1)];
        Mesh written = new Mesh(CoarseMeshBuilder.Build(new MeshInput(3, points, [3, 2, 1, 0, 3, 2, 1, 4]) { Types = [0, 0] }))
            .WithCellGroup(7, "tip", [1]).WithBoundaryGroup(3, "floor", p => p.Z == 0).RefineUniformly(1).Refine([0]);
        Mesh read = Read(File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "Files", "Stored", "0.1.0.msh")));
        Assert.Empty(Notices);
        Assert.Equal(["7 \"tip\"", "3 \"floor\""], read.CellGroups.Concat(read.FacetGroups).Select(group => group.ToString()));
        Assert.Equal(MeshChecks.Geometry(written.RefineUniformly(4)), MeshChecks.Geometry(read.RefineUniformly(4)));
    }

    // Likewise for the second layout of the section, with a tetrahedron of each type that it adds.
    [Fact]
    public void AFileWithTheSecondBisectionSectionGoesOnAsItWould()
    {
        double[] coordinates =
            [1, 0, 1, 2, 4, 0, 2, 2, 2, 2, 4, 1, 14, 0, 2, 12, 3, 1, 12, 0, 2, 13, 3, 4, 22, 2, 0, 20, 1, 3, 22, 4, 2, 23, 2, 4];
        Mesh written = Mesh.Create(3, coordinates, [.. Enumerable.Range(0, 12)]).Refine([0]);
        Mesh read = Read(File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "Files", "Stored", "bisection2.msh")));
        Assert.Empty(Notices);
        Assert.Equal([1, 1, BisectionType.Mixed, BisectionType.Opposite], read.Coarse.Types);
        Assert.Equal(MeshChecks.Geometry(written.RefineUniformly(4)), MeshChecks.Geometry(read.RefineUniformly(4)));
    }

    [Fact]
    public void TetrahedraThatWereEditedGetNewRefinementEdges()
    {
        string[] lines = System.Text.Encoding.UTF8.GetString(Written(Domains.Cube().RefineUniformly(1))).Split('\n');
        int last = Array.IndexOf(lines, "$EndElements") - 1;
        string[] words = lines[last].Split(' ');
        lines[last] = string.Join(' ', [words[0], .. words[2..], words[1]]);
        Assert.Equal(24, MeshChecks.Boundary(Read(string.Join('\n', lines)).RefineUniformly(2)), 1e-12);
        AssertMentions(Assert.Single(Notices), "anew");
    }

    [Theory]
    [InlineData(2, 800)]
    [InlineData(3, 1200)]
    public void AnyDepthCanBeWrittenAtTheOrigin(int dimension, int rounds)
    {
        Mesh coarse = dimension == 2 ? Domains.Slit() : Mesh.Create(3, [0, 0, 0, 1, 0, 0, 1, 1, 0, 1, 1, 1], [0, 1, 2, 3]);
        Mesh mesh = RefinedAt(coarse, 0, rounds), back = Read(Written(mesh));
        Assert.Equal(mesh.CellCount, back.CellCount);
        Assert.InRange(Math.Log2(MeshStatistics.Of(RefinedAt(back, 0, dimension)).SmallestSize), -410, -401);
    }

    [Theory]
    [InlineData("Slit")]
    [InlineData("Rough2")]
    [InlineData("Rough3")]
    public void RefusesWhatWouldCollapseButNotTheSmallestCellSize(string domain)
    {
        var centre = new Point(5, 7);
        Mesh coarse = MeshChecks.Mapped(
            MeshChecks.Named(domain), p => centre + new Point(0.6 * p.X - 0.8 * p.Y, 0.8 * p.X + 0.6 * p.Y, p.Z));
        double smallest = MeshFile.SmallestCellSize(coarse)(centre);
        Assert.InRange(smallest, 1e-14, 1e-10);
        Mesh mesh = coarse;
        while (MeshChecks.CellsAt(mesh, 0).Where(cell => mesh.CellSize(cell) > smallest).ToArray() is [_, ..] marked)
        {
            mesh = mesh.Refine(marked);
        }

        Assert.Equal(mesh.CellCount, Read(Written(mesh)).CellCount);

        byte[] before = File.ReadAllBytes(PathOf("out.msh"));
        Mesh deep = RefinedAt(mesh, 0, 14 * mesh.Dimension);
        foreach (string name in new[] { "out.msh", "out.vtu", "out.xdmf" })
        {
            AssertMentions(
                Assert.Throws<ArgumentException>(() => MeshFile.Write(PathOf(name), deep)).Message, "collapse", "smallestCell");
        }

        Assert.Equal(["out.msh"], FileNames);
        Assert.Equal(before, File.ReadAllBytes(PathOf("out.msh")));
    }

    [Theory]
    [InlineData("old.msh")]
    [InlineData("old.vtu")]
    [InlineData("old.xdmf")]
    [InlineData("old.svg")]
    public void ACancelledWriteLeavesTheOldFile(string name)
    {
        File.WriteAllText(PathOf(name), "old");
        using var source = new CancellationTokenSource();
        Assert.Throws<OperationCanceledException>(() =>
            MeshFile.Write(
                PathOf(name), WithGroups(2), progress: new Reporter(_ => source.Cancel()), cancellationToken: source.Token));
        Assert.Equal([name], FileNames);
        Assert.Equal("old", File.ReadAllText(PathOf(name)));
    }

    [Theory]
    [InlineData(MshFormat.Binary41)]
    [InlineData(MshFormat.Text22)]
    public void NamesThatGmshCannotHoldGetStandInsAndComeBackWhole(MshFormat format)
    {
        string[] names = ["5\" pipe", "5' pipe", @"C:\", new string('é', 9000) + "a", new string('é', 9000) + " $Nodes"];
        Mesh mesh =
            names.Index().Aggregate(Domains.Square(), (m, name) => m.WithCellGroup(name.Index + 1, name.Item, [name.Index]));
        byte[] bytes = Written(mesh, format);
        string[] lines = [.. File.ReadLines(PathOf("out.msh")).SkipWhile(line => line != "$PhysicalNames").Skip(2).Take(5)];
        Assert.All(lines, line => Assert.Matches("""^2 \d "[^"\\]{1,66}"$""", line));
        Assert.Equal(5, lines.DistinctBy(line => line[4..]).Count());
        Assert.Equal(names, Read(bytes).CellGroups.Select(group => group.Name));
        Assert.Empty(Notices);
    }

    [Fact]
    public void AnArrayPastTheLimitOfXdmfIsRefused() => AssertMentions(
        Assert.Throws<ArgumentException>(() => XdmfWriter.CheckSize("a.xdmf", "cells", 1L << 31)).Message, "a.xdmf", "limit");

    [Fact]
    public void NamesWhatIsWrongWithAPath()
    {
        Mesh mesh = Domains.Square();
        AssertMentions(Assert.Throws<ArgumentException>(() => MeshFile.Write(PathOf("a.stl"), mesh)).Message, "a.stl", ".vtu");
        AssertMentions(Assert.Throws<ArgumentException>(() => MeshFile.Write(PathOf("a:b.xdmf"), mesh)).Message, "colon");
        AssertMentions(
            Assert.Throws<DirectoryNotFoundException>(() => MeshFile.Write(PathOf("no/a.msh"), mesh)).Message, "a.msh");
        Assert.Throws<FileNotFoundException>(() => MeshFile.Read(PathOf("a.msh")));
        Assert.Empty(FileNames);
    }

    [Theory]
    [InlineData(2, 1, 5)]
    [InlineData(2, 4, 69)]
    [InlineData(3, 1, 10)]
    [InlineData(3, 5, 71)]
    public void VtuHoldsPositiveCellsFieldsAndNames(int dimension, int degree, byte type)
    {
        Mesh mesh = WithGroups(dimension).RefineUniformly(1);
        MeshFile.Write(PathOf("u.vtu"), new Dictionary<string, LagrangeFunction>
        {
            ["a<b>&\"\u0001"] = Sampled(mesh, 1, p => p.X),
            ["é"] = Sampled(mesh, degree, p => p.X)
        });
        XDocument file = XDocument.Load(PathOf("u.vtu"));
        Point[] points = Data<Point>("Points");
        int[][] cells = [.. Data<int>("connectivity").Chunk(Data<int>("offsets")[0])];
        int[][] order = [.. VtkNodeOrder.Nodes(dimension, degree)];

        Assert.Equal(Enumerable.Repeat(type, mesh.CellCount), Data<byte>("types"));
        Assert.Equal(points.Select(p => p.X), Data<double>("é"));
        Assert.All(points.Zip(Data<double>("a<b>&\"\uFFFD")), pair => Assert.Equal(pair.First.X, pair.Second, 1e-15));
        Assert.All(cells,
            cell => Assert.True(CellShape.Corners(points, cell.AsSpan(0, dimension + 1)).SignedVolume(dimension) > 0));
        Assert.All(cells.SelectMany(cell => order.Select((index, node) => (cell, index, node))), each => Assert.Equal(
            each.index.Select((share, corner) => share * points[each.cell[corner]].Y).Sum() / degree,
            points[each.cell[each.node]].Y, 1e-15));
        Assert.Equal([2], Data<int>("<lower> & \"wet\""));
        Assert.Equal(mesh.CellsIn(mesh.CellGroups[0]), CellsWith("group", 2));
        Assert.Equal(mesh.CellsIn(mesh.CellGroups[1]), CellsWith("group_9", 1));

        IEnumerable<int> CellsWith(string name, int label) =>
            Data<int>(name).Index().Where(cell => cell.Item == label).Select(cell => cell.Index);
        T[] Data<T>(string name)
            where T : struct => MemoryMarshal.Cast<byte, T>(Convert.FromBase64String(
                file.Descendants("DataArray").Single(array => (string?)array.Attribute("Name") == name).Value).AsSpan(8))
                .ToArray();
    }

    [Fact]
    public void VtkNodesFollowItsCubicCells()
    {
        Assert.Equal("300 030 003 210 120 021 012 102 201 111", Listed(2));
        Assert.Equal("3000 0300 0030 0003 2100 1200 0210 0120 1020 2010 2001 1002 0201 0102 0021 0012 1101 0111 1011 1110",
            Listed(3));

        static string Listed(int dimension) =>
            string.Join(' ', VtkNodeOrder.Nodes(dimension, 3).Select(node => string.Concat(node)));
    }

    [Fact]
    public void FieldsMustShareAMesh()
    {
        LagrangeFunction one = new LagrangeSpace(Domains.Square(), 1).FromValues(new double[9]);
        LagrangeFunction other = new LagrangeSpace(Domains.LShape(), 1).FromValues(new double[8]);
        Assert.Throws<ArgumentException>(
            () => MeshFile.Write(PathOf("u.vtu"), new Dictionary<string, LagrangeFunction> { ["a"] = one, ["b"] = other }));
        AssertMentions(Assert.Throws<ArgumentException>(() => MeshFile.Write(PathOf("u.msh"), one)).Message, ".vtu");
    }

    [Fact]
    public void XdmfPointsAtArraysWithOutwardFacets()
    {
        Mesh mesh = WithGroups(3).RefineUniformly(2);
        MeshFile.Write(PathOf("a & b.xdmf"), mesh);
        Assert.Equal(["a & b.h5", "a & b.xdmf", "a & b_facets.h5", "a & b_facets.xdmf"], FileNames);
        Point[] points = [.. Data<double>("a & b.xdmf", "Geometry").Chunk(3).Select(p => new Point(p[0], p[1], p[2]))];
        int[][] cells = [.. Data<int>("a & b.xdmf", "Topology").Chunk(4)];
        int[][] boundary =
            [.. Data<int>("a & b_facets.xdmf", "Topology").Chunk(3).Zip(Data<int>("a & b_facets.xdmf", "Attribute"))
            .Where(facet => facet.Second == 2).Select(facet => facet.First)];

        Assert.Equal(MeshChecks.Geometry(mesh), MeshChecks.Geometry(cells.Select(cell => cell.Select(vertex => points[vertex]))));
        Assert.Equal(7.0 / 27, cells.Sum(cell => CellShape.Corners(points, cell).SignedVolume(3)), 1e-14);
        Assert.Equal(7.0 / 27, boundary.Sum(f => Point.Dot(points[f[0]], Point.Cross(points[f[1]], points[f[2]]))) / 6, 1e-14);

        MeshFile.Write(PathOf("a & b.xdmf"), Domains.Cube());
        Assert.Equal(["a & b.h5", "a & b.xdmf"], FileNames);

        T[] Data<T>(string name, string element)
        {
            string[] address = XDocument.Load(PathOf(name)).Descendants(element).First().Value.Split(':');
            using var arrays = H5File.OpenRead(PathOf(address[0]));
            return arrays.Dataset(address[1]).Read<T[]>();
        }
    }
}
