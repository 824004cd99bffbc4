using System.Numerics;
using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// −∇·(A∇u) = 0 for a constant tensor. In the coordinate ζ = z + k·z̄ it is Laplace's equation with the coefficient √det A, so
/// its solutions are the powers of ζ and of its conjugate.
/// </summary>
internal sealed record ScalarMedium : Medium
{
    private readonly double xx, yy, xy;

    public ScalarMedium(double xx, double yy, double xy)
    {
        (this.xx, this.yy, this.xy) = (xx, yy, xy);
        Stiffness = xx == yy && xy == 0 ? xx : xx * Math.Sqrt(yy / xx - xy / xx * (xy / xx));
        Skew = new Complex(yy - xx, -2 * xy) / (xx + yy + 2 * Stiffness);
    }

    public override int Components => 1;

    public override double Stiffness { get; }

    /// <summary>k, which is 0 for a scalar coefficient and below 1 in size.</summary>
    public Complex Skew { get; }

    public override Matrix2 Straightening => new(1 + Skew.Real, Skew.Imaginary, Skew.Imaginary, 1 - Skew.Real);

    /// <summary>ln(ζ/z) in a direction: how much the map stretches a ray, and how far it turns it.</summary>
    public Complex Distortion(Point direction)
    {
        var back = new Complex(direction.X, -direction.Y);
        return Skew == 0 ? 0 : Complex.Log(1 + Skew * back * back);
    }

    public override Matrix2 Flux(in Matrix2 gradient) =>
        new(xx * gradient.XX + xy * gradient.XY, xy * gradient.XX + yy * gradient.XY, 0, 0);

    public override void States(Complex exponent, double angle, double middle, Span<Complex> states)
    {
        Complex log = new Complex(0, angle - middle) + Distortion(Polar.OnUnitCircle(angle).Direction);
        (states[0], states[1]) = (Complex.Exp(exponent * log), Complex.Exp(exponent * Complex.Conjugate(log)));
        (states[2], states[3]) = (Complex.ImaginaryOne * states[0], -Complex.ImaginaryOne * states[1]);
    }

    public override WedgeFormula Formula(Complex exponent, ReadOnlySpan<Complex> weights, int component, double middle) =>
        new(weights[0], 0, weights[1], 0, Skew, middle);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override FieldValue Field(Complex exponent, ReadOnlySpan<Complex> weights, in Polar at, double middle)
    {
        // The real part of a power of the conjugate is that of the conjugate power of ζ.
        Complex log = new Complex(at.LogRadius, at.Angle - middle) + Distortion(at.Direction);
        Complex other = Complex.Conjugate(exponent);
        Complex power = Complex.Exp(exponent * log), first = weights[0] * power;
        Complex second = Complex.Conjugate(weights[1]) * (exponent.Imaginary == 0 ? power : Complex.Exp(other * log));
        Complex ray = new(at.Direction.X, at.Direction.Y), zeta = ray + Skew * Complex.Conjugate(ray);
        Complex slope = (exponent * first + other * second) * Complex.Conjugate(zeta)
            * (1 / (at.Radius * (zeta.Real * zeta.Real + zeta.Imaginary * zeta.Imaginary)));
        return new FieldValue(
            new Point(first.Real + second.Real, 0),
            new Matrix2((slope * (1 + Skew)).Real, -(slope * (1 - Skew)).Imaginary, 0, 0));
    }
}
