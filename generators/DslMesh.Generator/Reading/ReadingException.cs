using Microsoft.CodeAnalysis;

namespace DslMesh.Generator;

/// <summary>Ends the reading of a method that breaks a rule.</summary>
internal sealed class ReadingException(DiagnosticDescriptor rule, Location location, params string[] arguments)
    : Exception(rule.Id)
{
    public ReadingException(DiagnosticDescriptor rule, SyntaxNode syntax, params string[] arguments)
        : this(rule, syntax.GetLocation(), arguments)
    {
    }

    public Report Report { get; } = new(rule, location, arguments);

    public static ReadingException Unsupported(SyntaxNode syntax, string advice) =>
        new(Rules.UnsupportedCode, syntax, syntax.Excerpt(), advice);
}
