namespace DslMesh;

/// <summary>
/// The scales at which there is something to see around a point: the geometry next to it, the start of the grading, and the
/// smallest cells. Equal steps down to those would skip the first two.
/// </summary>
internal static class ZoomWidths
{
    /// <summary>Round widths, each at most half the one before.</summary>
    /// <param name="count">How many.</param>
    /// <param name="whole">The size of the mesh.</param>
    /// <param name="clearance">How far the next boundary or interface is.</param>
    /// <param name="finest">The extent of the smallest cell at the point.</param>
    public static double[] Of(int count, double whole, double clearance, double finest)
    {
        double last = 14 * finest, near = Math.Max(last, Math.Min(0.4 * whole, 8 * clearance));
        double[] widths = new double[count];
        for (int i = 0; i < count; i++)
        {
            (double before, int left) = (i == 0 ? whole : widths[i - 1], count - i);
            double wanted = left == 1 ? last
                : left > 2 && before > 20 * near ? before * Math.Sqrt(near / before)
                : before > 2 * near ? near
                : before * Math.Max(0.1, Math.Pow(last / before, 1.0 / left));
            widths[i] = Ticks.RoundDown(Math.Min(wanted, before / 2));
        }

        return widths;
    }

    /// <summary>In 2D, the distance from the origin to the nearest border that does not run toward it.</summary>
    public static double Clearance(Regions regions, Point[] positions)
    {
        (Mesh mesh, double least) = (regions.Mesh, double.PositiveInfinity);
        foreach (int link in mesh.Dimension == 2 ? regions.Borders : [])
        {
            ReadOnlySpan<int> cell = mesh.Cell(Link.Cell(link));
            (Point a, Point b) = (positions[cell[(Link.Side(link) + 1) % 3]], positions[cell[(Link.Side(link) + 2) % 3]]);
            Point along = Directions.Unit(b - a);
            double toLine = Math.Abs(Point.Cross(a, along).Z);
            double distance = Point.Dot(a, along) < 0 && Point.Dot(b, along) > 0 ? toLine : Math.Min(a.Length, b.Length);
            least = distance > 0 && toLine > 0.3 * distance ? Math.Min(least, distance) : least;
        }

        return least;
    }
}
