namespace DslMesh.Tool;

/// <summary>What holds on each facet group, in a few words for a legend.</summary>
internal static class Conditions
{
    public static Regions On(Outcome outcome, CancellationToken stop)
    {
        (Request request, Mesh mesh) = (outcome.Request, outcome.Mesh);
        IEnumerable<(string? Key, string Text)> given = request.Exact is not null ? []
            : request.Problem.Elastic is { } body ? Elastic(body)
            : Diffusion(request.Problem);
        string? rest = request.Exact is not null ? null
            : request.Problem.Elastic is not null ? "free"
            : request.Solves ? "u = 0" : "u given";
        FacetLabel[] named = [.. given
            .SelectMany(each => MeshGroups.Find(mesh, each.Key!, ofCells: false), (each, group) => (group, each.Text))
            .Distinct().GroupBy(each => each.group, each => each.Text)
            .Select(texts => new FacetLabel(texts.Key, string.Join(", ", texts)))];

        // On a solid, a group without a condition of its own would only hide the materials.
        IEnumerable<FacetLabel> others = mesh.Dimension == 3 ? []
            : mesh.FacetGroups.Except(named.Select(label => label.Group))
                .Select(group => new FacetLabel(group, IsOuter(group) ? rest : null));
        return new Regions(mesh, [.. named, .. others], rest, stop);

        bool IsOuter(MeshGroup group) => group.Members.All(link => Sides.IsOnBoundary(outcome.Coarse, link));
    }

    /// <summary>In the order in which they hold where groups overlap.</summary>
    private static IEnumerable<(string?, string)> Diffusion(ProblemRequest problem) =>
    [
        .. problem.Dirichlet.Select(given => (given.Group, $"u = {Short(given)}")),
        .. problem.Robin.Select(given => (given.Group, $"Robin, H = {Short(given.Values[0])}, T = {Short(given.Values[1])}")),
        .. problem.Neumann.Select(given => (given.Group, given.IsZero ? "no flux" : $"flux {Short(given)}")),
    ];

    private static IEnumerable<(string?, string)> Elastic(ElasticRequest problem) =>
    [
        .. problem.Supports.Select(given => (given.Group, given.Axis is { } axis ? $"fixed along {"xyz"[(int)axis]}" : "fixed")),
        .. problem.Displacements.Select(given => (given.Group, $"u = {Short(given)}")),
        .. problem.Tractions.Select(given => (given.Group, $"traction {Short(given)}")),
        .. problem.Pressures.Select(given => (given.Group, $"pressure {Short(given)}")),
    ];

    private static string Short(GroupData given) =>
        given.Values is [var only] ? Short(only) : $"({string.Join(", ", given.Values.Select(Short))})";

    private static string Short(Datum value) => value.Constant is { } number ? Words.Of(number) : value.Text;
}
