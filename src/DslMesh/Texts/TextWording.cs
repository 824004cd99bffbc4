using System.Globalization;
using DslMesh.Generator;

namespace DslMesh;

/// <summary>The algebra's messages speak of C#. This puts them in the terms of a text.</summary>
internal static class TextWording
{
    private static readonly (string Code, string Text)[] Phrases =
    [
        ("multiply it by a power of r, or move a smooth part to a [Regular] method",
            "multiply it by a power of r, or write a smooth part in x, y and z"),
        ("a constant, a readonly field or a constructor parameter", "a constant"),
        ("split it into several marked methods", "write it in a C# file, as several methods"),
        (" known at compile time", ""),
        ("with a switch", "with if(condition, a, b)"),
        ("Cutoff.Smooth(", "cutoff("),
        ("Log(", "ln("),
        ("Pow(", "pow("),
        ("Abs(", "abs("),
        ("Sin(", "sin("),
        ("Cos(", "cos("),
    ];

    public static string Of(DiagnosticDescriptor rule, params string[] arguments) =>
        Of(string.Format(CultureInfo.InvariantCulture, rule.MessageFormat, arguments));

    /// <summary>The message as a sentence. One that starts with a symbol, such as g, keeps its case.</summary>
    public static string Of(string message) => Translated(message) is [>= 'a' and <= 'z', not ' ', ..] text
        ? char.ToUpperInvariant(text[0]) + text[1..]
        : Translated(message);

    private static string Translated(string message) =>
        Phrases.Aggregate(message, (text, phrase) => text.Replace(phrase.Code, phrase.Text, StringComparison.Ordinal));
}
