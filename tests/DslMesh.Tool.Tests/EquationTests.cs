namespace DslMesh.Tool.Tests;

/// <summary>Problems on (−1, 1)² whose solutions are known in closed form.</summary>
public sealed class EquationTests : CommandTests
{
    private const string Solve = "solve ./in.msh --degree 4 --cells 200 ";

    public EquationTests() => Given(Domains.Square().WithCellGroup(1, "east", p => p.X > 0).WithCellGroup(2, "west", p => p.X < 0)
        .WithBoundaryGroup(1, "left", p => p.X == -1).WithBoundaryGroup(2, "x=1", p => p.X == 1)
        .WithBoundaryGroup(3, "sides", p => Math.Abs(p.Y) == 1).WithBoundaryGroup(4, "all", _ => true));

    [Theory]
    [InlineData("--dirichlet all=x+2*y --coefficient (2,3,0.5)", 4 * (2 + 3 * 4 + 2 * 0.5 * 2))]
    [InlineData("--dirichlet all=y --coefficient east=(2,3) --coefficient 5", 2 * 3 + 2 * 5)]
    [InlineData("--dirichlet all=y --coefficient east=1+x^2", 2 + 2 * 4.0 / 3)]
    [InlineData("--dirichlet all=a=2;a*x", 16)]
    [InlineData("--neumann sides --neumann x=1=3", 4 * 9)] // u = 3 (x + 1)
    [InlineData("--neumann sides --neumann x=1 --source east=2", 2 * (4 + 4.0 / 3))] // u′ = 2, then 2 (1 − x)
    [InlineData("--neumann sides --neumann x=1 --source x>=0?2:0", 2 * (4 + 4.0 / 3))]
    [InlineData("--neumann sides --robin x=1=1/2,4", 4 + 2 * 0.5 * 4)] // u = x + 1
    [InlineData("--neumann all --reaction 2 --source 6", 4 * 2 * 9)] // u = 3
    [InlineData("--neumann all --reaction west=2 --source west=6", 2 * 2 * 9)]
    [InlineData("--neumann sides --neumann left=-1 --neumann 2=1", 4)] // u = x, of mean 0
    public void TheOptionsStateTheEquation(string options, double energy) =>
        Assert.Equal(energy, Json(Solve + options).GetProperty("energy").GetDouble(), 1e-8 * energy);

    [Theory]
    [InlineData("--coefficient east=4,5", App.Misused, "in brackets")]
    [InlineData("--coefficient east=(1,2,3,4)", App.Misused, "in brackets")]
    [InlineData("--coefficient east=(1,1,1,0,0,0)", App.Failed, "the mesh is 2D")]
    [InlineData("--coefficient east=(1,1,2)", App.Failed, "positive definite")]
    [InlineData("--reaction -1", App.Misused, "not negative")]
    [InlineData("--robin left=2", App.Misused, "GROUP=H,AMBIENT")]
    [InlineData("--robin left=-2,1", App.Misused, "not negative")]
    [InlineData("--robin left=2,1 --neumann 1", App.Failed, "given both")]
    [InlineData("--source 1 --source 2", App.Misused, "both 1 and 2")]
    [InlineData("--source north=1", App.Failed, "east")]
    [InlineData("--neumann lft=1", App.Failed, "left")]
    public void BadValuesAreNamed(string options, int exitCode, string message) =>
        Assert.Contains(message, Fails(exitCode, Solve + options));

    [Fact]
    public void AMistakeInAFormulaGetsACaret()
    {
        (int exitCode, _, string error) = Run(Arguments(Solve + "--neumann left=1+*y"));
        Assert.Equal(App.Misused, exitCode);
        Assert.Matches(@"--neumann.*\n(?<indent> +)1\+\*y\r?\n\k<indent>  \^", error);
    }

    [Theory]
    [InlineData("left=sin(pi*y)", false)]
    [InlineData("left=1+y", true)]
    public void OnlyValuesThatJumpAreNoted(string values, bool jumps) =>
        Assert.Equal(jumps, Notices(Json($"info ./in.msh --dirichlet {values}")).Contains("jump"));
}
