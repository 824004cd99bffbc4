using System.Numerics;

namespace DslMesh;

/// <summary>The value and the gradient of a field of one or two components.</summary>
internal readonly record struct FieldValue(Point Value, Matrix2 Gradient);

/// <summary>A point as its vertex sees it. The angle is not reduced, so it tells the banks of a crack apart.</summary>
internal readonly record struct Polar(double Radius, double LogRadius, double Angle, Point Direction)
{
    public static Polar OnUnitCircle(double angle) => new(1, 0, angle, new Point(Math.Cos(angle), Math.Sin(angle)));

    /// <summary>The point at an offset from the vertex, with the angle that lies within π of another.</summary>
    public static Polar Of(Point offset, double nearAngle)
    {
        double radius = offset.Length, angle = Math.Atan2(offset.Y, offset.X);
        return new(radius, Math.Log(radius), angle + Math.Tau * Math.Round((nearAngle - angle) / Math.Tau), 1 / radius * offset);
    }
}

/// <summary>
/// What an equation tells about one constant material in the plane: its solutions r^λ·g(θ), of which there are two for each
/// component and each complex λ. They are about 1 in size at the angle <c>middle</c>.
/// </summary>
internal abstract record Medium
{
    /// <summary>1 or 2.</summary>
    public abstract int Components { get; }

    /// <summary>The size of the flux of a unit gradient.</summary>
    public abstract double Stiffness { get; }

    /// <summary>The linear map after which the solutions are as smooth as powers of x + iy.</summary>
    public virtual Matrix2 Straightening => Matrix2.Identity;

    public abstract Matrix2 Flux(in Matrix2 gradient);

    /// <summary>
    /// What is continuous across a ray, at r = 1, row by row with one column for each solution: the components of u, then those
    /// of the flux through the ray up to there, over <see cref="Stiffness"/>. Vectors go across the ray first, then along it.
    /// </summary>
    public abstract void States(Complex exponent, double angle, double middle, Span<Complex> states);

    /// <summary>The real part of a combination of the solutions.</summary>
    public abstract FieldValue Field(Complex exponent, ReadOnlySpan<Complex> weights, in Polar at, double middle);

    /// <summary>One component of the same, in closed form.</summary>
    public abstract WedgeFormula Formula(Complex exponent, ReadOnlySpan<Complex> weights, int component, double middle);
}
