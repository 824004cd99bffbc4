namespace DslMesh.Tool.Tests;

public sealed class ErrorTests : CommandTests
{
    private const string Sizes = " --degree 2 --cells 100", Files = " ./in.msh -o ./out.vtu --report ./r.html --json";
    private const string Grade = "grade" + Files + Sizes, Solve = "solve" + Files + Sizes;

    public ErrorTests()
    {
        Mesh mesh = LShape;
        int[] seam = [.. Enumerable.Range(0, mesh.VertexCount).Where(vertex => mesh.Vertex(vertex) is { X: 0, Y: >= 0 })];
        Given(mesh.WithCellGroup(2, "steel", _ => true).WithBoundaryGroup(3, "all", _ => true).WithFacetGroup(4, "seam", seam));
        File.WriteAllText(PathOf("out.vtu"), "an earlier mesh");
        File.WriteAllText(PathOf("r.html"), "an earlier report");
    }

    [Theory]
    [InlineData("refine ./in.msh", ", not 'refine'")]
    [InlineData("info", "Name the mesh")]
    [InlineData("info --jsno ./in.msh", "'--jsno' is no option")]
    [InlineData("info my part.msh", "quote a name")]
    [InlineData("grade ./in.msh" + Sizes, "--output")]
    [InlineData("grade" + Files + " --degree 0 --cells 100", "--degree '0'")]
    [InlineData("grade" + Files + " --degree 2 --cells 10.5", "--cells '10.5'")]
    [InlineData(Grade + " --degree 3", "--degree")]
    [InlineData(Solve + " --binary", "'--binary' is no option of solve")]
    [InlineData(Grade + " --order 11", "from 1 to 10")]
    [InlineData(Grade + " --format msh22", "--format is for a .msh file")]
    [InlineData("grade ./in.msh -o ./out.msh --format msh3" + Sizes, "msh22 or msh41")]
    [InlineData(Grade + " --point 0,0:2/0", "positive exponent")]
    [InlineData(Grade + " --point 0,0:1 --point", "--point needs a value")]
    [InlineData(Grade + " --point 0,0", "X,Y:GAMMA")]
    [InlineData(Grade + " --point 0,NaN:1", "X,Y:GAMMA")]
    [InlineData(Grade + " --point 0,0:-1", "positive exponent")]
    [InlineData(Grade + " --coefficient steel", "GROUP=A")]
    [InlineData(Grade + " --coefficient steel=0", "positive")]
    [InlineData(Solve + " --dirichlet all=1,5", "GROUP=VALUE")]
    [InlineData(Solve + " --source 1e999", "--source")]
    [InlineData("grade ./in.msh -o ./out.stl" + Sizes, ".msh, .vtu, .xdmf or .svg")]
    [InlineData("solve ./in.msh -o ./out.msh" + Sizes, ".vtu or .svg")]
    [InlineData("grade ./in.msh -o ./12:30.xdmf" + Sizes, "colon")]
    [InlineData("grade ./in.msh -o ./a|b.xdmf" + Sizes, "vertical bar")]
    [InlineData("info ./in.msh --report ./out.vtu", ".html")]
    [InlineData("grade ./in.msh -o ././in.msh" + Sizes, "is the input")]
    public void WrongArgumentsAreNamed(string line, string message) => Assert.Contains(message, Fails(App.Misused, line));

    [Theory]
    [InlineData("info ./none.msh", "no such file")]
    [InlineData("info ./", "folder")]
    [InlineData("info ./out.vtu", "$MeshFormat")]
    [InlineData("grade" + Files + " --degree 2 --cells 5", "fewer than the 6 cells")]
    [InlineData("grade" + Files + " --degree 99 --cells 100", "degree is 99")]
    [InlineData("grade" + Files + " --degree 1 --cells 2e9", "limit")]
    [InlineData(Grade + " --point -1,-0.4:0.4", "The nearest is -1,0.")]
    [InlineData(Grade + " --point 0,0,0:0.4", "the mesh is 2D")]
    [InlineData(Grade + " --neumann wall", OddName)]
    [InlineData(Grade + " --neumann seam", "Crack plugin")]
    [InlineData(Grade + " --coefficient iron=2", "steel")]
    [InlineData(Grade + " --coefficient steel=2 --coefficient 2=3", "both a = 2 and a = 3")]
    [InlineData(Solve + " --neumann all --dirichlet 3=1", "both u = 1 and no flux")]
    [InlineData(Solve + " --neumann all --source 1", "no Dirichlet boundary")]
    [InlineData(Solve + " --source 1e200", "energy")]
    public void FailuresNameTheirCause(string line, string message) => Assert.Contains(message, Fails(App.Failed, line));

    // The input is no mesh, so an error about the output shows that nothing was read.
    [Theory]
    [InlineData("-o ./none/out.msh", "does not exist")]
    [InlineData("-o ./out.msh --report ./none/r.html", "does not exist")]
    [InlineData("-o ./taken.xdmf", "taken.h5: it is a folder")]
    public void OutputsAreCheckedBeforeTheWork(string options, string message)
    {
        Directory.CreateDirectory(PathOf("taken.h5"));
        Assert.Contains(message, Fails(App.Failed, $"grade ./out.vtu {options}{Sizes}"));
    }

    [Fact]
    public void AReadOnlyOutputStays()
    {
        var file = new FileInfo(PathOf("out.vtu")) { IsReadOnly = true };
        Assert.Contains("read-only", Fails(App.Failed, Grade));
        file.IsReadOnly = false;
    }

    [Fact]
    public void AFailureToWriteTheMeshLeavesTheReport() =>
        Assert.Contains(
            "too long", Fails(App.Failed, $"grade ./in.msh --report ./r.html -o ./{new string('a', 300)}.msh{Sizes}"));

    [Fact]
    public void AnInterruptionLeavesEveryFile()
    {
        using var stop = new CancellationTokenSource(millisecondsDelay: 20);
        Assert.Contains(
            "Interrupted", Fails(App.Interrupted, "solve" + Files + " --degree 3 --cells 1e5 --source 1", stop.Token));
    }
}
