namespace DslMesh.Benchmarks;

/// <summary>The peer's quasi-random points in the L-shape, and room for value and gradient.</summary>
internal sealed class PointBatch
{
    private readonly Reentrant u = new();
    private readonly double[] x, y, value, dx, dy;

    public PointBatch(int count)
    {
        var points = Enumerable.Range(1, int.MaxValue)
            .Select(k => (X: 2 * (k * 0.7548776662466927 % 1) - 1, Y: 2 * (k * 0.5698402909980532 % 1) - 1))
            .Where(point => !(point.X > 0 && point.Y < 0))
            .Take(count);
        (x, y) = ([.. points.Select(point => point.X)], [.. points.Select(point => point.Y)]);
        (value, dx, dy) = (new double[count], new double[count], new double[count]);
    }

    public double Checksum => value.Sum() + dx.Sum() + dy.Sum();

    public void Evaluate() => u.Evaluate(x, y, value, dx, dy);

    /// <summary>The peer's formula, with one power, one angle, and one sine and cosine.</summary>
    public void ScalarLoop()
    {
        for (int i = 0; i < x.Length; i++)
        {
            double angle = Math.Atan2(y[i], x[i]), square = x[i] * x[i] + y[i] * y[i], power = Math.Pow(square, -2.0 / 3);
            var (sin, cos) = Math.SinCos(2.0 / 3 * (angle < 0 ? angle + Math.Tau : angle));
            value[i] = square * power * sin;
            dx[i] = 2.0 / 3 * power * (x[i] * sin - y[i] * cos);
            dy[i] = 2.0 / 3 * power * (y[i] * sin + x[i] * cos);
        }
    }
}
