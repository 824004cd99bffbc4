using System.Collections.Immutable;
using Microsoft.CodeAnalysis;

namespace DslMesh.Generator;

/// <summary>A diagnostic from Algebra, which knows nodes and no positions.</summary>
/// <param name="Rule">What is wrong.</param>
/// <param name="Method">The position of the method in the model.</param>
/// <param name="Node">The position of the offending node in the method.</param>
/// <param name="Arguments">What the rule's message needs.</param>
internal sealed record Finding(DiagnosticDescriptor Rule, int Method, int Node, EquatableArray<string> Arguments);

/// <summary>A diagnostic that compares by content. Its location is in a syntax tree, or #pragma would not apply to it.</summary>
internal sealed record Report(DiagnosticDescriptor Rule, Location Location, EquatableArray<string> Arguments)
{
    public Report(DiagnosticDescriptor rule, Location location, params string[] arguments)
        : this(rule, location, new EquatableArray<string>(arguments))
    {
    }

    /// <summary>The code fix for an unknown parameter reads the allowed names from a property.</summary>
    public Diagnostic ToDiagnostic() => Diagnostic.Create(
        Rule,
        Location,
        Rule == Rules.UnknownParameter ? ImmutableDictionary<string, string?>.Empty.Add("Names", Arguments[2]) : null,
        [.. Arguments]);
}
