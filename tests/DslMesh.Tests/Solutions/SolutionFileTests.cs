using System.Text;
using System.Text.RegularExpressions;
using static DslMesh.Tests.Solutions.SampleGrid;

namespace DslMesh.Tests.Solutions;

public sealed partial class SolutionFileTests : IDisposable
{
    private static readonly SampleGrid Grid = Box(Quadrilateral, 3, p => p.X * p.Y);

    private readonly string folder = Directory.CreateTempSubdirectory("dslmesh solutions ").FullName;

    public static TheoryData<string> AllForms => [.. Forms];

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Theory]
    [MemberData(nameof(AllForms))]
    public void EveryFormGivesTheSameField(string form)
    {
        ImportedSolution solution = SolutionFile.Read(Grid.Save(folder, form));
        Assert.Equal(
            ("u", 2, 9, 1, 1), (solution.Field, solution.Dimension, solution.CellCount, solution.Degree, solution.Components));
        Assert.Empty(solution.Notes);
        AssertIsTheProduct(solution);
    }

    [Fact]
    public void GhostsAndOverlapsCountOnceAndTheLastStepIsRead()
    {
        (Grid with { Cells = Grid.Cells[..6], Ghosts = [0, 0, 0, 0, 1, 1] }).Save(folder, "a.vtu");
        (Grid with { Cells = Grid.Cells[3..] }).Save(folder, "b.vtu");
        (Grid with { Field = _ => [7] }).Save(folder, "early.vtu");
        Write("u.pvtu", "<VTKFile type='PUnstructuredGrid'><PUnstructuredGrid><Piece Source='a.vtu'/><Piece Source='b.vtu'/>"
            + "</PUnstructuredGrid></VTKFile>");
        ImportedSolution solution = SolutionFile.Read(Write("u.pvd", "<VTKFile type='Collection'><Collection>"
            + "<DataSet timestep='10' file='u.pvtu'/><DataSet timestep='2' file='early.vtu'/></Collection></VTKFile>"));
        Assert.Equal(9, solution.CellCount);
        Assert.Matches("t = 10.*1 copies", string.Concat(solution.Notes));
        AssertIsTheProduct(solution);
    }

    [Fact]
    public void XdmfFollowsEntitiesReferencesAndSlabs() => AssertIsTheProduct(SolutionFile.Read(Write("u.xmf", """
        <?xml version="1.0" ?>
        <!DOCTYPE Xdmf SYSTEM "Xdmf.dtd" [<!ENTITY Points "4">]>
        <Xdmf><Domain><DataItem Name="a/b" Dimensions="&Points; 2">9 1 9 -1 9 1 9 -1</DataItem><Grid>
        <Topology Type="Mixed" BaseOffset="1"><DataItem Dimensions="9" NumberType="Int">2 2 1 2 5 1 2 3 4</DataItem></Topology>
        <Geometry Type="X_Y"><DataItem Dimensions="4">-1 1 1 -1</DataItem><DataItem Dimensions="4">-1 -1 1 1</DataItem></Geometry>
        <Attribute Name="u"><DataItem ItemType="HyperSlab" Dimensions="4 1"><DataItem Dimensions="3 2">0 1 1 1 4 1</DataItem>
        <DataItem Reference="XML">/Xdmf/Domain/DataItem[@Name="a/b"]</DataItem></DataItem></Attribute></Grid></Domain></Xdmf>
        """)));

    [Fact]
    public void MshValuesMayBelongToCells()
    {
        string text = File.ReadAllText(Grid.Save(folder, "text.msh")).Split("$NodeData")[0];
        IEnumerable<string> rows = Grid.Cells.Select((cell, i) => Words([i + 1, 4, .. cell.Select(p => p.X * p.Y)]) + "\n");
        AssertIsTheProduct(SolutionFile.Read(
            Write("u.msh", $"{text}$ElementNodeData\n1\n\"my u\"\n0\n3\n0\n1\n9\n{string.Concat(rows)}$EndElementNodeData\n"),
            "my u"));
    }

    [Fact]
    public void AVeryUnevenQuadrilateralIsMeasured()
    {
        // The trapezium under y = 1 + 71x, where |∇(2xy)|² integrates in closed form.
        var grid = new SampleGrid(Quadrilateral, [[new(0, 0), new(1, 0), new(1, 72), new(0, 1)]], _ => [0]);
        double square = 4 * (1.0 / 3 + 71.0 / 4 + (Math.Pow(72, 4) - 1) / (12 * 71));
        Assert.Equal(1, SolutionFile.Read(grid.Save(folder)).ErrorTo(new Saddle()).H1Seminorm / Math.Sqrt(square), 1e-6);
    }

    [Fact]
    public void SeveralFieldsAreListed()
    {
        string text = File.ReadAllText(Grid.Save(folder, "text.vtk"));
        string path = Write("two.vtk", $"{text}\nFIELD more 1\nheat%20flux 1 36 float\n{Words(new int[36])}");
        Assert.Equal(["u", "heat flux"], Assert.Throws<FieldChoiceException>(() => SolutionFile.Read(path)).Fields);
        Assert.Contains("only 'u', 'heat flux'", Assert.Throws<FieldChoiceException>(() => SolutionFile.Read(path, "v")).Message);
        AssertIsTheProduct(SolutionFile.Read(path, "u"));
    }

    [Fact]
    public void RoundingAndCollapsedCellsAreNoted()
    {
        Assert.Contains("values are in single precision", SolutionFile.Read(Grid.Save(folder, "single.vtu")).Notes[0]);
        SampleGrid rounded = Grid with { Field = p => [Math.Round(p.X * p.Y, 6)] };
        Assert.Contains("6 digits", Assert.Single(SolutionFile.Read(rounded.Save(folder)).Notes));
        SampleGrid collapsed = Grid with { Cells = [.. Grid.Cells, [.. Enumerable.Repeat(new Point(1, 1), 4)]] };
        Assert.Contains("without volume", Assert.Single(SolutionFile.Read(collapsed.Save(folder)).Notes));
    }

    [Theory]
    [InlineData("ascii.vtu", "NumberOfPoints=\"36\"", "NumberOfPoints=\"600000000\"", "line 4", "cannot hold")]
    [InlineData("zlib.vtu", "NumberOfCells=\"9\"", "NumberOfCells=\"400000000\"", "'offsets'", "header announces")]
    [InlineData("ascii.vtu", ">0 1 2 3 ", ">0 1 2 36 ", "cell 0", "point 36")]
    [InlineData("ascii.vtu", ">0 1 2 3 ", ">0 1 3 2 ", "(-1, -1)", "folded")]
    [InlineData("ascii.vtu", ">9 9 ", ">9 13 ", "ascii.vtu", "prisms")]
    [InlineData("ascii.vtu", "\"ascii\">1 ", "\"ascii\">nan ", "point 0", "not finite")]
    [InlineData("ascii.vtu", ">-1 -1 0 ", ">-1 -1 0.5 ", "ascii.vtu", "constant z")]
    [InlineData("ascii.vtu", "PointData", "CellData", "'u'", "values at nodes")]
    [InlineData("zlib.vtu", "vtkZLib", "vtkOther", "vtkOther", "zlib")]
    [InlineData("binary.vtk", "POINTS 36", "POINTS 2000000000", "byte", "cut off")]
    [InlineData("h5.xdmf", "36 3", "80000000 3", "line 4", "108 numbers")]
    [InlineData("h5.xdmf", "Grid[@Name='mesh']", "*[//*[//*]]", "line 6", "plain path")]
    [InlineData("text.msh", "\n36\n1 1\n", "\n36\n37 1\n", "node 37", "lacks")]
    public void AMistakeIsNamedWithItsPlace(string form, string from, string to, string place, string cause)
    {
        string path = Grid.Save(folder, form), text = File.ReadAllText(path, Encoding.Latin1);
        Assert.Contains(from, text);
        File.WriteAllText(path, text.Replace(from, to, StringComparison.Ordinal), Encoding.Latin1);
        string message = Assert.Throws<InvalidDataException>(() => SolutionFile.Read(path)).Message;
        Assert.All((string[])[place, cause], part => Assert.Contains(part, message));
    }

    [Theory]
    [MemberData(nameof(AllForms))]
    [InlineData("h5.h5")]
    public void DamagedFilesAreReadOrRefused(string form) => Fuzz(form, rounds: 100, measures: false);

    [Theory]
    [Trait("Category", "Sweep")]
    [MemberData(nameof(AllForms))]
    [InlineData("h5.h5")]
    public void ManyDamagedFilesAreMeasuredOrRefused(string form) => Fuzz(form, rounds: 600, measures: true);

    /// <summary>The norms of xy on (−1, 1)², by an error against 2xy.</summary>
    private static void AssertIsTheProduct(ImportedSolution solution)
    {
        ErrorNorms error = solution.ErrorTo(new Saddle());
        Assert.Equal(2.0 / 3, error.L2, 1e-7);
        Assert.Equal(Math.Sqrt(8.0 / 3), error.H1Seminorm, 1e-7);
    }

    private static byte[] Damaged(byte[] bytes, Random random)
    {
        int at = random.Next(bytes.Length), end = Math.Min(bytes.Length, at + random.Next(1, 9));
        MatchCollection numbers = Digits().Matches(Encoding.Latin1.GetString(bytes));
        Match number = numbers[random.Next(numbers.Count)];
        string[] odd = ["0", "-1", "7", "72", "1e999", "200000000", "2147483647", "4294967296", "99999999999999999999", ""];
        return random.Next(6) switch
        {
            0 => bytes[..at],
            1 => [.. bytes[..at], .. bytes[end..]],
            2 => [.. bytes[..at], (byte)random.Next(256), .. bytes[(at + 1)..]],
            3 => [.. bytes[..at], .. Enumerable.Repeat((byte)(127 >> random.Next(5)), end - at), .. bytes[end..]],
            _ => [.. bytes[..number.Index], .. Encoding.ASCII.GetBytes(odd[random.Next(odd.Length)]),
                .. bytes[(number.Index + number.Length)..]],
        };
    }

    [GeneratedRegex("[0-9]+|a")]
    private static partial Regex Digits();

    private void Fuzz(string form, int rounds, bool measures)
    {
        string path = Box(Quadrilateral, 2, p => p.X * p.Y).Save(folder, form == "h5.h5" ? "h5.xdmf" : form);
        (string target, var random, int refused) = (Path.Combine(folder, form), new Random(12), 0);
        byte[] original = File.ReadAllBytes(target);
        for (int round = 0; round < rounds; round++)
        {
            File.WriteAllBytes(target, Damaged(original, random));
            long before = GC.GetAllocatedBytesForCurrentThread();
            ImportedSolution? solution = null;
            try
            {
                solution = SolutionFile.Read(path);
            }
            catch (Exception error) when (error is InvalidDataException or FileNotFoundException)
            {
                Assert.Contains(folder, error.Message);
                refused++;
            }

            // PureHDF reserves what the inner tables of its file announce, before we see any of them.
            Assert.True(form == "h5.h5" || GC.GetAllocatedBytesForCurrentThread() - before < 20_000_000);
            if (measures && solution is { Components: 1, Dimension: 2 })
            {
                AssertMeasuredOrRefused(solution);
            }
        }

        Assert.InRange(refused, rounds / 4, rounds);

        static void AssertMeasuredOrRefused(ImportedSolution solution)
        {
            try
            {
                Assert.True(double.IsFinite(solution.ErrorTo(new Saddle()).H1));
            }
            catch (ArgumentException error)
            {
                Assert.Matches(@"(near|at) \(", error.Message);
            }
        }
    }

    private string Write(string name, string text)
    {
        File.WriteAllText(Path.Combine(folder, name), text);
        return Path.Combine(folder, name);
    }

    [Decomposition]
    internal sealed partial class Saddle
    {
        [Regular]
        private static double Twice(double x, double y) => 2 * x * y;
    }
}
