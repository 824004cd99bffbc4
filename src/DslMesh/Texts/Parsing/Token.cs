using System.Globalization;

namespace DslMesh;

internal enum TokenKind
{
    Number,
    Name,
    Symbol,
    End,
}

/// <summary>A number, a name in lower case, or a symbol in its plain spelling, and where it stands in a text formula.</summary>
internal sealed record Token(TokenKind Kind, string Word, int Start, int End, double Number = 0)
{
    private static readonly (string Typed, string Word)[] Symbols =
    [
        ("**", "^"), ("<=", "<="), (">=", ">="), ("==", "=="), ("!=", "!="), ("&&", "and"), ("||", "or"), ("!", "not"),
        ("−", "-"), ("·", "*"), ("×", "*"), ("≤", "<="), ("≥", ">="),
    ];

    public Range Place => Start..End;

    /// <summary>The tokens of a text. The last is its end.</summary>
    public static List<Token> Split(string text)
    {
        List<Token> tokens = [];
        for (int at = 0; at < text.Length;)
        {
            if (char.IsWhiteSpace(text[at]))
            {
                at++;
                continue;
            }

            tokens.Add(IsDigit(text, at) || (text[at] == '.' && IsDigit(text, at + 1)) ? NumberAt(text, at)
                : char.IsLetter(text[at]) || text[at] == '_' ? NameAt(text, at)
                : SymbolAt(text, at));
            at = tokens[^1].End;
        }

        tokens.Add(new Token(TokenKind.End, "", text.Length, text.Length));
        return tokens;
    }

    private static bool IsDigit(string text, int at) => at < text.Length && char.IsAsciiDigit(text[at]);

    private static Token NumberAt(string text, int start)
    {
        int end = Digits(start);
        end = end < text.Length && text[end] == '.' ? Digits(end + 1) : end;
        if (end + 1 < text.Length && text[end] is 'e' or 'E')
        {
            int exponent = text[end + 1] is '+' or '-' ? end + 2 : end + 1;
            end = IsDigit(text, exponent) ? Digits(exponent) : end;
        }

        double value = double.Parse(text.AsSpan(start..end), NumberStyles.Float, CultureInfo.InvariantCulture);
        return double.IsFinite(value)
            ? new Token(TokenKind.Number, text[start..end], start, end, value)
            : throw new TextFormulaException(text, start..end, "This number is too large; the largest is 1.8e308");

        int Digits(int at)
        {
            while (IsDigit(text, at))
            {
                at++;
            }

            return at;
        }
    }

    /// <summary>A name may hold a point, as Cutoff.Smooth and Math.Sin do.</summary>
    private static Token NameAt(string text, int start)
    {
        int end = start;
        while (end < text.Length && (char.IsLetterOrDigit(text[end]) || text[end] == '_'
            || (text[end] == '.' && end + 1 < text.Length && char.IsLetter(text[end + 1]))))
        {
            end++;
        }

        string word = text[start..end].ToLowerInvariant();
        word = word.StartsWith("math.", StringComparison.Ordinal) ? word["math.".Length..] : word;
        return new Token(word is "and" or "or" or "not" ? TokenKind.Symbol : TokenKind.Name, word, start, end);
    }

    private static Token SymbolAt(string text, int start)
    {
        foreach ((string typed, string word) in Symbols)
        {
            if (text.AsSpan(start).StartsWith(typed, StringComparison.Ordinal))
            {
                return new Token(TokenKind.Symbol, word, start, start + typed.Length);
            }
        }

        return "+-*/%^(),;=<>?:²³".Contains(text[start], StringComparison.Ordinal)
            ? new Token(TokenKind.Symbol, text[start..(start + 1)], start, start + 1)
            : throw new TextFormulaException(text, start..(start + 1), text[start] switch
            {
                '|' => "A formula has no bars; write abs(a) for the size of a, and || for 'or'",
                '√' => "Write sqrt(a) for a square root",
                _ => "This character has no meaning in a formula",
            });
    }
}
