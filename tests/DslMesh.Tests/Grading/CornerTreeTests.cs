namespace DslMesh.Tests;

public class CornerTreeTests
{
    [Fact]
    public void FindsAPointThatIsNearlyAsStrongAsTheStrongestOfAll()
    {
        var random = new Random(3);
        Point[] points = [.. Enumerable.Range(0, 700).Select(_ => Anywhere())];
        double[] logWeights = [.. points.Select(_ => -14 * random.NextDouble())];
        double[] powers = [.. points.Select(_ => -0.1 - 2 * random.NextDouble())];
        var tree = new CornerTree(points, logWeights, powers, unit: 0.5);
        for (int trial = 0; trial < 300; trial++)
        {
            (Point place, double nearest) = (3 * Anywhere(), 0.1 * random.NextDouble());
            double Strength(int i) =>
                i < 0 ? 0 : logWeights[i] + powers[i] * Math.Log2(2 * Math.Max(nearest, (points[i] - place).Length));
            Assert.InRange(Enumerable.Range(-1, 701).Max(Strength) - Strength(tree.Strongest(place, nearest)), 0, 0.05 + 1e-12);
        }

        Point Anywhere() => new(random.NextDouble(), random.NextDouble(), 0.1 * random.NextDouble());
    }
}
