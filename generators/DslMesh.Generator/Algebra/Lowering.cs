namespace DslMesh.Generator;

/// <summary>Rewrites that keep the value of a formula and make its vector code faster or safer.</summary>
internal static class Lowering
{
    private const int LargestMultipliedPower = 32;

    /// <summary>
    /// Turns a choice between f(a) and f(b) into f of a choice. Vector code computes every piece, so this saves calls of f.
    /// </summary>
    public static Expr ShareFunctions(Expr formula) => formula.Rewrite((node, rewrite) =>
        node.IsUniform || node.IsComparison ? node
        : (node.Op == Op.Select ? Share(node[0], rewrite(node[1]), rewrite(node[2]), depth: 4) : null) ?? node.With(rewrite));

    /// <summary>
    /// The cell fixes the piece of x &gt; 0 ? Sqrt(x) : 0, so rounding may bring x = −1e-17 to the root. This makes that 0.
    /// </summary>
    /// <param name="formulas">The expressions that may have pieces.</param>
    public static Func<Expr, Expr> ForLanes(IReadOnlyList<Expr> formulas)
    {
        var vanishing = new HashSet<Expr>(
            Expr.Below(formulas).Where(IsRoot).Select(root => root[0]).Where(side => formulas.All(OnlyInPiece(side))));
        return Expr.Memoize<Expr>((node, rewrite) => node switch
        {
            { IsUniform: true } or { IsComparison: true } => node,
            { Op: Op.Pow } when node[1] is { IsWhole: true, Number: >= -LargestMultipliedPower and <= LargestMultipliedPower } =>
                WholePower(rewrite(node[0]), (int)node[1].Number),
            _ when IsRoot(node) && vanishing.Contains(node[0]) =>
                node.With(operand => operand == node[0] ? rewrite(operand).Apply(Op.Abs) : operand),
            { Op: Op.Atan2 } when Derivation.BreakOf(node) is { } below => OnBranch(node.With(rewrite), below),
            _ => node.With(rewrite),
        });
    }

    private static bool IsRoot(Expr node) =>
        !node.IsUniform && (node.Op == Op.Sqrt || (node.Op == Op.Pow && node[1] is { IsConstant: true, IsWhole: false }));

    /// <summary>
    /// Tells whether a formula takes roots of an expression only in pieces that it chooses by not being negative.
    /// </summary>
    private static Func<Expr, bool> OnlyInPiece(Expr side) => Expr.Memoize<bool>((node, holds) =>
        node.IsUniform || node.Id <= side.Id || (
            node.Op == Op.Select && Derivation.BreakOf(node) is { } test
                ? (test[1] - test[0] == side || holds(node[1])) && (test[0] - test[1] == side || holds(node[2]))
                : !(IsRoot(node) && node[0] == side) && node.Operands.All(holds)));

    /// <summary>An Atan2 on the side of its cut that the comparison names, which the cell may have decided.</summary>
    private static Expr OnBranch(Expr angle, Expr below)
    {
        Graph graph = angle.Graph;
        Expr quarter = graph.Constant(Math.PI / 2), turn = graph.Constant(2 * Math.PI);
        return angle + graph.Select(
            below, graph.Select(quarter.Apply(Op.Less, angle), -turn, graph.Zero),
            graph.Select(angle.Apply(Op.Less, -quarter), turn, graph.Zero));
    }

    private static Expr WholePower(Expr basis, int exponent)
    {
        if (exponent < 2)
        {
            return exponent < 0 ? 1 / WholePower(basis, -exponent) : exponent == 0 ? basis.Graph.One : basis;
        }

        Expr root = WholePower(basis, exponent / 2);
        return exponent % 2 == 0 ? root * root : root * root * basis;
    }

    /// <summary>A node as a factor that is constant on each piece, times the rest.</summary>
    private static (Expr Factor, Expr Core) SplitScale(Expr node)
    {
        (Expr factor, Expr core) = node.Graph.Split(node);
        int step = core.Op == Op.Multiply ? Array.FindIndex(core.Operands, Steps.IsStep) : -1;
        return step < 0 ? (factor, core) : (factor * core[step], core[1 - step]);
    }

    /// <summary>Null if the two have no costly function in the same place.</summary>
    private static Expr? Share(Expr condition, Expr a, Expr b, int depth)
    {
        Graph graph = a.Graph;
        if (a == b || a.IsUniform || b.IsUniform || depth == 0)
        {
            return null;
        }

        var ((left, first), (right, second)) = (SplitScale(a), SplitScale(b));
        if (first != a || second != b)
        {
            return Share(condition, first, second, depth) is { } core ? graph.Select(condition, left, right) * core : null;
        }

        if (a.Op != b.Op)
        {
            return null;
        }

        if (a.Op is Op.Sin or Op.Cos or Op.Exp or Op.Log or Op.Sinh or Op.Cosh)
        {
            var ((rate, x), (otherRate, y)) = (graph.Split(a[0]), graph.Split(b[0]));
            return (rate == otherRate ? rate * graph.Select(condition, x, y) : graph.Select(condition, a[0], b[0])).Apply(a.Op);
        }

        if (a.Op is not (Op.Add or Op.Multiply))
        {
            return null;
        }

        Expr?[] shared = [Share(condition, a[0], b[0], depth - 1), Share(condition, a[1], b[1], depth - 1)];
        return shared.All(operand => operand is null)
            ? null
            : graph.Make(a.Op, 0, [.. shared.Select((operand, i) => operand ?? graph.Select(condition, a[i], b[i]))]);
    }
}
