namespace DslMesh.Tool;

/// <summary>The arguments are wrong, whatever the mesh holds.</summary>
internal sealed class UsageException(string message) : Exception(message);
