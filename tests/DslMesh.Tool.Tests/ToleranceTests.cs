using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace DslMesh.Tool.Tests;

public sealed class ToleranceTests : CommandTests
{
    private const double LShapeEnergy = 0.21407580268653;

    [Theory]
    [InlineData("", 1e-4)]
    [InlineData("--tolerance 1e-7", 1e-7)]
    public void TheUncertaintyCoversTheErrorAndMeetsTheTolerance(string option, double tolerance)
    {
        Given(LShape.WithBoundaryGroup(2, null, _ => true));
        JsonElement json = Json($"solve ./in.msh --source 1 --probe 0,0 --probe -0.5,0.5 {option}");
        JsonElement doubts = json.GetProperty("uncertainty");
        Assert.InRange(
            doubts.GetProperty("energy").GetDouble(),
            Math.Abs(json.GetProperty("energy").GetDouble() - LShapeEnergy), tolerance * LShapeEnergy);
        Assert.Equal(-3, json.GetProperty("fluxes").GetProperty("2").GetDouble(), 1e-8);
        Assert.Equal(JsonValueKind.Null, json.GetProperty("probes")[0].GetProperty("gradient").ValueKind);

        // The L-shape is symmetric about the line through the probe.
        double[] gradient = Numbers(json.GetProperty("probes")[1].GetProperty("gradient"));
        Assert.InRange(Math.Abs(gradient.Sum()), 0, Numbers(doubts.GetProperty("probes")[1].GetProperty("gradient")).Sum());
        Assert.Equal(3, Points(doubts)[0].GetProperty("intensities").GetArrayLength());
        Assert.Equal(0.40193, Points(json)[0].GetProperty("intensities")[0].GetDouble(), 1e-4);
    }

    [Theory]
    [InlineData("--tolerance 1e-3", 3)]
    [InlineData("--tolerance 1e-7 --report ./r.html", 7)]
    [InlineData("--degree 2 --cells 300", 2)]
    public void TheTextHasOnlyDigitsThatHold(string options, int leastDigits)
    {
        Given(LShape);
        Match energy = Regex.Match(Succeeds("solve ./in.msh --source 1 " + options), @"Energy +(0\.(\d+))");
        int digits = energy.Groups[2].Length;
        Assert.InRange(digits, leastDigits, 13);
        Assert.Equal(LShapeEnergy, double.Parse(energy.Groups[1].Value, CultureInfo.InvariantCulture), Math.Pow(10, -digits));
    }

    [Fact]
    public void IntensitiesCanBeLeftOut()
    {
        Given(LShape);
        JsonElement json = Json("solve ./in.msh --source 1 --no-intensities");
        Assert.Equal(LShapeEnergy, json.GetProperty("energy").GetDouble(), 1e-4 * LShapeEnergy);
        Assert.All(
            Points(json)[0].GetProperty("intensities").EnumerateArray(), k => Assert.Equal(JsonValueKind.Null, k.ValueKind));
    }

    [Fact]
    public void AMissedToleranceHasItsExitCodeAndStillGivesItsResults()
    {
        Given(LShape);
        (int exitCode, string output, string error) =
            Run(Arguments("solve ./in.msh -o ./u.vtu --source 1 --tolerance 1e-12 --max-unknowns 2000 --json"));
        var json = JsonElement.Parse(output);
        Assert.Equal((App.ToleranceMissed, "", false), (exitCode, error, json.GetProperty("toleranceReached").GetBoolean()));
        Assert.Contains("budget is 2000", Notices(json));
        Assert.Equal(LShapeEnergy, json.GetProperty("energy").GetDouble(), 0.02);
        Assert.True(File.Exists(PathOf("u.vtu")));
    }

    [Theory]
    [InlineData("--degree 2", App.Misused, "both --degree and --cells")]
    [InlineData("--tolerance 1e-3 --cells 100", App.Misused, "chosen for you")]
    [InlineData("--tolerance 1e-20", App.Misused, "from 1e-13")]
    [InlineData("--probe 1", App.Misused, "X,Y")]
    [InlineData("--probe 0,0,0", App.Failed, "the mesh is 2D")]
    [InlineData("--probe 0.5,-0.5", App.Failed, "--probe 0.5,-0.5 lies outside")]
    public void WrongRequestsAreNamed(string options, int exitCode, string message)
    {
        Given(LShape);
        Assert.Contains(message, Fails(exitCode, "solve ./in.msh --source 1 " + options));
    }

    [Fact]
    public void TheFileHoldsTheGradientAndTheFlux()
    {
        Given(LShape.WithBoundaryGroup(2, null, _ => true));
        Succeeds("solve ./in.msh -o ./u.vtu --degree 2 --cells 50 --dirichlet 2=x*y --coefficient (2,3)");
        double[][] points = VtuArray("Points", 3);
        Assert.Equal(points.SelectMany(p => new[] { p[1], p[0], 0 }), VtuArray("gradient", 3).SelectMany(g => g), Near);
        Assert.Equal(points.SelectMany(p => new[] { 2 * p[1], 3 * p[0], 0 }), VtuArray("flux", 3).SelectMany(q => q), Near);

        static bool Near(double a, double b) => Math.Abs(a - b) < 1e-7;
    }

    [Fact]
    public void ACurvedSolutionIsCutBackToWhatAFileHolds()
    {
        Given(Moved(Domains.Sector(6), 1e4, 0).WithBoundaryGroup(1, null, p => (p - new Point(1e4, 0)).Length > 0.7));
        JsonElement json = Json("solve ./in.msh -o ./u.vtu --round 1 --source 1 --degree 4 --cells 900 --point 1e4,0:0.1");
        Assert.True(json.GetProperty("cells").GetInt32() < json.GetProperty("solvedCells").GetInt32());
        Assert.Equal(3, json.GetProperty("volume").GetDouble(), 1e-8);
    }

    [Theory]
    [InlineData("")]
    [InlineData("--degree 2 --cells 2000")]
    public void LayersOfAnyContrastAddTheirResistances(string size)
    {
        File.Copy(Path.Combine(AppContext.BaseDirectory, "Meshes", "layers.msh"), PathOf("in.msh"));
        JsonElement json = Json("solve ./in.msh --dirichlet top=1 --neumann rest --coefficient 2=1e12 " + size);
        Assert.Equal(0.5, json.GetProperty("energy").GetDouble(), 1e-6);
    }

    [Fact]
    public void ATipThatNoCellResolvesIsNotedAndCounted()
    {
        File.Copy(Path.Combine(AppContext.BaseDirectory, "Meshes", "checkerboard.msh"), PathOf("in.msh"));
        JsonElement json = Json("solve ./in.msh --degree 2 --cells 8000 --dirichlet top=1 --neumann rest --coefficient 2=1e6");
        double error = Math.Sqrt(json.GetProperty("energy").GetDouble() - 1000);
        Assert.Contains("unresolved", Notices(json));
        Assert.InRange(json.GetProperty("errorEstimate").GetDouble(), 0.5 * error, 30 * error);
    }
}
