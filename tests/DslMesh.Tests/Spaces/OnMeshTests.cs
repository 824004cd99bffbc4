using static System.Math;

namespace DslMesh.Tests.Spaces;

/// <summary>What another solver needs of u: the right value on the boundary, and on each bank of a slit.</summary>
public partial class OnMeshTests
{
    [Fact]
    public void ANodeThatRoundsAcrossTheCutKeepsItsValue()
    {
        var node = new Point(0.5, -3.5e-18);
        Assert.Equal(-0.546, new Corner().Value(node), 1e-3);
        Assert.Equal(0, new Corner().On(Domains.LShape()).Value(node), 1e-15);
        Assert.Equal(0, new CornerWithCut().Value(node), 1e-15);
    }

    [Theory]
    [InlineData(0.5, -1e-3, -1)]
    [InlineData(0.7, -0.2, -1)]
    [InlineData(3, -0.5, -1)]
    [InlineData(0.2, -0.7, 0)]
    [InlineData(-2, -3, 0)]
    public void APointOutsideTakesTheNearestCell(double x, double y, int turns)
    {
        DecompositionOnMesh u = new Corner().On(Domains.LShape().RefineUniformly(2));
        (double r, double theta) = (double.Hypot(x, y), Atan2(y, x) + ((turns + 1) * Tau));
        Assert.Equal(Pow(r, 2.0 / 3) * Sin(2 * theta / 3), u.Value(new Point(x, y)), 1e-14);
        Assert.Equal(2.0 / 3 * Pow(r, -1.0 / 3) * Cos(theta / 3), u.Gradient(new Point(x, y)).Y, 1e-14);
        Assert.Equal(2.0 / 9 * Pow(r, -4.0 / 3) * Sin(4 * theta / 3), u.Hessian(new Point(x, y)).XX, 1e-14);
        Assert.Throws<ArgumentException>(() => u.Value(new Point(x, double.NaN)));
    }

    [Fact]
    public void TheRecipeOfTheManualGivesEachBankOfASlitItsValue()
    {
        var u = new Crack();
        Mesh mesh = Grading.ToCellCount(Domains.Slit(), u, degree: 2, cells: 3000);
        var space = new LagrangeSpace(mesh, 2);
        DecompositionOnMesh exact = u.On(mesh);
        Point[] nodes = space.NodePositions();
        double[] values = new double[nodes.Length];
        for (int cell = 0; cell < mesh.CellCount; cell++)
        {
            ReadOnlySpan<int> own = space.CellNodes(cell);
            Point inside = 1.0 / 3 * (nodes[own[0]] + nodes[own[1]] + nodes[own[2]]);
            foreach (int node in own)
            {
                values[node] = exact.Value(nodes[node], inside);
            }
        }

        Assert.Equal(0.5, exact.Value(new Point(0.25, 0), inside: new Point(0.25, 0.1)), 1e-15);
        Assert.Equal(-0.5, exact.Value(new Point(0.25, 0), inside: new Point(0.25, -0.1)), 1e-15);
        Assert.InRange(space.FromValues(values).ErrorTo(u).H1, 0, 0.002);
    }

    [Fact]
    public void ACutLiesAlongASlitBehindTheDirection()
    {
        var u = new CrackAhead();
        Mesh mesh = Grading.ToCellCount(Domains.Slit(), u, degree: 2, cells: 500);
        var space = new LagrangeSpace(mesh, 2);

        // sin(θ/2) from the ray ahead is −cos(θ/2) from the slit.
        Assert.All(
            space.Interpolate(u).Values.ToArray().Zip(space.Interpolate(new Crack()).Values.ToArray()),
            pair => Assert.Equal(-pair.Second, pair.First, 1e-15));
    }

    [Theory]
    [InlineData(2, "300 030 003 210 120 201 102 021 012 111")]
    [InlineData(3, "3000 0300 0030 0003 2100 1200 2010 1020 0210 0120 2001 1002 0201 0102 0021 0012 1110 1101 1011 0111")]
    public void CellNodesHaveTheOrderOfTheManual(int dimension, string weights)
    {
        var space = new LagrangeSpace((dimension == 2 ? Domains.LShape() : Domains.Fichera()).RefineUniformly(1), degree: 3);
        Point[] nodes = space.NodePositions();
        for (int cell = 0; cell < space.Mesh.CellCount; cell++)
        {
            int[] own = [.. space.CellNodes(cell)];
            Assert.Equal(space.Mesh.Cell(cell).ToArray(), own[..(dimension + 1)]);
            Assert.All(own.Zip(weights.Split(' ')), pair => Assert.InRange(
                pair.Second.Index().Aggregate(
                    nodes[pair.First], (rest, digit) => rest - ((digit.Item - '0') / 3.0 * nodes[own[digit.Index]])).Length,
                0, 1e-15));
        }
    }

    [Decomposition]
    private sealed partial class Corner
    {
        [Singular]
        private static double Tip(double r, double theta) => Pow(r, 2.0 / 3) * Sin(2 * theta / 3);
    }

    [Decomposition]
    private sealed partial class CornerWithCut
    {
        [Singular(Cut = -PI / 4)]
        private static double Tip(double r, double theta) => Pow(r, 2.0 / 3) * Sin(2 * theta / 3);
    }

    [Decomposition]
    private sealed partial class Crack
    {
        [Singular]
        private static double Tip(double r, double theta) => Sqrt(r) * Cos(theta / 2);
    }

    [Decomposition]
    private sealed partial class CrackAhead
    {
        [Singular(Direction = PI, Cut = -PI)]
        private static double Tip(double r, double theta) => Sqrt(r) * Sin(theta / 2);
    }
}
