namespace DslMesh.Generator;

/// <summary>Functions of the point that are constant on each piece, such as a sign or the number of a sector.</summary>
internal static class Steps
{
    private const int MostSteps = 64;

    public static bool IsStep(Expr node) => !node.IsUniform
        && Expr.Below([node], stop: part => part.Op != Op.Select || part.IsUniform)
            .All(part => part.IsUniform || part.IsComparison || part.Op == Op.Select);

    /// <summary>Applies a function to each piece of a step, or to any other node as a whole. Null if it gives null.</summary>
    public static Expr? Map(Expr node, Func<Expr, Expr?> function) =>
        !IsStep(node) ? function(node) : Expr.Memoize<Expr?>((part, map) =>
        part.IsUniform ? function(part)
        : map(part[1]) is { } first && map(part[2]) is { } second ? part.Graph.Select(part[0], first, second)
        : null)(node);

    /// <summary>
    /// The floor of a·angle + b with constant a and b, as a choice between whole numbers. Null for any other node.
    /// </summary>
    public static Expr? Floor(Expr node) => Map(node, part => Chain(part, below => below));

    public static Expr? Truncate(Expr node) =>
        Map(node, part => part.IsConstant
            ? part.Graph.Constant(Math.Truncate(part.Number))
            : Chain(part, below => below < 0 ? below + 1 : below));

    private static Expr? Chain(Expr node, Func<double, double> valueAbove)
    {
        Graph graph = node.Graph;
        if (node.IsConstant)
        {
            return graph.Constant(Math.Floor(node.Number));
        }

        Expr start = At(0), end = At(1);
        if (!Angles.IsFlat(node) || !start.IsConstant || !end.IsConstant || !(Math.Abs(end.Number - start.Number) <= MostSteps))
        {
            return null;
        }

        // The ends of the range start no step of their own.
        double first = Math.Floor(Math.Min(start.Number, end.Number) + 1e-9),
            last = Math.Floor(Math.Max(start.Number, end.Number) - 1e-9);
        return Enumerable.Range(0, (int)Math.Max(last - first, 0)).Select(i => last - i).Aggregate(
            graph.Constant(valueAbove(last)),
            (rest, limit) =>
                graph.Select(node.Apply(Op.Less, graph.Constant(limit)), graph.Constant(valueAbove(limit - 1)), rest));

        Expr At(double share) =>
            node.Substitute(
                leaf => leaf.Op is Op.Theta or Op.Phi ? graph.Constant(share * (leaf.Op == Op.Theta ? 2 : 1) * Math.PI) : null);
    }
}
