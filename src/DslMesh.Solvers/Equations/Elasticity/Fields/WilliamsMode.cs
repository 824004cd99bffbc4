using System.Numerics;
using static System.Math;

namespace DslMesh;

/// <summary>uₓ + i·u_y = r^λ·(p·e^(iλθ) + q·e^(i(2−λ)θ) + s·e^(−iλθ)), for a real λ.</summary>
[Decomposition(MaxDegree = 8)]
internal sealed partial class WilliamsMode(Frame frame, double lambda, Complex p, Complex q, Complex s)
{
    private readonly (double X, double Y) cosine = ((p + s).Real, (p + s).Imaginary), sine = (-(p - s).Imaginary, (p - s).Real);
    private readonly (double X, double Y) mixed = (q.Real, q.Imaginary);

    public WilliamsMode Checked()
    {
        CheckParameters();
        return this;
    }

    [Singular(Frame = nameof(frame), Cut = -PI)]
    private (double X, double Y) Displacement(double r, double theta)
    {
        var ((sin, cos), (otherSin, otherCos)) = (SinCos(lambda * theta), SinCos((2 - lambda) * theta));
        return (
            Pow(r, lambda) * ((cosine.X * cos) + (sine.X * sin) + (mixed.X * otherCos) - (mixed.Y * otherSin)),
            Pow(r, lambda) * ((cosine.Y * cos) + (sine.Y * sin) + (mixed.Y * otherCos) + (mixed.X * otherSin)));
    }
}
