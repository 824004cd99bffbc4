namespace DslMesh.Tests;

public class LargeCoarseMeshTests
{
    [Fact]
    public void EachCellGetsItsOwnSideOfEachCut()
    {
        Mesh fine = Domains.LShape().RefineUniformly(10);
        IEnumerable<Point> points = Enumerable.Range(0, fine.VertexCount).Select(fine.Vertex);
        Mesh coarse = Mesh.Create(2, [.. points.SelectMany(point => new[] { point.X, point.Y })], [.. fine.Cells]);
        IDecomposition u = Decompositions.Sum(
            TextFormula.Parse("r^(2/3)*sin(2*theta/3)").ToDecomposition(2, new(0, 0)),
            TextFormula.Parse("sqrt(r)*cos(theta/2)").ToDecomposition(2, new Frame(-1, 0, Math.PI)));
        ErrorNorms expected = new LagrangeSpace(fine, 2).Interpolate(u).ErrorTo(u);
        ErrorNorms norms = new LagrangeSpace(coarse, 2).Interpolate(u).ErrorTo(u);
        Assert.Equal(1, norms.L2 / expected.L2, 1e-6);
        Assert.Equal(1, norms.H1Seminorm / expected.H1Seminorm, 1e-6);
    }
}
