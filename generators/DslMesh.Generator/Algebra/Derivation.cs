namespace DslMesh.Generator;

/// <summary>Symbolic differentiation. Derivatives are taken inside the pieces of a formula.</summary>
internal static class Derivation
{
    /// <summary>The derivation that takes each coordinate to what <paramref name="ofCoordinate"/> gives.</summary>
    public static Func<Expr, Expr> Along(Func<Expr, Expr> ofCoordinate) => Expr.Memoize<Expr>((node, d) =>
        node.IsUniform ? node.Graph.Zero : node.Operands.Length == 0 ? ofCoordinate(node) : Saturated(node, Chain(node, d)));

    /// <summary>The comparison that chooses the piece of a node, or null if it has one piece.</summary>
    public static Expr? BreakOf(Expr node) => node.IsUniform ? null : node.Op switch
    {
        Op.Select when node[0] is { IsUniform: false, Op: not Op.Equal } => node[0],
        Op.Abs or Op.Atan2 when !node[0].IsUniform => node[0].Apply(Op.Less, node.Graph.Zero),
        Op.Min or Op.Max => node[0].Apply(Op.Less, node[1]),
        _ => null,
    };

    /// <summary>
    /// Where an operand has overflowed and the function has levelled off, the chain rule gives 0·∞ in place of 0.
    /// </summary>
    private static Expr Saturated(Expr f, Expr derivative)
    {
        Expr? operand = !f.Grows ? null : f.Op switch
        {
            Op.Divide => f[1],
            Op.Atan or Op.Tanh => f[0],
            Op.Pow when f[1] is { IsConstant: true, Number: < 0 } => f[0],
            Op.Exp when f[0].Grows && Arithmetic.IsFinite(Ranges.Of(f[0]).High) => f[0],
            _ => null,
        };
        return operand is { Grows: true } && Ranges.Of(operand) is var (low, high) && !Arithmetic.IsFinite(high - low)
            ? f.Graph.Select((1 / operand).Apply(Op.Equal, f.Graph.Zero), f.Graph.Zero, derivative)
            : derivative;
    }

    // Large and small factors meet before they are squared, so that no step leaves the range of doubles without need.
    private static Expr Chain(Expr f, Func<Expr, Expr> d)
    {
        Graph graph = f.Graph;
        Expr a = f[0];
        return f.Op switch
        {
            Op.Add => d(a) + d(f[1]),
            Op.Multiply or Op.Pow when a.Op == Op.Sqrt && (f.Op == Op.Pow ? f[1].Is(2) : f[1] == a) => d(a[0]),
            Op.Multiply => (d(a) * f[1]) + (a * d(f[1])),
            Op.Divide => (d(a) - (f * d(f[1]))) * (1 / f[1]),
            Op.Select => graph.Select(a, d(f[1]), d(f[2])),
            Op.Abs => graph.Select(BreakOf(f)!, -d(a), d(a)),
            Op.Min => graph.Select(BreakOf(f)!, d(a), d(f[1])),
            Op.Max => graph.Select(BreakOf(f)!, d(f[1]), d(a)),
            Op.Hypot => (a * f.Apply(Op.Reciprocal) * d(a)) + (f[1] * f.Apply(Op.Reciprocal) * d(f[1])),
            Op.Atan2 when a.Apply(Op.Hypot, f[1]).Apply(Op.Reciprocal) is var inverse =>
                ((f[1] * inverse * d(a)) - (a * inverse * d(f[1]))) * inverse,
            Op.Reciprocal => -(f * (f * d(a))),
            Op.Pow when !f[1].IsUniform => (f * a.Apply(Op.Log) * d(f[1])) + (f[1] * a.Raise(f[1] - 1) * d(a)),
            _ => Slope(f, a) * d(a),
        };
    }

    private static Expr Slope(Expr f, Expr a) => f.Op switch
    {
        Op.Pow when f[1] is { IsConstant: true, IsWhole: false } || (!f[1].IsConstant && a.Grows && Ranges.Of(a).Low >= 1) =>
            f[1] * (f * a.Apply(Op.Reciprocal)),

        // With a run-time exponent of 0, the power −1 would give 0·∞ at a = 0.
        Op.Pow => f[1] * a.Raise(f.Graph.Select(f[1].Apply(Op.Equal, f.Graph.Zero), f.Graph.Zero, f[1] - 1)),
        Op.Sqrt => 0.5 * f.Apply(Op.Reciprocal),
        Op.Cbrt => 1.0 / 3 * (f * f).Apply(Op.Reciprocal),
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
        Op.Asinh => 1 / a.Apply(Op.Hypot, f.Graph.One),
        Op.Acosh => ((a - 1).Apply(Op.Sqrt) * (a + 1).Apply(Op.Sqrt)).Apply(Op.Reciprocal),
        Op.Atanh => 1 / ((1 - a) * (a + 1)),
        Op.Cutoff => f.Graph.Verbatim(Op.Cutoff, f.Number + 1, f.Operands),
        _ => throw new InvalidOperationException($"{f.Op} has no derivative."),
    };
}
