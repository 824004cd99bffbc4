using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>The points of a box in r, θ and φ, with one of the three as the variable of a sketch.</summary>
/// <param name="frame">The frame.</param>
/// <param name="polar">The box.</param>
/// <param name="variable">0 for r, 1 for θ, 2 for φ.</param>
/// <param name="step">The unit of the variable.</param>
internal sealed class LineJetPoint(TermFrame frame, PolarBox polar, int variable, double step) : JetPoint
{
    private Jet SinPhi => field ??= frame.Dimension == 2 ? 1 : Jet.Sin(Phi);

    private protected override Jet Distance() => Argument(0, polar.R, step);

    private protected override Jet Logarithm() =>
        Jet.Log(Argument(0, polar.R / polar.R.Upper, step / polar.R.Upper)) + Jet.Constant(Interval.Log(polar.R.Upper));

    private protected override Jet Azimuth() => Argument(1, polar.Theta, step);

    private protected override Jet Inclination() => Argument(2, polar.Phi, step);

    private protected override Jet GlobalDirection(int axis) =>
        LocalX.Times(frame.Cosine(0, axis)) + LocalY.Times(frame.Cosine(1, axis)) + LocalZ.Times(frame.Cosine(2, axis));

    private protected override Jet LocalDirection(int axis) =>
        axis == 0 ? SinPhi * Jet.Cos(Theta) : axis == 1 ? SinPhi * Jet.Sin(Theta) : frame.Dimension == 2 ? 0 : Jet.Cos(Phi);

    private protected override Jet Coordinate(int axis) => frame.Center[axis] + (R * GlobalDirection(axis));

    private Jet Argument(int number, Interval value, double slope) =>
        number == variable ? Jet.Variable(Monomials.Sketch, 0, value, slope) : Jet.Constant(value);
}
