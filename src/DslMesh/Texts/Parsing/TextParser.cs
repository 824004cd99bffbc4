using DslMesh.Generator;

namespace DslMesh;

/// <summary>Reads a text formula by recursive descent. It only makes nodes of the graph, so a text cannot run code.</summary>
internal sealed partial class TextParser
{
    private readonly ParsedText parsed;
    private readonly Graph graph;
    private readonly List<Token> tokens;
    private readonly Dictionary<string, Expr> definitions = [];
    private readonly double cut;
    private int next, depth;

    private TextParser(string text, double cut)
    {
        this.cut = cut;
        parsed = new ParsedText(text);
        (graph, tokens) = (parsed.Graph, Token.Split(text));
    }

    private Token Next => tokens[next];

    /// <param name="text">Definitions, each ended by a semicolon, and then a formula or a vector of them.</param>
    /// <param name="isList">Whether a vector needs no brackets.</param>
    /// <param name="cut">What theta is where <see cref="Op.Theta"/> is 0.</param>
    public static ParsedText Parse(string text, bool isList, double cut = 0)
    {
        if (text.Length > TextFormula.MaxLength)
        {
            throw new TextFormulaException(
                text, TextFormula.MaxLength..text.Length,
                Invariant($"A formula has at most {TextFormula.MaxLength} characters, and this one has {text.Length}"));
        }

        var parser = new TextParser(text, cut);
        try
        {
            parser.Whole(isList);
        }
        catch (InsufficientExecutionStackException)
        {
            throw parser.parsed.Mistake(parser.Next.Place, "The conditions up to here are nested too deeply");
        }

        return parser.parsed;
    }

    private void Whole(bool isList)
    {
        while (Next.Kind == TokenKind.Name && tokens[next + 1].Word == "=")
        {
            Definition();
        }

        parsed.Preamble = Next.Start;
        Token? bracket = StartsVector() ? tokens[next++] : null;
        do
        {
            int start = Next.Start;
            parsed.Components.Add((Choice(), From(start)));
        }
        while ((isList || bracket is not null) && Accept(","));
        if (bracket is not null)
        {
            Close(bracket);
        }

        if (Next.Kind != TokenKind.End)
        {
            throw Unexpected("an operator or the end");
        }

        foreach ((Expr node, Range place) in parsed.Components)
        {
            if (node.Nodes().Count(part => part.Operands.Length > 0) > Limits.Operations)
            {
                throw parsed.Mistake(place, Invariant($"A formula has at most {Limits.Operations} operations"));
            }
        }
    }

    private void Definition()
    {
        Token name = Next;
        if (definitions.ContainsKey(name.Word) || Vocabulary.Value(name.Word, graph) is not null)
        {
            throw parsed.Mistake(name.Place, $"'{Written(name)}' has a meaning already; choose another name, or compare with ==");
        }

        next += 2;
        definitions[name.Word] = Choice();
        if (!Accept(";"))
        {
            throw Next.Kind == TokenKind.End
                ? parsed.Mistake(name.Start..tokens[tokens.IndexOf(name) + 1].End,
                    $"This defines '{Written(name)}', but no formula follows; leave it out, or go on after a semicolon")
                : Unexpected("';' after the definition");
        }
    }

    /// <summary>Whether the rest is in one pair of brackets, with a comma directly inside.</summary>
    private bool StartsVector()
    {
        bool hasComma = false;
        for (int i = next, open = 0; Next.Word == "(" && tokens[i].Kind != TokenKind.End; i++)
        {
            open += tokens[i].Word == "(" ? 1 : tokens[i].Word == ")" ? -1 : 0;
            hasComma |= open == 1 && tokens[i].Word == ",";
            if (open == 0)
            {
                return hasComma && tokens[i + 1].Kind == TokenKind.End;
            }
        }

        return hasComma;
    }

    private bool Accept(string symbol)
    {
        bool found = Next.Kind == TokenKind.Symbol && Next.Word == symbol;
        next += found ? 1 : 0;
        return found;
    }

    private void Close(Token bracket)
    {
        if (!Accept(")"))
        {
            throw Next.Kind == TokenKind.End ? parsed.Mistake(bracket.Place, "This bracket is never closed") : Unexpected("')'");
        }
    }

    private Range From(int start) => start..tokens[next - 1].End;

    private string Written(Token token) => parsed.Written(token.Place);

    /// <summary>The mistake where a complete value is followed by something else than what may follow it.</summary>
    private TextFormulaException Unexpected(string expected) => parsed.Mistake(Next.Place, Next switch
    {
        { Kind: TokenKind.Name or TokenKind.Number } or { Word: "(" } =>
            $"An operator is missing before '{Written(Next)}'; write a product with *",
        { Word: "," } =>
            "A comma cannot stand here; write decimals with a point, and a vector as (a, b) around the whole formula",
        { Word: ")" } when depth == 0 => "This bracket closes nothing",
        { Word: "=" } => "Compare with ==, or start the text with definitions such as 'a = 2/3;'",
        { Kind: TokenKind.End } => $"The formula ends where {expected} must follow",
        _ => $"Expected {expected}, not '{Written(Next)}'",
    });

    private Expr Nested(Func<Expr> read)
    {
        if (++depth > TextFormula.MaxNesting)
        {
            throw parsed.Mistake(tokens[next - 1].Place, Invariant($"A formula nests at most {TextFormula.MaxNesting} deep"));
        }

        Expr node = read();
        depth--;
        return node;
    }

    /// <summary>Notes the place of a node that ends at the last token, and works out a constant at once.</summary>
    private Expr Made(object result, int start)
    {
        if (result is not Expr node)
        {
            throw parsed.Mistake(From(start), TextWording.Of((string)result));
        }

        if (node is { Op: Op.Cutoff } && !Cutoff.AreRadii(node[1].Number, node[2].Number))
        {
            throw parsed.Mistake(From(start), "cutoff(r, inner, outer) needs inner < outer");
        }

        node = node is { IsUniform: true, IsConstant: false } ? graph.Constant(ScalarProgram.ValueOf(node)) : node;
        if (node.Operands.Prepend(node).FirstOrDefault(part => part.IsConstant && !double.IsFinite(part.Number)) is { } bad)
        {
            throw parsed.Mistake(From(start), double.IsNaN(bad.Number) ? "This has no real value" : "This is infinite");
        }

        parsed.Mark(node, From(start));
        return node;
    }
}
