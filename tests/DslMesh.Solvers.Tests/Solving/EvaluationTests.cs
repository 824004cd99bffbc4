namespace DslMesh.Solvers.Tests;

public class EvaluationTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void EachCellIsFoundAtAPointInsideIt(int dimension)
    {
        var random = new Random(5);
        Mesh mesh = Cases.Unstructured(dimension, 1);
        for (int round = 0; round < 7; round++)
        {
            mesh = mesh.Refine([.. Enumerable.Range(0, mesh.CellCount).Where(_ => random.Next(8) == 0)]);
        }

        var space = new LagrangeSpace(mesh, 1);
        LagrangeFunction uh = space.FromValues([.. Enumerable.Range(0, space.NodeCount).Select(_ => random.NextDouble())]);
        for (int cell = 0; cell < mesh.CellCount; cell++)
        {
            double[] weights = dimension == 2 ? [0.5, 0.3, 0.2] : [0.4, 0.3, 0.2, 0.1];
            int[] vertices = mesh.Cell(cell).ToArray();
            Point point = vertices.Zip(weights, (vertex, weight) => weight * mesh.Vertex(vertex)).Aggregate((a, b) => a + b);
            Assert.Equal(vertices.Zip(weights, (vertex, weight) => weight * uh.Values[vertex]).Sum(), uh.Value(point), 1e-11);
        }

        Assert.InRange(uh.Distance(uh.Value), 0, 1e-11);
    }

    [Fact]
    public void PolynomialsKeepTheirValuesAndGradients()
    {
        IDecomposition u = new Power3(4);
        LagrangeFunction uh = new LagrangeSpace(Domains.Fichera().RefineUniformly(4), 4).Interpolate(u);
        foreach (Point point in new Point[] { new(-0.3, 0.7, 0.1), new(1, -1, 1), default, new(0.5, 0, 0.25) })
        {
            Assert.Equal(u.Value(point), uh.Value(point.X, point.Y, point.Z), 1e-12);
            Assert.InRange((u.Gradient(point) - uh.Gradient(point)).Length, 0, 1e-11);
        }
    }

    [Fact]
    public void TinyCellsAndBothBanksOfACrackAreToldApart()
    {
        var u = new Crack();
        LagrangeFunction uh = new LagrangeSpace(Grading.ToSize(Domains.Slit(), p => Max(p.Length / 3, 1e-120)), 4).Interpolate(u);
        foreach ((double x, double y) in new[] { (3e-100, -2e-100), (0.5, 1e-14), (0.5, -1e-14) })
        {
            Assert.Equal(1, uh.Value(x, y) / u.Value(x, y), 1e-3);
        }
    }

    [Fact]
    public void PointsOutsideAreRefused()
    {
        LagrangeFunction uh = Cases.UnitSource.Solve(Domains.LShape(), 2);
        Assert.Contains("(0.5, -0.5) is outside", Assert.Throws<ArgumentException>(() => uh.Value(0.5, -0.5)).Message);
        Assert.False(uh.TryGetValue(new Point(double.NaN, 0), out _));
        Assert.False(uh.TryGetValue(new Point(-0.5, 0.5, 1), out _));
        Assert.True(uh.TryGetValue(new Point(1 + 1e-15, 0.5), out _));
    }
}
