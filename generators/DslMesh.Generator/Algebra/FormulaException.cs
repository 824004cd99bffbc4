namespace DslMesh.Generator;

/// <summary>Ends the work on a method whose formula breaks a rule.</summary>
internal sealed class FormulaException(DiagnosticDescriptor rule, Expr node, params string[] arguments) : Exception(rule.Id)
{
    public DiagnosticDescriptor Rule { get; } = rule;

    public Expr Node { get; } = node;

    public string[] Arguments { get; } = arguments;
}
