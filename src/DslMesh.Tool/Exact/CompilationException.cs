namespace DslMesh.Tool;

/// <summary>A C# file has errors.</summary>
/// <param name="message">One line.</param>
/// <param name="details">The compiler's diagnostics, a line each, with their places.</param>
internal sealed class CompilationException(string message, string[] details) : Exception(message)
{
    public IReadOnlyList<string> Details => details;
}
