namespace DslMesh;

/// <summary>
/// A singular point with the axes from which its angles are measured. The default is the origin with the global axes.
/// </summary>
public readonly record struct Frame
{
    // A meridian closer to the axis than this leaves theta to rounding.
    private const double SmallestSine = 1e-8;

    // Null for the global axes, so that default(Frame) is valid.
    private readonly (Point Meridian, Point Axis)? turned;

    /// <summary>A frame whose axis is z, as in 2D.</summary>
    /// <param name="center">The singular point.</param>
    /// <param name="direction">The angle in radians of the ray from which theta runs anticlockwise.</param>
    /// <exception cref="ArgumentException">A value is not finite.</exception>
    public Frame(Point center, double direction = 0)
    {
        if (!double.IsFinite(direction))
        {
            throw new ArgumentException(
                FormattableString.Invariant($"The direction is {direction}; give a finite angle."), nameof(direction));
        }

        Center = Finite(center, nameof(center));
        turned = Turned(new Point(OnAxis(Math.Cos(direction)), OnAxis(Math.Sin(direction))), new Point(0, 0, 1));
    }

    /// <summary>A frame in 2D.</summary>
    /// <param name="x">The first coordinate of the singular point.</param>
    /// <param name="y">The second coordinate of the singular point.</param>
    /// <param name="direction">The angle in radians of the ray from which theta runs anticlockwise.</param>
    /// <exception cref="ArgumentException">A value is not finite.</exception>
    public Frame(double x, double y, double direction = 0)
        : this(new Point(x, y), direction)
    {
    }

    /// <summary>A frame in 3D. The directions need not have length 1.</summary>
    /// <param name="center">The singular point.</param>
    /// <param name="axis">The direction from which phi is measured.</param>
    /// <param name="meridian">
    /// The direction from which theta runs around the axis; only its part across the axis counts. The default is the x axis,
    /// or the y axis when <paramref name="axis"/> lies along x.
    /// </param>
    /// <exception cref="ArgumentException">A value is not finite, a direction is zero, or the two are parallel.</exception>
    public Frame(Point center, Point axis, Point? meridian = null)
    {
        Center = Finite(center, nameof(center));
        axis = Unit(axis, nameof(axis));
        bool alongX = double.Hypot(axis.Y, axis.Z) < SmallestSine;
        Point toward = Unit(meridian ?? (alongX ? new Point(0, 1) : new Point(1, 0)), nameof(meridian));
        Point normal = Point.Cross(axis, toward);
        if (normal.Length < SmallestSine)
        {
            throw new ArgumentException(
                $"The meridian {meridian} is parallel to the axis; give a direction across it.", nameof(meridian));
        }

        turned = Turned(Unit(Point.Cross(normal, axis), nameof(meridian)), axis);
    }

    /// <summary>The singular point.</summary>
    public Point Center { get; }

    /// <summary>The unit vector along which theta is 0 (and phi is π/2).</summary>
    public Point Meridian => turned?.Meridian ?? new Point(1, 0);

    /// <summary>The unit vector along which phi is 0: z in 2D.</summary>
    public Point Axis => turned?.Axis ?? new Point(0, 0, 1);

    /// <summary>The unit vector along which theta is π/2.</summary>
    internal Point Across => Point.Cross(Axis, Meridian);

    internal bool IsTurned => turned is not null;

    /// <summary>Whether a direction has only one coordinate, so that projections along it do not round.</summary>
    internal static bool IsAlongAnAxis(Point direction) =>
        direction is { X: 0, Y: 0 } or { X: 0, Z: 0 } or { Y: 0, Z: 0 };

    /// <summary>The frame turned around its axis.</summary>
    internal Frame TurnedBy(double angle)
    {
        Point toward = (OnAxis(Math.Cos(angle)) * Meridian) + (OnAxis(Math.Sin(angle)) * Across);
        return angle == 0 ? this : new Frame(Center, Axis, new Point(OnAxis(toward.X), OnAxis(toward.Y), OnAxis(toward.Z)));
    }

    private static (Point, Point)? Turned(Point meridian, Point axis) =>
        meridian == new Point(1, 0) && axis == new Point(0, 0, 1) ? null : (meridian, axis);

    // cos(π/2) is 6e-17, which would put points of the ray theta = 0 on its far side.
    private static double OnAxis(double component) => Math.Abs(component) < 1e-15 ? 0 : component;

    private static Point Finite(Point point, string name) =>
        point.IsFinite ? point : throw new ArgumentException($"The {name} is {point}; give finite coordinates.", name);

    private static Point Unit(Point vector, string name)
    {
        double length = Finite(vector, name).Length;
        return length > 0
            ? new Point(vector.X / length, vector.Y / length, vector.Z / length)
            : throw new ArgumentException($"The {name} is the zero vector; give a direction.", name);
    }
}
