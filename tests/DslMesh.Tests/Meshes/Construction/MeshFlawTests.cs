namespace DslMesh.Tests;

public class MeshFlawTests
{
    private static readonly Func<Point, Point>[] Placements =
    [
        p => p,
        p => 1e-9 * new Point(0.6 * p.X - 0.8 * p.Y, 0.8 * p.X + 0.6 * p.Y, p.Z),
        p => new Point(1e5 + 0.28 * p.X - 0.96 * p.Y, 0.96 * p.X + 0.28 * p.Y - 3e4, p.Z),
    ];

    [Theory]
    [InlineData(2, 0.2, 0.31, 0.32, MeshFlawKind.Overlap)] // inside, far from the boundary
    [InlineData(3, 0.01, 0.1, 0.2, MeshFlawKind.Overlap)]
    [InlineData(2, 0.25, 0.25, 0.25, MeshFlawKind.Overlap)] // along the lines of the outer mesh
    [InlineData(3, 0.25, 0.25, 0.25, MeshFlawKind.Overlap)]
    [InlineData(2, 1, 0, 0, MeshFlawKind.Overlap)] // the same body twice
    [InlineData(3, 1, 0, 0, MeshFlawKind.Overlap)]
    [InlineData(2, 1, 1.99, 0.3, MeshFlawKind.Overlap)]
    [InlineData(3, 1, 1.99, 1.97, MeshFlawKind.Overlap, 0.013)]
    [InlineData(2, 1, 2, 0, MeshFlawKind.Unjoined)]
    [InlineData(3, 1, 2, 0, MeshFlawKind.Unjoined)]
    [InlineData(2, 1, 2, 2, MeshFlawKind.Unjoined)]
    [InlineData(3, 1, 2, 2, MeshFlawKind.Unjoined)]
    [InlineData(2, 1, 2.0001, 0, null)]
    [InlineData(3, 1, 2.0001, 0.3, null)]
    public void ASecondBodyOverlapsTouchesOrIsApart(
        int dimension, double size, double x, double y, MeshFlawKind? kind, double z = 0)
    {
        Mesh box = dimension == 2 ? Domains.Square() : Domains.Cube();
        var shift = new Point(x, y, z);
        Point[][] cells = [.. Corners(box.RefineUniformly(2 * dimension), p => p), .. Corners(box, p => size * p + shift)];
        int outer = cells.Length - box.CellCount;
        foreach (Func<Point, Point> place in Placements)
        {
            Assert.Equal(kind, MeshFlaw.Find(Joined(cells, cell => cell < outer, place)).SingleOrDefault()?.Kind);
        }

        Assert.All(MeshFlaw.Find(Joined(cells, cell => cell < outer, p => p)), flaw =>
            Assert.InRange(Math.Max(flaw.Position.MaxNorm, (flaw.Position - shift).MaxNorm / size), 0, 1 + 1e-5));
    }

    [Theory]
    [InlineData(2, 0, MeshFlawKind.PointContact, "point (1, 1).")]
    [InlineData(3, 2, MeshFlawKind.PointContact, "point (1, 1, 1).")]
    [InlineData(3, 0, MeshFlawKind.EdgeContact, "edge from (1, 1, ")]
    public void BodiesThatShareOnlyAVertexOrAnEdgeAreNamed(int dimension, double z, MeshFlawKind kind, string place)
    {
        Mesh box = dimension == 2 ? Domains.Square() : Domains.Cube();
        Point[][] cells = [.. Corners(box, p => p), .. Corners(box, p => p + new Point(2, 2, z))];
        Assert.All(Placements, move => Assert.Equal(kind, Assert.Single(MeshFlaw.Find(Joined(cells, _ => true, move))).Kind));
        Assert.Contains(place, MeshFlaw.Find(Joined(cells, _ => true, p => p))[0].Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(350, false)]
    [InlineData(360, false)]
    [InlineData(370, true)]
    [InlineData(700, true)]
    public void OneBodyMayOverlapItself(double degrees, bool overlaps)
    {
        const int Cells = 11;
        IEnumerable<double> angles = Enumerable.Range(0, Cells + 1).Select(i => double.DegreesToRadians(degrees * i / Cells));
        Mesh fan = Mesh.Create(
            2,
            [0, 0, .. angles.SelectMany(angle => new[] { Math.Cos(angle), Math.Sin(angle) })],
            [.. Enumerable.Range(0, Cells).SelectMany(i => new[] { 0, i + 1, i + 2 })]);
        Assert.Equal(overlaps ? [MeshFlawKind.Overlap] : [], MeshFlaw.Find(fan).Select(flaw => flaw.Kind));
    }

    [Theory]
    [InlineData("Slit")]
    [InlineData("Rough2")]
    [InlineData("Rough3")]
    public void CracksAndGradedMeshesHaveNoFlaw(string domain)
    {
        var random = new Random(5);
        Mesh mesh = MeshChecks.Named(domain);
        for (int round = 0; round < 24; round++)
        {
            mesh = mesh.Refine([.. MeshChecks.CellsAt(mesh, 0), random.Next(mesh.CellCount)]);
        }

        Assert.All(Placements, place => Assert.Empty(MeshFlaw.Find(MeshChecks.Mapped(mesh, place))));
    }

    [Fact]
    public void TheBanksOfACurvedCrackMayBeMeshedDifferently()
    {
        // Between (±1, 0), the upper bank has 2 sides on a circle and the lower one 7, so their chords cross.
        Point[] Bank(int sides) => [.. Enumerable.Range(0, sides + 1).Select(i => i == 0 || i == sides
            ? new Point(i == 0 ? 1 : -1, 0)
            : new Point(Math.Sqrt(2) * Math.Cos(Angle(i, sides)), Math.Sqrt(2) * Math.Sin(Angle(i, sides)) - 1))];
        static double Angle(int i, int sides) => Math.PI / 4 + Math.PI / 2 * i / sides;
        (Point above, Point below, Point side) = (new(0, 2), new(0, -2), new(3, 0));
        Point[][] upper = [.. Bank(2).Zip(Bank(2)[1..], (a, b) => new[] { a, b, above })];
        Point[][] lower = [.. Bank(7).Zip(Bank(7)[1..], (a, b) => new[] { a, b, below })];
        Point[][] bridge = [[new(1, 0), side, above], [new(1, 0), side, below]];
        Assert.DoesNotContain(
            MeshFlaw.Find(Joined([.. upper, .. lower, .. bridge], _ => true, p => p)), flaw => flaw.Kind == MeshFlawKind.Overlap);
    }

    // Two random simplices overlap if a sample of one lies in the other.
    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void FindsEveryOverlapThatSamplingFinds(int dimension)
    {
        var random = new Random(dimension);
        int found = 0;
        for (int trial = 0; trial < 200; trial++)
        {
            double[] coordinates = [.. Enumerable.Range(0, 2 * dimension * (dimension + 1)).Select(_ => random.NextDouble())];
            Mesh mesh = Mesh.Create(dimension, coordinates, [.. Enumerable.Range(0, 2 * dimension + 2)]);
            (Simplex first, Simplex second) = (mesh.Coarse.Corners(0), mesh.Coarse.Corners(1));
            if (MeshFlaw.Find(mesh) is [{ Kind: MeshFlawKind.Overlap } flaw])
            {
                found++;
                Assert.True(Depth(first, flaw.Position) > 0 && Depth(second, flaw.Position) > 0);
                continue;
            }

            for (int sample = 0; sample < 300; sample++)
            {
                double[] weights = [.. Enumerable.Range(0, dimension + 1).Select(_ => -Math.Log(1 - random.NextDouble()))];
                Assert.True(Depth(second, (1 / weights.Sum()) * first.At(weights)) < 0.01);
            }
        }

        Assert.InRange(found, 40, 180);

        double Depth(Simplex cell, Point point) => Enumerable.Range(0, dimension + 1).Min(i =>
        {
            Simplex part = cell;
            part[i] = point;
            return part.SignedVolume(dimension) / cell.SignedVolume(dimension);
        });
    }

    private static IEnumerable<Point[]> Corners(Mesh mesh, Func<Point, Point> move) =>
        MeshChecks.Cells(mesh).Select(cell => cell.Select(vertex => move(mesh.Vertex(vertex))).ToArray());

    /// <summary>Cells of the same body share the vertices that coincide.</summary>
    private static Mesh Joined(Point[][] cells, Func<int, bool> bodyOf, Func<Point, Point> place)
    {
        int dimension = cells[0].Length - 1;
        OrderedDictionary<(bool Body, Point Point), int> numbers = [];
        int[] vertices = [.. cells.SelectMany((cell, i) => cell.Select(point =>
            numbers.TryAdd((bodyOf(i), point), numbers.Count) ? numbers.Count - 1 : numbers[(bodyOf(i), point)]))];
        return Mesh.Create(
            dimension,
            [.. numbers.Keys.SelectMany(key => Enumerable.Range(0, dimension).Select(axis => place(key.Point)[axis]))],
            vertices);
    }
}
