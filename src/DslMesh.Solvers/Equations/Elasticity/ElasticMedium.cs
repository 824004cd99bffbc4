using System.Numerics;
using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// Isotropic plane elasticity by Kolosov's potentials: u + iv = κφ − z·conj(φ′) − conj(ψ), and the force on a ray is
/// 2μ(φ + z·conj(φ′) + conj(ψ)) up to a quarter turn. The four solutions are the powers z^λ as φ, as its conjugate, as ψ and as
/// its conjugate, each taken as a function of its own.
/// </summary>
/// <param name="Shear">μ.</param>
/// <param name="Kolosov">κ: 3 − 4ν in plane strain, and (3 − ν)/(1 + ν) in plane stress.</param>
internal sealed record ElasticMedium(double Shear, double Kolosov) : Medium
{
    public override int Components => 2;

    public override double Stiffness => 2 * Shear;

    public override Matrix2 Flux(in Matrix2 gradient)
    {
        double pressure = Shear * (3 - Kolosov) / (Kolosov - 1) * (gradient.XX + gradient.YY);
        double shear = Shear * (gradient.XY + gradient.YX);
        return new Matrix2(2 * Shear * gradient.XX + pressure, shear, shear, 2 * Shear * gradient.YY + pressure);
    }

    public override void States(Complex exponent, double angle, double middle, Span<Complex> states)
    {
        Complex ray = Complex.FromPolarCoordinates(1, angle), back = Complex.Conjugate(ray), i = Complex.ImaginaryOne;
        Complex power = Complex.Exp(exponent * new Complex(0, angle - middle)), mirror = 1 / power;
        (Complex a, Complex b, Complex c, Complex d) = (power * back, mirror * ray, power * ray, mirror * back);

        // Each pair of lists is (along + i·across) and (along − i·across).
        Fill(states, [Kolosov * a, -exponent * b, 0, -d], [-exponent * a, Kolosov * b, -c, 0]);
        Fill(states[8..], [i * a, i * exponent * b, 0, i * d], [-i * exponent * a, -i * b, -i * c, 0]);

        static void Fill(Span<Complex> rows, ReadOnlySpan<Complex> plus, ReadOnlySpan<Complex> minus)
        {
            for (int k = 0; k < 4; k++)
            {
                (rows[k], rows[4 + k]) = (new Complex(0, -0.5) * (plus[k] - minus[k]), 0.5 * (plus[k] + minus[k]));
            }
        }
    }

    public override WedgeFormula Formula(Complex exponent, ReadOnlySpan<Complex> weights, int component, double middle)
    {
        // The component's shares of u + iv and of u − iv.
        Complex plus = component == 0 ? 0.5 : new Complex(0, -0.5), minus = Complex.Conjugate(plus);
        return new WedgeFormula(
            plus * Kolosov * weights[0] - minus * weights[2], -minus * exponent * weights[0],
            minus * Kolosov * weights[1] - plus * weights[3], -plus * exponent * weights[1], 0, middle);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override FieldValue Field(Complex exponent, ReadOnlySpan<Complex> weights, in Polar at, double middle)
    {
        // The real part has the potentials with the exponents λ and conj(λ).
        Complex log = new(at.LogRadius, at.Angle - middle), other = Complex.Conjugate(exponent);
        Complex power = 0.5 * Complex.Exp(exponent * log);
        Complex second = exponent.Imaginary == 0 ? power : 0.5 * Complex.Exp(other * log);
        (Complex phi1, Complex phi2) = (weights[0] * power, Complex.Conjugate(weights[1]) * second);
        (Complex psi1, Complex psi2) = (weights[2] * power, Complex.Conjugate(weights[3]) * second);

        // zφ′, z²φ″ and zψ′.
        Complex slope = exponent * phi1 + other * phi2, bend = exponent * (exponent - 1) * phi1 + other * (other - 1) * phi2;
        Complex psiSlope = exponent * psi1 + other * psi2, ray = new(at.Direction.X, at.Direction.Y), twice = ray * ray;
        Complex value = Kolosov * (phi1 + phi2) - twice * Complex.Conjugate(slope) - Complex.Conjugate(psi1 + psi2);
        Complex byZ = (Kolosov * slope * Complex.Conjugate(ray) - Complex.Conjugate(slope) * ray) * (1 / at.Radius);
        Complex byConjugate = -(twice * Complex.Conjugate(bend) + Complex.Conjugate(psiSlope)) * ray * (1 / at.Radius);
        Complex byX = byZ + byConjugate, byY = Complex.ImaginaryOne * (byZ - byConjugate);
        return new FieldValue(
            new Point(value.Real, value.Imaginary), new Matrix2(byX.Real, byY.Real, byX.Imaginary, byY.Imaginary));
    }
}
