namespace DslMesh.Generator;

// A root or a logarithm of a product is taken factor by factor only where no factor is negative.
internal sealed partial class TermFinder
{
    // The roots and logarithms that were taken of |g| and |χ|, each with what is negative where the user's method gives NaN.
    private readonly Dictionary<Expr, Expr> domains = [];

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
            : AsProduct(basis) is { } product ? [Power(node, product, exponent)]
            : throw Outside(
                node,
                $"a sum of terms has only whole constant powers from 0 to {Literal.Of(LargestExpandedPower)}; "
                + "take the power of r out of the sum");
    }

    /// <summary>A product such as r·(1 + r) as one term, whose χ keeps the sums that would otherwise be multiplied out.</summary>
    private Term? AsProduct(Expr product) => Expr.Memoize<Term?>((node, factor) =>
        AsOneTerm(expand(node))
        ?? (smooth.Accepts(node) && !smooth.VanishesAtCenter(node) ? Term.Unit(node) with { Chi = node }
            : node.Op == Op.Multiply && factor(node[0]) is { } left && factor(node[1]) is { } right ? left * right
            : node.Op == Op.Divide && factor(node[0]) is { } top && AsOneTerm(expand(1 / node[1])) is { } rest ? top * rest
            : null))(product);

    private Term Power(Expr node, Term term, Expr exponent)
    {
        bool keepsSigns = exponent.IsWhole || node.Op == Op.Cbrt;
        if (term.K != 0)
        {
            CheckLogPower(node, term.K, term.K * exponent, keepsSigns);
        }

        (term, bool isDoubtful) = keepsSigns ? (term, false) : WithSignsSettled(term);
        (Expr g, Expr chi) = (Raise(term.G), Raise(term.Chi));
        if (exponent is not { IsWhole: true, Number: >= 0 })
        {
            smooth.Require(chi, node);
        }

        if (isDoubtful)
        {
            // An exponent that is only known at run time may yet be whole: then alone is its power of −1 not NaN.
            Expr sign = graph.Constant(-1).Apply(Op.Pow, exponent), isWhole = sign.Apply(Op.Equal, sign);
            domains[node] = graph.Select(isWhole, graph.One, term.G * term.Chi);
            g = graph.Select(isWhole, g, Raise(Size(term.G)));
            chi =
                Ranges.IsNeverNegative(term.Chi) ? chi : graph.Select(isWhole, chi, (term.Chi * term.Chi).Raise(0.5 * exponent));
        }

        return new Term(Raise(term.C), term.Gamma * exponent, (int)(term.K * exponent).Number, g, chi, term.Active, node);

        Expr Raise(Expr factor) => node.Op switch
        {
            Op.Divide => 1 / factor,
            Op.Sqrt or Op.Cbrt => factor.Apply(node.Op),
            _ => factor.Raise(exponent),
        };
    }

    /// <summary>ln r has both signs, so a root takes it only from one even power to another.</summary>
    private static void CheckLogPower(Expr node, int before, Expr after, bool keepsSigns)
    {
        if (!after.IsWhole)
        {
            throw Outside(node, "the power k of ln r must be a whole number known at compile time");
        }

        if (!keepsSigns && (before % 2 != 0 || after.Number % 2 != 0))
        {
            throw Outside(
                node, "this root depends on the sign of ln r, which changes at r = 1; take ln r out of it, as -Log(r) for r < 1");
        }
    }

    /// <summary>
    /// The same term with at most one factor that can be negative; or else with c &gt; 0, and marked as doubtful.
    /// </summary>
    private (Term Term, bool IsDoubtful) WithSignsSettled(Term term)
    {
        if (term.C is not { IsConstant: true, Number: > 0 } && !(term.G.Is(1) && term.Chi.Is(1)))
        {
            term = term.G.Is(1)
                ? term with { C = graph.One, Chi = term.C * term.Chi }
                : term with { C = graph.One, G = term.C * term.G };
        }

        if (term.G.Is(1) || term.Chi.Is(1) || (Ranges.IsNeverNegative(term.G) && Ranges.IsNeverNegative(term.Chi)))
        {
            return (term, false);
        }

        int sign = Ranges.SignOf(term.Chi) is not 0 and var known ? known : Ranges.SignOf(term.G);
        return sign == 0 ? (term, true) : (term with { G = sign * term.G, Chi = sign * term.Chi }, false);
    }

    private static Expr Size(Expr g) => Ranges.IsNeverNegative(g) ? g : g.Apply(Op.Abs);

    /// <summary>What is negative where a formula is NaN although its terms are not; null if there is no such place.</summary>
    private Expr? Domain(Expr formula) => domains.Count == 0 ? null : Expr.Memoize<Expr?>(DomainOf)(formula);

    private Expr? DomainOf(Expr node, Func<Expr, Expr?> domain) =>
        node.Op == Op.Select && (domain(node[1]) ?? domain(node[2])) is not null
            ? graph.Select(node[0], domain(node[1]) ?? graph.One, domain(node[2]) ?? graph.One)
            : node.Operands.Select(domain).Append(domains.TryGetValue(node, out Expr? own) ? own : null).OfType<Expr>()
                .Aggregate(default(Expr), (least, next) => least is null || least == next ? next : least.Apply(Op.Min, next));

    private List<Term> Logarithm(Expr node)
    {
        if (AsProduct(node[0]) is not { K: 0 } whole)
        {
            return Smooth(node);
        }

        (Term term, bool isDoubtful) = WithSignsSettled(whole);
        Expr[] factors = term.G.Is(1) ? [term.C * term.Chi] : [term.C * term.G, term.Chi];
        Expr[] logarithms = [.. factors.Where(factor => !factor.Is(1)).Select(factor => factor.Apply(Op.Log))];
        if (isDoubtful)
        {
            domains[node] = term.G * term.Chi;
            logarithms = [(term.C * Size(term.G)).Apply(Op.Log), 0.5 * (term.Chi * term.Chi).Apply(Op.Log)];
        }

        IEnumerable<Term> rest = logarithms.SelectMany(part => part.DependsOn(Dependence.Radius) ? Smooth(part) : expand(part));
        return term.Gamma.Is(0) ? [.. rest] : [Term.Unit(node) with { C = term.Gamma, K = 1 }, .. rest];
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
