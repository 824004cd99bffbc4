namespace DslMesh.Tests;

public class SectorTests
{
    [Theory]
    [InlineData(1e-6)]
    [InlineData(1)]
    [InlineData(Math.PI)]
    [InlineData(1.25 * Math.PI)]
    [InlineData(1.5 * Math.PI + 1e-9)]
    [InlineData(2 * Math.PI - 1e-9)]
    [InlineData(2 * Math.PI)]
    public void IsAFanWithTwoFreeSides(double opening)
    {
        Mesh mesh = Domains.Sector(opening);
        int n = mesh.CellCount;
        Assert.Equal([default, new Point(1, 0)], [mesh.Vertex(0), mesh.Vertex(1)]);
        Assert.InRange((mesh.Vertex(n + 1) - new Point(Math.Cos(opening), Math.Sin(opening))).Length, 0, 1e-15);
        Assert.Equal(n * Math.Sin(opening / n) / 2, MeshChecks.Volume(mesh), 1e-14);
        Assert.Equal(32 * n, mesh.RefineUniformly(5).CellCount);

        Mesh lopsided = MeshChecks.Mapped(Enumerable.Range(0, 9).Aggregate(mesh, (m, _) => m.Refine([0])), p => p);
        Assert.Equal(2 + 2 * n * Math.Sin(opening / (2 * n)), MeshChecks.Boundary(lopsided), 1e-13);
    }

    [Fact]
    public void SidesAlongAxesAreExact()
    {
        Assert.Equal(new Point(0, -1), Domains.Sector(3 * Math.PI / 2).Vertex(7));
        Assert.Equal(new Point(1, 0), Domains.Sector(2 * Math.PI).Vertex(9));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-1)]
    [InlineData(270)]
    [InlineData(double.NaN)]
    public void RefusesOtherOpenings(double opening) => Assert.Throws<ArgumentOutOfRangeException>(() => Domains.Sector(opening));
}
