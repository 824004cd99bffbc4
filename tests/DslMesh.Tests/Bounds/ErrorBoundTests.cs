namespace DslMesh.Tests.Elements.Bounds;

public class ErrorBoundTests
{
    private static readonly Wedge LShape = new(2.0 / 3);

    [Theory]
    [InlineData(1, 0.5)]
    [InlineData(1, 0.05)]
    [InlineData(2, 0.1)]
    [InlineData(3, 0.5)]
    [InlineData(3, 0.1)]
    [InlineData(6, 0.5)]
    public void IsWithinATenthOfTheErrorOnGradedMeshes(int degree, double delta) =>
        AssertSharp(Grading.Unified(Domains.LShape(), LShape, degree, delta), LShape, degree);

    [Theory]
    [InlineData(1, 12)]
    [InlineData(2, 100)]
    [InlineData(4, 40)]
    [InlineData(5, 500)]
    public void IsWithinATenthOfTheErrorOnGreedyMeshes(int degree, int cells) =>
        AssertSharp(Grading.ToCellCount(Domains.LShape(), LShape, degree, cells), LShape, degree);

    [Fact]
    public void HoldsWithATermUnderATinyCutoff()
    {
        var u = new Scales.Nested(1e-10);
        AssertSharp(Grading.ToTolerance(Domains.LShape(), u, 2, 0.3), u, 2);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void HoldsOnCoarseCellsThatTouchSeveralPoints(int degree) => AssertSharp(Domains.Square(), new ThreePoints(), degree);

    [Fact]
    public void HoldsWithLogarithmsCutoffsAndKinks() =>
        AssertSharp(Grading.ToCellCount(Domains.Square(), new ThreePoints(), 2, 3000), new ThreePoints(), 2);

    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    public void HoldsWherePiecesMeetSmoothlyInsideCells(int degree) =>
        AssertSharp(Domains.Square().RefineUniformly(2), new InnerBreaks(), degree);

    [Fact]
    public void HoldsOnBothSidesOfACrack() => AssertSharp(Domains.Slit().RefineUniformly(4), new Wedge(0.25), 2);

    [Fact]
    public void HoldsWithAConePointAndSteepFronts() =>
        AssertSharp(Grading.ToCellCount(Domains.LShape(), new Nist12(), 2, 3000), new Nist12(), 2);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void HoldsIn3D(int degree) => AssertSharp(Domains.Fichera().RefineUniformly(2), new Vertex(), degree);

    [Fact]
    public void HoldsInCellsOfAnyDepthAwayFromTheOrigin()
    {
        var u = new Wedge(0.01, x: 5, y: 7);
        Mesh mesh = Mesh.Create(2, [5, 7, 6, 7, 5, 8], [0, 1, 2]);
        for (int level = 0; level < 900; level++)
        {
            mesh = mesh.Refine([Enumerable.Range(0, mesh.CellCount).First(cell => mesh.Cell(cell).Contains(0))]);
        }

        AssertSharp(mesh, u, 2);
    }

    [Theory]
    [InlineData(1e-200, 1)]
    [InlineData(1, 1e-40)]
    [InlineData(1e50, 1e40)]
    public void ScalesWithTheFunctionAndTheUnitOfLength(double size, double length)
    {
        static double Bound(double size, double length) => ErrorBound.H1Seminorm(
            new LagrangeSpace(Mesh.Create(2, [0, 0, length, 0, 0, length], [0, 1, 2]).RefineUniformly(3), 2),
            new Wedge(0.5, size));

        Assert.InRange(Bound(size, length) / (size * Math.Sqrt(length) * Bound(1, 1)), 0.8, 1.25);
    }

    [Fact]
    public void FindsASpikeBetweenTheNodesAndQuadraturePoints()
    {
        // A Gaussian of any width has the seminorm √π in 2D, and the nodes see next to nothing of u.
        double bound = ErrorBound.H1Seminorm(new LagrangeSpace(Domains.Square(), 1), new Spike());
        Assert.InRange(bound, Math.Sqrt(Math.PI), 1.2 * Math.Sqrt(Math.PI));
    }

    [Fact]
    public void IsExactForAPolynomial()
    {
        // On each cell Iu is |x|, so the error of the slope is 2|x| − 1, whose square has the mean 1/3.
        Assert.Equal(Math.Sqrt(4.0 / 3), ErrorBound.H1Seminorm(new LagrangeSpace(Domains.Square(), 1), new Quadratic()), 1e-5);
        Assert.InRange(ErrorBound.H1Seminorm(new LagrangeSpace(Domains.Square(), 2), new Quadratic()), 0, 1e-12);
    }

    [Fact]
    public void RefusesADegreePastMaxDegree() => Assert.Contains(
        "MaxDegree = 6", Assert.Throws<ArgumentException>(
            () => ErrorBound.H1Seminorm(new LagrangeSpace(Domains.LShape(), 7), LShape)).Message);

    [Fact]
    public void StopsWhenCancelled() => Assert.ThrowsAny<OperationCanceledException>(
        () => ErrorBound.H1Seminorm(new LagrangeSpace(Domains.LShape(), 1), LShape, null, new CancellationToken(canceled: true)));

    private static void AssertSharp(Mesh mesh, IDecomposition u, int degree)
    {
        var space = new LagrangeSpace(mesh, degree);
        double error = space.Interpolate(u).ErrorTo(u).H1Seminorm;
        Assert.InRange(ErrorBound.H1Seminorm(space, u), error, 1.1 * error);
    }
}
