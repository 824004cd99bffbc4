using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>Encloses |Dᵐ(f(r)·g)| on patches of the unit sphere.</summary>
/// <param name="frame">The term's frame.</param>
/// <param name="radial">The jet of f at r = 1. One order to spare keeps the cancellation in a nearly polynomial term.</param>
/// <param name="angular">g.</param>
/// <param name="order">m.</param>
internal sealed class SphereEnclosure(TermFrame frame, Jet radial, JetFunction angular, int order)
{
    public Interval On(PolarBox patch) =>
        PieceChoices.Of(() => angular(PointsOf(patch))).Select(g => On(patch, radial * g.Jet, g.Piece)).Aggregate(Interval.Hull);

    private Interval On(PolarBox patch, Jet whole, PieceChoices piece)
    {
        Interval direct = whole.Norm(order);
        if (radial.Monomials.Order <= order || whole.Straddles || patch == patch.Center)
        {
            return direct;
        }

        // The mean value theorem, along a path from the middle of the patch.
        PolarBox middle = patch.Center;
        Interval path = Interval.Sqrt(Interval.Square(patch.Theta - middle.Theta) + Interval.Square(patch.Phi - middle.Phi));
        Interval atMiddle = (radial * piece.On(() => angular(PointsOf(middle)))).Norm(order);
        return new(direct.Lower, Math.Min(direct.Upper, (atMiddle + (path * whole.Norm(order + 1))).Upper));
    }

    private PolarJetPoint PointsOf(PolarBox patch) => new(frame, patch, radial.Monomials.Order);
}
