using DslMesh.Generator;

namespace DslMesh;

/// <summary>
/// Shortens an expression that must be written without variables. The product rule repeats each factor many times, so this
/// multiplies the sums out, and then takes out the common factors that save the most text.
/// </summary>
internal sealed class Factoring
{
    private const int MostMonomials = 4000;

    private readonly Sheet sheet;
    private readonly Graph graph;
    private readonly Func<Expr, List<Monomial>> expand;
    private readonly Func<Expr, double> length = Expr.Memoize<double>((node, of) => 2 + node.Operands.Sum(of));

    public Factoring(Sheet sheet)
    {
        (this.sheet, graph) = (sheet, sheet.Graph);
        expand = Expr.Memoize<List<Monomial>>((node, _) => Expand(node) ?? [new Monomial(1, [(node, 1)])]);
    }

    public Expr Shortened(Expr node) => Nested(expand(node)) is var nested && length(nested) < length(node) ? nested : node;

    private static List<Monomial> Collected(IEnumerable<Monomial> monomials) =>
    [
        .. from monomial in monomials
           group monomial by string.Join(' ', monomial.Factors.Select(factor => (factor.Atom.Id, factor.Power))) into like
           let sum = like.Sum(monomial => monomial.Coefficient)
           where sum != 0
           select like.First() with { Coefficient = sum },
    ];

    private static List<Monomial>? Product(List<Monomial> a, List<Monomial> b) =>
        a.Count * b.Count > MostMonomials ? null : Collected(a.SelectMany(left => b.Select(left.Times)));

    private static bool IsPolynomial(Expr node) => node.Nodes().TrueForAll(part => part.Op is <= Op.Multiply or Op.Pow);

    /// <summary>
    /// Null for an atom. A sum in x, y and z alone, such as an offset, is one: it is short, and would cancel if multiplied out.
    /// The test that guards a singular point counts as a factor that is 1 or 0.
    /// </summary>
    private List<Monomial>? Expand(Expr node) => node switch
    {
        { IsConstant: true } => node.Is(0) ? [] : [new Monomial(node.Number, [])],
        { Op: Op.Add } when sheet.NameOf(node) != Sheet.Theta && !IsPolynomial(node) =>
            Collected([.. expand(node[0]), .. expand(node[1])]) is { Count: <= MostMonomials } sum ? sum : null,
        { Op: Op.Multiply } => Product(expand(node[0]), expand(node[1])),
        { Op: Op.Divide } => Product(expand(node[0]), [new Monomial(1, [(node[1], -1)])]),
        { Op: Op.Select } when sheet.NameOf(node[0]) == Sheet.OffCenter && node[2].Is(0) =>
            Product([new Monomial(1, [(node[0], 1)])], expand(node[1])),
        { Op: Op.Select } when sheet.NameOf(node[0]) == Sheet.OffCenter =>
            [new Monomial(1, [(graph.Select(node[0], Shortened(node[1]), node[2]), 1)])],
        _ => null,
    };

    /// <summary>Horner's scheme. A guard comes out first, since what it guards has no value at the singular point.</summary>
    private Expr Nested(List<Monomial> sum)
    {
        Expr result = graph.Zero;
        while (sum.Exists(monomial => monomial.Factors.Length > 0))
        {
            var best = sum.SelectMany(monomial => monomial.Factors)
                .GroupBy(factor => (factor.Atom, Sign: Math.Sign(factor.Power)))
                .MaxBy(uses => uses.Key.Atom.IsComparison ? double.MaxValue : (uses.Count() - 1) * length(uses.Key.Atom))!;
            (Expr atom, int sign) = best.Key;
            int power = sign * best.Min(factor => Math.Abs(factor.Power));
            ILookup<bool, Monomial> has = sum.ToLookup(
                monomial => Array.Exists(monomial.Factors, factor => factor.Atom == atom && Math.Sign(factor.Power) == sign));
            Expr rest = Nested([.. has[true].Select(new Monomial(1, [(atom, -power)]).Times)]);
            result += atom.IsComparison ? graph.Select(atom, rest, graph.Zero)
                : sign > 0 ? rest * atom.Raise(graph.Constant(power))
                : rest / atom.Raise(graph.Constant(-power));
            sum = [.. has[false]];
        }

        return result + sum.Sum(monomial => monomial.Coefficient);
    }

    /// <summary>A number times whole powers of atoms, which are in the order of their nodes.</summary>
    private sealed record Monomial(double Coefficient, (Expr Atom, int Power)[] Factors)
    {
        public Monomial Times(Monomial other) => new(
            Coefficient * other.Coefficient,
            [
                .. from factor in Factors.Concat(other.Factors)
                   group factor.Power by factor.Atom into same
                   where same.Sum() != 0
                   orderby same.Key.Id
                   select (same.Key, same.Sum()),
            ]);
    }
}
