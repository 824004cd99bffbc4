namespace DslMesh;

/// <summary>A solution file has several fields and none was named, or it lacks the one that was.</summary>
public sealed class FieldChoiceException : ArgumentException
{
    internal FieldChoiceException(string message, IReadOnlyList<string> fields)
        : base(message) => Fields = fields;

    /// <summary>The names of the fields that can be measured.</summary>
    public IReadOnlyList<string> Fields { get; }
}
