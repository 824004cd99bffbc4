using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>The points of an arc of the unit circle, with θ as the only variable.</summary>
internal sealed class ArcJetPoint(TermFrame frame, Interval theta, int order) : JetPoint
{
    private protected override Jet Distance() => 1;

    private protected override Jet Logarithm() => 0;

    private protected override Jet Azimuth() => Jet.Variable(Monomials.Of(1, order), 0, theta, 1);

    private protected override Jet Inclination() => Math.PI / 2;

    private protected override Jet GlobalDirection(int axis) =>
        LocalX.Times(frame.Cosine(0, axis)) + LocalY.Times(frame.Cosine(1, axis));

    private protected override Jet LocalDirection(int axis) => axis == 0 ? Jet.Cos(Theta) : axis == 1 ? Jet.Sin(Theta) : 0;

    private protected override Jet Coordinate(int axis) => frame.Center[axis] + GlobalDirection(axis);
}
