namespace DslMesh;

/// <summary>The smallest box along the axes that holds some points.</summary>
internal readonly record struct BoundingBox(Point Low, Point High)
{
    public Point Size => High - Low;

    public Point Centre => 0.5 * (Low + High);

    public static BoundingBox Around(ReadOnlySpan<Point> points)
    {
        Point low = points[0], high = low;
        foreach (Point p in points)
        {
            low = new Point(double.MinNative(low.X, p.X), double.MinNative(low.Y, p.Y), double.MinNative(low.Z, p.Z));
            high = new Point(double.MaxNative(high.X, p.X), double.MaxNative(high.Y, p.Y), double.MaxNative(high.Z, p.Z));
        }

        return new BoundingBox(low, high);
    }
}
