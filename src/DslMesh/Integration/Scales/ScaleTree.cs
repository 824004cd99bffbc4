namespace DslMesh;

/// <summary>
/// A box in the coordinates of a <see cref="Feature"/>, halved until a function is smooth at the scale of each part. A node
/// holds the least that any of its leaves allows.
/// </summary>
internal sealed class ScaleTree(Box box)
{
    public static Point Unlimited => new(double.PositiveInfinity, double.PositiveInfinity, double.PositiveInfinity);

    public Box Box => box;

    /// <summary>How far a piece may reach along each axis, for the points of a rule to see all of the function.</summary>
    public Point Allowed { get; set; } = Unlimited;

    /// <summary>Where that would take too many pieces, and more is allowed: how far a piece should reach.</summary>
    public double Needed { get; set; } = double.PositiveInfinity;

    /// <summary>The largest extents of the leaves on which the derivatives have no finite enclosure.</summary>
    public Point Unbounded { get; set; }

    public int Axis { get; private set; }

    public ScaleTree? Low { get; private set; }

    public ScaleTree? High { get; private set; }

    public double Finest => Math.Min(Math.Min(Allowed.X, Allowed.Y), Math.Min(Allowed.Z, Needed));

    public Point Extents => new(box.X.Width, box.Y.Width, box.Z.Width);

    /// <summary>The halves start with what this node allows.</summary>
    public (ScaleTree Low, ScaleTree High) Split(int axis)
    {
        (Interval low, Interval high) = box[axis].SplitAt(box[axis].Middle);
        (Axis, Low, High) =
            (axis, new(box.With(axis, low)) { Allowed = Allowed }, new(box.With(axis, high)) { Allowed = Allowed });
        return (Low, High);
    }

    /// <summary>Makes this a leaf that asks for nothing.</summary>
    public void Waive() => (Low, High, Allowed, Needed) = (null, null, Unlimited, double.PositiveInfinity);

    /// <summary>Lowers two limits to those of the leaves that meet a region.</summary>
    public void Limit(in Box region, ref Point allowed, ref double needed)
    {
        if (Allowed.X >= allowed.X && Allowed.Y >= allowed.Y && Allowed.Z >= allowed.Z && Needed >= needed)
        {
            return;
        }

        if (Low is null || High is null)
        {
            (allowed, needed) = (Point.Min(allowed, Allowed), Math.Min(needed, Needed));
            return;
        }

        (Interval range, double middle) = (region[Axis], Low.Box[Axis].Upper);
        if (range.Lower <= middle)
        {
            Low.Limit(region, ref allowed, ref needed);
        }

        if (range.Upper >= middle)
        {
            High.Limit(region, ref allowed, ref needed);
        }
    }
}
