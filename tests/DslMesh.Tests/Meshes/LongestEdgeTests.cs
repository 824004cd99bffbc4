using static DslMesh.Tests.MeshChecks;

namespace DslMesh.Tests;

/// <summary>Tetrahedra of all five types. In the meshes of these seeds, some wait for each other in a circle.</summary>
public class LongestEdgeTests
{
    [Theory]
    [InlineData(2, false)]
    [InlineData(18, true)]
    public void RefinementIsTheSmallestConformingOne(int seed, bool isPinched)
    {
        Mesh coarse = Rough(seed, isPinched), mesh = coarse;
        var literal = new MarkedTetrahedra(coarse);
        for (int round = 0; round < 5; round++)
        {
            Mesh now = mesh;
            mesh = mesh.Refine([.. Enumerable.Range(0, mesh.CellCount)
                .Where(cell => IsMarked([.. now.Cell(cell).ToArray().Select(now.Vertex)]))]);
            literal.Refine(IsMarked);
        }

        Assert.Equal(literal.Geometry(), Geometry(mesh));
        Assert.Equal(Boundary(coarse), MeshStatistics.Of(mesh).Boundary, 1e-10);
        Assert.All(mesh.Neighbours.Index().Where(side => side.Item >= 0), side => Assert.Equal(
            VertexSet.Of(mesh.Cell(side.Index / 4), side.Index % 4),
                VertexSet.Of(mesh.Cell(Link.Cell(side.Item)), Link.Side(side.Item))));
        Assert.Equal(Boundary(coarse),
            mesh.FacetsIn(mesh.FacetGroups[0]).Chunk(3).Sum(facet => Measure([.. facet.Select(mesh.Vertex)])), 1e-10);

        static bool IsMarked(Point[] corners) => (long)(corners.Sum(corner => corner.X) * (1 << 24)) % 3 != 0;
    }

    [Fact]
    public void PointsAreFoundInCellsOfEveryType()
    {
        Mesh coarse = Rough(2, false);
        Assert.Equal([0, 1, BisectionType.Mixed, BisectionType.Opposite],
            coarse.Coarse.Types.Distinct().Order().Select(type => (int)type));
        var space = new LagrangeSpace(coarse.RefineUniformly(4), 2);
        Point[] nodes = space.NodePositions();
        LagrangeFunction wave = space.FromValues([.. nodes.Select(node => Math.Sin(50 * node.Length))]);
        Assert.All(nodes, node => Assert.Equal(Math.Sin(50 * node.Length), wave.Value(node), 1e-11));
    }

    [Theory]
    [InlineData(2, false)]
    [InlineData(18, true)]
    public void CellsOfEveryTypeAreHalvedByPatternAsByTheBisector(int seed, bool isPinched)
    {
        Mesh coarse = Rough(seed, isPinched);
        Mesh found = EdgeHalving<Dim3>.TryRefine(EdgeHalving<Dim3>.TryRefine(coarse, default)!, default)!;
        Mesh expected = LevelRefinement<Dim3>.ByBisector(coarse, 6, null, default);
        Assert.Equal(expected.VertexCount, found.VertexCount);
        Assert.True(expected.Cells.Select(expected.Vertex).SequenceEqual(found.Cells.Select(found.Vertex)));
        Assert.True(expected.Neighbours.SequenceEqual(found.Neighbours));
    }

    [Theory]
    [InlineData(-600)]
    [InlineData(300)]
    public void TheFirstEdgesAreTheSameInAnyUnit(int exponent)
    {
        // At 2^-600 the squares of lengths underflow.
        Mesh mesh = Mapped(Rough(2, false), p => p), scaled = Mapped(Rough(2, false), p => Math.ScaleB(1, exponent) * p);
        Assert.Equal(mesh.Cells, scaled.Cells);
        Assert.Equal(mesh.Coarse.Types, scaled.Coarse.Types);
    }

    [Fact]
    public void TheClosureStaysBounded()
    {
        Mesh mesh = Rough(2, false);
        int[] counts = new int[241];
        for (int step = 1; step < counts.Length; step++)
        {
            mesh = mesh.Refine([CellsAt(mesh, 0).MaxBy(mesh.CellLevel)]);
            counts[step] = mesh.CellCount;
        }

        Assert.Equal(counts[180] - counts[120], counts[240] - counts[180]);
    }

    /// <summary>Coordinates of few bits make every midpoint exact, so meshes can be compared bit for bit.</summary>
    internal static Mesh Rough(int seed, bool isPinched)
    {
        Mesh cube = Domains.Cube().RefineUniformly(1);
        var random = new Random(seed);
        return Mesh.Create(
            3,
            [.. Enumerable.Range(0, 3 * cube.VertexCount)
                .Select(i => cube.Vertex(i / 3)[i % 3] + random.Next(-14000, 14000) / 65536.0)],
            [.. Cells(cube).Where(cell => !isPinched || cell.Select(cube.Vertex).Any(p => p.X * p.Y * p.Z > 0))
                .SelectMany(cell => cell)])
            .WithBoundaryGroup(1, null, _ => true);
    }
}
