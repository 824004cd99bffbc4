using System.Numerics;

namespace DslMesh;

/// <summary>A real solution in a junction: the real part of r^λ·g(θ).</summary>
/// <param name="Junction">The wedges.</param>
/// <param name="Exponent">λ. A dual function has a negative real part.</param>
/// <param name="Weights">Those of each medium's solutions, wedge after wedge.</param>
internal sealed record Mode(Junction Junction, Complex Exponent, Complex[] Weights)
{
    /// <summary>The imaginary part of the same r^λ·g(θ).</summary>
    public Mode Partner => Times(-Complex.ImaginaryOne);

    public Mode Times(Complex factor) => this with { Weights = Array.ConvertAll(Weights, weight => factor * weight) };

    /// <summary>The sum with a multiple of a mode of the same exponent.</summary>
    public Mode Plus(Complex factor, Mode other) =>
        this with { Weights = [.. Weights.Select((weight, i) => weight + factor * other.Weights[i])] };

    public ReadOnlySpan<Complex> WeightsIn(int wedge) => Weights.AsSpan(2 * Junction.Components * wedge, 2 * Junction.Components);

    public FieldValue At(int wedge, in Polar at) =>
        Junction.Wedges[wedge].Medium.Field(Exponent, WeightsIn(wedge), at, Junction.Wedges[wedge].Middle);

    public FieldValue At(in Polar at)
    {
        (int wedge, double angle) = Junction.Find(at.Angle);
        return At(wedge, at with { Angle = angle });
    }
}
