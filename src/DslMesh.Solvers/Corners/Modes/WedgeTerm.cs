using System.Numerics;
using static System.Math;

namespace DslMesh;

/// <summary>
/// One component of a solution in a wedge, in closed form: the real part of (a₀ + a₂·e^(−2iθ))·ζ^λ + (b₀ + b₂·e^(2iθ))·conj(ζ)^λ,
/// with ζ = (z + k·conj(z))·e^(−i·middle).
/// </summary>
internal sealed class WedgeFormula(Complex a0, Complex a2, Complex b0, Complex b2, Complex k, double middle)
{
    public readonly double A0 = a0.Real, A0i = a0.Imaginary, A2 = a2.Real, A2i = a2.Imaginary;
    public readonly double B0 = b0.Real, B0i = b0.Imaginary, B2 = b2.Real, B2i = b2.Imaginary;
    public readonly double K = k.Real, Ki = k.Imaginary, Middle = middle;
}

/// <summary>One component of a <see cref="Mode"/> as a decomposition.</summary>
[Decomposition]
internal sealed partial class WedgeTerm
{
    public const int MostWedges = 8;

    private readonly Frame frame;
    private readonly double gamma, epsilon, cut, inner, outer;

    /// <summary>Most terms have a real exponent and no tensor, and cost a fraction.</summary>
    private readonly bool isPlain, isScalar;
    private readonly double[] ends;
    private readonly WedgeFormula[] wedges;

    /// <param name="mode">The term.</param>
    /// <param name="component">The component.</param>
    /// <param name="centre">The corner.</param>
    /// <param name="cutoff">The radii of a cutoff, if any.</param>
    public WedgeTerm(Mode mode, int component, Point centre, (double Inner, double Outer)? cutoff)
    {
        // Outside the domain, the cut leaves points that round across a side on their own branch.
        Wedge[] all = mode.Junction.Wedges;
        cut = mode.Junction.Start - Max(0, Tau - mode.Junction.Opening) / 2;
        (frame, gamma, epsilon) = (new Frame(centre, cut), mode.Exponent.Real, mode.Exponent.Imaginary);
        (inner, outer) = cutoff ?? (0, 0);
        ends = [.. Enumerable.Range(0, MostWedges).Select(i => i < all.Length - 1 ? all[i].End - cut : 2 * Tau)];
        wedges = [.. Enumerable.Range(0, MostWedges).Select(i => Min(i, all.Length - 1))
            .Select(i => all[i].Medium.Formula(mode.Exponent, mode.WeightsIn(i), component, all[i].Middle))];
        isPlain = epsilon == 0 && Array.TrueForAll(all, wedge => wedge.Medium.Straightening == Matrix2.Identity);
        isScalar = mode.Junction.Components == 1;
        CheckParameters();
    }

    [Singular(Frame = nameof(frame))]
    private double Term(double r, double theta)
    {
        WedgeFormula f = theta < ends[0] ? wedges[0] : theta < ends[1] ? wedges[1] : theta < ends[2] ? wedges[2]
            : theta < ends[3] ? wedges[3] : theta < ends[4] ? wedges[4] : theta < ends[5] ? wedges[5]
            : theta < ends[6] ? wedges[6] : wedges[7];
        double term = isPlain ? Pow(r, gamma) * Plain(f, theta + cut) : General(f, r, theta + cut);
        return outer > 0 ? term * Cutoff.Smooth(r, inner, outer) : term;
    }

    private double Plain(WedgeFormula f, double angle)
    {
        double phase = gamma * (angle - f.Middle), harmonic = (f.A0 + f.B0) * Cos(phase) + (f.B0i - f.A0i) * Sin(phase);
        return isScalar ? harmonic : harmonic + (f.A2 + f.B2) * Cos(phase - 2 * angle) + (f.B2i - f.A2i) * Sin(phase - 2 * angle);
    }

    private double General(WedgeFormula f, double r, double angle)
    {
        double cos = Cos(2 * angle), sin = Sin(2 * angle);
        double x = 1 + f.K * cos + f.Ki * sin, y = f.Ki * cos - f.K * sin;
        double stretch = Log(x * x + y * y) / 2, turn = angle - f.Middle + Atan(y / x);
        (double Real, double Imaginary) first =
            Power(f.A0 + f.A2 * cos + f.A2i * sin, f.A0i + f.A2i * cos - f.A2 * sin, stretch, turn);
        (double Real, double Imaginary) second =
            Power(f.B0 + f.B2 * cos - f.B2i * sin, f.B0i + f.B2i * cos + f.B2 * sin, stretch, -turn);
        double real = first.Real + second.Real, imaginary = first.Imaginary + second.Imaginary;
        return epsilon == 0
            ? Pow(r, gamma) * real
            : Pow(r, gamma) * (Cos(epsilon * Log(r)) * real - Sin(epsilon * Log(r)) * imaginary);
    }

    /// <summary>A factor times exp(λ·(stretch + i·turn)).</summary>
    private (double Real, double Imaginary) Power(double real, double imaginary, double stretch, double turn)
    {
        double size = Exp(gamma * stretch - epsilon * turn), phase = epsilon * stretch + gamma * turn;
        return (size * (real * Cos(phase) - imaginary * Sin(phase)), size * (real * Sin(phase) + imaginary * Cos(phase)));
    }
}
