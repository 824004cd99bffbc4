namespace DslMesh;

/// <summary>A smooth curve in 2D, or a smooth surface in 3D, for facets to lie on.</summary>
internal abstract class Surface
{
    /// <summary>The size of the numbers that a projection works with, beyond the point's own.</summary>
    public virtual double Magnitude => 0;

    /// <summary>A point of the surface near the given one.</summary>
    public abstract Point Project(Point point);

    /// <summary>A unit normal, to a few digits, at a point of a surface that is smooth on the scale of a length.</summary>
    public virtual Point Normal(Point point, double length)
    {
        // The projection takes every small step into the tangent plane.
        Point[] steps = [Along(new Point(1, 0, 0)), Along(new Point(0, 1, 0)), Along(new Point(0, 0, 1))];
        return Enumerable.Range(0, 3).Select(i => Point.Cross(steps[i], steps[(i + 1) % 3])).MaxBy(normal => normal.Length).Unit;

        Point Along(Point axis) => 1 / length * (Project(point + 1e-4 * length * axis) - Project(point - 1e-4 * length * axis));
    }

    /// <summary>A smooth path on the surface between two points on or near it, from 0 to 1.</summary>
    public virtual Func<double, Point> Path(Point from, Point to)
    {
        // Projected from a rough fit, the path is smoother than projected from the chord, and needs half the degree.
        Bulge rough = BulgeFit.Interpolate(2, 4, at => Project(from + at[1] * (to - from)) - (from + at[1] * (to - from)));
        return t => Project(from + (t * (to - from) + rough.At(1 - t, t)));
    }
}

/// <summary>The shape onto which a user's function projects.</summary>
internal sealed class ProjectedSurface(Func<Point, Point> project, int dimension) : Surface
{
    public override Point Project(Point point) =>
        project(point) is var image && image.IsFinite && (dimension == 3 || image.Z == 0) ? image : throw new ArgumentException(
            $"The projection takes {point} to {image}. It must give a finite point{(dimension == 2 ? " with Z = 0" : "")} for "
            + "every point near the group.");
}

internal sealed class FlatSurface(Point through, Point normal) : Surface
{
    public override Point Project(Point point) => point - Point.Dot(point - through, normal) * normal;

    public override Point Normal(Point point, double length) => normal;
}

/// <summary>A circle or a sphere; or, with a unit axis, a cylinder.</summary>
internal sealed class RoundSurface(Point centre, double radius, Point axis = default) : Surface
{
    public Point Centre => centre;

    public double Radius => radius;

    public Point Axis => axis;

    public override double Magnitude => centre.MaxNorm + radius;

    /// <summary>The way to a point from the centre, or from the axis.</summary>
    public Point Spoke(Point point) => point - centre - Point.Dot(point - centre, axis) * axis;

    public double Distance(Point point) => Math.Abs(Spoke(point).Length - radius);

    public override Point Project(Point point) => point + (radius - Spoke(point).Length) * Spoke(point).Unit;

    public override Point Normal(Point point, double length) => Spoke(point).Unit;

    /// <summary>The shortest path, at constant speed: sines need a lower degree than any other parameter.</summary>
    public override Func<double, Point> Path(Point from, Point to)
    {
        (Point a, Point b) = (Spoke(from), Spoke(to));
        double angle = 2 * Math.Atan2((a.Unit - b.Unit).Length, (a.Unit + b.Unit).Length);
        return t => from + (t * (to - from) + Excess(1 - t) * a + Excess(t) * b);

        double Excess(double t) => angle < 1e-9 ? 0 : Math.Sin(t * angle) / Math.Sin(angle) - t;
    }
}
