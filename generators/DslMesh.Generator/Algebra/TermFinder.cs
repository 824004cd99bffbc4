namespace DslMesh.Generator;

/// <summary>Finds c, γ, k, g and χ in the formula of a singular method. It multiplies out only the sums that it must.</summary>
internal sealed partial class TermFinder
{
    private const int LargestExpandedPower = Limits.LogPower;

    private readonly Graph graph;
    private readonly SmoothFactors smooth;
    private readonly Func<Expr, List<Term>> expand;

    private TermFinder(Graph graph, IReadOnlyList<double>? center)
    {
        this.graph = graph;
        smooth = new SmoothFactors(center);
        expand = Expr.Memoize<List<Term>>((node, _) => Limited(Expand(node), node));
    }

    /// <param name="formula">What the method returns.</param>
    /// <param name="center">The singular point, if it is known.</param>
    public static List<Term> Find(Expr formula, IReadOnlyList<double>? center)
    {
        var finder = new TermFinder(formula.Graph, center);
        List<Term> terms = finder.expand(formula);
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
            leaf.Op is >= Op.X and <= Op.Z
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

    private List<Term> Power(Expr node, Expr basis, Expr exponent)
    {
        List<Term> terms = expand(basis);
        if (AsOneTerm(terms) is { } term)
        {
            return [Power(node, term, exponent)];
        }

        // A power of 1 + r is more accurate, and has tighter bounds, as one factor χ.
        Expr power = node.Op == Op.Divide ? 1 / basis : node;
        if (smooth.Accepts(power) && !smooth.VanishesAtCenter(basis))
        {
            return [Term.Unit(node) with { Chi = power }];
        }

        return exponent is { IsWhole: true, Number: >= 0 and <= LargestExpandedPower }
            ? Enumerable.Repeat(terms, (int)exponent.Number)
                .Aggregate(new List<Term> { Term.Unit(node) }, (a, b) => Product(a, b, node))
            : throw Outside(
                node,
                $"a sum of terms has only whole constant powers from 0 to {Literal.Of(LargestExpandedPower)}; "
                + "take the power of r out of the sum");
    }

    private Term Power(Expr node, Term term, Expr exponent)
    {
        if (term.K != 0 && !(term.K * exponent).IsWhole)
        {
            throw Outside(node, "the power k of ln r must be a whole number known at compile time");
        }

        // A root is taken of c and g together, since both may be negative.
        bool apart = exponent.IsWhole || term.C is { IsConstant: true, Number: > 0 } || node.Op == Op.Cbrt;
        if (!apart && !(term.G.Is(1) && term.Chi.Is(1)))
        {
            term = term.G.Is(1)
                ? term with { C = graph.One, Chi = term.C * term.Chi }
                : term with { C = graph.One, G = term.C * term.G };
        }

        Expr chi = Raise(term.Chi);
        smooth.Require(chi, node);
        return new Term(
            Raise(term.C), term.Gamma * exponent, (int)(term.K * exponent).Number, Raise(term.G), chi, term.Active, node);

        Expr Raise(Expr factor) => node.Op switch
        {
            Op.Divide => 1 / factor,
            Op.Sqrt or Op.Cbrt => factor.Apply(node.Op),
            _ => factor.Raise(exponent),
        };
    }

    private List<Term> Logarithm(Expr node)
    {
        if (AsOneTerm(expand(node[0])) is not { K: 0 } term)
        {
            return Smooth(node);
        }

        Term unit = Term.Unit(node);
        Expr[] factors = term.G.Is(1) ? [term.C * term.Chi] : [term.C * term.G, term.Chi];
        IEnumerable<Term> rest = factors.Where(factor => !factor.Is(1)).SelectMany(factor =>
            factor.DependsOn(Dependence.Radius) ? Smooth(factor.Apply(Op.Log)) : expand(factor.Apply(Op.Log)));
        return term.Gamma.Is(0) ? [.. rest] : [unit with { C = term.Gamma, K = 1 }, .. rest];
    }

    private List<Term> Exponential(Expr node)
    {
        if (smooth.Accepts(node))
        {
            return Smooth(node);
        }

        Term product = Term.Unit(node);
        foreach (Term term in expand(node[0]))
        {
            bool pure = term.G.Is(1) && term.Chi.Is(1) && term.Active.Is(1);
            Expr summand = term.C * graph.Leaf(Op.R).Raise(term.Gamma) * term.G * term.Chi;
            product = term switch
            {
                { K: 1 } when term.Gamma.Is(0) =>
                    pure ? product with { Gamma = product.Gamma + term.C } : throw new FormulaException(
                        Rules.VaryingExponent, node),
                { K: 0 } when summand.IsUniform => product with { C = product.C * summand.Apply(Op.Exp) },
                { K: 0 } when summand.DependsOnlyOn(Dependence.Angles) => product with { G = product.G * summand.Apply(Op.Exp) },
                { K: 0 } when smooth.Accepts(summand) => product with { Chi = product.Chi * summand.Apply(Op.Exp) },
                _ => Smooth(node)[0],
            };
        }

        return [product];
    }
}
