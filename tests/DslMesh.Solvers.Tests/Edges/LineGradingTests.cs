namespace DslMesh.Solvers.Tests;

public class LineGradingTests
{
    private static readonly ReadyScalarProblem Edge = ReadyProblems.Edge();

    [Fact]
    [Trait("Category", "Sweep")]
    public void LayersRestoreTheRateOfAKnownFunction()
    {
        Mesh Layered(int cells) => Grading.LayeredToCellCount(Edge.Domain, [Edge.Exact], 2, cells, Assert.Fail);
        (Mesh few, Mesh many) = (Layered(1000), Layered(4000));
        Assert.InRange(many.CellCount, 3600, 4000);
        Assert.InRange(Log(Error(few) / Error(many)) / Log((double)many.CellCount / few.CellCount), 0.6, 0.8);
        Assert.InRange(Error(many) / Error(Grading.ToCellCount(Edge.Domain, Edge.Exact, 2, 4000)), 0, 0.6);
    }

    [Fact]
    public void MeetsAToleranceOrSaysWhyNot()
    {
        Mesh To(double tolerance) => Grading.LayeredToTolerance(Edge.Domain, [Edge.Exact], 2, tolerance);
        Assert.InRange(Error(To(0.03)), 0.8 * 0.03, 0.03);
        Assert.Equal(Edge.Domain.CellCount, To(10).CellCount);
        Assert.Contains("would take about", Assert.Throws<ArgumentException>(() => To(1e-9)).Message);
        Assert.Throws<ArgumentOutOfRangeException>(() => To(double.NaN));
    }

    [Fact]
    public void ALineThatTheMeshDoesNotHaveGetsBisectionAndANotice()
    {
        List<string> notices = [];
        Mesh beside = Cases.Mapped(Domains.Cube(), p => p + new Point(0.5, 1.5, 0));
        Assert.False(Grading.LayeredToCellCount(beside, [Edge.Exact], 2, 200, notices.Add).IsCoarse);
        Assert.Contains("No edge of the mesh lies on the singular line", Assert.Single(notices));
    }

    private static double Error(Mesh mesh) => new LagrangeSpace(mesh, 2).Interpolate(Edge.Exact).ErrorTo(Edge.Exact).H1;
}
