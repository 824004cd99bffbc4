namespace DslMesh.Generator;

internal enum Precedence
{
    Choice,
    Comparison,
    Sum,
    Product,
    Atom,
}

/// <summary>The text of an expression, and how tightly it binds.</summary>
internal readonly record struct Code(string Text, Precedence Precedence = Precedence.Atom)
{
    public bool IsNegated => Precedence == Precedence.Product && Text[0] == '-';

    public static Code OfNumber(string text) => new(text, text[0] == '-' ? Precedence.Product : Precedence.Atom);

    public string Within(Precedence least) => Precedence >= least ? Text : $"({Text})";
}

/// <summary>Writes one operation in C#, for doubles, for vector lanes or for interval jets.</summary>
/// <param name="function">The name of the function for an operation.</param>
/// <param name="type">The type of a number.</param>
/// <param name="condition">The type of a comparison that depends on the point.</param>
internal sealed class Dialect(Func<Op, string> function, string type, string condition)
{
    public static Dialect Scalar { get; } = new(op => ScalarFunction(op, "Math.", ""), "double", "bool");

    /// <summary>For code inside the user's type, where any short name may be taken.</summary>
    public static Dialect Qualified { get; } =
        new(op => ScalarFunction(op, "global::System.Math.", "global::DslMesh."), "double", "bool");

    public static Dialect Jets { get; } = new(op => $"Jet.{op}", "Jet", "JetCondition");

    public static Dialect Lanes { get; } = new(
        op => op switch
        {
            Op.Sqrt or Op.Abs or Op.Min or Op.Max or Op.Select or Op.Equal => $"T.{op}",
            Op.Reciprocal => "KernelFunctions.Reciprocal",
            _ => $"Lanes.{op}<T>",
        },
        "T",
        "T");

    /// <summary>Operands keep their grouping, so that the code rounds as the graph does.</summary>
    public static Code? Infix(Expr node, Func<Expr, Code> operand, string times)
    {
        switch (node.Op)
        {
            case Op.Add:
                Code a = operand(node[0]), b = operand(node[1]);
                (a, b) = (a.IsNegated && !b.IsNegated) || (b.Precedence == Precedence.Sum && a.Precedence > b.Precedence)
                    ? (b, a)
                    : (a, b);
                return new(a.Within(Precedence.Sum)
                    + (b.IsNegated ? " - " + b.Text.Remove(0, 1) : " + " + b.Within(Precedence.Product)), Precedence.Sum);
            case Op.Multiply when node[0].Is(-1):
                Code negated = operand(node[1]);
                return new("-" + negated.Within(negated.IsNegated ? Precedence.Atom : Precedence.Product), Precedence.Product);
            case Op.Multiply or Op.Divide:
                string sign = node.Op == Op.Multiply ? times : " / ";
                return new(operand(node[0]).Within(Precedence.Product) + sign + operand(node[1]).Within(Precedence.Atom),
                    Precedence.Product);
            case Op.Less or Op.LessOrEqual or Op.Equal:
                string relation = node.Op == Op.Less ? " < " : node.Op == Op.Equal ? " == " : " <= ";
                return new(operand(node[0]).Within(Precedence.Sum) + relation + operand(node[1]).Within(Precedence.Sum),
                    Precedence.Comparison);
            case Op.Select:
                return new(
                    $"{operand(node[0]).Within(Precedence.Comparison)} ? {operand(node[1]).Within(Precedence.Sum)} : "
                    + $"{operand(node[2]).Text}",
                    Precedence.Choice);
            default:
                return null;
        }
    }

    public string TypeOf(Expr node) => node.IsComparison ? condition : type;

    public Code Format(Expr node, Func<Expr, Code> operand)
    {
        bool masked = condition != "bool" && (node.Op == Op.Equal || (node.Op == Op.Select && !node[0].IsUniform));
        return (masked ? null : Infix(node, operand, " * "))
            ?? new Code($"{function(node.Op)}({string.Join(", ", node.Operands.Select(argument => operand(argument).Text))})");
    }

    private static string ScalarFunction(Op op, string math, string library) => op switch
    {
        Op.Hypot => "double.Hypot",
        Op.Cutoff => library + "Cutoff.Smooth",
        _ => math + op,
    };
}
