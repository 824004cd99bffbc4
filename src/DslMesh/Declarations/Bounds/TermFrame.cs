namespace DslMesh;

/// <summary>Where a term lies and how it is turned. The axes are orthonormal up to rounding.</summary>
internal sealed class TermFrame(int dimension, Point center, Point meridian, Point axis)
{
    private readonly Point[] axes = [meridian, Point.Cross(axis, meridian), axis];

    /// <summary>The global axes at the origin, in which the regular parts are written.</summary>
    public static TermFrame Global(int dimension) => new(dimension, default, new(1, 0), new(0, 0, 1));

    public TermFrame MovedTo(Point point) => new(dimension, point, axes[0], axes[2]);

    public int Dimension => dimension;

    public Point Center => center;

    /// <summary>The meridian (0), the direction across (1), or the axis (2).</summary>
    public Point Axis(int local) => axes[local];

    public Point ToLocal(Point offset) => new(Point.Dot(offset, axes[0]), Point.Dot(offset, axes[1]), Point.Dot(offset, axes[2]));

    /// <summary>
    /// The cosine between an axis of the frame and a global one, widened to hold that of an exactly orthonormal frame.
    /// </summary>
    public Interval Cosine(int local, int global)
    {
        double cosine = axes[local][global];
        return cosine is 0 or 1 or -1 ? cosine : Interval.Outward(cosine, cosine, 0, 4 * Interval.Ulp);
    }
}
