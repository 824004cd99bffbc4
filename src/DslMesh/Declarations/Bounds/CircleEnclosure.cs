using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>
/// Encloses |Dᵐ(f(r)·g(θ))| on arcs of the unit circle. The derivatives are fixed combinations of those of g, so they can be
/// expanded in θ, which keeps the cancellation in a nearly harmonic or nearly polynomial term.
/// </summary>
internal sealed class CircleEnclosure
{
    private const int ExpansionOrder = 3;

    /// <summary>An arc this short, and its two neighbours, hold at most one break of g.</summary>
    private const double Sliver = 1e-12;

    private readonly TermFrame frame;
    private readonly JetFunction angular;
    private readonly int order;
    private readonly Monomials monomials;

    /// <summary>[k][n]: what coefficient n + k of g adds to the k-th coefficient in θ of the jet of f·g.</summary>
    private readonly Jet[][] weights;

    public CircleEnclosure(TermFrame frame, Jet radial, JetFunction angular, int order)
    {
        (this.frame, this.angular, this.order, monomials) = (frame, angular, order, Monomials.Of(2, order));
        Jet[] powers = [.. Enumerable.Range(0, order + 1).Select(n => radial * Jet.Pow(UnitPoint.Of(2, order).Angle, n))];
        weights =
        [
            .. Enumerable.Range(0, ExpansionOrder + 1)
                .Select(k => powers.Select((power, n) => power.Times(Monomials.Binomial(n + k, k))).ToArray()),
        ];
    }

    public Interval On(Interval arc)
    {
        Jet whole = Angular(arc);
        Interval direct = Expand(whole, whole, offset: 0, terms: 0);
        if (arc.Width == 0 || (whole.Straddles && arc.Width > Sliver))
        {
            return direct;
        }

        Interval expanded =
            whole.Straddles ? AcrossBreak(arc) : Expand(Angular(arc.Middle), whole, arc - arc.Middle, ExpansionOrder);
        return new(direct.Lower, Math.Min(direct.Upper, expanded.Upper));
    }

    /// <summary>
    /// The hull of two pieces mixes their derivatives, so each piece is continued to the break from its own side.
    /// </summary>
    private Interval AcrossBreak(Interval arc)
    {
        var inside = new Interval(Sliver, PolarBox.FullTurn.Upper - Sliver);
        Interval sides = (arc + Interval.Symmetric(Sliver)).Within(inside);
        Jet whole = Angular(Interval.Hull(arc, sides));
        return Interval.Hull(
            Expand(Angular(sides.Lower), whole, arc - sides.Lower, terms: 1),
            Expand(Angular(sides.Upper), whole, arc - sides.Upper, terms: 1));
    }

    /// <summary>Taylor's formula in θ, with the first terms from one angle and the remainder from the whole arc.</summary>
    private Interval Expand(Jet anchor, Jet whole, Interval offset, int terms)
    {
        var derivatives = new Interval[monomials.Count];
        for (int i = monomials.Below(order); i < derivatives.Length; i++)
        {
            for (int k = terms; k >= 0; k--)
            {
                Jet g = k == terms ? whole : anchor;
                derivatives[i] *= offset;
                for (int n = 0; n <= order; n++)
                {
                    derivatives[i] += weights[k][n][i] * g[n + k];
                }
            }
        }

        return new Jet(monomials, derivatives).Norm(order);
    }

    private Jet Angular(Interval arc) => angular(new ArcJetPoint(frame, arc, order + ExpansionOrder));
}
