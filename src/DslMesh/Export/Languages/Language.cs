using DslMesh.Generator;

namespace DslMesh;

/// <summary>Writes nodes as straight-line code. A derived class has the spelling and the frame of one language.</summary>
internal abstract class Language
{
    protected const string BankAdvice = "A point on a slit takes the bank of the point inside, such as the centre of its cell.";

    private const int LongestInline = 72, LargestDenominator = 24;

    private static readonly (string, string)[] Plain =
        [("θ", "theta"), ("φ", "phi"), ("π", "pi"), ("·", "*"), ("−", "-"), ("…", "..."), ("\\", "/"), ("??", "? ?")];

    /// <summary>Whether the language has variables.</summary>
    public virtual bool NamesParts => true;

    /// <summary>π to the last bit; null if the language has none.</summary>
    protected abstract string? Pi { get; }

    public abstract string Write(ExportedFile file);

    /// <summary>Users' text stays in its comment: no line break, and in C no backslash or trigraph that joins lines.</summary>
    protected static IEnumerable<string> Comment(string mark, IEnumerable<string> lines) =>
        lines.Select(line => string.Concat(Plain
            .Aggregate(line, (text, pair) => text.Replace(pair.Item1, pair.Item2, StringComparison.Ordinal))
            .Select(letter => char.IsControl(letter) || char.IsWhiteSpace(letter) ? ' ' : letter)))
        .Select(line => $"{mark} {line}".TrimEnd());

    protected static string Lines(IEnumerable<string> lines) => string.Concat(lines.Select(line => line + "\n"));

    protected static Code Call(string function, params IEnumerable<Code> arguments) =>
        new($"{function}({string.Join(", ", arguments.Select(argument => argument.Text))})");

    protected static Code Power(Code basis, string sign, Code exponent) =>
        new(basis.Within(Precedence.Atom) + sign + exponent.Within(Precedence.Atom), Precedence.Product);

    /// <summary>Whether a comparison reads better the other way round, as r &gt; 0 does.</summary>
    protected static bool IsBackward(Expr node) => node.Op is Op.Less or Op.LessOrEqual && node[0].IsConstant;

    /// <summary>The name of a function in C.</summary>
    protected static string NameOf(Op op) => op.ToString().ToLowerInvariant();

    /// <summary>The same value without a function that a language may lack.</summary>
    protected static Expr Without(Expr node)
    {
        (Graph graph, Expr a) = (node.Graph, node[0]);
        Expr size = a.Apply(Op.Abs), sign = graph.Select(a.Apply(Op.Less, graph.Zero), -graph.One, graph.One);
        return node.Op switch
        {
            Op.Hypot => (Square(a) + Square(node[1])).Apply(Op.Sqrt),
            Op.Cbrt => sign * size.Raise(graph.Constant(1.0 / 3)),
            Op.Asinh => sign * (size + (Square(a) + 1).Apply(Op.Sqrt)).Apply(Op.Log),
            Op.Acosh => (a + ((a - 1) * (a + 1)).Apply(Op.Sqrt)).Apply(Op.Log),
            _ => 0.5 * ((a + 1) / (1 - a)).Apply(Op.Log),
        };

        Expr Square(Expr part) => part.Raise(graph.Constant(2));
    }

    /// <summary>Whether <see cref="Without"/> must stand in for a function.</summary>
    protected virtual bool Lacks(Op op) => false;

    protected virtual string Coordinate(Expr leaf) => Invariant($"{(Sheet.IsInside(leaf) ? "inside" : "x")}[{leaf.Op - Op.X}]");

    /// <summary>An operation; null for one of the operators that C has.</summary>
    protected abstract Code? Spell(Expr node, Code[] operands);

    /// <summary>Each part that is used twice, has a name or is long becomes a variable.</summary>
    /// <returns>The variables in order, and the code for each entry of the function.</returns>
    protected (List<(Expr Node, string Name, string Code)> Variables, string[] Entries) Body(
        Sheet sheet, ExportedFunction function)
    {
        Func<Expr, Expr> lower = Expr.Memoize<Expr>((node, visit) =>
        {
            Expr lowered = node.With(visit);
            lowered = Lacks(lowered.Op) ? Without(lowered) : lowered;
            return sheet.NameOf(node) is { } name ? sheet.Named(name, lowered) : lowered;
        });
        Expr[] roots = Array.ConvertAll(function.Entries, entry => lower(entry));
        List<Expr> nodes = Expr.Below(roots);
        Dictionary<Expr, int> uses = nodes.SelectMany(node => node.Operands).Concat(roots).CountBy(node => node).ToDictionary();
        Dictionary<Expr, Code> known = [];
        Dictionary<string, int> stems = [];
        List<(Expr, string, string)> variables = [];
        foreach (Expr node in nodes)
        {
            Code code = Format(node, operand => known[operand]);
            bool isResult = uses[node] == 1 && roots.Contains(node);
            if (NamesParts && node.Operands.Length > 0 && !isResult
                && (uses[node] > 1 || sheet.NameOf(node) is not null || code.Text.Length > LongestInline))
            {
                string stem = sheet.NameOf(node) ?? StemOf(node);
                int count = stems[stem] = stems.GetValueOrDefault(stem) + 1;
                string name = stem == "t" ? Invariant($"t{count}") : count == 1 ? stem : Invariant($"{stem}_{count}");
                variables.Add((node, name, code.Text));
                code = new Code(name);
            }

            known[node] = Checked(code, function);
        }

        return (variables, Array.ConvertAll(roots, root => known[root].Text));
    }

    /// <summary>Lets a language refuse code before it grows further.</summary>
    protected virtual Code Checked(Code code, ExportedFunction function) => code;

    private static string StemOf(Expr node) => node.Op switch
    {
        Op.Sin => "sine",
        Op.Cos => "cosine",
        Op.Exp => "exponential",
        _ => node.IsComparison ? "test" : "t",
    };

    /// <summary>With all its bits: as a fraction, or a multiple of π, where that is exact and shorter.</summary>
    private Code Number(double value)
    {
        // Only the limit in a comparison can be infinite.
        value = double.IsNaN(value)
            ? throw new ArgumentException("A constant of u, or a derivative at its singular point, is not a number.")
            : Math.Clamp(value, -1e308, 1e308);
        string digits = Literal.Of(value).Replace('E', 'e');
        for (int below = 1; digits.Length > 12 && Math.Abs(value) < 100 && below <= LargestDenominator; below++)
        {
            (double plain, double turns) = (Math.Round(value * below), Math.Round(value * below / Math.PI));
            string? above = plain / below == value ? Literal.Of(plain)
                : Pi is null || turns * Math.PI / below != value ? null
                : turns == 1 ? Pi
                : turns == -1 ? "-" + Pi
                : $"{Literal.Of(turns)} * {Pi}";
            if (above is not null)
            {
                string text = below == 1 ? above : $"{above} / {Literal.Of((double)below)}";
                return new Code(text, text == Pi ? Precedence.Atom : Precedence.Product);
            }
        }

        return Code.OfNumber(digits);
    }

    private Code Format(Expr node, Func<Expr, Code> operand) =>
        node.IsConstant ? Number(node.Number)
        : node.Operands.Length == 0 ? new Code(Coordinate(node))
        : (node.Op is Op.Add or Op.Multiply or Op.Divide ? null : Spell(node, [.. node.Operands.Select(operand)]))
            ?? (IsBackward(node)
                ? new Code(
                    $"{operand(node[1]).Within(Precedence.Sum)} {(node.Op == Op.Less ? ">" : ">=")} {operand(node[0]).Text}",
                    Precedence.Comparison)
                : Dialect.Infix(node, operand, " * ")!.Value);
}
