using static System.Math;

namespace DslMesh.Tests;

public class ShapeTests
{
    [Theory]
    [InlineData(1.5 * PI)]
    [InlineData(2 * PI)]
    public void ASectorHasTheMeasuresOfTheRoundOne(double opening) =>
        AssertMeasures(RoundMeshes.Sector(opening), opening / 2, opening + 2);

    [Fact]
    public void ABallHasTheMeasuresOfTheRoundOne() =>
        AssertMeasures(RoundMeshes.Ball(3).WithRound("skin"), 4 * PI / 3, 4 * PI);

    [Fact]
    public void AnOctahedronBecomesABall()
    {
        int[] cells = [.. Enumerable.Range(0, 8).SelectMany(i => new[] { 0, 1 + (i & 1), 3 + (i >> 1 & 1), 5 + (i >> 2) })];
        Mesh mesh = Mesh.Create(3, [0, 0, 0, 1, 0, 0, -1, 0, 0, 0, 1, 0, 0, -1, 0, 0, 0, 1, 0, 0, -1], cells);
        AssertMeasures(mesh.WithBoundaryGroup(1, null, _ => true).WithRound("1"), 4 * PI / 3, 4 * PI, 1e-10);
    }

    [Fact]
    public void ATurnedCylinderIsFound()
    {
        Point a = new Point(1, 2, 2).Unit, b = new Point(2, 1, -2).Unit;
        var turn = new Matrix3(a, b, Point.Cross(a, b));
        AssertMeasures(RoundMeshes.Can(point => turn * point + new Point(5, 6, 7)).WithRound("wall"), 2 * PI, 6 * PI);
    }

    [Fact]
    public void ASlantedLidStaysFlat()
    {
        Mesh can = RoundMeshes.Can(point => point with { Z = point.Z + 0.2 * (point.Z + 1) * point.X });
        AssertMeasures(can.WithRound("wall"), 2 * PI, 5 * PI + PI * Sqrt(1.16));
    }

    [Theory]
    [InlineData("wall", "dome")]
    [InlineData("dome", "wall")]
    public void GroupsMeetInEitherOrder(string first, string second)
    {
        // The dome is of a sphere of radius 2.
        double height = 2 - Sqrt(3);
        Mesh can = RoundMeshes.Can(p => p.Z < 1 ? p : p with { Z = 1 - Sqrt(3) + Sqrt(4 - p.X * p.X - p.Y * p.Y) })
            .WithBoundaryGroup(2, "dome", centre => centre.Z > 0.99);
        AssertMeasures(
            can.WithRound(first).WithRound(second), 2 * PI + PI * height * height * (6 - height) / 3, 5 * PI + 4 * PI * height);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void OneGroupMayHoldAnInterfaceAndABoundary(int dimension)
    {
        Mesh cube = (dimension == 2 ? Domains.Square() : Domains.Cube()).RefineUniformly(dimension);
        int[] facets = [.. Enumerable.Range(0, cube.Cells.Length)
            .Select(i => MeshPart.Side(cube.Cell(i / (dimension + 1)), i % (dimension + 1))).Distinct()
            .Where(side => side.Vertices().Select(cube.Vertex).Aggregate((a, b) => a + b).MaxNorm
                == dimension * side.Vertices().Max(vertex => cube.Vertex(vertex).MaxNorm))
            .SelectMany(side => side.Vertices())];
        Mesh mesh = RoundMeshes.Moved(cube, RoundMeshes.Inflated).WithFacetGroup(1, "both", facets).WithRound("both");
        double inner = Enumerable.Range(0, mesh.CellCount)
            .Where(cell => mesh.Cell(cell).ToArray().All(vertex => mesh.Vertex(vertex).Length < 0.6)).Sum(mesh.CellVolume);
        Assert.Equal(dimension == 2 ? PI / 4 : PI / 6, inner, 1e-13);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void AProjectionMovesTheVerticesAndBendsTheFacets(int dimension)
    {
        Mesh box =
            (dimension == 2 ? Domains.Square() : Domains.Cube()).WithBoundaryGroup(1, "skin", _ => true).RefineUniformly(2);
        Mesh mesh = box.WithShape("skin", point => 1 / Gauge(point) * point);
        Assert.Equal(dimension == 2 ? 1.3 * PI : 1.3 * 4 * PI / 3, MeshStatistics.Of(mesh).Volume, 1e-11);
        Assert.All(mesh.FacetsIn(mesh.FacetGroups[0]), vertex => Assert.Equal(1, Gauge(mesh.Vertex(vertex)), 1e-12));

        static double Gauge(Point point) => (point with { X = point.X / 1.3 }).Length;
    }

    [Fact]
    public void RefinementFollowsBothArcsOfACornerAtAnyDepth()
    {
        var tip = new Point(3, -7);
        Mesh mesh = RoundMeshes.Toward(RoundMeshes.Lens(tip), 0, 400);
        foreach ((MeshGroup group, double side) in mesh.FacetGroups.Zip([-0.5, 0.5]))
        {
            Point[] arc = [.. mesh.FacetsIn(group).Where(vertex => vertex != 0).Select(vertex => mesh.VertexFrom(vertex, tip))];
            Assert.InRange(arc.Min(point => point.Length), 0, 1e-55);
            Assert.All(arc, point => Assert.Equal(point.Length, 2 * Point.Dot(point.Unit, new Point(side, Sqrt(0.75))), 2e-12));
        }

        Assert.Equal(2 * PI / 3 - Sqrt(0.75), Enumerable.Range(0, mesh.CellCount).Sum(mesh.CellVolume), 1e-13);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void RebasingKeepsTheMap(int dimension)
    {
        Mesh mesh = RoundMeshes.Ball(dimension).WithRound("skin").Refine([0, 3]).RefineUniformly(1);
        Point[] before = new LagrangeSpace(mesh, 5).NodePositions(), after =
            new LagrangeSpace(Rebasing.AsCoarse(mesh)!, 5).NodePositions();
        Assert.InRange(before.Zip(after).Max(pair => (pair.First - pair.Second).Length), 0, 1e-13);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void NeighboursAgreeAndJacobiansAreDerivatives(int dimension)
    {
        Mesh mesh = RoundMeshes.Ball(dimension).WithRound("skin");
        var space = new LagrangeSpace(mesh, 4);
        Point[] nodes = space.NodePositions();
        for (int cell = 0; cell < mesh.CellCount; cell++)
        {
            (CellMap map, Point origin) = (CellMap.Of(mesh.Coarse, cell)!, mesh.OriginOf(cell));
            Point[] straight = [.. Enumerable.Range(0, space.Element.NodeCount)
                .Select(node => mesh.CornersFrom(cell, origin).At(space.Element.Position(node)))];
            int n = straight.Length;
            double[] x = [.. straight.Select(p => p.X)], y = [.. straight.Select(p => p.Y)], z = [.. straight.Select(p => p.Z)];
            double[] back = new double[9 * n], determinants = new double[n];
            map.Move(origin, x, y, z, back, determinants);
            for (int q = 0; q < n; q++)
            {
                Assert.InRange((origin + new Point(x[q], y[q], z[q]) - nodes[space.CellNodes(cell)[q]]).Length, 0, 1e-14);
                var byDifferences = new Matrix3(Slope(new(1, 0)), Slope(new(0, 1)), Slope(new(0, 0, 1)));
                Assert.Equal(byDifferences.Determinant, determinants[q], 1e-8);
                Assert.Equal(byDifferences.Inverse.X.Y, back[n + q], 1e-8);
                Assert.Equal(byDifferences.Inverse.Y.X, back[dimension * n + q], 1e-8);

                Point Slope(Point axis) =>
                    5e5 * (map.Position(origin, straight[q] + 1e-6 * axis) - map.Position(origin, straight[q] - 1e-6 * axis));
            }
        }
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void ValuesAndGradientsAreFoundUpToTheShape(int dimension)
    {
        var space = new LagrangeSpace(RoundMeshes.Ball(dimension).WithRound("skin").RefineUniformly(dimension), 10);
        var slope = new Point(1, -2, dimension - 2);
        LagrangeFunction linear = space.FromValues([.. space.NodePositions().Select(node => Point.Dot(slope, node))]);
        var random = new Random(1);
        for (int i = 0; i < 300; i++)
        {
            Point rim = new Point(
                random.NextDouble() - 0.5, random.NextDouble() - 0.5, (dimension - 2) * (random.NextDouble() - 0.5)).Unit;
            Point point = i % 2 == 0 ? rim : random.NextDouble() * rim;
            Assert.Equal(Point.Dot(slope, point), linear.Value(point), 1e-9);
            Assert.InRange((linear.Gradient(point) - slope).Length, 0, 1e-7);
            Assert.False(linear.TryGetValue((1 + 1e-8) * rim, out _));
        }
    }

    [Fact]
    public void BadShapesAreRefusedWithThePlace()
    {
        Mesh dented = RoundMeshes.Moved(RoundMeshes.Ball(2, 2), point => point == new Point(0, 1) ? new Point(0, 0.99) : point)
            .WithBoundaryGroup(1, "skin", _ => true);
        Mesh square = Domains.Square().WithBoundaryGroup(1, "top", centre => centre.Y == 1);
        Assert.Contains("not round: the vertex at (0, 0.99)", Refusal(() => dented.WithRound("skin")));
        Assert.Contains("lie on one line", Refusal(() => square.WithRound("top")));
        Assert.Contains("no facet group \"rim\"", Refusal(() => square.WithRound("rim")));
        Assert.Contains("inside out at (", Refusal(() => square.WithShape("top", p => p with { Y = 1 - Pow(Sin(PI * p.X), 2) })));
        Assert.Contains(
            "not smooth between", Refusal(() => square.WithShape("top", p => p with { Y = 1 + 0.1 * Abs(p.X - 0.3) })));
        Assert.Contains("no projection", Refusal(() => square.WithShape("top", p => 1.1 * p)));
        Assert.Contains("finite point", Refusal(() => square.WithShape("top", p => p with { Y = Sqrt(p.X) })));

        static string Refusal(Func<Mesh> make) => Assert.Throws<ArgumentException>(make).Message;
    }

    private static void AssertMeasures(Mesh coarse, double volume, double boundary, double tolerance = 1e-12)
    {
        foreach (Mesh mesh in (Mesh[])[coarse, coarse.RefineUniformly(3)])
        {
            MeshStatistics statistics = MeshStatistics.Of(mesh);
            Assert.Equal(volume, statistics.Volume, tolerance);
            Assert.Equal(boundary, statistics.Boundary, tolerance);
        }
    }
}
