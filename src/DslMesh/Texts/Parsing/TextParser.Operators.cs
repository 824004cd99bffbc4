using DslMesh.Generator;

namespace DslMesh;

// From the operator that binds least to the one that binds most.
internal sealed partial class TextParser
{
    private static Expr Compare(Op comparison, Expr a, Expr b) =>
        Steps.Map(a, left => Steps.Map(b, right => a.Graph.Compare(comparison, left, right)))!;

    private Expr Choice()
    {
        int start = Next.Start;
        Expr condition = Chain(Conjunction, ["or"], (_, a, b) => graph.Or(a, b));
        if (!Accept("?"))
        {
            return condition;
        }

        Expr whenTrue = Nested(Choice);
        return Accept(":") ? Made(graph.Select(condition, whenTrue, Nested(Choice)), start) : throw Unexpected("':'");
    }

    private Expr Conjunction() => Chain(Negation, ["and"], (_, a, b) => graph.And(a, b));

    private Expr Negation()
    {
        int start = Next.Start;
        return Accept("not") ? Made(graph.Not(Nested(Negation)), start) : Comparisons();
    }

    /// <summary>As on paper, a &lt; b &lt; c says both.</summary>
    private Expr Comparisons()
    {
        int start = Next.Start;
        Expr left = Sum();
        Expr? all = null;
        while (Next.Word is "<" or "<=" or ">" or ">=" or "==" or "!=")
        {
            string relation = tokens[next++].Word;
            Expr right = Sum(), truth = relation switch
            {
                "<" => Compare(Op.Less, left, right),
                "<=" => Compare(Op.LessOrEqual, left, right),
                ">" => Compare(Op.Less, right, left),
                ">=" => Compare(Op.LessOrEqual, right, left),
                "==" => Compare(Op.Equal, left, right),
                _ => graph.Not(Compare(Op.Equal, left, right)),
            };
            parsed.Mark(truth.Op == Op.Select ? truth[0] : truth, From(start));
            (all, left) = (Made(all is null ? truth : graph.And(all, truth), start), right);
        }

        return all ?? left;
    }

    private Expr Sum() => Chain(Product, ["+", "-"], (sign, a, b) => sign == "+" ? a + b : a - b);

    private Expr Product() => Chain(Signed, ["*", "/", "%"], (sign, a, b) => sign switch
    {
        "*" => a * b,
        _ when b.Is(0) => "this divides by 0",
        "/" => a / b,
        _ when a.IsConstant && b.IsConstant => graph.Constant(a.Number % b.Number),
        _ => Steps.Truncate(a / b) is { } quotient ? a - (b * quotient) : Functions.StepsAdvice,
    });

    private Expr Chain(Func<Expr> operand, string[] signs, Func<string, Expr, Expr, object> apply)
    {
        int start = Next.Start;
        Expr result = operand();
        while (Array.Find(signs, Accept) is { } sign)
        {
            result = Made(apply(sign, result, operand()), start);
        }

        return result;
    }

    private Expr Signed()
    {
        int start = Next.Start;
        return Accept("-") ? Made(-Nested(Signed), start) : Accept("+") ? Nested(Signed) : Power();
    }

    /// <summary>-a^b is -(a^b), and a^b^c is a^(b^c).</summary>
    private Expr Power()
    {
        int start = Next.Start;
        Expr basis = Atom();
        Expr? exponent = Accept("^") ? Nested(Signed) : Accept("²") ? graph.Constant(2) : Accept("³") ? graph.Constant(3) : null;
        return exponent is null ? basis : Made(basis.Is(Math.E) ? exponent.Apply(Op.Exp) : basis.Raise(exponent), start);
    }

    private Expr Atom()
    {
        Token token = Next;
        if (token.Kind is TokenKind.Number or TokenKind.Name)
        {
            next++;
            return Made(token.Kind == TokenKind.Number ? graph.Constant(token.Number) : Named(token), token.Start);
        }

        if (!Accept("("))
        {
            throw parsed.Mistake(token.Place,
                token.Kind != TokenKind.End ? $"Expected a number, a name or '(', not '{Written(token)}'"
                : next == 0 ? "The formula is empty"
                : "The formula ends where a value must follow");
        }

        return Nested(() =>
        {
            Expr inside = Choice();
            Close(token);
            return inside;
        });
    }

    private object Named(Token name)
    {
        Expr? value = definitions.GetValueOrDefault(name.Word) ?? Vocabulary.Value(name.Word, graph);
        value = value is { Op: Op.Theta } && !definitions.ContainsKey(name.Word) ? Made(value, name.Start) + cut : value;
        int[] arities = Vocabulary.Arities(name.Word);
        Token bracket = Next;
        if (arities.Length == 0 || !Accept("("))
        {
            return value ?? throw parsed.Mistake(name.Place, arities.Length > 0
                ? $"'{Written(name)}' is a function; put its argument in brackets"
                : Unknown(name, isCalled: bracket.Word == "("));
        }

        List<Expr> arguments = [];
        do
        {
            arguments.Add(Nested(Choice));
        }
        while (Accept(","));
        Close(bracket);
        return Vocabulary.Function(name.Word, arguments.Count)?.Invoke([.. arguments])
            ?? throw parsed.Mistake(From(name.Start), $"'{Written(name)}' takes {string.Join(" or ", arities)} "
                + Invariant($"argument{(arities is [1] ? "" : "s")}, not {arguments.Count}"));
    }

    private string Unknown(Token name, bool isCalled) =>
        $"Unknown {(isCalled ? "function" : "name")} '{Written(name)}'; "
        + (Vocabulary.Nearest(name.Word, isCalled, definitions.Keys) is { } near ? $"the nearest is '{near}'"
            : isCalled ? "there are sqrt, exp, ln, sin, cos, tan, atan2, abs, min, max, if, cutoff and more"
            : "there are x, y, z, r, rho, theta, phi, nx, ny, nz, pi and e");
}
