using DslMesh.Tests.Problems;
using static DslMesh.Tests.Problems.ReferenceProblems;

namespace DslMesh.Tests.Scales;

public class CurvedErrorTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(9)]
    public void NormsOnARoundSectorAreThoseOfPolarIntegration(int bisections)
    {
        Mesh mesh = RoundMeshes.Sector().RefineUniformly(bisections);
        Assert.All<IRadial>([new Nested(1e-10), new Decaying(0.1, 1e-6, 1), new Stepped(0.5, 0.97, 0.972)], u =>
        {
            ErrorNorms exact = ScaleTests.Exact(u, 1, withCorners: false), norms = ScaleTests.Norms(mesh, u);
            Assert.Equal(1, norms.H1Seminorm / exact.H1Seminorm, 2e-7);
            Assert.Equal(1, norms.L2 / exact.L2, 2e-7);
        });
    }

    [Fact]
    public void NormsOnABallAreThoseOfPolarIntegration()
    {
        ErrorNorms norms = ScaleTests.Norms(RoundMeshes.Ball(3).WithRound("skin"), new SolidCone(default, 0.5));
        Assert.Equal(Math.Sqrt(Math.PI / 2), norms.H1Seminorm, 1e-7);
        Assert.Equal(Math.Sqrt(Math.PI), norms.L2, 1e-7);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    public void EveryGradingKeepsTheOptimalRateOnARoundSector(int degree)
    {
        (Mesh coarse, IDecomposition u) = (RoundMeshes.Sector(), new LShape());
        double Rate(Mesh first, Mesh second) =>
            2 * Math.Log(Error(first, u, degree).H1Seminorm / Error(second, u, degree).H1Seminorm)
            / Math.Log((double)second.CellCount / first.CellCount);
        Mesh small = Grading.ToCellCount(coarse, u, degree, 1500);
        double tolerance = Error(small, u, degree).H1 / Math.Pow(2, degree);
        Mesh large = Grading.ToTolerance(coarse, u, degree, tolerance);
        Assert.InRange(Error(large, u, degree).H1, 0.8 * tolerance, tolerance);
        Assert.InRange(Rate(small, large), 0.93 * degree, 1.3 * degree);
        Mesh Ruled(double delta) => Grading.Unified(coarse, u, degree, delta);
        Assert.InRange(Rate(Ruled(0.12), Ruled(0.05)), 0.85 * degree, 1.3 * degree);
    }

    [Fact]
    public void SizesAreThoseOfTheCurvedCells()
    {
        static double Size(Point point) => 0.3 - (0.27 * point.Length);
        Mesh ruled = Grading.Unified(RoundMeshes.Sector(), new LShape(), 1, 0.1);
        Mesh sized = Grading.ToSize(RoundMeshes.Sector(), Size);
        Assert.InRange(Enumerable.Range(0, ruled.CellCount).Max(ruled.CellSize), 0.1 / Math.Sqrt(2), 0.1 + 1e-9);
        Assert.All(
            Enumerable.Range(0, sized.CellCount).Where(cell => sized.Cell(cell).ToArray().All(v => sized.Vertex(v).Length > 0.9)),
            cell => Assert.InRange(sized.CellSize(cell), 0, Size(new Point(0.9, 0))));
    }

    [Fact]
    public void TheBoundRefusesACurvedMesh() => Assert.Contains("curved", Assert.Throws<ArgumentException>(
        () => ErrorBound.H1Seminorm(new LagrangeSpace(RoundMeshes.Sector(), 1), new LShape())).Message);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void LoosePiecesWithPolynomialMapsGiveTheNormsOfTheirDomain(bool isBent)
    {
        // The function on the pieces is 1 + 2x, which is a polynomial of their own degree.
        IDecomposition u = Decompositions.Sum(new Nested(1e-9), new Stepped(0.5, 0.5, 0.501), new Plane());
        ErrorNorms norms = new WarpedLShape(u, isBent).ErrorTo(u, point => point, 3, null, default);
        ErrorNorms exact = ScaleTests.Norms(Domains.LShape(), Decompositions.Sum(new Nested(1e-9), new Stepped(0.5, 0.5, 0.501)));
        Assert.Equal(1, norms.H1Seminorm / exact.H1Seminorm, 2e-7);
        Assert.Equal(1, norms.L2 / exact.L2, 2e-7);
    }

    /// <summary>The L-shape under a cubic map that slides the sides of its three squares along themselves.</summary>
    private sealed class WarpedLShape(IDecomposition u, bool isBent) : LoosePieces
    {
        private readonly Mesh mesh = Domains.LShape().RefineUniformly(2);
        private readonly LagrangeElement element = LagrangeElement.Of(2, 3);
        private readonly LocalFormulas formulas = new(u, point => point);

        public override int ChunkCount => mesh.CellCount;

        public override double Volume => 3;

        public override (Point Low, Point High) Bounds => mesh.Coarse.Bounds;

        public override void Emit(int chunk, IPieceSink sink)
        {
            Simplex corners = mesh.CornersFrom(chunk, default);
            Point[] nodes = [.. Enumerable.Range(0, element.NodeCount).Select(node => Warp(corners.At(element.Position(node))))];
            sink.Add(
                element, 2, formulas.On(corners[..3], chunk), default, isBent ? nodes : nodes[..3],
                [.. nodes.Select(node => 1 + (2 * node.X))], Array.IndexOf(nodes, default) is >= 0 and int apex ? 1 << apex : 0);
        }

        private Point Warp(Point p) => isBent ? p with { X = p.X + (0.4 * p.X * (1 - Math.Abs(p.X)) * p.Y) } : p;
    }
}

[Decomposition]
internal sealed partial class Plane
{
    [Regular]
    private static double Linear(double x) => 1 + (2 * x);
}
