namespace DslMesh.Tool;

/// <summary>A point to grade toward, and what the mesh has there.</summary>
/// <param name="Corner">The point and its exponents.</param>
/// <param name="IsGiven">Whether it comes from --point.</param>
/// <param name="SmallestCell">The size of the smallest cell that touches it.</param>
/// <param name="IsStopped">Whether smaller cells would collapse in the file.</param>
internal sealed record SingularPoint(Corner Corner, bool IsGiven, double SmallestCell = 0, bool IsStopped = false);

/// <summary>All that a run has to say. The mesh is the graded one, or for info the input.</summary>
internal sealed record Outcome(
    Request Request, Mesh Coarse, Mesh Mesh, MeshStatistics Statistics, IReadOnlyList<SingularPoint> Points,
    IReadOnlyList<SingularEdge> Edges, Solution? Solution, IReadOnlyList<string> Notices)
{
    /// <summary>With --exact, the H¹ seminorm of the error of its interpolant on the mesh.</summary>
    public double? InterpolationError { get; init; }

    public int Degree => Solution?.Final.Degree ?? Request.Degree;

    public IEnumerable<string> Files => Outputs.Of(Request, Mesh.FacetGroups.Any(group => group.Members.Length > 0));

    public IEnumerable<(MeshGroup Group, bool OfCells, int Count)> Groups => field ??=
    [
        .. Mesh.CellGroups.Select(group => (group, true, Mesh.CellsIn(group).Length)),
        .. Mesh.FacetGroups.Select(group => (group, false, Mesh.FacetsIn(group).Length / Mesh.Dimension)),
    ];
}
