using System.Globalization;
using System.Text.Json;

namespace DslMesh.Tool.Tests;

public sealed class GradeTests : CommandTests
{
    private const string Grade = "grade ./in.msh -o ./out.msh --degree 2 --cells 2e3";

    [Fact]
    public void KeepsTheBudgetAndTheGroupsAndRefinesTheCorner()
    {
        Given(LShape);
        JsonElement json = Json(Grade);
        Mesh mesh = MeshFile.Read(PathOf("out.msh"));
        Assert.InRange(mesh.CellCount, 1600, 2000);
        Assert.Equal(mesh.CellCount, json.GetProperty("cells").GetInt32());
        Assert.Equal(OddName, Assert.Single(mesh.FacetGroups).Name);
        Assert.InRange(SmallestCellAt(mesh, default), 1e-8, 1e-4);
        Assert.False(json.GetProperty("stopped").GetBoolean());
    }

    [Theory]
    [InlineData("out.VTU", "<VTKFile", 1)]
    [InlineData("out.xdmf", "<Xdmf", 4)]
    [InlineData("out.svg", "<svg", 1)]
    public void WritesTheFormatOfTheExtensionAndListsEveryFile(string name, string tag, int files)
    {
        Given(LShape);
        JsonElement json = Json($"grade ./in.msh -o ./{name} --degree 1 --cells 100");
        Assert.Contains(tag, File.ReadAllText(PathOf(name)));
        Assert.Equal(files, json.GetProperty("files").GetArrayLength());
        Assert.Equal(
            Directory.GetFiles(Folder).Except([PathOf("in.msh")]).Order(),
            json.GetProperty("files").EnumerateArray().Select(f => f.GetString()).Order());
    }

    [Theory]
    [InlineData("", "4.1 0 8")]
    [InlineData(" --binary", "4.1 1 8")]
    [InlineData(" --format msh22", "2.2 0 8")]
    [InlineData(" --format msh22 --binary", "2.2 1 8")]
    public void WritesTheVersionThatIsAsked(string options, string header)
    {
        Given(LShape);
        int cells = Json(Grade + options).GetProperty("cells").GetInt32();
        Assert.Equal(header, File.ReadLines(PathOf("out.msh")).ElementAt(1));
        Assert.Equal(cells, MeshFile.Read(PathOf("out.msh")).CellCount);
    }

    [Theory]
    [InlineData("", 1e-5, 1e-2)]
    [InlineData(" --order 3", 0, 1e-6)]
    public void VerticesLieOnTheShapeAndAHigherOrderKeepsIt(string order, double least, double most)
    {
        Given(Domains.Sector(1.5 * Math.PI).WithBoundaryGroup(1, "rim", p => p.Length > 0.7));
        Succeeds(Grade + " --round rim" + order);
        Mesh mesh = MeshFile.Read(PathOf("out.msh"));
        Assert.All(mesh.FacetsIn(mesh.FacetGroups[0]), vertex => Assert.Equal(1, mesh.Vertex(vertex).Length, 1e-12));
        Assert.InRange(Math.Abs(Json("info ./out.msh").GetProperty("volume").GetDouble() - 0.75 * Math.PI), least, most);
    }

    [Theory]
    [InlineData("")]
    [InlineData(" --exact r^(2/3)*sin(2*theta/3)")]
    public void RedGreenRefinementGradesTooButMakesOtherAngles(string exact)
    {
        Given(LShape);
        JsonElement json = Json(Grade + " --refinement red-green" + exact);
        Assert.InRange(MeshFile.Read(PathOf("out.msh")).CellCount, 1600, 2000);
        Assert.InRange(Points(json)[0].GetProperty("smallestCell").GetDouble(), 1e-9, 1e-3);

        // Bisection keeps right isosceles triangles; a green cut of a leg gives atan(1/3).
        Assert.Equal(18.43495, json.GetProperty("quality").GetProperty("smallestAngle").GetDouble(), 1e-4);
    }

    [Fact]
    public void AnExponentMayBeAFraction()
    {
        Given(LShape);
        Assert.Equal([2.0 / 7], Numbers(Points(Json(Grade + " --point 0,0:2/7"))[0].GetProperty("exponents")));
    }

    [Fact]
    public void TakesNegativeAndRoundedPointsInAnyCulture()
    {
        Given(Moved(Domains.LShape(), 0, -1.0 / 3));
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "~" } };
        string text = Succeeds(Grade + " --point -1,-0.333333:0.4 --point=-1,-0.33333333:0.9");
        Assert.Matches(@"\(-1, -0\.33333333333\) +0\.4 \(given\)", text);
        Assert.InRange(SmallestCellAt(MeshFile.Read(PathOf("out.msh")), new Point(-1, -1.0 / 3)), 0, 1e-6);
    }

    [Fact]
    public void AGivenExponentTakesThePlaceOfTheFoundOne()
    {
        Given(LShape);
        JsonElement json = Json(Grade + " --point 0,0:0.3");
        Assert.Equal(6, Points(json).Length);
        Assert.Equal([0.3], Numbers(Points(json)[0].GetProperty("exponents")));
        Assert.Contains("0.666667", Notices(json));
    }

    [Theory]
    [InlineData(0, "out.msh", false)]
    [InlineData(1000, "out.msh", true)]
    [InlineData(1000, "out.svg", false)]
    public void StopsOnlyWhereTheFileWouldCollapse(int place, string name, bool stops)
    {
        Given(Moved(Domains.LShape(), place, place));
        string line = $"grade ./in.msh -o ./{name} --degree 2 --cells 4000 --point {place},{place}:0.1";
        JsonElement json = Json(line);
        Assert.Equal(stops, json.GetProperty("stopped").GetBoolean());
        Assert.Equal(stops, Points(json)[0].GetProperty("smallestCell").GetDouble() > 1e-14);
        Assert.Equal(stops, Succeeds(line).Contains("would collapse"));
        Assert.InRange(json.GetProperty("cells").GetInt32(), 3200, 4000);
        if (name == "out.msh")
        {
            Assert.Equal(3, Json("info ./out.msh").GetProperty("volume").GetDouble(), 1e-12);
        }
    }

    [Fact]
    public void InThreeDimensionsFindsTheVertexAndNotesTheEdges()
    {
        Given(Domains.Fichera());
        JsonElement json = Json(Grade);
        Assert.Equal(0.4541737, Points(json)[0].GetProperty("gamma").GetDouble(), 1e-4);
        Assert.Contains("3 re-entrant edges", Notices(json));
        Assert.True(Points(json)[0].GetProperty("smallestCell").GetDouble() < 0.1 * json.GetProperty("largestCell").GetDouble());
    }

    [Fact]
    public void InThreeDimensionsCutsLayersUnlessToldNotTo()
    {
        Given(Domains.Fichera());
        double SmallestAngle(string options)
        {
            Json(Grade + options);
            return MeshStatistics.Of(MeshFile.Read(PathOf("out.msh"))).SmallestAngle;
        }

        Assert.InRange(SmallestAngle(""), 0, 10);
        Assert.InRange(SmallestAngle(" --isotropic"), 44, 90);
        Assert.Contains("too few for layers", Notices(Json(Grade.Replace("2e3", "50", StringComparison.Ordinal))));
    }

    [Fact]
    public void OnATerminalOnlyTheProgressBarIsAdded()
    {
        Given(LShape);
        (int exitCode, string output, string error) = Run(Arguments(Grade), isTerminal: true);
        Assert.Equal((0, Succeeds(Grade)), (exitCode, output));
        Assert.Contains("Writing", error);
    }

    private static double SmallestCellAt(Mesh mesh, Point point) => Enumerable.Range(0, mesh.CellCount)
        .Where(cell => mesh.Cell(cell).ToArray().Any(vertex => mesh.Vertex(vertex) == point))
        .Min(mesh.CellSize);
}
