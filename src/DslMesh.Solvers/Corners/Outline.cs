namespace DslMesh;

/// <summary>
/// The straight coarse facets of a 2D mesh that lie on its boundary, between its cell groups, or in a facet group.
/// </summary>
internal sealed class Outline
{
    private readonly Dictionary<int, List<int>> neighbours = [];
    private readonly Dictionary<(int, int), List<MeshGroup>> facets = [];

    public Outline(Mesh mesh)
    {
        CoarseMesh coarse = mesh.Coarse;
        Points = coarse.Points;
        int[] kinds = new int[coarse.CellCount];
        for (int group = 0; group < coarse.CellGroups.Count; group++)
        {
            Array.ForEach(coarse.CellGroups[group].Members, root => kinds[root] = 31 * kinds[root] + group + 1);
        }

        for (int at = 0; at < coarse.Neighbours.Length; at++)
        {
            if (coarse.Neighbours[at] < 0 || kinds[Link.Cell(coarse.Neighbours[at])] != kinds[at / 3])
            {
                Add(coarse, Link.To(at / 3, at % 3));
            }
        }

        foreach (MeshGroup group in coarse.FacetGroups)
        {
            Array.ForEach(group.Members, link => Add(coarse, link)?.Add(group));
        }
    }

    public Point[] Points { get; }

    /// <summary>The vertices of each run of facets between two ends or forks. A closed one repeats its first.</summary>
    public IEnumerable<List<int>> Chains()
    {
        HashSet<(int, int)> seen = [];
        foreach ((int start, List<int> around) in neighbours.OrderBy(vertex => vertex.Value.Count == 2))
        {
            foreach (int second in around.Where(other => seen.Add(Key(start, other))))
            {
                List<int> chain = [start, second];
                while (neighbours[chain[^1]] is [int a, int b] && seen.Add(Key(chain[^1], a + b - chain[^2])))
                {
                    chain.Add(a + b - chain[^2]);
                }

                yield return chain;
            }
        }
    }

    /// <summary>The smallest group that holds all these facets.</summary>
    public MeshGroup? GroupOf(IEnumerable<(int From, int To)> sides) => sides
        .Select(side => facets[Key(side.From, side.To)])
        .Aggregate((common, groups) => [.. common.Intersect(groups)])
        .MinBy(group => group.Members.Length);

    private static (int, int) Key(int a, int b) => (Math.Min(a, b), Math.Max(a, b));

    /// <summary>Returns the facet's list of groups, or null if it is curved.</summary>
    private List<MeshGroup>? Add(CoarseMesh coarse, int link)
    {
        ReadOnlySpan<int> cell = coarse.Cell(Link.Cell(link));
        (int a, int b) = (cell[(Link.Side(link) + 1) % 3], cell[(Link.Side(link) + 2) % 3]);
        Point side = Points[b] - Points[a];
        if (CellMap.Of(coarse, Link.Cell(link))?.Step(Points[a], 0.4 * side).Length > 1e-9 * side.Length)
        {
            return null;
        }

        if (facets.TryAdd(Key(a, b), []))
        {
            neighbours.TryAdd(a, []);
            neighbours.TryAdd(b, []);
            neighbours[a].Add(b);
            neighbours[b].Add(a);
        }

        return facets[Key(a, b)];
    }
}
