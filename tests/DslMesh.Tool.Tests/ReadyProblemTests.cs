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
