using static DslMesh.BoundaryCondition;

namespace DslMesh.Solvers.Tests;

/// <summary>Corners and edges of round and nearly round shapes.</summary>
public class ShapeTests
{
    private static Mesh Disc(int bisections) =>
        Cases.Mapped(Domains.Square().RefineUniformly(bisections), Inflated).WithBoundaryGroup(7, "rim", _ => true);

    [Fact]
    public void ACircleHasNoCornersButAChangeOfConditionOnItIsOne()
    {
        Mesh disc = Disc(2).WithRound("rim");
        Assert.Empty(Cases.UnitSource.FindCorners(disc));
        Assert.Empty(RoundPolygon.Find(disc));
        IReadOnlyList<Corner> corners = new Poisson { Boundary = [Neumann(p => p.Y > 0)] }.FindCorners(disc);
        Assert.Equal([0.5, 0.5], corners.Select(corner => Round(corner.Gamma, 10)));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void TheKinksOfAFilesArcsAreNoCorners(int order)
    {
        string path = Path.Combine(Path.GetTempPath(), $"{Guid.NewGuid():N}.msh");
        MeshFile.WriteCurved(path, Disc(0).WithRound("rim"), order);
        Mesh sampled = MeshFile.ReadCurved(path);
        File.Delete(path);
        Assert.Empty(Cases.UnitSource.FindCorners(sampled));
        Assert.Empty(Cases.UnitSource.FindCorners(sampled.RefineUniformly(4)));
        Assert.Empty(
            new Elasticity { Material = new(1, 0.3), Boundary = [ElasticCondition.Pressure("rim", 1)] }.FindCorners(sampled));
    }

    [Fact]
    public void TheOpeningBetweenTwoArcsComesFromTheirTangents()
    {
        // Two unit circles whose centres are 1 apart meet at 120°; their chords here meet at 60°.
        double top = Sqrt(0.75);
        Mesh lens = Mesh.Create(2, [0, 0, 0.5, top, 0, 2 * top, -0.5, top, 0, top], [0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0, 4])
            .WithFacetGroup(1, "right", [0, 1, 1, 2]).WithFacetGroup(2, "left", [2, 3, 3, 0]).WithRound("right")
            .WithRound("left");
        Assert.Equal([1.5, 1.5], new Poisson().FindCorners(lens).Select(corner => Round(corner.Gamma, 9)));
    }

    [Fact]
    public void APolygonOnACircleIsRecognisedWithItsGroup()
    {
        Mesh disc = Disc(4);
        RoundPolygon polygon = Assert.Single(RoundPolygon.Find(disc));
        Assert.Equal(("rim", 32, default, 1), (polygon.Group?.Name, polygon.Sides, polygon.Center, Round(polygon.Radius, 12)));

        IReadOnlyList<Corner> corners = new Poisson { Boundary = [Neumann(p => p.Y > 0)] }.FindCorners(disc);
        Assert.Equal(32, corners.Count);
        Assert.Equal([-1.0, 1], corners.Where(corner => !polygon.Explains(corner)).Select(corner => corner.Position.X).Order());
    }

    [Fact]
    public void AnArcIsRecognisedButNoEllipseAndNoPlainPolygon()
    {
        Mesh sector = Cases.Mapped(Domains.LShape().RefineUniformly(4), Inflated);
        RoundPolygon arc = Assert.Single(RoundPolygon.Find(sector));
        Assert.Equal((null, 24), (arc.Group, arc.Sides));
        Assert.Equal(3, new Poisson().FindCorners(sector).Count(corner => !arc.Explains(corner)));
        Assert.Empty(RoundPolygon.Find(Cases.Mapped(Disc(6), p => new Point(2 * p.X, p.Y))));
        Assert.Empty(RoundPolygon.Find(Domains.LShape().RefineUniformly(4)));
    }

    [Fact]
    public void EdgesAreWholeLines()
    {
        IReadOnlyList<SingularEdge> edges =
            Cases.UnitSource.FindSingularEdges(Cases.Mapped(Domains.Fichera().RefineUniformly(6), p => p));
        Assert.Equal([5, 5, 5], edges.Select(edge => edge.Vertices.Count));
        Assert.All(edges, edge => Assert.Equal((0, 1), (edge.Start.Length * edge.End.Length, (edge.Start + edge.End).Length)));
    }

    [Fact]
    public void TheRimOfAnElectrodeIsOneCurve()
    {
        Mesh ball = Cases.Mapped(Domains.Cube(), Inflated).WithBoundaryGroup(1, "skin", _ => true).WithRound("skin");
        Assert.Empty(Cases.UnitSource.FindSingularEdges(ball));
        SingularEdge rim = Assert.Single(new Poisson { Boundary = [Neumann(p => p.Z > 0)] }.FindSingularEdges(ball));
        Assert.Equal((rim.Start, 9, 0.5), (rim.End, rim.Vertices.Count, Round(rim.Gamma, 8)));
    }

    [Fact]
    public void FacetsOnASphereAreRecognisedButNotABox()
    {
        Mesh ball = Cases.Mapped(Domains.Cube().RefineUniformly(3), Inflated).WithBoundaryGroup(1, "skin", _ => true);
        RoundPolygon sphere = Assert.Single(RoundPolygon.Find(ball));
        Assert.Equal("192 sides on the sphere of radius 1 around (0, 0)", sphere.ToString());
        Assert.All(new Poisson().FindCorners(ball), corner => Assert.True(sphere.Explains(corner)));
        Assert.Empty(RoundPolygon.Find(ball.WithRound("skin")));
        Assert.Empty(RoundPolygon.Find(Domains.Cube().WithBoundaryGroup(1, "skin", _ => true)));
    }

    private static Point Inflated(Point point) => point == default ? point : point.MaxNorm / point.Length * point;
}
