using System.Numerics;
using static System.Math;

namespace DslMesh;

/// <summary>
/// uₓ + i·u_y = √r·(r^(−iε)·(P·w + Q/w) + r^(iε)·S·w·sin θ), with w = e^((ε + i/2)θ), and other P, Q and S in each material.
/// </summary>
[Decomposition(MaxDegree = 8)]
internal sealed partial class InterfaceMode(Frame frame, double epsilon, InterfaceMode.Side above, InterfaceMode.Side below)
{
    public InterfaceMode Checked()
    {
        CheckParameters();
        return this;
    }

    private static (double X, double Y) Times((double X, double Y) a, double size, double cos, double sin) =>
        (size * ((a.X * cos) - (a.Y * sin)), size * ((a.X * sin) + (a.Y * cos)));

    [Singular(Frame = nameof(frame), Cut = -PI)]
    private (double X, double Y) Displacement(double r, double theta)
    {
        Side side = theta < 0 ? below : above;
        var ((sin, cos), (waveSin, waveCos)) = (SinCos(theta / 2), SinCos(epsilon * Log(r)));
        var p = Times(side.P, Exp(epsilon * theta), cos, sin);
        var q = Times(side.Q, Exp(-epsilon * theta), cos, -sin);
        var s = Times(side.S, Exp(epsilon * theta) * 2 * sin * cos, cos, sin);
        return (
            Sqrt(r) * ((waveCos * (p.X + q.X + s.X)) + (waveSin * (p.Y + q.Y - s.Y))),
            Sqrt(r) * ((waveCos * (p.Y + q.Y + s.Y)) + (waveSin * (s.X - p.X - q.X))));
    }

    /// <summary>The coefficients in one material.</summary>
    internal sealed class Side(Complex p, Complex q, Complex s)
    {
        public (double X, double Y) P { get; } = (p.Real, p.Imaginary);

        public (double X, double Y) Q { get; } = (q.Real, q.Imaginary);

        public (double X, double Y) S { get; } = (s.Real, s.Imaginary);
    }
}
