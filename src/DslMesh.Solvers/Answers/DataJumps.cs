namespace DslMesh;

/// <summary>Finds where the fixed values of two conditions disagree. No u of finite energy has such values.</summary>
internal static class DataJumps
{
    /// <summary>A vertex at which they do, if there is one.</summary>
    public static Point? Find(Form form) => Vertices(form) is [int first, ..] ? form.Mesh.Vertex(first) : null;

    public static int[] Vertices(Form form)
    {
        Mesh mesh = form.Mesh;
        var values = form.Facets.All.Where(facet => form.Exact is null && facet.Condition.FixesAny)
            .SelectMany(facet =>
                from vertex in mesh.Cell(Link.Cell(facet.Link)).ToArray().Where((_, corner) => corner != Link.Side(facet.Link))
                from component in Enumerable.Range(0, form.Components)
                where facet.Condition.Values[component] is { Formula: null }
                select (Vertex: vertex, Component: component, Value: facet.Condition.Values[component]!.At(mesh.Vertex(vertex))))
            .ToList();
        double noise = 1e-9 * values.Select(given => Math.Abs(given.Value)).DefaultIfEmpty().Max();
        return [.. values.GroupBy(given => (given.Vertex, given.Component), given => given.Value)
            .Where(given => given.Max() - given.Min() > noise).Select(given => given.Key.Vertex)];
    }
}
