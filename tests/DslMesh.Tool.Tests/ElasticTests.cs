using System.Text.Json;

namespace DslMesh.Tool.Tests;

public sealed class ElasticTests : CommandTests
{
    private const string Rollers = " ./in.msh --material 200,0.25 --fix left:x --fix foot:y --probe 0,0 ";

    public ElasticTests() => Given(Domains.Square()
        .WithBoundaryGroup(1, "left", p => p.X == -1).WithBoundaryGroup(2, "right", p => p.X == 1)
        .WithBoundaryGroup(3, "foot", p => p.Y == -1));

    // A uniform σxx = 10 in a square of side 2.
    [Theory]
    [InlineData("elastic", "--plane stress --traction right=10,0", 0.1, -0.025, 0)]
    [InlineData("solve", "--plane stress --displace right=0.1,-0.0125*(y+1)", 0.1, -0.025, 0)]
    [InlineData("elastic", "--pressure right=-10 --degree 2 --cells 20", 0.09375, -0.03125, 2.5)]
    public void APlateInTensionFollowsHookesLaw(string verb, string options, double ux, double uy, double zz)
    {
        JsonElement json = Json(verb + Rollers + options + " -o ./u.vtu --report ./r.html");
        JsonElement probe = json.GetProperty("probes")[0];
        Assert.Equal([ux / 2, uy / 2], Numbers(probe.GetProperty("value")), Near);
        Assert.Equal([10.0, 0, 0], Numbers(probe.GetProperty("stress")), Near);
        Assert.Equal([-20.0, 0], Numbers(json.GetProperty("reactions").GetProperty("left")), Near);
        Assert.Equal(20 * ux, json.GetProperty("energy").GetDouble(), 1e-7);
        Assert.All(VtuArray("stress", 6), stress => Assert.Equal([10, 0, zz, 0, 0, 0], stress, Near));
        Assert.All(VtuArray("vonMises", 1), stress => Assert.Equal(Math.Sqrt(100 - 10 * zz + zz * zz), stress[0], 1e-4));

        static bool Near(double a, double b) => Math.Abs(a - b) < 1e-4 * (a == 0 ? 1 : Math.Abs(a));
    }

    [Fact]
    public void TheSupportCarriesTheWeight() => Assert.Equal(
        4 * 3,
        Json("elastic ./in.msh --material 1,0.3 --fix foot --force 0,-3 --degree 2 --cells 50")
            .GetProperty("reactions").GetProperty("foot")[1].GetDouble(),
        1e-7);

    [Fact]
    public void InfoGivesWilliamsExponents()
    {
        Given(Domains.Square().WithBoundaryGroup(1, "held", p => p is { Y: -1, X: < 0 }));
        JsonElement strongest = Points(Json("info ./in.msh --material 1,0.3 --fix held"))[0];
        Assert.Equal(0.5, strongest.GetProperty("gamma").GetDouble(), 1e-9);
        Assert.Equal(0.093549153203, strongest.GetProperty("oscillation").GetDouble(), 1e-9);
    }

    [Theory]
    [InlineData("", App.Misused, "--material")]
    [InlineData("--fix left", App.Misused, "belongs to an elastic problem")]
    [InlineData("--material 1,0.5", App.Misused, "NU < 0.5")]
    [InlineData("--material 1,0.3 --source 1", App.Misused, "belongs to diffusion")]
    [InlineData("--material 1,0.3 --plane flat", App.Misused, "strain or stress")]
    [InlineData("--material 1,0.3 --force 0,0,1", App.Failed, "the mesh is 2D")]
    [InlineData("--material 1,0.3 --fix left --pressure left=1", App.Failed, "given both")]
    [InlineData("--material 1,0.3 --fix left:w", App.Failed, "foot")]
    public void WrongRequestsAreNamed(string options, int exitCode, string message) =>
        Assert.Contains(message, Fails(exitCode, "elastic ./in.msh " + options));
}
