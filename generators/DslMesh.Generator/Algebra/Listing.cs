using System.Globalization;

namespace DslMesh.Generator;

/// <summary>
/// A formula as a short text, which generated code carries so that it can be exported. It is in postfix order: the name of an
/// <see cref="Op"/>, # for the next of the numbers that go with it, or the position of an earlier word to use that node again.
/// Compiled programs hold such texts, so no <see cref="Op"/> may be renamed.
/// </summary>
internal static class Listing
{
    /// <returns>The text, and the uniform nodes whose values go with it.</returns>
    public static (string Text, Expr[] Numbers) Of(Expr formula)
    {
        List<string> words = [];
        List<Expr> numbers = [];
        Dictionary<Expr, int> positions = [];
        var pending = new Stack<(Expr Node, bool IsReady)>([(formula, false)]);
        while (pending.Count > 0)
        {
            (Expr node, bool isReady) = pending.Pop();
            if (positions.TryGetValue(node, out int position))
            {
                words.Add(Literal.Of(position));
            }
            else if (node.IsUniform)
            {
                numbers.Add(node.IsComparison ? node.Graph.Select(node, node.Graph.One, node.Graph.Zero) : node);
                positions[node] = words.Count;
                words.Add("#");
            }
            else if (isReady)
            {
                positions[node] = words.Count;
                words.Add(node.Op.ToString());
            }
            else
            {
                pending.Push((node, true));
                Enumerable.Reverse(node.Operands).ToList().ForEach(operand => pending.Push((operand, false)));
            }
        }

        return (string.Join(" ", words), [.. numbers]);
    }

    public static Expr Read(Graph graph, string text, IReadOnlyList<double> numbers)
    {
        List<Expr> nodes = [];
        var operands = new Stack<Expr>();
        int used = 0;
        foreach (string word in text.Split(' '))
        {
            nodes.Add(word == "#" ? graph.Constant(numbers[used++])
                : char.IsDigit(word[0]) ? nodes[int.Parse(word, CultureInfo.InvariantCulture)]
                : Apply(Ops[word]));
            operands.Push(nodes[nodes.Count - 1]);
        }

        return operands.Pop();

        Expr Apply(Op op) => graph.Make(op, 0, [.. Enumerable.Range(0, Arity(op)).Select(_ => operands.Pop()).Reverse()]);
    }

    private static Dictionary<string, Op> Ops =>
        field ??= Enumerable.Range(0, (int)Op.Cutoff + 1).ToDictionary(op => ((Op)op).ToString(), op => (Op)op);

    private static int Arity(Op op) => op switch
    {
        < Op.Add => 0,
        Op.Select or Op.Cutoff => 3,
        < Op.Select or Op.Pow or Op.Hypot or Op.Atan2 or Op.Min or Op.Max => 2,
        _ => 1,
    };
}
