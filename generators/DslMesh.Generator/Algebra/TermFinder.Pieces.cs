namespace DslMesh.Generator;

internal sealed partial class TermFinder
{
    /// <summary>Joins piecewise terms of one shape, since only their sum needs to be continuous.</summary>
    private static List<Term> JoinPieces(List<Term> terms) =>
    [
        .. terms
            .Select((term, i) => (Term: term, Key: term.G.Nodes().Any(IsChoice) ? -1 : i))
            .GroupBy(entry => (entry.Term.Shape, entry.Key), entry => entry.Term)
            .Select(like => Term.Join([.. like])),
    ];

    private static bool IsChoice(Expr node) => node.Op == Op.Select && !node[0].IsUniform;

    private List<Term> Pieces(Expr node, Expr comparison, Expr whenTrue, Expr whenFalse)
    {
        Expr condition = comparison.DependsOnlyOn(Dependence.Angles) ? comparison : WithoutRadius(node, comparison);
        if (condition.IsConstant)
        {
            return expand(condition.Is(0) ? whenFalse : whenTrue);
        }

        List<Term> first = expand(whenTrue), second = expand(whenFalse);
        if (condition.IsUniform)
        {
            return Alternatives(graph.Select(condition, graph.One, graph.Zero), first, second);
        }

        return
        [
            .. from shape in first.Concat(second).GroupBy(term => term.Shape)
               let g = graph.Select(condition, Angular(first, shape.First()), Angular(second, shape.First()))
               select shape.First() with { C = graph.One, G = g },
        ];

        Expr Angular(List<Term> terms, Term like) =>
            graph.Sum(terms.Where(term => term.Shape == like.Shape).Select(term => term.C * term.G));
    }

    /// <summary>A comparison such as r·sin θ &lt; 0 or r &gt; 0 means the same without its power of r.</summary>
    private Expr WithoutRadius(Expr node, Expr comparison)
    {
        if (!comparison.DependsOn(Dependence.Position)
            && AsOneTerm(expand(comparison[0] - comparison[1])) is { K: 0 } term && term.Chi.Is(1))
        {
            return (term.C * term.G).Apply(comparison.Op, graph.Zero);
        }

        throw Outside(node.Op == Op.Select ? comparison : node, SmoothFactors.BreakAdvice(comparison));
    }

    /// <summary>The terms of two branches of which the parameters choose one.</summary>
    private List<Term> Alternatives(Expr truth, List<Term> first, List<Term> second)
    {
        if (first is [var a] && second is [var b] && a.K == b.K)
        {
            return [Choose(truth, a, b)];
        }

        // A term that is switched off becomes 0·r, whatever its own parameters are.
        return [.. first.Select(term => Choose(truth, term, Off(term))),
            .. second.Select(term => Choose(truth, Off(term), term))];

        Term Off(Term term) =>
            Term.Unit(term.Source) with
            {
                C = graph.Zero,
                Gamma = term.Gamma.IsConstant ? term.Gamma : graph.One,
                K =
                term.K,
                Active = graph.Zero
            };
    }

    private Term Choose(Expr truth, Term a, Term b) => new(
        graph.Select(truth, a.C, b.C), graph.Select(truth, a.Gamma, b.Gamma), a.K, graph.Select(truth, a.G, b.G),
        graph.Select(truth, a.Chi, b.Chi), graph.Select(truth, a.Active, b.Active), a.Source);
}
