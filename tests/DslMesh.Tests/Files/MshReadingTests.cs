using System.Globalization;
using System.Text;

namespace DslMesh.Tests;

public class MshReadingTests : TestFiles
{
    private static readonly string[] Corners = ["0 0 0", "1 0 0", "1 1 0", "0 1 0"];

    private static string[] SquareFacts => Facts(
        Mesh.Create(2, [0, 0, 1, 0, 1, 1, 0, 1], [0, 1, 2, 0, 2, 3]).WithCellGroup(7, "plate", [0, 1])
        .WithFacetGroup(3, "côté, bas", [0, 1]));

    [Theory]
    [InlineData(Square22)]
    [InlineData(Square41)]
    public void ReadsTextAsEditorsSaveIt(string text)
    {
        string[] texts =
        [
            text, text.TrimEnd(), text.ReplaceLineEndings("\r\n"), text.ReplaceLineEndings(" \r"),
            text.ReplaceLineEndings(" \t\n\n  "),
            "$Comments\n$Nodes are below\n$EndCommentsNot\n$EndComments\n" + text, Edited(text, "0 1 0", "0 1 +0"),
        ];
        Encoding[] encodings = [new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode];
        Assert.All(texts, each => Assert.Equal(SquareFacts, Facts(Read(each))));
        Assert.All(encodings, each => Assert.Equal(SquareFacts, Facts(Read([.. each.Preamble, .. each.GetBytes(text)]))));
        Assert.Empty(Notices);

        Assert.Equal(SquareFacts, Facts(Read(Encoding.Latin1.GetBytes(text))));
        AssertMentions(Assert.Single(Notices), "Windows-1252");
    }

    [Theory]
    [InlineData("2.200000", "1 3 \"côté, bas\"\n2 7 \"plate\"")]
    [InlineData("2", "3 \"côté, bas\"\n7 \"plate\"")]
    [InlineData("2.0", "3\"côté, bas\"\n7 plate")]
    [InlineData("2.1", "1 3\"côté, bas\"\n2\t7\t\"plate\"")]
    [InlineData("2.1", "3 \"côté, bas\"\n7\"plate\"")]
    public void ReadsTheVersionsAndNamesOfOlderFiles(string version, string names)
    {
        string text = Edited(Edited(Square22, "2.2 0", version + " 0"), "1 3 \"côté, bas\"\n2 7 \"plate\"", names);
        Assert.Equal(SquareFacts, Facts(Read(text)));
        Assert.Equal(SquareFacts, Facts(Read(Edited(Square41, "4.1 0", "4.100000 0"))));
        Assert.Empty(Notices);
    }

    [Fact]
    public void TheTagZeroIsKeptIfItHasANameAndNotedIfItHasNone()
    {
        string zero = Edited(Square41, "1 7 1 5", "1 0 1 5");
        foreach (string text in new[] { zero, Edited(Square22, "2 2 7 1", "2 2 0 1") })
        {
            Mesh mesh = Read(Edited(text, "2 7 \"plate", "2 0 \"plate"));
            Assert.Equal("1 \"plate\"", Assert.Single(mesh.CellGroups).ToString());
            Assert.Equal([0, 1], mesh.CellsIn(mesh.CellGroups[0]));
        }

        Assert.Empty(Read(Edited(zero, "2\n1 3 \"côté, bas\"\n2 7 \"plate\"", "0")).CellGroups);
        Assert.Equal([true, true, true], Notices.Select(notice => notice.Contains("tag 0", StringComparison.Ordinal)));
    }

    [Fact]
    public void GhostsAreNoCells()
    {
        string ghost41 = Edited(
            Edited(Square41, "$Nodes", "$PartitionedEntities\n2\n1\n5 1\n0 0 0 0\n$EndPartitionedEntities\n$Nodes"),
            "2 1 2 2\n1 9000000000000 2 70\n", "2 1 2 1\n1 9000000000000 2 70\n2 5 2 1\n");
        string[] texts =
        [
            Edited(ghost41, "2 3 1 8", "3 3 1 8"),
            Edited(Edited(Square22, "12 2 2 7 1", "12 2 5 7 1 2 1 -2"), "13 2 2 7 1", "13 2 4 7 1 1 -1"),
        ];
        Assert.All(texts.Select(Read), mesh => Assert.Equal((1, 1), (mesh.CellCount, mesh.FacetGroups.Count)));
        Assert.Equal(2, Notices.Count(notice => notice.StartsWith("Ghost", StringComparison.Ordinal)));
    }

    [Fact]
    public void ReadsExponentsAsFortranWritesThem() =>
        Assert.Equal(SquareFacts, Facts(Read(Edited(Square22, "3 1 1 0", "3 10d-1 0.1D+01 0.0D+00"))));

    [Fact]
    public void IgnoresTheCulture()
    {
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (culture.NumberFormat.NumberDecimalSeparator, culture.NumberFormat.NegativeSign) = (",", "−");
        (CultureInfo before, Mesh mesh) = (CultureInfo.CurrentCulture, WithGroups(2));
        (byte[] bytes, string picture) = (Written(mesh), new MeshPicture(mesh).ToSvg());
        try
        {
            CultureInfo.CurrentCulture = culture;
            Assert.Equal(bytes, Written(mesh));
            Assert.Equal(picture, new MeshPicture(mesh).ToSvg());
            Assert.Equal(Facts(mesh), Facts(Read(bytes)));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void ReadsParametricNodesOfVersion2()
    {
        string text = Edited(
            Square22, "1 0 0 0\n2 1 0 0\n3 1 1 0\n4 0 1 0", "4 0 1 0 0 1\n2 1 0 0 1 1 0.5\n3 1 1 0 2 1 0.5 0.5\n1 0 0 0 3 1");
        Assert.Equal(SquareFacts, Facts(Read(Edited(text, "Nodes", "ParametricNodes"))));
    }

    [Theory]
    [InlineData(4, false)]
    [InlineData(8, false)]
    [InlineData(4, true)]
    [InlineData(8, true)]
    public void ReadsBinarySizesAndByteOrders(int sizeBytes, bool bigEndian)
    {
        // The tag 10 is a line feed, and 32 a space.
        byte[] bytes =
        [
            .. Encoding.ASCII.GetBytes($"$MeshFormat\n4.1 1 {sizeBytes}\n"), .. Ints(1), .. "\n$EndMeshFormat\n$Nodes\n"u8,
            .. Sizes(1, 3, 10, 32), .. Ints(2, 1, 0), .. Sizes(3, 10, 32, 13), .. Reals(0, 0, 0, 3, 0, 0, 0, 0.1, 0),
            .. "\n$EndNodes\n$Elements\n"u8, .. Sizes(1, 1, 1, 1), .. Ints(2, 1, 2), .. Sizes(1, 1, 13, 10, 32),
            .. "\n$EndElements\n"u8,
        ];
        Assert.Equal(Facts(Mesh.Create(2, [0, 0, 3, 0, 0, 0.1], [0, 1, 2])), Facts(Read(bytes)));

        IEnumerable<byte> Ordered(byte[] each) => bigEndian == BitConverter.IsLittleEndian ? Enumerable.Reverse(each) : each;
        IEnumerable<byte> Ints(params int[] values) => values.SelectMany(value => Ordered(BitConverter.GetBytes(value)));
        IEnumerable<byte> Reals(params double[] values) => values.SelectMany(value => Ordered(BitConverter.GetBytes(value)));
        IEnumerable<byte> Sizes(params int[] values) =>
            sizeBytes == 4 ? Ints(values) : values.SelectMany(value => Ordered(BitConverter.GetBytes((long)value)));
    }

    [Fact]
    public void JoinsTheCopiesOfAnElementInSeveralGroups()
    {
        Mesh mesh = Read(Msh22(
            Corners, "2 2 7 1 1 2 3", "2 2 7 1 1 3 4", "2 2 8 1 3 2 1", "2 2 9 1 1 2 3", "1 2 1 1 1 3",
            "1 2 2 1 3 1", "1 2 2 1 1 3"));
        Assert.Equal(2, mesh.CellCount);
        Assert.Equal([[0, 1], [0], [0]], mesh.CellGroups.Select(mesh.CellsIn));
        Assert.Equal([[0, 2], [0, 2]], mesh.FacetGroups.Select(group => mesh.FacetsIn(group).Order().ToArray()));
    }

    [Fact]
    public void GivesTheBorderBetweenPartitionsNoGroup()
    {
        const string Partitions = """
            $PartitionedEntities
            2
            1
            9 1
            0 2 2 0
            6 1 5 1 1 0 0 0 1 0 0 1 3 0
            7 2 1 2 1 2 0 0 0 1 1 0 1 7 0
            2 2 1 1 1 0 0 0 1 1 0 1 7 0
            3 2 1 1 2 0 0 0 1 1 0 1 7 0
            $EndPartitionedEntities
            $Nodes
            """;
        string head = Edited(Square41[..Square41.IndexOf("$Elements", StringComparison.Ordinal)], "$Nodes", Partitions);
        const string Elements =
            "$Elements\n4 4 1 4\n1 6 1 1\n1 A 2\n1 7 1 1\n2 A 70\n2 2 2 1\n3 A 2 70\n2 3 2 1\n4 A 70 4\n$EndElements\n";
        Assert.Equal(SquareFacts, Facts(Read(head + Edited(Elements, "A", "9000000000000"))));
        AssertMentions(Assert.Single(Notices), "partition");
    }

    [Theory]
    [InlineData("$Elements", "$Periodic\n1\n1 2 3\n0\n$EndPeriodic\n$Elements", "Periodicity")]
    [InlineData("$Elements", "$Mine\n$Nodes\n$EndMine\n$Elements", "'$Mine' is ignored")]
    [InlineData("$Nodes\n4\n", "$Nodes\n5\n77 5 5 5\n", "Unused nodes")]
    [InlineData(" 0\n", " -2.5\n", "z = -2.5")]
    [InlineData("13 2 2 7 1 1 3 4", "13 9 2 7 1 1 3 4 1 1 1", "curvature")]
    [InlineData("$Elements\n3\n", "$Elements\n4\n9 15 2 5 1 4\n", "dimension 0")]
    [InlineData("$Elements\n3\n", "$Elements\n4\n9 1 2 3 1 2 4\n", "element 9 (line 18)")]
    public void SaysWhatItDrops(string from, string to, string notice)
    {
        Assert.Equal(SquareFacts, Facts(Read(Edited(Square22, from, to))));
        AssertMentions(Assert.Single(Notices), notice);
    }

    [Theory]
    [InlineData("1 2 3 4")]
    [InlineData("2 3 4 1")]
    [InlineData("4 3 2 1")]
    public void SplitsAQuadrilateralAlongADiagonalInsideIt(string corners)
    {
        // An arrowhead whose outer diagonal is the shorter.
        Mesh mesh = Read(Msh22(["0 0 0", "9 1 0", "8 0 0", "9 -1 0"], $"3 2 4 1 {corners}", $"3 2 6 1 {corners}"));
        Assert.Equal(8, MeshChecks.Volume(mesh), 1e-13);
        Assert.Equal([[0, 1], [0, 1]], mesh.CellGroups.Select(mesh.CellsIn));
        AssertMentions(Assert.Single(Notices), "uadrilaterals");
    }

    [Fact]
    public void ReportsProgressAndCanBeCancelled()
    {
        Written(Domains.Square().RefineUniformly(11));
        List<double> reports = [];
        MeshFile.Read(PathOf("out.msh"), progress: new Reporter(reports.Add));
        Assert.True(reports.Count > 3);
        Assert.Equal([.. reports.SkipLast(1).Order(), 1], reports);

        using var source = new CancellationTokenSource();
        Assert.Throws<OperationCanceledException>(
            () => MeshFile.Read(PathOf("out.msh"), null, new Reporter(_ => source.Cancel()), source.Token));
    }
}
