namespace DslMesh.Generator;

/// <summary>c·r^γ·(ln r)^k·g·χ.</summary>
/// <param name="C">The factor that does not depend on the point.</param>
/// <param name="Gamma">The exponent of r.</param>
/// <param name="K">The power of ln r.</param>
/// <param name="G">The function of the angles and the direction.</param>
/// <param name="Chi">The smooth function of r and the position.</param>
/// <param name="Active">The truth value of the run-time conditions under which the method has this term.</param>
/// <param name="Source">What the user wrote for it, for diagnostics.</param>
internal sealed record Term(Expr C, Expr Gamma, int K, Expr G, Expr Chi, Expr Active, Expr Source)
{
    /// <summary>Whether g has a kink or a jump along the axis, as far as the generator can tell.</summary>
    public bool KinkOnAxis { get; init; }

    public bool HasRadialPower => !Gamma.Is(0) || K != 0;

    /// <summary>Whether g has the size 1 and no short scale, as is plain without a search.</summary>
    public bool IsGentle => G.Is(1) || (G.Op is Op.Sin or Op.Cos
        && G.Graph.Split(G[0]) is ({ IsConstant: true } factor, { Op: Op.Theta }) && Math.Abs(factor.Number) is >= 0.25 and <= 2);

    /// <summary>What terms must share for their sum to be one term.</summary>
    public (Expr Gamma, int K, Expr Chi, Expr Active) Shape => (Gamma, K, Chi, Active);

    public static Term Unit(Expr source)
    {
        Expr one = source.Graph.One;
        return new Term(one, source.Graph.Zero, 0, one, one, one, source);
    }

    public static Term operator *(Term a, Term b) => new(
        a.C * b.C, a.Gamma + b.Gamma, a.K + b.K, a.G * b.G, a.Chi * b.Chi, a.C.Graph.And(a.Active, b.Active), Blame(a, b));

    /// <summary>Adds up the terms that differ only in c, and drops those that cancel.</summary>
    public static List<Term> Collect(IEnumerable<Term> terms) =>
    [
        .. from term in terms
           group term by (term.Shape, term.G) into like
           let c = like.First().C.Graph.Sum(like.Select(term => term.C))
           where like.Count() == 1 || !c.Is(0)
           select like.First() with { C = c },
    ];

    /// <summary>The sum of terms of one <see cref="Shape"/>.</summary>
    public static Term Join(IReadOnlyList<Term> terms) => terms.Count == 1
        ? terms[0]
        : terms[0] with { C = terms[0].C.Graph.One, G = terms[0].C.Graph.Sum(terms.Select(term => term.C * term.G)) };

    /// <summary>The factor with the lowest power answers for a power that is out of range.</summary>
    private static Expr Blame(Term a, Term b) => Guilt(b) < Guilt(a) ? b.Source : a.Source;

    private static double Guilt(Term term) =>
        term.K < 0 ? double.MinValue
        : term.Source.DependsOn(Dependence.Radius) && term.Chi.Is(1) && term.K == 0 && term.Gamma.IsConstant ? term.Gamma.Number
        : double.MaxValue;
}
