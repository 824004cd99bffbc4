namespace DslMesh.Generator;

// cos(ε ln r) and sin(ε ln r) count as part of χ: they are not smooth at the point, but rⁿ times their derivatives of order n
// stay bounded, and that is all that the bounds ask of χ.
internal sealed partial class TermFinder
{
    /// <summary>A sine or a cosine that is not smooth. A phase in the angles, or a constant one, goes into g and c.</summary>
    private List<Term> Wave(Expr node)
    {
        Expr rate = graph.Zero, phase = graph.Zero, drift = graph.Zero;
        foreach (Term term in expand(node[0]))
        {
            Expr summand = term.C * graph.Leaf(Op.R).Raise(term.Gamma) * term.G * term.Chi;
            if (term.K == 1 && summand.IsUniform)
            {
                rate += summand;
            }
            else if (term.K == 0 && summand.DependsOnlyOn(Dependence.Angles))
            {
                phase += summand;
            }
            else if (term.K == 0 && smooth.Accepts(summand))
            {
                drift += summand;
            }
            else
            {
                return term.K == 0 ? Smooth(node) : throw Outside(
                    node, "a sine or a cosine may take ε·ln r plus a phase, where ε does not depend on the point");
            }
        }

        if (rate.Is(0))
        {
            return Smooth(node);
        }

        // With one sign for ε, waves in different pieces of a formula are the same factor.
        double sign = rate is { IsConstant: true, Number: < 0 } || graph.Split(rate).Factor.Is(-1) ? -1 : 1;
        Expr angle = (sign * rate * graph.Leaf(Op.LogR)) + (sign * drift);
        (Expr cosine, Expr sine) = (phase.Apply(Op.Cos), phase.Apply(Op.Sin));
        return node.Op == Op.Cos
            ? [.. Times(1, cosine, Op.Cos), .. Times(-sign, sine, Op.Sin)]
            : [.. Times(sign, cosine, Op.Sin), .. Times(1, sine, Op.Cos)];

        IEnumerable<Term> Times(double factor, Expr amplitude, Op wave) =>
            from term in expand(amplitude)
            select term with { C = factor * term.C, Chi = angle.Apply(wave), Source = node };
    }
}
