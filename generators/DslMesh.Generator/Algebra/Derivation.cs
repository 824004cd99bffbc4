namespace DslMesh.Generator;

/// <summary>Symbolic differentiation. Derivatives are taken inside the pieces of a formula.</summary>
internal static class Derivation
{
    /// <summary>The derivation that takes each coordinate to what <paramref name="ofCoordinate"/> gives.</summary>
    public static Func<Expr, Expr> Along(Func<Expr, Expr> ofCoordinate) => Expr.Memoize<Expr>((node, d) =>
        node.IsUniform ? node.Graph.Zero : node.Operands.Length == 0 ? ofCoordinate(node) : Chain(node, d));

    /// <summary>The comparison that chooses the piece of a node, or null if it has one piece.</summary>
    public static Expr? BreakOf(Expr node) => node.IsUniform ? null : node.Op switch
    {
        Op.Select when node[0] is { IsUniform: false, Op: not Op.Equal } => node[0],
        Op.Abs or Op.Atan2 when !node[0].IsUniform => node[0].Apply(Op.Less, node.Graph.Zero),
        Op.Min or Op.Max => node[0].Apply(Op.Less, node[1]),
        _ => null,
    };

    private static Expr Chain(Expr f, Func<Expr, Expr> d)
    {
        Graph graph = f.Graph;
        Expr a = f[0];
        return f.Op switch
        {
            Op.Add => d(a) + d(f[1]),
            Op.Multiply => (d(a) * f[1]) + (a * d(f[1])),
            Op.Divide => (d(a) - (f * d(f[1]))) * (1 / f[1]),
            Op.Select => graph.Select(a, d(f[1]), d(f[2])),
            Op.Abs => graph.Select(BreakOf(f)!, -d(a), d(a)),
            Op.Min => graph.Select(BreakOf(f)!, d(a), d(f[1])),
            Op.Max => graph.Select(BreakOf(f)!, d(f[1]), d(a)),
            Op.Hypot => ((a * d(a)) + (f[1] * d(f[1]))) * f.Apply(Op.Reciprocal),
            Op.Atan2 => ((f[1] * d(a)) - (a * d(f[1]))) * ((a * a) + (f[1] * f[1])).Apply(Op.Reciprocal),
            Op.Pow when !f[1].IsUniform => f * ((d(f[1]) * a.Apply(Op.Log)) + (f[1] * d(a) / a)),
            _ => Slope(f, a) * d(a),
        };
    }

    private static Expr Slope(Expr f, Expr a) => f.Op switch
    {
        Op.Pow when f[1] is { IsConstant: true, IsWhole: false } => f[1] * (f * a.Apply(Op.Reciprocal)),

        // With a run-time exponent of 0, the power −1 would give 0·∞ at a = 0.
        Op.Pow => f[1] * a.Raise(f.Graph.Select(f[1].Apply(Op.Equal, f.Graph.Zero), f.Graph.Zero, f[1] - 1)),
        Op.Sqrt => 0.5 * f.Apply(Op.Reciprocal),
        Op.Cbrt => 1.0 / 3 * (f * f).Apply(Op.Reciprocal),
        Op.Reciprocal => -(f * f),
        Op.Exp => f,
        Op.Log => 1 / a,
        Op.Sin => a.Apply(Op.Cos),
        Op.Cos => -a.Apply(Op.Sin),
        Op.Tan => (f * f) + 1,
        Op.Asin => ((1 - a) * (a + 1)).Apply(Op.Sqrt).Apply(Op.Reciprocal),
        Op.Acos => -((1 - a) * (a + 1)).Apply(Op.Sqrt).Apply(Op.Reciprocal),
        Op.Atan => 1 / ((a * a) + 1),
        Op.Sinh => a.Apply(Op.Cosh),
        Op.Cosh => a.Apply(Op.Sinh),
        Op.Tanh => 1 - (f * f),
        Op.Asinh => 1 / ((a * a) + 1).Apply(Op.Sqrt),
        Op.Acosh => ((a - 1) * (a + 1)).Apply(Op.Sqrt).Apply(Op.Reciprocal),
        Op.Atanh => 1 / ((1 - a) * (a + 1)),
        Op.Cutoff => f.Graph.Verbatim(Op.Cutoff, f.Number + 1, f.Operands),
        _ => throw new InvalidOperationException($"{f.Op} has no derivative."),
    };
}
