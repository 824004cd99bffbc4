namespace DslMesh.Tool.Tests;

public sealed class MeshNoteTests : CommandTests
{
    private const string Solve = "solve ./in.msh --degree 1 --cells 200 ";

    [Fact]
    public void AnOverlapIsNotedAndNotSolved()
    {
        Given(Mesh.Create(2, [0, 0, 4, 0, 0, 4, 1, 1, 2, 1, 1, 2], [0, 1, 2, 3, 4, 5])
            .WithCellGroup(1, "air", [0]).WithCellGroup(2, "chip", [1]));
        Assert.Matches(
            @"\AParts of the mesh overlap at \(1[.\d]*, 1[.\d]*\).*chip.*BooleanFragments.*\z", Notices(Json("info ./in.msh")));
        Assert.Contains("overlap", Fails(App.Failed, Solve + "--source 1"));
    }

    [Fact]
    public void PartsThatTouchAreNoted()
    {
        Given(Mesh.Create(2, [0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 1, 1], [0, 1, 2, 3, 4, 5]));
        Assert.Contains("not joined", Notices(Json(Solve + "--source 1")));
    }

    [Fact]
    public void APointContactIsNotedAndACrackIsNot()
    {
        Given(Mesh.Create(2, [0, 0, 1, 0, 1, 1, 2, 1, 2, 2], [0, 1, 2, 2, 3, 4]));
        Assert.Contains("only in the point (1, 1)", Notices(Json(Solve + "--source 1")));
        Given(Domains.Slit());
        Assert.Empty(Notices(Json(Solve + "--source 1")));
    }

    [Fact]
    public void APolygonOnACircleNamesTheOptionThatMakesItRound()
    {
        Given(Domains.Sector(1.5 * Math.PI).WithBoundaryGroup(1, "the rim", p => p.Length > 0.7));
        (var polygon, var round) = (Json("info ./in.msh"), Json("info ./in.msh --round", "the rim"));
        Assert.Contains("--round 'the rim'", Notices(polygon));
        Assert.Empty(Notices(round));
        Assert.Equal((3, 3), (Points(polygon).Length, Points(round).Length));
        Assert.Equal(0.75 * Math.PI, round.GetProperty("volume").GetDouble(), 1e-12);
    }

    [Fact]
    public void ANameThatIsAnotherGroupsNumberIsNoted()
    {
        Given(LShape.WithBoundaryGroup(2, "1", p => p.Y == 1));
        Assert.Contains("also the number", Notices(Json("info ./in.msh --neumann 1")));
        Assert.Empty(Notices(Json("info ./in.msh --neumann 2")));
    }

    [Fact]
    public void InfoFindsTheTipsOfAnElectrode()
    {
        Mesh mesh = Domains.Square().RefineUniformly(2);
        int At(double x) => Enumerable.Range(0, mesh.VertexCount).Single(vertex => mesh.Vertex(vertex) == new Point(x, 0));
        Given(mesh.WithFacetGroup(1, "strip", [At(-0.5), At(0), At(0), At(0.5)]));
        Assert.Equal(
            [[-0.5, 0], [0.5, 0]],
            Points(Json("info ./in.msh --dirichlet strip=1")).Where(point => point.GetProperty("gamma").GetDouble() < 0.51)
                .Select(point => Numbers(point.GetProperty("position"))));
    }
}
