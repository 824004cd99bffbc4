using System.Runtime.CompilerServices;

namespace DslMesh.Generator;

/// <summary>
/// Makes nodes, each once, and simplifies as it does. What does not depend on the point is never reassociated, so that it has the
/// bits that C# gives it. A truth value is a <see cref="Op.Select"/> between 1 and 0.
/// </summary>
internal sealed class Graph
{
    private readonly Dictionary<(Op, long, Expr?, Expr?, Expr?), Expr> nodes = [];
    private readonly Dictionary<(Expr, Expr, Expr), Expr> selections = [];

    public Expr Zero => Constant(0);

    public Expr One => Constant(1);

    public Expr Constant(double value) => Verbatim(Op.Constant, value == 0 ? 0 : value);

    public Expr Leaf(Op op, int number = 0) => Verbatim(op, number);

    /// <summary>A node exactly as given.</summary>
    public Expr Verbatim(Op op, double number, params Expr[] operands)
    {
        var key = (op, BitConverter.DoubleToInt64Bits(number), Operand(0), Operand(1), Operand(2));
        return nodes.TryGetValue(key, out Expr? node) ? node : nodes[key] = new Expr(this, nodes.Count, op, number, operands);

        Expr? Operand(int i) => i < operands.Length ? operands[i] : null;
    }

    public Expr Make(Op op, double number, params Expr[] operands) => op switch
    {
        Op.Add => Add(operands[0], operands[1]),
        Op.Multiply => Multiply(operands[0], operands[1]),
        Op.Divide => Divide(operands[0], operands[1]),
        Op.Select => Select(operands[0], operands[1], operands[2]),
        Op.Pow when operands[1].Is(2) && !operands[0].IsUniform && IsRealRoot(operands[0]) => operands[0][0],
        Op.Pow when operands[0].Op == Op.Abs && operands[1].IsWhole && operands[1].Number % 2 == 0 =>
            Fold(op, 0, operands[0][0], operands[1]),

        // The root of a square has a kink, which must be found as a break.
        Op.Sqrt when operands[0] is { IsUniform: false, Operands: [var root, var other] } square
            && (square.Op == Op.Multiply ? root == other : square.Op == Op.Pow && other.Is(2)) => root.Apply(Op.Abs),
        Op.Sqrt when operands[0] is { IsUniform: false, Op: Op.Pow } power && power[1].IsWhole && power[1].Number % 4 == 0 =>
            power[0].Raise(0.5 * power[1]),
        _ => Fold(op, number, operands),
    };

    public Expr Add(Expr a, Expr b)
    {
        if (a.Is(0) || b.Is(0))
        {
            return a.Is(0) ? b : a;
        }

        var ((left, first), (right, second)) = (Split(a), Split(b));
        if (first == second && !first.IsConstant && (!first.IsUniform || (left + right).Is(0)))
        {
            return (left + right) * first;
        }

        // Operands in one order make a + b and b + a one node; constants stand last, as on paper.
        return Rank(a).CompareTo(Rank(b)) <= 0 ? Fold(Op.Add, 0, a, b) : Fold(Op.Add, 0, b, a);

        static (bool, bool, int) Rank(Expr node) => (node.IsUniform, node.IsConstant, node.Id);
    }

    public Expr Multiply(Expr a, Expr b)
    {
        if (Rank(b).CompareTo(Rank(a)) < 0)
        {
            (a, b) = (b, a);
        }

        if (a.Is(1) || b.Is(1) || (a.Is(0) && !b.IsConstant))
        {
            return a.Is(1) ? b : a;
        }

        var ((left, first), (right, second)) = (Split(a), Split(b));
        if (b.IsUniform)
        {
            return a.IsConstant && right.Is(-1) ? Constant(-a.Number) * second
                : !a.IsConstant && (left.Is(-1) || right.Is(-1)) ? left * right * (first * second)
                : Fold(Op.Multiply, 0, a, b);
        }

        // Uniform factors gather in front, where they are multiplied once for all points.
        return a.IsUniform ? (right.Is(1) || IsOutOfRange(a, right) ? Verbatim(Op.Multiply, 0, a, b) : a * right * second)
            : (!left.Is(1) || !right.Is(1)) && !IsOutOfRange(left, right) ? left * right * (first * second)
            : a == b && IsRealRoot(a) ? a[0]
            : a == b && a.Op == Op.Abs ? a[0] * a[0]
            : Verbatim(Op.Multiply, 0, a, b);

        static (bool, bool, int) Rank(Expr node) => (!node.IsUniform, !node.IsConstant, node.Id);
    }

    public Expr Divide(Expr a, Expr b) =>
        b.Is(1) || (a.Is(0) && !b.IsUniform) ? a
        : b.IsUniform && !a.IsUniform ? 1 / b * a
        : Fold(Op.Divide, 0, a, b);

    /// <summary>One of two values, by a comparison or a truth value.</summary>
    public Expr Select(Expr condition, Expr whenTrue, Expr whenFalse)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (condition.IsConstant || whenTrue == whenFalse)
        {
            return condition.Is(0) ? whenFalse : whenTrue;
        }

        if (condition.IsComparison)
        {
            whenTrue = whenTrue.Op == Op.Select && whenTrue[0] == condition ? whenTrue[1] : whenTrue;
            whenFalse = whenFalse.Op == Op.Select && whenFalse[0] == condition ? whenFalse[2] : whenFalse;
            return whenTrue == whenFalse ? whenTrue : Verbatim(Op.Select, 0, condition, whenTrue, whenFalse);
        }

        if (condition.Op != Op.Select)
        {
            return Select(Fold(Op.Equal, 0, condition, Zero), whenFalse, whenTrue);
        }

        var key = (condition, whenTrue, whenFalse);
        return selections.TryGetValue(key, out Expr? known)
            ? known
            : selections[key] =
                Select(condition[0], Select(condition[1], whenTrue, whenFalse), Select(condition[2], whenTrue, whenFalse));
    }

    /// <summary>The truth value of a comparison.</summary>
    public Expr Compare(Op comparison, Expr a, Expr b) => Select(Fold(comparison, 0, a, b), One, Zero);

    public Expr Not(Expr truth) => Select(truth, Zero, One);

    public Expr And(Expr a, Expr b) => Select(a, b, Zero);

    public Expr Or(Expr a, Expr b) => Select(a, One, b);

    public Expr Sum(IEnumerable<Expr> terms) => terms.Aggregate(Zero, Add);

    /// <summary>A node as its uniform factor times the rest. Of a uniform node, only a sign is split off.</summary>
    public (Expr Factor, Expr Core) Split(Expr node) =>
        node.Op == Op.Multiply && (node.IsUniform ? node[0].Is(-1) : node[0].IsUniform) ? (node[0], node[1]) : (One, node);

    /// <summary>Whether it is a square root that is never NaN, so that squaring undoes it.</summary>
    private static bool IsRealRoot(Expr node) => node.Op == Op.Sqrt && Ranges.IsNeverNegative(node[0]);

    /// <summary>Whether the product of two constants overflows or underflows, which that of the whole formula need not.</summary>
    private static bool IsOutOfRange(Expr a, Expr b) =>
        a.IsConstant && b.IsConstant && Math.Abs(a.Number * b.Number) is < 1e-300 or > double.MaxValue
        && Math.Abs(a.Number) is not (0 or 1) && Math.Abs(b.Number) is not (0 or 1);

    private Expr Fold(Op op, double number, params Expr[] operands) =>
        operands.Length > 0 && operands.All(operand => operand.IsConstant)
        && Arithmetic.Apply(op, [.. operands.Select(operand => operand.Number)]) is { } value
            ? Constant(value)
            : Verbatim(op, number, operands);
}
