using System.Text.Json;

namespace DslMesh.Tool.Tests;

public sealed class ReadyProblemTests : CommandTests
{
    private const string Grade = "grade ./in.msh -o ./out.msh --degree 2 --cells 200 --exact ";

    [Theory]
    [InlineData("lshape")]
    [InlineData("Wedge:3*pi/2")]
    public void ANameStandsForItsFormula(string name)
    {
        Given(Domains.LShape());
        double Error(string u) => Json(Grade + u).GetProperty("interpolationError").GetDouble();
        Assert.InRange(Error(name) / Error("r^(2/3)*sin(2*theta/3)"), 0.98, 1.02);
    }

    [Theory]
    [InlineData("kelog", "ready problems lshape")]
    [InlineData("kellogg:2", "between 0 and 1")]
    [InlineData("motz --at 1,1", "for a text formula")]
    [InlineData("edge", "is 3D")]
    public void AMistakeIsNamed(string exact, string message)
    {
        Given(Domains.LShape());
        Assert.Contains(message, Fails(App.Misused, Grade + exact));
    }

    [Theory]
    [InlineData("kellogg:0.25", 4, 8)]
    [InlineData("motz", 2, 6)]
    [InlineData("crack-mode1", 4, 10)]
    public void GradeWithoutAMeshTakesTheDomain(string name, double area, double boundary)
    {
        Succeeds($"grade -o ./out.msh --degree 1 --cells 100 --exact {name}");
        Mesh mesh = MeshFile.Read(PathOf("out.msh"));
        MeshStatistics written = MeshStatistics.Of(mesh);
        Assert.Equal([area, boundary], [written.Volume, written.Boundary], (a, b) => Math.Abs(a - b) < 1e-12);
        Assert.InRange(mesh.CellCount, 80, 100);
        Assert.NotEmpty(mesh.FacetGroups);
    }

    [Fact]
    public void ANameInPlaceOfTheMeshGivesTheDomainWithItsGroups()
    {
        JsonElement kellogg = Json("info kellogg --coefficient odd=161.4476387975881");
        Assert.Equal(0.1, Points(kellogg)[0].GetProperty("gamma").GetDouble(), 1e-9);
        Assert.Contains("that of the options", Notices(kellogg));

        Assert.Equal(0.5, Points(Json("info crack --neumann crack"))[0].GetProperty("gamma").GetDouble(), 1e-9);
        Assert.Equal(-3, Json("solve lshape --source 1").GetProperty("fluxes").GetProperty("boundary").GetDouble(), 1e-6);
    }

    [Theory]
    [InlineData("--coefficient odd=2", true)]
    [InlineData("--coefficient odd=2 --coefficient even=3 --dirichlet boundary=x", false)]
    public void TheReportNamesADefaultOnlyWhereItHolds(string options, bool holds)
    {
        Succeeds($"info kellogg {options} --report ./report.html");
        string problem =
            File.ReadLines(PathOf("report.html")).First(line => line.Contains("dslmesh info:", StringComparison.Ordinal));
        Assert.Equal([holds, holds], ((string[])["A = 1 elsewhere", "u given on"]).Select(problem.Contains));
    }

    [Theory]
    [InlineData(App.Misused, "grade -o ./out.msh --degree 2 --cells 200 --exact r", "Name the mesh")]
    [InlineData(App.Misused, "info wedge:9", "The mesh wedge:9")]
    [InlineData(App.Failed, "info ./lshape", "no such file")]
    [InlineData(App.Failed, "grade lshape -o ./out.msh --degree 2 --cells 200 --exact wedge:2", "not the domain of wedge:2")]
    [InlineData(App.Failed, "grade lshape -o ./out.msh --degree 2 --cells 200 --exact sqrt(r)*theta --cut 1", "with --cut")]
    public void AMeshThatIsMissingOrDoesNotSuitIsNamed(int exitCode, string line, string message) =>
        Assert.Contains(message, Fails(exitCode, line));

    [Theory]
    [InlineData("crack-mode2:7,0.25", "--material 7,0.25")]
    [InlineData("interface-crack:5,0.2,1,0.4", "--material 5,0.2 --material lower=1,0.4")]
    public void AnExportTakesTheMaterialsOfTheProblem(string name, string materials)
    {
        Succeeds($"export --exact {name} --to c -o ./own.h");
        string own = File.ReadAllText(PathOf("own.h"));
        Succeeds($"export --exact {name} --to c -o ./own.h --mesh {name} {materials}");
        Assert.Equal(File.ReadAllText(PathOf("own.h")), own);
    }

    [Fact]
    public void ErrorAndGradeTakeATermAlongALine()
    {
        ReadyScalarProblem edge = ReadyProblems.Edge();
        LagrangeFunction uh = new LagrangeSpace(edge.Domain, 2).Interpolate(edge.Exact);
        MeshFile.Write(PathOf("u.vtu"), uh);
        JsonElement json = Json("error ./u.vtu --exact (1+z)*rho^(2/3)*sin(2*theta/3)");
        Assert.Equal(
            uh.ErrorTo(edge.Exact).H1Seminorm, json.GetProperty("solutions")[0].GetProperty("h1Seminorm").GetDouble(), 1e-7);

        Given(edge.Domain);
        Assert.InRange(
            Json(Grade + "edge").GetProperty("interpolationError").GetDouble(), 0, 0.7 * uh.ErrorTo(edge.Exact).H1Seminorm);
    }
}
