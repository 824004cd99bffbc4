using static DslMesh.BoundaryCondition;

namespace DslMesh.Solvers.Tests;

public class LayeredMeshTests
{
    private static readonly Mesh Shaken = Solids.ShakenFichera;
    private static readonly IReadOnlyList<Corner> Corners = Cases.UnitSource.FindCorners(Shaken);
    private static readonly IReadOnlyList<SingularEdge> Edges = Cases.UnitSource.FindSingularEdges(Shaken);

    [Theory]
    [InlineData(1, 30_000)]
    [InlineData(3, 20_000)]
    [InlineData(6, 6000)]
    public void ConformsAndKeepsItsGroups(int degree, int cells)
    {
        Mesh coarse = Shaken.WithCellGroup(1, "low", p => p.Z < 0).WithBoundaryGroup(2, "notch", p => p.MaxNorm < 0.999);
        Mesh mesh = Grading.ToCellCount(coarse, Corners, Edges, degree, cells, notice: Assert.Fail);
        Assert.InRange(mesh.CellCount, 0.9 * cells, cells);

        // Made anew, a mesh is checked for hanging vertices, and a gap would add to its boundary.
        MeshStatistics statistics = MeshStatistics.Of(Cases.Mapped(mesh, p => p));
        Assert.Equal(7, statistics.Volume, 1e-10);
        Assert.Equal(24, statistics.Boundary, 1e-10);
        Assert.Equal(4, mesh.CellsIn(mesh.CellGroups[0]).Sum(mesh.CellVolume), 1e-10);
        Point[][] facets = [.. mesh.FacetsIn(mesh.FacetGroups[0]).Select(mesh.Vertex).Chunk(3)];
        Assert.Equal(3, facets.Sum(facet => Point.Cross(facet[1] - facet[0], facet[2] - facet[0]).Length / 2), 1e-10);
        Assert.All(facets.SelectMany(facet => facet), p => Assert.Equal(0, Min(p.X, Min(p.Y, p.Z))));
        Assert.Equal(7, MeshStatistics.Of(mesh.Refine([0, 1, 2])).Volume, 1e-10);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void TheLargestAngleDoesNotGrowWithTheDepth(int divisions)
    {
        SingularSet set = SingularSet.Of(Shaken, Corners, Edges).Separated(default);
        MeshStatistics At(double remainder) =>
            MeshStatistics.Of(LayeredMesh.Of(new LayerPlan(set, 3, divisions, remainder, null), null, default)!.Mesh);
        (MeshStatistics shallow, MeshStatistics deep) = (At(1e-2), At(1e-4));
        Assert.True(deep.SmallestAngle < 0.02 * shallow.SmallestAngle);
        Assert.InRange(deep.LargestAngle, 90, Min(170, shallow.LargestAngle + 3));
    }

    [Fact]
    public void FollowsACurvedEdgeOnACurvedMesh()
    {
        var electrode = new Poisson { Source = _ => 1, Boundary = [Neumann(p => p.Z > 0)] };
        Mesh ball = Grids.Ball(3), mesh = electrode.Layered(ball, 2, 1000, notice: Assert.Fail);
        Assert.Equal(4 * PI / 3, MeshStatistics.Of(mesh).Volume, 2e-5);
        Assert.All(mesh.FacetsIn(mesh.FacetGroups[0]), vertex => Assert.Equal(1, mesh.Vertex(vertex).Length, 1e-9));

        // The Galerkin energy is below the true one, so the larger is the better.
        Assert.True(electrode.Energy(electrode.Solve(mesh, 2))
            > electrode.Energy(electrode.Solve(electrode.Layered(ball, 2, 1000, isotropic: true), 2)));
    }

    [Theory]
    [InlineData(42, "bisection alone")]
    [InlineData(700, "layers of")]
    public void ASmallBudgetGetsANoticeAndWhatFits(int cells, string words)
    {
        List<string> notices = [];
        Assert.InRange(Cases.UnitSource.Layered(Domains.Fichera(), 4, cells, notice: notices.Add).CellCount, 0.8 * cells, cells);
        Assert.Contains(words, Assert.Single(notices));
    }

    [Fact]
    public void AVeryStrongEdgeGetsANoticeAndStaysReadable()
    {
        List<string> notices = [];
        SingularEdge edge = new(new Point(0, 0, -1), new Point(0, 0, 1), 0.1);
        Mesh mesh = Grading.ToCellCount(Domains.Cube().RefineUniformly(3), [], [edge], 2, 5000, notice: notices.Add);
        Assert.Contains("flat to within rounding", Assert.Single(notices));
        Assert.Equal(24, MeshStatistics.Of(Cases.Mapped(mesh, p => p)).Boundary, 1e-10);
    }

    [Theory]
    [InlineData(1e-7, 0)]
    [InlineData(1e3, 1e6)]
    public void DoesNotDependOnTheUnitOrThePlace(double unit, double shift)
    {
        Mesh Graded(Func<Point, Point> map) => Cases.UnitSource.Layered(Cases.Mapped(Shaken, map), 2, 4000, notice: Assert.Fail);
        double smallest = MeshStatistics.Of(Graded(p => p)).SmallestSize;
        Assert.Equal(1, MeshStatistics.Of(Graded(p => unit * p + new Point(shift, 0, 0))).SmallestSize / (unit * smallest), 0.01);
    }

    [Fact]
    public void BisectionAloneKeepsItsShapesAndBeatsGradingTowardPoints()
    {
        (Poisson problem, Mesh coarse) = (Cases.UnitSource, Domains.Fichera());
        double Error(Mesh mesh) => Solids.FicheraEnergy - problem.Energy(problem.Solve(mesh, 2));
        Mesh mesh = problem.Layered(coarse, 2, 8000, isotropic: true);
        Assert.InRange(MeshStatistics.Of(mesh).SmallestAngle, 44, 90);
        Assert.InRange(Error(mesh), 0, 0.6 * Error(problem.Graded(coarse, 2, 8000)));
    }

    [Fact]
    public void RefusesAnEdgeThatTheMeshDoesNotHave()
    {
        SingularEdge[] skew = [new(new Point(-1, -1, 0), new Point(1, 0, 1), 0.5)];
        Assert.Contains(
            "does not follow edges",
            Assert.Throws<ArgumentException>(() => Grading.ToCellCount(Domains.Cube(), [], skew, 2, 1000)).Message);
        Assert.Contains(
            "2D", Assert.Throws<ArgumentException>(() => Grading.ToCellCount(Domains.Square(), [], skew, 2, 1000)).Message);
        Assert.Throws<ArgumentException>(() => new SingularEdge(default, default, 0.5));
        Assert.Throws<ArgumentOutOfRangeException>(() => new SingularEdge(default, new Point(1, 0, 0), double.NaN));
    }
}
