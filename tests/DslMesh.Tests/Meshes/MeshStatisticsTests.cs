namespace DslMesh.Tests;

public class MeshStatisticsTests
{
    [Fact]
    public void ARegularTetrahedronHasQualityOne()
    {
        var statistics = MeshStatistics.Of(Mesh.Create(3, [1, 1, 1, 1, -1, -1, -1, 1, -1, -1, -1, 1], [0, 1, 2, 3]));
        Assert.Equal(1, statistics.WorstQuality, 1e-14);
        Assert.Equal(8.0 / 3, statistics.Volume, 1e-14);
        Assert.Equal(8 * Math.Sqrt(3), statistics.Boundary, 1e-13);
        Assert.Equal(double.RadiansToDegrees(Math.Acos(1.0 / 3)), statistics.LargestAngle, 1e-12);
    }

    [Fact]
    public void ShapesAreRightAtAnyDepth()
    {
        Mesh mesh = MeshChecks.Mapped(Domains.Slit(), p => p + new Point(5, 7));
        var statistics =
            MeshStatistics.Of(Enumerable.Range(0, 800).Aggregate(mesh, (m, _) => m.Refine(MeshChecks.CellsAt(m, 0))));
        Assert.Equal((4, 800), (statistics.Volume, statistics.DeepestLevel));
        Assert.Equal(10, statistics.Boundary, 1e-12);
        Assert.Equal(-400.5, Math.Log2(statistics.SmallestSize), 1e-12);
        Assert.Equal(45, statistics.SmallestAngle, 1e-12);
        Assert.Equal(90, statistics.LargestAngle, 1e-12);
        Assert.Equal(Math.Sqrt(6) - Math.Sqrt(3), statistics.WorstQuality, 1e-14);
        Assert.Equal(statistics.WorstQuality, statistics.MeanQuality, 1e-12);
    }

    [Theory]
    [InlineData("Rough2")]
    [InlineData("Rough3")]
    public void ThirtyRoundsMakeNoShapeWorseThanTheFirstFew(string domain)
    {
        // The descendants of a cell fall into finitely many classes of similar shape, all met in the first generations.
        Mesh mesh = MeshChecks.Named(domain);
        double bound =
            Enumerable.Range(0, 2 * mesh.Dimension + 2).Min(level => MeshStatistics.Of(mesh.RefineUniformly(level)).WorstQuality);
        Mesh deep = Enumerable.Range(0, 30).Aggregate(
            mesh, (m, _) => m.Refine([.. MeshChecks.CellsAt(m, 0), .. MeshChecks.CellsAt(m, 5)]));
        Assert.InRange(MeshStatistics.Of(deep).WorstQuality, bound * (1 - 1e-9), 1);
    }
}
