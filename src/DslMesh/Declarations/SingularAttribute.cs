namespace DslMesh;

/// <summary>
/// Marks a sum of terms c·r^γ·(ln r)^k·g·χ around one point. The method's parameters go by name: <c>r</c>, <c>theta</c> or
/// <c>θ</c>, <c>phi</c> or <c>φ</c>, the unit direction <c>nx</c>, <c>ny</c>, <c>nz</c>, and the global <c>x</c>, <c>y</c>,
/// <c>z</c>. In 3D, a method with the parameter <c>rho</c> or <c>ρ</c> has terms along the line through <see cref="At"/> in the
/// direction <see cref="Axis"/>: rho is the distance from that line, and takes the place of r.
/// </summary>
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
public sealed class SingularAttribute : Attribute
{
    /// <summary>The singular point, one coordinate for each dimension. The default is the origin.</summary>
    public double[]? At { get; set; }

    /// <summary>In 2D, the angle in radians of the ray from which <c>theta</c> runs anticlockwise.</summary>
    public double Direction { get; set; }

    /// <summary>
    /// <c>theta</c> runs in [Cut, Cut + 2π), and is still measured from <see cref="Direction"/> or <see cref="Meridian"/>. The
    /// default is 0. Lay the cut outside the domain or along a slit.
    /// </summary>
    public double Cut { get; set; }

    /// <summary>In 3D, the direction from which <c>phi</c> is measured, and that of a line. The default is z.</summary>
    public double[]? Axis { get; set; }

    /// <summary>In 3D, the direction from which <c>theta</c> runs around <see cref="Axis"/>. The default is the x axis.</summary>
    public double[]? Meridian { get; set; }

    /// <summary>
    /// The name of a readonly field, get-only property, parameterless method or primary-constructor parameter that gives the
    /// point and its orientation at run time, as a <see cref="DslMesh.Frame"/> or a <see cref="Point"/>.
    /// </summary>
    public string? Frame { get; set; }
}
