using System.Diagnostics;
using System.Text.Json;

namespace DslMesh.Tool.Tests;

public sealed class InfoTests : CommandTests
{
    [Fact]
    public void GivesTheMeasuresGroupsAndCornersOfTheLShape()
    {
        Given(LShape);
        JsonElement json = Json("info ./in.msh");
        Assert.Equal(LShape.CellCount, json.GetProperty("cells").GetInt32());
        Assert.Equal(3, json.GetProperty("volume").GetDouble(), 1e-14);
        Assert.Equal(8, json.GetProperty("boundary").GetDouble(), 1e-14);
        Assert.Equal(45, json.GetProperty("quality").GetProperty("smallestAngle").GetDouble(), 1e-12);
        Assert.Contains(json.GetProperty("groups").EnumerateArray(), group => group.GetProperty("name").GetString() == OddName);
        Assert.Equal([0.0, 0], Numbers(Points(json)[0].GetProperty("position")));
        Assert.Equal(
            [2.0 / 3, 2, 2, 2, 2, 2], Points(json).Select(point => point.GetProperty("gamma").GetDouble()),
            (a, b) => Math.Abs(a - b) < 1e-9);
        Assert.Matches(@"\(0, 0\) +0\.666667, 1\.33333", Succeeds("info ./in.msh"));
    }

    [Theory]
    [InlineData(OddName)]
    [InlineData("1")]
    public void NeumannGroupsGoByNameOrNumber(string group)
    {
        Given(LShape);
        Assert.Equal(1.0 / 3, Points(Json("info ./in.msh --neumann", group))[0].GetProperty("gamma").GetDouble(), 1e-9);
    }

    [Fact]
    public void CoefficientsGiveKelloggsExponent()
    {
        Given(Domains.Square().WithCellGroup(5, "@a=b", p => p.X * p.Y > 0));
        Assert.Equal(0.1,
            Points(Json("info ./in.msh --coefficient @a=b=161.4476387975881"))[0].GetProperty("gamma").GetDouble(), 1e-9);
    }

    [Fact]
    public void PassesOnTheNoticesOfTheReader()
    {
        File.WriteAllText(
            PathOf("in.msh"),
            "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n4\n1 0 0 0\n2 1 0 0\n3 1 1 0\n4 0 1 0\n$EndNodes\n"
            + "$Elements\n1\n1 3 0 1 2 3 4\n$EndElements\n");
        Assert.Contains("quadrilateral", Notices(Json("info ./in.msh")));
        Assert.Matches("Note: .*quadrilateral", Succeeds("info ./in.msh"));
    }

    [Fact]
    public void ANameCannotSteerTheTerminal()
    {
        Given(LShape);
        File.WriteAllText(PathOf("in.msh"), File.ReadAllText(PathOf("in.msh")).Replace(OddName, "red\e[31m"));
        Assert.DoesNotContain('\e', Succeeds("info ./in.msh"));
    }

    [Theory]
    [InlineData("")]
    [InlineData("--help")]
    [InlineData("info -h")]
    [InlineData("grade --help")]
    [InlineData("solve --help")]
    [InlineData("elastic --help")]
    public void HelpHasExamplesThatParse(string line)
    {
        string[] examples =
            [.. Succeeds(line).Split("Examples:")[1].Split('\n')
                .Where(text => text.Split(' ') is ["", "", "dslmesh", "info" or "grade" or "solve" or "elastic", not "-o", ..])];
        Assert.NotEmpty(examples);
        foreach (string example in examples)
        {
            string[] words = [.. System.CommandLine.Parsing.CommandLineParser.SplitCommandLine(example).Skip(1)];
            Assert.Contains("there is no such file", Run(words).Error);
        }
    }

    [Theory]
    [InlineData("grade")]
    [InlineData("export")]
    [InlineData("error")]
    public void HelpGroupsTheOptions(string verb) => Assert.Matches(
        $"(?s)Options of {verb}:.*--json.*The exact solution:.*--cut.*Diffusion.*--robin.*Elasticity:.*--fix.*dslmesh {verb} ",
        Succeeds(verb + " --help"));

    [Fact]
    public void TheProgramPrintsItsVersion()
    {
        var assembly = typeof(App).Assembly;
        string dotnet = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        using Process process =
            Process.Start(new ProcessStartInfo(dotnet, [assembly.Location, "--version"]) { RedirectStandardOutput = true })!;
        Assert.StartsWith(assembly.GetName().Version!.ToString(3), process.StandardOutput.ReadToEnd());
        process.WaitForExit();
        Assert.Equal(0, process.ExitCode);
    }
}
