namespace DslMesh.Generator;

/// <summary>Finds c, γ, k, g and χ in the formula of a singular method. It multiplies out only the sums that it must.</summary>
internal sealed partial class TermFinder
{
    private const int LargestExpandedPower = Limits.LogPower;

    private readonly Graph graph;
    private readonly SmoothFactors smooth;
    private readonly Func<Expr, List<Term>> expand;

    private TermFinder(Graph graph, Placement placement)
    {
        this.graph = graph;
        smooth = new SmoothFactors(placement.Center, placement.IsLine);
        expand = Expr.Memoize<List<Term>>((node, _) => Limited(Expand(node), node));
    }

    /// <param name="formula">What the method returns.</param>
    /// <param name="placement">Where the method stands.</param>
    /// <param name="domain">What is negative where the formula is NaN although its terms are not; null for nowhere.</param>
    public static List<Term> Find(Expr formula, Placement placement, out Expr? domain)
    {
        // Of a line, only the coordinates across it are offsets, and those are known for the z axis alone.
        IReadOnlyList<double>? center = !placement.IsLine ? placement.Center
            : placement is { IsTurned: false, Center: { } known } ? [known[0], known[1]]
            : null;
        var finder = new TermFinder(formula.Graph, placement);
        List<Term> terms = finder.expand(formula);
        domain = finder.Domain(formula);
        return JoinPieces(center is null ? terms : Limited([.. terms.SelectMany(term => finder.InPolar(term, center))], formula));
    }

    private static FormulaException Outside(Expr node, string reason) => new(Rules.OutsideForm, node, reason);

    private static List<Term> Limited(List<Term> terms, Expr node) =>
        terms.Count > Limits.Terms
            ? throw new FormulaException(Rules.TooLarge, node, $"{Literal.Of(Limits.Terms)} terms once it is multiplied out")
        : terms.Any(term => Math.Abs((long)term.K) > Limits.LogPower)
            ? throw Outside(node, $"the power k of ln r must be from 0 to {Literal.Of(Limits.LogPower)}")
        : terms;

    private static List<Term> Product(List<Term> a, List<Term> b, Expr node) =>
        Limited(Term.Collect(a.SelectMany(left => b.Select(right => left * right))), node);

    private static Term? AsOneTerm(List<Term> terms) =>
        terms.Count > 0 && terms.All(term => term.Shape == terms[0].Shape) && terms[0].Active.Is(1) ? Term.Join(terms) : null;

    private List<Term> Expand(Expr node)
    {
        Term unit = Term.Unit(node);
        if (node.IsUniform)
        {
            return node.Is(0) ? [] : [unit with { C = node }];
        }

        if (node.Op == Op.Multiply)
        {
            // A literal 0 stays a term until its exponent has been checked: Pow(r, 2 / 3) * Sin(2 / 3 * theta) must not pass.
            return Product(node[0].Is(0) ? [Term.Unit(node[0]) with { C = node[0] }] : expand(node[0]), expand(node[1]), node);
        }

        if (node.DependsOnlyOn(Dependence.Angles))
        {
            return [unit with { G = node }];
        }

        if (node.DependsOnlyOn(Dependence.Position))
        {
            return Smooth(node);
        }

        return node.Op switch
        {
            Op.R => [unit with { Gamma = graph.One }],
            Op.Add => Sum(node),
            Op.Divide => Product(expand(node[0]), Power(node, node[1], graph.Constant(-1)), node),
            Op.Pow when node[1].IsUniform => Power(node, node[0], node[1]),
            Op.Pow when expand(node[0]).Any(term => term.HasRadialPower) && !smooth.Accepts(node) =>
                throw new FormulaException(Rules.VaryingExponent, node),
            Op.Sqrt => Power(node, node[0], graph.Constant(0.5)),
            Op.Cbrt => Power(node, node[0], graph.Constant(1.0 / 3)),
            Op.Hypot when node.DependsOn(Dependence.Angles) =>
                Power(node, (node[0] * node[0]) + (node[1] * node[1]), graph.Constant(0.5)),
            Op.Log => Logarithm(node),
            Op.Sin or Op.Cos when !smooth.Accepts(node) => Wave(node),
            Op.Exp => Exponential(node),
            Op.Select => Pieces(node, node[0], node[1], node[2]),
            Op.Abs when AsOneTerm(expand(node[0])) is { K: 0 } term && term.Chi.Is(1) =>
                [term with { C = term.C.Apply(Op.Abs), G = term.G.Apply(Op.Abs) }],
            Op.Abs => Pieces(node, Derivation.BreakOf(node)!, -node[0], node[0]),
            Op.Min => Pieces(node, Derivation.BreakOf(node)!, node[0], node[1]),
            Op.Max => Pieces(node, Derivation.BreakOf(node)!, node[1], node[0]),
            _ => Smooth(node),
        };
    }

    /// <summary>
    /// Where a term has no positive power of r, as x·ln r has not, factors that vanish at the point may give it one.
    /// </summary>
    private List<Term> InPolar(Term term, IReadOnlyList<double> center)
    {
        if (term.Gamma is not { IsConstant: true, Number: <= 0 } || !term.Chi.DependsOn(Dependence.Position))
        {
            return [term];
        }

        Func<Expr, List<Term>> factors = Expr.Memoize<List<Term>>((factor, visit) =>
            factor.Op == Op.Multiply ? Product(visit(factor[0]), visit(factor[1]), term.Source)
            : smooth.VanishesAtCenter(factor) && IsPolynomial(factor) ? expand(factor.Substitute(Polar))
            : factor.IsUniform ? expand(factor)
            : [Term.Unit(factor) with { Chi = factor }]);
        return [.. Product([term with { Chi = graph.One }], factors(term.Chi), term.Source)
            .Select(part => part with { Source = term.Source })];

        Expr? Polar(Expr leaf) =>
            leaf.Op >= Op.X && leaf.Op < Op.X + center.Count
            ? (graph.Leaf(Op.R) * graph.Leaf(Op.Nx + (leaf.Op - Op.X))) + center[leaf.Op - Op.X]
                : null;

        static bool IsPolynomial(Expr factor) => Expr.Below([factor], stop: part => part.IsUniform).All(part =>
            part.IsUniform || part.Op is Op.Add or Op.Multiply or (>= Op.X and <= Op.Z)
                || (part.Op == Op.Pow && part[1].IsWhole));
    }

    private List<Term> Smooth(Expr node)
    {
        smooth.Require(node);
        return [Term.Unit(node) with { Chi = node }];
    }

    private List<Term> Sum(Expr node)
    {
        List<Term> terms = Term.Collect([.. expand(node[0]), .. expand(node[1])]);
        return terms.Count > 1 && terms.All(term => !term.HasRadialPower) && smooth.Accepts(node) ? Smooth(node) : terms;
    }
}
