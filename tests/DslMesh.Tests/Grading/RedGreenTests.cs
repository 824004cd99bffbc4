using DslMesh.Tests.Problems;
using static DslMesh.Tests.MeshChecks;
using static DslMesh.Tests.Problems.ReferenceProblems;

namespace DslMesh.Tests;

public class RedGreenTests
{
    [Theory]
    [InlineData(1, 0.2, 2.0 / 3, false)]
    [InlineData(2, 0.25, 0.5, true)]
    [InlineData(3, 0.3, 0.4, true)]
    public void TheRuleGivesTheMeshOfThePapersLoops(int degree, double delta, double gamma, bool isRough)
    {
        Mesh coarse = !isRough ? Domains.LShape()
            : Mapped(MeshChecks.Named("Rough2"), p => new Point(Math.Round(p.X * 256) / 256, Math.Round(p.Y * 256) / 256));
        (var paper, var literal) = (new PaperAlgorithm(2, degree, delta, gamma), new LiteralRedGreen(coarse));
        while (literal.Refine(cell => PaperAlgorithm.Exceeds(Math.Sqrt(Measure(cell)), delta)))
        {
        }

        for (int ring = 1; ring <= 2 * (paper.K + 1) - 1; ring++)
        {
            literal.Refine(cell => PaperAlgorithm.Exceeds(Math.Sqrt(Measure(cell)), paper.Size(ring))
                && cell[0].Length < 100 * paper.Radius(ring) + 9 * Math.Sqrt(Measure(cell))
                && !PaperAlgorithm.Exceeds(PaperAlgorithm.Distance(cell, default), paper.Radius(ring)));
        }

        Assert.Equal(literal.Geometry(), Geometry(RedGreen.Unified(coarse, new Cone(default, gamma), degree, delta)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void AnyMarkingGivesTheMeshOfTheSweeps(int seed)
    {
        var literal = new LiteralRedGreen(Domains.LShape());
        int[] rounds = [.. Enumerable.Range(10 * seed, 7)];
        Array.ForEach(rounds, round => literal.Refine(cell => IsMarked(cell[0] + cell[1] + cell[2], round)));
        Mesh mesh = RedGreen.Refine(
            Domains.LShape(), rounds.Select(Func<RedCell, bool> (round) => cell => IsMarked(cell.A + cell.B + cell.C, round)));
        Assert.InRange(mesh.CellCount, 50, 10_000);
        Assert.Equal(literal.Geometry(), Geometry(mesh));

        static bool IsMarked(Point sum, int round) => Math.Sin(1234.5 * sum.X + 777.7 * sum.Y + 9.1 * round) > 0.85;
    }

    [Theory]
    [InlineData("lshape", 1)]
    [InlineData("lshape", 3)]
    [InlineData("crack", 2)]
    [InlineData("kellogg", 1)]
    [InlineData("kellogg", 3)]
    [InlineData("log", 2)]
    public void TheRateIsOptimal(string name, int degree)
    {
        (Mesh coarse, IDecomposition u) = ReferenceProblems.Named(name);
        AssertRate(RedGreen.Unified(coarse, u, degree, 0.2), RedGreen.Unified(coarse, u, degree, 0.1));
        int cells = name == "kellogg" ? 3000 * degree : 1500;
        AssertRate(RedGreen.ToCellCount(coarse, u, degree, cells), RedGreen.ToCellCount(coarse, u, degree, 4 * cells));

        void AssertRate(Mesh first, Mesh second) => Assert.InRange(
            Math.Log(Error(first, u, degree).H1Seminorm / Error(second, u, degree).H1Seminorm)
                / Math.Log((double)second.CellCount / first.CellCount) / (degree / 2.0),
            0.9, 1.5);
    }

    [Fact]
    public void DepthCostsNoDigitsAwayFromTheOrigin()
    {
        (Mesh coarse, IDecomposition u) = ReferenceProblems.Named("kellogg");
        Mesh here = RedGreen.Unified(coarse, u, 2, 0.2);
        Mesh there = RedGreen.Unified(Mapped(coarse, MovedKellogg.Move), new MovedKellogg(), 2, 0.2);
        Assert.Equal(here.CellCount, there.CellCount);
        Assert.Equal(1, Error(there, new MovedKellogg(), 2).H1Seminorm / Error(here, u, 2).H1Seminorm, 1e-6);
    }

    [Theory]
    [InlineData(6)]
    [InlineData(777)]
    [InlineData(5000)]
    public void TheResultIsAMeshLikeAnyOther(int cells)
    {
        Mesh coarse = RoundMeshes.Sector().WithCellGroup(4, "upper", point => point.Y > 0);
        Mesh graded = RedGreen.ToCellCount(coarse, [new Corner(default, 0.3)], 2, cells);
        Assert.InRange(graded.CellCount, 0.95 * cells, cells);
        foreach (Mesh mesh in (Mesh[])[graded, graded.Refine([0, 5]).RefineUniformly(1)])
        {
            Assert.Equal(Math.PI / 2, mesh.CellsIn(mesh.CellGroups[0]).Sum(mesh.CellVolume), 1e-12);
            Assert.Equal(1.5 * Math.PI + 2, MeshStatistics.Of(mesh).Boundary, 1e-12);
            Assert.Equal(
                1, mesh.VertexCount - (3 * mesh.CellCount + MeshStatistics.Of(mesh).BoundaryFacetCount) / 2 + mesh.CellCount);
            Assert.All(mesh.FacetsIn(mesh.FacetGroups[0]), vertex => Assert.Equal(1, mesh.Vertex(vertex).Length, 1e-14));
            var space = new LagrangeSpace(mesh, 2);
            Point[] nodes = space.NodePositions();
            LagrangeFunction wave = space.FromValues([.. nodes.Select(Wave)]);
            Assert.All(nodes.Where((_, i) => i % 5 == 0), node => Assert.Equal(Wave(node), wave.Value(node), 1e-10));
        }

        static double Wave(Point point) => point == default ? 0 : Math.Sin(20 * Math.Log(point.Length)) + point.Unit.X;
    }

    [Fact]
    public void OnlyTheCoarseShapesAndTheirHalvesOccur()
    {
        Mesh hexagon = Mesh.Create(
            2, [0, 0, .. Enumerable.Range(0, 6).SelectMany(i => new[] { double.CosPi(i / 3.0), double.SinPi(i / 3.0) })],
            [.. Enumerable.Range(0, 6).SelectMany(i => new[] { 0, 1 + i, 1 + (i + 1) % 6 })]);
        MeshStatistics statistics = MeshStatistics.Of(RedGreen.ToCellCount(hexagon, [new Corner(new Point(1, 0), 0.1)], 3, 9000));
        Assert.Equal((30, 90), (Math.Round(statistics.SmallestAngle, 9), Math.Round(statistics.LargestAngle, 9)));
        Assert.InRange(statistics.DeepestLevel, 150, 1000);
    }

    [Fact]
    public void LimitsAreKeptOrRefused()
    {
        Corner[] corner = [new(default, 0.001)];
        Assert.InRange(
            MeshStatistics.Of(RedGreen.ToCellCount(Domains.Slit(), corner, 1, 3000, _ => 1e-6)).SmallestSize, 5e-7, 2e-6);
        Assert.InRange(MeshStatistics.Of(RedGreen.ToCellCount(Domains.Slit(), corner, 4, 40_000)).DeepestLevel, 990, 1000);
        Assert.Contains(
            "triangles", Assert.Throws<ArgumentException>(() => RedGreen.ToCellCount(Domains.Cube(), corner, 1, 99)).Message);
        Assert.Contains(
            "limit", Assert.Throws<ArgumentException>(() => RedGreen.Unified(Domains.LShape(), new LShape(), 1, 1e-6)).Message);
        Assert.Throws<ArgumentOutOfRangeException>(() => RedGreen.ToCellCount(Domains.Slit(), corner, 1, 7));
    }
}
