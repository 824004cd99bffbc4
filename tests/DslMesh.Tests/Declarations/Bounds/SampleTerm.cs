using System.Numerics;
using DslMesh.CompilerServices;
using DslMesh.Tests.Numerics.Intervals;
using static System.Math;

namespace DslMesh.Tests.Declarations.Bounds;

/// <summary>A term written twice: on jets for the library, and on complex numbers for Cauchy's formula.</summary>
/// <param name="Dimension">2 or 3.</param>
/// <param name="Gamma">γ.</param>
/// <param name="LogPower">k.</param>
/// <param name="Angular">g on jets.</param>
/// <param name="Smooth">χ on jets.</param>
/// <param name="Factors">g·χ on complex numbers.</param>
internal sealed record SampleTerm(
    int Dimension, double Gamma, int LogPower, JetFunction? Angular, JetFunction? Smooth,
    Func<SampleTerm.Arguments, Complex> Factors)
{
    private const double Coefficient = -1.5;

    private static readonly Point Center = new(0.5, -0.25);

    // Turned by 1 radian about z, so that the term's own axes differ from the global ones.
    private static readonly Point Meridian = new(Cos(1), Sin(1));

    public SingularTerm Term =>
        field ??= new("sample", Center, Meridian, new(0, 0, 1), Dimension, 8, Coefficient, Gamma, LogPower, Angular, Smooth);

    /// <summary>The largest |Dᵐu| over sampled directions, for m = 0 to <paramref name="highest"/>.</summary>
    public double[] Sampled(double r, int highest = 3, double radius = 0.004, int points = 6)
    {
        int directions = Dimension == 2 ? 97 : 41;
        double[] largest = new double[highest + 1];
        for (int i = 0; i < directions; i++)
        {
            // An even spread: on the sphere, a spiral by the golden angle.
            double theta = Dimension == 2 ? 2 * PI * (i + 0.5) / directions : ((i * 2.399963) + 0.1) % (2 * PI);
            double height = Dimension == 2 ? 0 : 1 - (2 * (i + 0.5) / directions);
            double[] norms = Cauchy.Norms((a, b, c) => Value(r, theta, height, a, b, c), Dimension, highest, radius, points);
            largest = [.. largest.Zip(norms, Max)];
        }

        return [.. largest.Select((norm, order) => norm * Pow(r, Gamma - order))];
    }

    /// <summary>u/r^γ at a complex displacement, in units of r, from a real point.</summary>
    private Complex Value(double r, double theta, double height, Complex a, Complex b, Complex c)
    {
        double cos = Cos(theta + 1), sin = Sin(theta + 1), width = Sqrt(1 - (height * height));
        Complex x = (width * cos) + a, y = (width * sin) + b, z = height + c, rho = Complex.Sqrt((x * x) + (y * y) + (z * z));
        Complex angle = theta + Complex.Atan(((cos * y) - (sin * x)) / ((cos * x) + (sin * y)));
        Complex value = Factors(new(r * rho, angle, theta, x / rho, y / rho, z / rho, Center.X + (r * x), Center.Y + (r * y)));
        return Enumerable.Repeat(Log(r) + Complex.Log(rho), LogPower).Aggregate(
            Coefficient * Complex.Pow(rho, Gamma) * value, Complex.Multiply);
    }

    internal readonly record struct Arguments(
        Complex R, Complex Theta, double RealTheta, Complex Nx, Complex Ny, Complex Nz, Complex X, Complex Y);
}
