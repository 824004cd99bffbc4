namespace DslMesh.Tool;

/// <summary>The options of an elastic problem, parsed.</summary>
internal sealed record ElasticRequest
{
    /// <summary>E and ν.</summary>
    public GroupData[] Materials { get; init; } = [];

    /// <summary>Null unless it is given.</summary>
    public Plane? Plane { get; init; }
}
