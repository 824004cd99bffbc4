using static DslMesh.Tests.MeshChecks;

namespace DslMesh.Tests;

public class BisectionTests
{
    public static TheoryData<string> Meshes => ["Square", "LShape", "Slit", "Cube", "Fichera", "Rough2", "Rough3"];

    [Theory]
    [InlineData("Square", 8, 9, 4, 8)]
    [InlineData("LShape", 6, 8, 3, 8)]
    [InlineData("Slit", 8, 10, 4, 10)]
    [InlineData("Cube", 48, 27, 8, 24)]
    [InlineData("Fichera", 42, 26, 7, 24)]
    public void BuiltInDomainsHaveTheirMeasures(string name, int cells, int vertices, double volume, double boundary)
    {
        Mesh mesh = Named(name);
        Assert.Equal((cells, vertices), (mesh.CellCount, mesh.VertexCount));
        Assert.Equal(volume, Volume(mesh), 1e-13);
        Assert.Equal(boundary, Boundary(mesh), 1e-13);
        Assert.Equal(cells << 5, mesh.RefineUniformly(5).CellCount);
    }

    [Theory]
    [MemberData(nameof(Meshes))]
    public void RandomMarkingKeepsConformityVolumeAndShape(string name)
    {
        Mesh coarse = Named(name);

        // Every shape that bisection can make occurs within three generations in 2D, eight in 3D.
        double shape = Enumerable.Range(0, coarse.Dimension == 2 ? 4 : 9).Min(n => WorstShape(coarse.RefineUniformly(n)));
        for (int seed = 0; seed < 3; seed++)
        {
            var random = new Random(seed);
            Mesh mesh = coarse;
            for (int round = 0; round < 16; round++)
            {
                int[] newest = CellsAt(mesh, mesh.VertexCount - 1);
                mesh =
                    mesh.Refine([random.Next(mesh.CellCount), random.Next(mesh.CellCount), newest[random.Next(newest.Length)]]);
            }

            Assert.Equal(Boundary(coarse), Boundary(mesh), 1e-11);
            Assert.Equal(Volume(coarse), Volume(mesh), 1e-11);
            Assert.True(WorstShape(mesh) >= shape * (1 - 1e-9));
            Assert.All(Enumerable.Range(0, mesh.CellCount), cell =>
                Assert.Equal(1, Measure([.. mesh.Cell(cell).ToArray().Select(mesh.Vertex)]) / mesh.CellVolume(cell), 1e-9));
        }
    }

    [Theory]
    [InlineData("Square")]
    [InlineData("LShape")]
    [InlineData("Slit")]
    [InlineData("Cube")]
    [InlineData("Fichera")]
    [InlineData("Rough2")]
    public void RefinementIsMaubachsSmallestConformingOne(string name)
    {
        // Dyadic coordinates make every midpoint exact, so the two meshes can be compared bit for bit.
        Mesh mesh = Named(name);
        mesh = name.StartsWith('R') ? Mapped(mesh, p => new Point(Dyadic(p.X), Dyadic(p.Y), Dyadic(p.Z))) : mesh;
        var literal = new LiteralMesh(mesh);
        var random = new Random(7);
        for (int round = 0; round < 9; round++)
        {
            int[] marked = [.. Enumerable.Range(0, 6).Select(_ => random.Next(mesh.CellCount))];
            HashSet<Point>[] corners = [.. marked.Select(cell => mesh.Cell(cell).ToArray().Select(mesh.Vertex).ToHashSet())];
            literal.Refine(cell => corners.Any(set => set.SetEquals(literal.Corners(cell))));
            mesh = mesh.Refine(marked);
        }

        Assert.Equal(literal.Geometry(), Geometry(mesh));

        static double Dyadic(double x) => Math.Round(x * 256) / 256;
    }

    [Theory]
    [MemberData(nameof(Meshes))]
    public void UniformRefinementByPatternIsThatOfTheBisector(string name)
    {
        Mesh coarse = Named(name);
        Mesh[] starts = [coarse, coarse.RefineUniformly(1), coarse.Refine([0, 3]), Shuffled(coarse, seed: 5, jitter: 0.1)];
        foreach ((Mesh start, int bisections) in starts.SelectMany(start => Enumerable.Range(2, 6).Select(n => (start, n))))
        {
            Mesh found = start.RefineUniformly(bisections), expected = start.Dimension == 2
                ? LevelRefinement<Dim2>.ByBisector(start, bisections, null, default)
                : LevelRefinement<Dim3>.ByBisector(start, bisections, null, default);
            Assert.Equal(expected.VertexCount, found.VertexCount);
            Assert.InRange(
                expected.Cells.Zip(found.Cells, (a, b) => (expected.Vertex(a) - found.Vertex(b)).Length).Max(), 0, 1e-15);
            Assert.True(expected.Neighbours.SequenceEqual(found.Neighbours) && expected.Levels.SequenceEqual(found.Levels));
            Assert.Equal(expected.FirstCells, found.FirstCells);
            Assert.All(found.Parents.Chunk(2).Index(), edge => Assert.InRange(
                (found.Vertex(edge.Item[0]) + found.Vertex(edge.Item[1]) - 2 * found.Vertex(coarse.VertexCount + edge.Index))
                    .Length,
                0, 1e-15));
        }
    }

    [Fact]
    public void TheResultIsTheSameIfItIsMovedInStages()
    {
        AssertSame(Scattered<Dim2>(Named("Rough2"), int.MaxValue), Scattered<Dim2>(Named("Rough2"), 0));
        AssertSame(Scattered<Dim3>(Named("Rough3"), int.MaxValue), Scattered<Dim3>(Named("Rough3"), 0));

        // Bisections in any order leave many records to be held back.
        static Mesh Scattered<TDim>(Mesh coarse, int fewestCellsForStages)
            where TDim : struct, IDimension
        {
            using var bisector = new Bisector<TDim>(coarse, "") { FewestCellsForStages = fewestCellsForStages };
            for (var random = new Random(3); bisector.Count < 5000;)
            {
                bisector.Bisect(random.Next(bisector.Count));
            }

            return bisector.ToMesh();
        }

        static void AssertSame(Mesh expected, Mesh found) => Assert.True(expected.Cells.SequenceEqual(found.Cells)
            && expected.Neighbours.SequenceEqual(found.Neighbours) && expected.Levels.SequenceEqual(found.Levels));
    }

    [Fact]
    public void ManyTetrahedraHaveTheCubeRootsOfTheirVolumesAsSizes()
    {
        // So many take their roots in vectors. The map spreads the volumes over many powers of two.
        Mesh mesh = Mapped(Domains.Fichera().RefineUniformly(12), p => new Point(Math.Exp(3 * p.X), Math.Exp(2 * p.Y), p.Z));
        Assert.DoesNotContain(
            Enumerable.Range(0, mesh.CellCount),
            cell => Math.Abs(mesh.CellSize(cell) / Math.Cbrt(mesh.CellVolume(cell)) - 1) > 7e-16);
    }

    [Fact]
    public void CellsKeepTheirShapeDownToTheDepthLimitAwayFromTheOrigin()
    {
        Mesh mesh = Mapped(Domains.LShape(), p => new Point(5.1 + 0.6 * p.X - 0.8 * p.Y, 7.3 + 0.8 * p.X + 0.6 * p.Y));
        Point corner = mesh.Vertex(0);
        for (int level = 0; level < 1000; level++)
        {
            mesh = mesh.Refine(CellsAt(mesh, 0));
        }

        foreach (int cell in CellsAt(mesh, 0))
        {
            Point[] corners =
                [.. mesh.Cell(cell).ToArray().Select(vertex => Math.ScaleB(1, 500) * mesh.VertexFrom(vertex, corner))];
            Assert.Equal(0.5, Measure(corners), 1e-13);
            Assert.Equal(0.5, Math.ScaleB(mesh.CellVolume(cell), 1000), 1e-13);
        }

        Assert.Contains("depth limit", Assert.Throws<ArgumentException>(() => mesh.Refine(CellsAt(mesh, 0))).Message);
    }

    [Fact]
    public void AClosureMayRunThroughAVeryLongChain()
    {
        // A strip whose rungs grow, so that each triangle waits for the next.
        const int Cells = 200_000;
        double[] coordinates =
            [.. Enumerable.Range(0, Cells + 2).SelectMany(i => new[] { 0.25 * i, (1 + 1e-6 * i) * (i % 2 - 0.5) })];
        Mesh strip = Mesh.Create(2, coordinates, [.. Enumerable.Range(0, Cells).SelectMany(i => new[] { i, i + 1, i + 2 })]);
        Assert.Equal(3 * Cells - 1, strip.Refine([0]).CellCount);
    }

    [Fact]
    public void BadArgumentsAreRefusedAtOnce()
    {
        Mesh mesh = Domains.Square();
        Assert.Contains("marked[1] is 8", Assert.Throws<ArgumentOutOfRangeException>(() => mesh.Refine([0, 8])).Message);
        Assert.Contains("limit", Assert.Throws<ArgumentException>(() => mesh.RefineUniformly(40)).Message);
        Assert.Throws<ArgumentOutOfRangeException>(() => mesh.RefineUniformly(-1));
        Assert.Throws<ArgumentOutOfRangeException>(() => mesh.CellVolume(8));
        Assert.Throws<OperationCanceledException>(() => mesh.RefineUniformly(3, null, new CancellationToken(true)));
    }
}
