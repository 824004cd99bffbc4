namespace DslMesh.Tool;

/// <summary>Polygons that sample a round shape. Their kinks are graded for, but are no corners to a user.</summary>
internal sealed class Polygons(Mesh coarse)
{
    private const int MostNotes = 5;

    private readonly IReadOnlyList<RoundPolygon> all = RoundPolygon.Find(coarse);

    public IEnumerable<string> Notices
    {
        get
        {
            IGrouping<MeshGroup?, RoundPolygon>[] groups = [.. all.GroupBy(polygon => polygon.Group)];
            return groups.Take(MostNotes).Select(Notice).Concat(groups.Length > MostNotes
                ? [$"So it is with {Words.Count(groups.Length - MostNotes, "further group")}."]
                : []);
        }
    }

    public SingularPoint[] WithoutKinks(SingularPoint[] points) =>
        Array.FindAll(points, point => point.IsGiven || !all.Any(polygon => polygon.Explains(point.Corner)));

    public SingularEdge[] WithoutKinks(IEnumerable<SingularEdge> edges) =>
        [.. edges.Where(edge => !all.Any(polygon => polygon.Explains(edge)))];

    private string Notice(IGrouping<MeshGroup?, RoundPolygon> polygons)
    {
        string others = polygons.Count() > 1 ? $", and {polygons.Count() - 1} more like it" : "";
        string remedy = polygons.Key is { } group
            ? $"add --round {Words.Argument(group.Name ?? $"{group.Number}")}"
            : "give it a Physical Curve and add --round GROUP";
        string kind = coarse.Dimension == 2 ? "polygon" : "polyhedron";
        return $"{(polygons.Key is null ? "The mesh" : $"The group {polygons.Key}")} has a {kind} of {polygons.First()}{others}. "
            + $"Results are those of the {kind}, whose kinks are not listed. If it stands for the round shape, {remedy}, "
            + "or mesh with gmsh -order 2.";
    }
}
