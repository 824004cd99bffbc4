namespace DslMesh.Tool;

/// <summary>The arguments are wrong, whatever the mesh holds.</summary>
/// <param name="message">One line.</param>
/// <param name="details">Lines to show under it, such as a formula and a caret.</param>
internal sealed class UsageException(string message, params string[] details) : Exception(message)
{
    public IReadOnlyList<string> Details => details;
}
