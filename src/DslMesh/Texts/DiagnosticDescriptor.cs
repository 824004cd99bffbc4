namespace DslMesh.Generator;

internal enum DiagnosticSeverity
{
    Warning,
    Error,
}

/// <summary>Stands in for Roslyn's type, so that the generator's <see cref="Rules"/> compile without Roslyn.</summary>
internal sealed class DiagnosticDescriptor(
    string id, string title, string message, string category, DiagnosticSeverity severity, bool isEnabledByDefault)
{
    public string Id => id;

    public string MessageFormat => message;

    public override string ToString() => $"{category} {severity} {id}{(isEnabledByDefault ? "" : ", off")}: {title}";
}
