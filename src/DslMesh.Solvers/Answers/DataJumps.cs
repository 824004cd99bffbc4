namespace DslMesh;

/// <summary>Finds where the fixed values of two conditions disagree. No u of finite energy has such values.</summary>
internal static class DataJumps
{
    /// <summary>A vertex at which they do, if there is one.</summary>
    public static Point? Find(Form form) => Vertices(form) is [int first, ..] ? form.Mesh.Vertex(first) : null;

    public static int[] Vertices(Form form)
    {
        Mesh mesh = form.Mesh;
        var values = (
            from facet in form.Exact is null ? form.Facets.All : []
            where facet.Condition.FixesAny
            let ends = mesh.Cell(Link.Cell(facet.Link)).ToArray().Where((_, corner) => corner != Link.Side(facet.Link)).ToArray()
            from component in Enumerable.Range(0, form.Components)
            let given = facet.Condition.Values[component]
            where given is { Formula: null }

            // A formula such as sin(πx) may vanish at every vertex, but for rounding.
            let between = given.At(mesh.Vertex(ends[0]) + 0.382 * (mesh.Vertex(ends[1]) - mesh.Vertex(ends[0])))
            from vertex in ends
            select (Vertex: vertex, Component: component, Value: given.At(mesh.Vertex(vertex)), Between: between)).ToList();
        double noise = 1e-9 * values.SelectMany(given => new[] { given.Value, given.Between }).Where(double.IsFinite)
            .Select(Math.Abs).DefaultIfEmpty().Max();
        return [.. values.GroupBy(given => (given.Vertex, given.Component), given => given.Value)
            .Where(given => given.Max() - given.Min() > noise).Select(given => given.Key.Vertex)];
    }
}
