namespace DslMesh.Tests;

public class ConstructionTests
{
    private static readonly Func<Point, Point>[] Placements =
    [
        p => p,
        p => 1e-80 * Turned(p),
        p => 1e80 * Turned(p),
        p => new Point(1e6, -3e5) + Turned(p),
    ];

    [Theory]
    [InlineData("cell 0 is flat", 2, "0 0, 1 1, 3 3", "0 1 2")]
    [InlineData("cell 0 is flat", 3, "0 0 0, 1 0 0, 0 1 0, 1 1 0", "0 1 2 3")]
    [InlineData("cell 1 is repeated", 2, "0 0, 1 0, 0 1", "0 1 2, 2 1 0")]
    [InlineData("cell 2 is repeated", 3, "0 0 0, 1 0 0, 0 1 0, 0 0 1, 0 0 -1", "0 1 2 3, 0 1 2 4, 4 2 0 1")]
    [InlineData("three cells", 3, "0 0 0, 1 0 0, 0 1 0, 0 0 1, 0 0 -1, 1 1 2", "0 1 2 3, 0 1 2 4, 0 1 2 5")]
    [InlineData("overlap", 3, "0 0 0, 1 0 0, 0 1 0, 0 0 1, 1 1 2", "0 1 2 3, 0 1 2 4")]
    [InlineData("hanging node", 2, "0 0, 6 0, 3 3, 2 0, 4 0, 3 -3", "0 1 2, 0 3 5, 3 4 5, 4 1 5")]
    [InlineData("hanging node", 2, "0 0, 6 0, 3 3, 2 0, 3 -3, 4 0", "0 5 2, 5 1 2, 0 3 4, 3 1 4")]
    [InlineData("hanging node", 2, "0 0, 6 0, 3 3, 2 0, 1 -3", "0 1 2, 0 3 4")]
    [InlineData("hanging node", 3, "0 0 0, 4 0 0, 0 4 0, 0 0 1, 0 0 -1, 1 1 0", "0 1 2 3, 0 1 5 4, 1 2 5 4, 2 0 5 4")]
    [InlineData("hanging node", 3, "0 0 0, 4 0 0, 0 4 0, 0 0 1, 0 0 -1, 2 0 0, 2 2 0, 0 2 0",
        "0 1 2 3, 0 5 7 4, 5 1 6 4, 6 2 7 4, 5 6 7 4")]
    [InlineData("touches cell 0", 2, "0 0, 6 0, 3 3, 2 0, 4 0, 3 -3", "0 1 2, 3 4 5")]
    [InlineData("touches cell 0", 2, "0 0, 2 0, 1 -1, 1 0, 2 1, 0 1, 3 1", "0 1 2, 3 4 5, 1 6 4")]
    [InlineData("touches cell 0", 3, "0 0 0, 3 0 0, 0 3 0, 0 0 -2, 1 1 0, 0 0 1, 2 0 1, 0 2 1", "0 1 2 3, 4 5 6 7")]
    [InlineData("split in two ways", 3, "0 0 0, 1 0 0, 1 1 0, 0 1 0, 0 0 1, 0 0 -1", "0 1 2 4, 0 2 3 4, 0 1 3 5, 1 2 3 5")]
    public void RefusesWhatIsNoMeshInAnyUnitAndPlace(string cause, int dimension, string points, string cells)
    {
        Point[] given = Points(points);
        Assert.All(Placements, place =>
            Assert.Contains(cause, Refusal(dimension, given.Select(place), Numbers(cells)), StringComparison.OrdinalIgnoreCase));
    }

    [Theory]
    [InlineData(2, "0 0, 6 0, 3 3, 2 0, 4 0, 3 -3", "0 1 2, 0 3 5, 3 4 5, 4 1 5")]
    [InlineData(3, "0 0 0, 4 0 0, 0 4 0, 0 0 4, 0 0 -4, 1 1 0", "0 1 2 3, 0 1 5 4, 1 2 5 4, 2 0 5 4")]
    [InlineData(3, "0 0 0, 4 0 0, 0 4 0, 0 0 4, 0 0 -4, 2 0 0", "0 1 2 3, 0 5 2 4, 5 1 2 4")]
    public void FindsHangingNodesInCoordinatesOfThreeDecimals(int dimension, string points, string cells)
    {
        var random = new Random(dimension);
        for (int trial = 0; trial < 20; trial++)
        {
            IEnumerable<Point> rounded = Points(points).Select(p => p + 5e-4 * new Point(Noise(), Noise(), Noise()));
            Assert.Contains("hanging node", Refusal(dimension, rounded, Numbers(cells)), StringComparison.Ordinal);
        }

        double Noise() => 2 * random.NextDouble() - 1;
    }

    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e-5)]
    public void AcceptsAThinNotchWhoseSidesDiffer(double opening)
    {
        Point[] points = [.. Points("0 0, 4 0, 0 -4, -4 0, 0 4"), new(1, opening), new(3, 3 * opening)];
        int[][] cells = Numbers("0 1 2, 0 2 3, 0 3 4, 0 5 4, 5 6 4");
        Assert.All(Placements, place => Assert.Equal(5, Create(2, points.Select(place), cells).CellCount));
    }

    [Fact]
    public void AcceptsACrackRightThroughWhoseSidesDiffer()
    {
        int[][] cells = Numbers("0 1 2, 3 4 6, 4 5 6");
        Assert.All(Placements,
            place => Assert.Equal(7, Create(2, Points("0 0, 6 0, 3 3, 0 0, 2 0, 6 0, 3 -3").Select(place), cells).VertexCount));
    }

    [Fact]
    public void TheVertexTreeFindsWhatAPlainSearchFinds()
    {
        Mesh mesh = MeshChecks.Named("Rough3").RefineUniformly(3);
        Point[] points = [.. Enumerable.Range(0, mesh.VertexCount).Select(mesh.Vertex)];
        var tree = new VertexTree(points, [.. Enumerable.Range(0, points.Length)]);
        foreach (int[] cell in new Random(1).GetItems(MeshChecks.Cells(mesh).ToArray(), 50))
        {
            ((Point low, Point high), List<int> found) = (tree.BoxAround(cell), []);
            tree.Collect(low, high, found);
            Assert.Equal(
                Enumerable.Range(0, points.Length).Where(
                    v => Enumerable.Range(0, 3).All(i => low[i] <= points[v][i] && points[v][i] <= high[i])),
                found.Order());
            Assert.Empty(cell.Except(found));
        }
    }

    [Theory]
    [InlineData("Slit", 60)]
    [InlineData("Fichera", 12)]
    [InlineData("Rough3", 0)]
    public void FindsOneCellBisectedWithoutItsNeighbours(string domain, int depth)
    {
        Mesh mesh = Enumerable.Range(0, depth).Aggregate(MeshChecks.Named(domain), (m, _) => m.Refine(MeshChecks.CellsAt(m, 0)));
        Point[] points = [.. Enumerable.Range(0, mesh.VertexCount).Select(mesh.Vertex)];
        int[][] cells = [.. MeshChecks.Cells(mesh)];
        var random = new Random(1);
        foreach (int[] cell in random.GetItems(cells, 40))
        {
            random.Shuffle(cell);
            if (cells.Count(other => other.Contains(cell[0]) && other.Contains(cell[1])) > 1)
            {
                int[][] broken = [.. cells.Where(other => other != cell), [points.Length, .. cell[1..]],
                    [cell[0], points.Length, .. cell[2..]]];
                string message = Refusal(mesh.Dimension, [.. points, 0.5 * (points[cell[0]] + points[cell[1]])], broken);
                Assert.Contains($"ertex {points.Length} at", message, StringComparison.Ordinal);
                Assert.Contains("hanging node", message, StringComparison.Ordinal);
            }
        }
    }

    [Theory]
    [InlineData(2, false)]
    [InlineData(2, true)]
    [InlineData(3, false)]
    [InlineData(3, true)]
    public void ACrackStaysOpenHoweverItsSidesAreRefined(int dimension, bool embedded)
    {
        Mesh whole = (dimension == 2 ? Domains.Square() : Domains.Cube()).RefineUniformly(embedded ? dimension : 0);
        Point[] points = [.. Enumerable.Range(0, whole.VertexCount).Select(whole.Vertex)];
        int[][] cells = [.. MeshChecks.Cells(whole).Select(cell => cell.Any(v => points[v].Y < 0)
            ? [.. cell.Select(v => points[v] is { Y: 0 } p && (embedded ? p == default : p.X > 0) ? points.Length + v : v)]
            : cell)];
        var random = new Random(dimension);
        foreach (Func<Point, Point> place in Placements)
        {
            Mesh mesh = Create(dimension, points.Concat(points).Select(place), cells);
            MeshStatistics before = MeshStatistics.Of(mesh);
            Assert.True(before.BoundaryFacetCount > MeshStatistics.Of(whole).BoundaryFacetCount);
            for (int round = 0; round < 6; round++)
            {
                mesh =
                    MeshChecks.Mapped(mesh.Refine([.. Enumerable.Range(0, 6).Select(_ => random.Next(mesh.CellCount))]), p => p);
                Assert.Equal(1, MeshStatistics.Of(mesh).Boundary / before.Boundary, 1e-8);
            }
        }
    }

    [Theory]
    [InlineData("Rough2")]
    [InlineData("Rough3")]
    public void AcceptsVeryThinCells(string domain)
    {
        Mesh mesh = MeshChecks.Named(domain), thin = MeshChecks.Mapped(mesh, p => Turned(p with { Y = 1e-8 * p.Y }));
        Assert.Equal(1, MeshStatistics.Of(thin).Volume / (1e-8 * MeshChecks.Volume(mesh)), 1e-6);
    }

    [Fact]
    public void EqualEdgesTieInTheSameWayInAnyUnit()
    {
        Mesh mesh = Domains.Sector(2 * Math.PI);
        int[][] expected = [.. MeshChecks.Cells(MeshChecks.Mapped(mesh, p => p))];
        Assert.All(Placements, place => Assert.Equal(expected, MeshChecks.Cells(MeshChecks.Mapped(mesh, place))));
    }

    [Fact]
    public void DropsUnusedVerticesButNamesThoseGiven()
    {
        Mesh mesh = Mesh.Create(2, [9, 9, 0, 0, 1, 0, 8, 8, 0, 1], [4, 1, 2]);
        Assert.Equal([new(0, 0), new(1, 0), new(0, 1)], Enumerable.Range(0, mesh.VertexCount).Select(mesh.Vertex));
        Assert.Contains("vertex 3 at (2, 0)", Refusal(2, [new(9, 9), new(0, 0), new(1, 0), new(2, 0)], [[1, 2, 3]]),
            StringComparison.Ordinal);
    }

    [Fact]
    public void RefusesBadArrays()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => Mesh.Create(1, [0, 1], [0, 1]));
        Assert.Throws<ArgumentException>(() => Mesh.Create(2, [0, 0, 1, 0, 0], [0, 1, 2]));
        Assert.Throws<ArgumentException>(() => Mesh.Create(2, [0, 0, 1, 0, 0, 1], []));
        Assert.Throws<ArgumentException>(() => Mesh.Create(2, [], [0, 0, 0]));
        Assert.Contains("vertex 3", Refusal(2, [new(0, 0), new(1, 0), new(0, 1)], [[1, 2, 3]]), StringComparison.Ordinal);
        Assert.Contains("(0, 1, 0)", Refusal(3, Points("0 0, 1 0, 0 1, 1 1"), [[0, 1, 2, 3]]), StringComparison.Ordinal);
        Assert.Contains(
            "not finite", Refusal(2, [new(0, 0), new(1, 0), new(0, double.NaN)], [[0, 1, 2]]), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Rough2")]
    [InlineData("Rough3")]
    public void NeighboursShareTheirFacet(string domain)
    {
        Mesh mesh = MeshChecks.Shuffled(MeshChecks.Named(domain).RefineUniformly(3), seed: 5, jitter: 0);
        var sides = MeshChecks.Cells(mesh)
            .SelectMany((cell, index) =>
                cell.Select((opposite, side) => (Link: Link.To(index, side), Facet: cell.Except([opposite]).Order())))
            .GroupBy(side => string.Join(' ', side.Facet), side => side.Link);
        Assert.All(sides, links => Assert.Equal(
            links.Count() == 1 ? [~links.First()] : links.Reverse(),
            links.Select(link => mesh.Neighbours[Link.Index(link, mesh.Dimension)])));
    }

    private static Point Turned(Point p) => new(0.6 * p.X - 0.8 * p.Y + 0.1 * p.Z, 0.8 * p.X + 0.6 * p.Y, p.Z);

    private static int[][] Numbers(string rows) =>
        [.. rows.Split(", ").Select(row => row.Split(' ').Select(int.Parse).ToArray())];

    private static Point[] Points(string rows) => [.. Numbers(rows).Select(p => new Point(p[0], p[1], p.ElementAtOrDefault(2)))];

    private static Mesh Create(int dimension, IEnumerable<Point> points, int[][] cells) =>
        Mesh.Create(dimension, [.. points.SelectMany(p => new[] { p.X, p.Y, p.Z }[..dimension])],
            [.. cells.SelectMany(cell => cell)]);

    private static string Refusal(int dimension, IEnumerable<Point> points, int[][] cells) =>
        Assert.Throws<ArgumentException>(() => Create(dimension, points, cells)).Message;
}
