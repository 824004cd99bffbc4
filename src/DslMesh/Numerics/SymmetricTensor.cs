namespace DslMesh;

/// <summary>A symmetric tensor, such as a conductivity or a stress. In 2D only the entries in x and y count.</summary>
public readonly record struct SymmetricTensor
{
    /// <summary>A tensor in 2D.</summary>
    /// <param name="xx">The first diagonal entry.</param>
    /// <param name="yy">The second diagonal entry.</param>
    /// <param name="xy">The entry off the diagonal.</param>
    public SymmetricTensor(double xx, double yy, double xy = 0) => (XX, YY, XY) = (xx, yy, xy);

    /// <summary>A tensor in 3D. Name <paramref name="zz"/> if it is the last argument.</summary>
    /// <param name="xx">The first diagonal entry.</param>
    /// <param name="yy">The second diagonal entry.</param>
    /// <param name="zz">The third diagonal entry.</param>
    /// <param name="xy">The entry between x and y.</param>
    /// <param name="xz">The entry between x and z.</param>
    /// <param name="yz">The entry between y and z.</param>
    public SymmetricTensor(double xx, double yy, double zz, double xy = 0, double xz = 0, double yz = 0) =>
        (XX, YY, ZZ, XY, XZ, YZ) = (xx, yy, zz, xy, xz, yz);

    /// <summary>The first diagonal entry.</summary>
    public double XX { get; }

    /// <summary>The second diagonal entry.</summary>
    public double YY { get; }

    /// <summary>The third diagonal entry.</summary>
    public double ZZ { get; }

    /// <summary>The entry between x and y.</summary>
    public double XY { get; }

    /// <summary>The entry between x and z.</summary>
    public double XZ { get; }

    /// <summary>The entry between y and z.</summary>
    public double YZ { get; }

    /// <summary>A multiple of the identity.</summary>
    public static implicit operator SymmetricTensor(double value) => new(value, value, zz: value);

    /// <summary>The tensor applied to a vector.</summary>
    public static Point operator *(SymmetricTensor a, Point v) =>
        new(a.XX * v.X + a.XY * v.Y + a.XZ * v.Z, a.XY * v.X + a.YY * v.Y + a.YZ * v.Z, a.XZ * v.X + a.YZ * v.Y + a.ZZ * v.Z);

    /// <summary>The entries in the order of the constructors, in the invariant culture.</summary>
    public override string ToString() => ZZ == 0 && XZ == 0 && YZ == 0
        ? Invariant($"({XX}, {YY}, {XY})")
        : Invariant($"({XX}, {YY}, {ZZ}, {XY}, {XZ}, {YZ})");

    internal Point Row(int axis) => axis == 0 ? new(XX, XY, XZ) : axis == 1 ? new(XY, YY, YZ) : new(XZ, YZ, ZZ);
}
