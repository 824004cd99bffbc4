namespace DslMesh;

/// <summary>A box along the global axes. In two dimensions <see cref="Z"/> is 0.</summary>
internal readonly record struct Box(Interval X, Interval Y, Interval Z)
{
    public double MaxNorm => Math.Max(X.Magnitude, Math.Max(Y.Magnitude, Z.Magnitude));

    public Interval this[int axis] => axis == 0 ? X : axis == 1 ? Y : Z;

    public static Box operator +(Box box, Point shift) => new(box.X + shift.X, box.Y + shift.Y, box.Z + shift.Z);

    public static Box Around(Point point, double margin, int dimension)
    {
        var side = Interval.Symmetric(margin);
        return new Box(side, side, dimension == 2 ? default : side) + point;
    }

    public Box With(int axis, Interval range) => new(axis == 0 ? range : X, axis == 1 ? range : Y, axis == 2 ? range : Z);

    public static Box Hull(Box a, Box b) => new(Interval.Hull(a.X, b.X), Interval.Hull(a.Y, b.Y), Interval.Hull(a.Z, b.Z));
}
