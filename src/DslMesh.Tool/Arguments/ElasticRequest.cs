namespace DslMesh.Tool;

/// <summary>A facet group that is held along an axis, or with none along all.</summary>
internal sealed record Support(string Group, Axis? Axis);

/// <summary>The options of an elastic problem, parsed.</summary>
internal sealed record ElasticRequest
{
    /// <summary>E and ν.</summary>
    public GroupData[] Materials { get; init; } = [];

    /// <summary>Null unless it is given.</summary>
    public Plane? Plane { get; init; }

    public Support[] Supports { get; init; } = [];

    public GroupData[] Displacements { get; init; } = [];

    public GroupData[] Tractions { get; init; } = [];

    public GroupData[] Pressures { get; init; } = [];

    public GroupData? Force { get; init; }

    public IEnumerable<GroupData> OnFacets => [.. Displacements, .. Tractions, .. Pressures];

    public bool HasData => Force is { IsZero: false } || OnFacets.Any(given => !given.IsZero);
}
