using System.Text.Json;

namespace DslMesh.Tool.Tests;

public sealed class ExactGradingTests : CommandTests
{
    private const string Grade = "grade ./in.msh -o ./out.msh --degree 2 ", Corner = "r^(2/3)*sin(2*theta/3)";

    [Fact]
    public void ReachesATolerance()
    {
        Given(Moved(Domains.LShape(), 2, 1));
        JsonElement json = Json(Grade + $"--tolerance 3e-3 --exact {Corner} --at 2,1");
        Assert.InRange(json.GetProperty("interpolationError").GetDouble(), 2e-3, 3e-3);
        Assert.InRange(MeshFile.Read(PathOf("out.msh")).CellCount, 300, 1000);
        Assert.Equal([2.0, 1], Numbers(Assert.Single(Points(json)).GetProperty("position")));
    }

    [Theory]
    [InlineData(Corner)]
    [InlineData($"({Corner},x^3)")]
    public void FourTimesTheCellsGiveAQuarterOfTheError(string u)
    {
        Given(LShape);
        double Error(int cells) => Json(Grade + $"--cells {cells} --exact {u}").GetProperty("interpolationError").GetDouble();
        Assert.InRange(Error(500) / Error(2000), 3.4, 4.8);
    }

    [Theory]
    [InlineData("--tolerance 0.1", "needs --exact")]
    [InlineData("--exact x", "Give --cells")]
    [InlineData("--exact x --cells 9 --tolerance 0.1", "not both")]
    [InlineData("--exact x --tolerance -1", "positive")]
    public void TheSizeIsGivenInOneWay(string options, string message)
    {
        Given(LShape);
        Assert.Contains(message, Fails(App.Misused, Grade + options));
    }
}
