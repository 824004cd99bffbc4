using System.Diagnostics;

namespace DslMesh.Tool.Tests;

/// <summary>home/run is a link to scratch/run, so its ".." is scratch, and not home.</summary>
public sealed class LinkTests : CommandTests
{
    private const string Sizes = " --degree 1 --cells 50";

    public LinkTests()
    {
        Array.ForEach(["home/meshes", "scratch/meshes", "scratch/run"], folder => Directory.CreateDirectory(PathOf(folder)));
        Directory.CreateSymbolicLink(PathOf("home/run"), "../scratch/run");
        MeshFile.Write(PathOf("home/meshes/part.msh"), LShape);
    }

    [Theory]
    [InlineData("home/run/out.msh")]
    [InlineData("home/run/../meshes/part.msh")]
    public void LinksLeadWhereTheSystemTakesThem(string output)
    {
        File.CreateSymbolicLink(PathOf("scratch/run/out.msh"), "../meshes/part.msh");
        int cells = Json($"grade ./home/meshes/part.msh -o ./{output}{Sizes}").GetProperty("cells").GetInt32();
        Assert.Equal(6, MeshFile.Read(PathOf("home/meshes/part.msh")).CellCount);
        Assert.Equal(cells, MeshFile.Read(PathOf("scratch/meshes/part.msh")).CellCount);
        Assert.Equal(cells, Json($"info ./{output}").GetProperty("cells").GetInt32());
    }

    [Fact]
    public void TheInputIsKnownUnderAnyName()
    {
        File.CreateSymbolicLink(PathOf("scratch/run/soft.msh"), "../../home/meshes/part.msh");
        File.CreateSymbolicLink(PathOf("mesh.h5"), "home/run/soft.msh");
        using (var link = Process.Start("ln", [PathOf("home/meshes/part.msh"), PathOf("hard.msh")]))
        {
            link.WaitForExit();
        }

        Assert.All(
            ["home/run/soft.msh", "mesh.xdmf", "hard.msh"],
            output => Assert.Contains("is the input", Fails(App.Misused, $"grade ./home/meshes/part.msh -o ./{output}{Sizes}")));

        // A copy is another file, though its size and time are the same.
        File.Copy(PathOf("hard.msh"), PathOf("copy.msh"));
        File.SetLastWriteTimeUtc(PathOf("copy.msh"), File.GetLastWriteTimeUtc(PathOf("hard.msh")));
        Assert.Contains("Wrote", Succeeds($"grade ./hard.msh -o ./copy.msh{Sizes}"));
    }

    [Theory]
    [InlineData("out.msh", App.Misused, "are one file")]
    [InlineData("r.html", App.Failed, "loop")]
    public void OutputsThatMeetAreRefused(string target, int exitCode, string message)
    {
        File.CreateSymbolicLink(PathOf("home/r.html"), target);
        Assert.Contains(
            message, Fails(exitCode, $"grade ./home/meshes/part.msh -o ./home/out.msh --report ./home/r.html{Sizes}"));
    }
}
