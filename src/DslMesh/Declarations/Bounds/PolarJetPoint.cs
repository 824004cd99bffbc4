using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>The points of a polar box. At each the variables run along rising r, θ and φ, in units of r.</summary>
internal sealed class PolarJetPoint(TermFrame frame, PolarBox box, int order) : JetPoint
{
    private readonly UnitPoint unit = UnitPoint.Of(frame.Dimension, order);

    /// <summary>[variable][axis]: the directions of the variables in the term's frame.</summary>
    private Interval[][] Basis => field ??= TurnedBasis(Interval.Sin(box.Theta), Interval.Cos(box.Theta), SinPhi, CosPhi);

    private Interval SinPhi => frame.Dimension == 2 ? 1 : Interval.Sin(box.Phi).Within(Interval.NonNegative);

    private Interval CosPhi => frame.Dimension == 2 ? 0 : Interval.Cos(box.Phi);

    /// <summary>The distance from the axis, measured in the plane of the point's meridian.</summary>
    private Jet FromAxis => unit.Position[0].Times(SinPhi) + unit.Position[2].Times(CosPhi);

    private protected override Jet Distance() => unit.Radius.Times(box.R).WithValue(box.R);

    private protected override Jet Logarithm() => unit.LogRadius.WithValue(Interval.Log(box.R));

    private protected override Jet Azimuth() =>
        (frame.Dimension == 2 ? unit.Angle : Jet.Atan(unit.Position[1] / FromAxis)).WithValue(box.Theta);

    private protected override Jet Inclination()
    {
        if (frame.Dimension == 2)
        {
            return box.Phi.Middle;
        }

        // The true distance from the axis exceeds FromAxis by a term of second order, so the slope stays finite at a pole.
        Jet sideways = unit.Position[1], excess = sideways * sideways / (Jet.Hypot(FromAxis, sideways) + FromAxis);
        return Jet.Atan((unit.Position[2] + excess.Times(CosPhi)) / (unit.Position[0] + excess.Times(SinPhi))).WithValue(box.Phi);
    }

    private protected override Jet GlobalDirection(int axis) => OnSphere(Combine(unit.Direction, along => Global(along, axis)));

    private protected override Jet LocalDirection(int axis) => OnSphere(Combine(unit.Direction, along => along[axis]));

    private protected override Jet Coordinate(int axis) =>
        frame.Center[axis] + Combine(unit.Position, along => Global(along, axis)).Times(box.R);

    private static Jet OnSphere(Jet direction) => direction.WithValue(direction.Value.Within(Interval.Symmetric(1)));

    private static Interval[][] TurnedBasis(Interval sin, Interval cos, Interval sinPhi, Interval cosPhi) =>
        [[sinPhi * cos, sinPhi * sin, cosPhi], [-sin, cos, 0], [cosPhi * cos, cosPhi * sin, -sinPhi]];

    private Interval Global(Interval[] local, int axis) =>
        (local[0] * frame.Cosine(0, axis)) + (local[1] * frame.Cosine(1, axis)) + (local[2] * frame.Cosine(2, axis));

    private Jet Combine(Jet[] parts, Func<Interval[], Interval> weight) =>
        parts[0].Times(weight(Basis[0])) + parts[1].Times(weight(Basis[1])) + parts[2].Times(weight(Basis[2]));
}
