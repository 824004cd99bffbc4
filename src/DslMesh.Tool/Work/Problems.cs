namespace DslMesh.Tool;

/// <summary>The Poisson problem that the options describe.</summary>
internal static class Problems
{
    public static Poisson Of(ProblemRequest request, Mesh mesh, bool allowsForSource = false)
    {
        RefuseContradictions(mesh.CellGroups, request.Coefficients.Select(given => (given.Group!, $"a = {given.Value}")));
        RefuseContradictions(
            mesh.FacetGroups,
            request.Dirichlet.Select(given => (given.Group!, $"u = {given.Value}"))
                .Concat(request.Neumann.Select(given => (given.Group!, "no flux"))));
        if (request.Neumann.Select(given => given.Group!).FirstOrDefault(key => LiesInside(mesh, key)) is { } inner)
        {
            throw new ArgumentException(
                $"--neumann '{inner}': the group has no facet on the boundary. If it is a crack, part its banks with "
                + "Gmsh's Crack plugin.");
        }

        var problem = new Poisson
        {
            Materials = request.Coefficients.DistinctBy(given => given.Group)
                .ToDictionary(given => given.Group!, given => given.Value.Constant!.Value),
            Boundary =
            [
                .. request.Dirichlet.Select(given => BoundaryCondition.Dirichlet(given.Group!, given.Value.Constant!.Value)),
                .. request.Neumann.Select(given => BoundaryCondition.Neumann(given.Group!)),
            ],
        };

        // A mesh for an unknown problem must allow for a source, which gives right angles a logarithm.
        double source = request.Sources is [var only] ? only.Value.Constant!.Value : allowsForSource ? 1 : 0;
        return source == 0 ? problem : problem with { Source = _ => source };
    }

    /// <summary>A vertex at which the Dirichlet values differ from one facet to the next, if there is one.</summary>
    public static Point? FindJump(ProblemRequest request, Mesh mesh)
    {
        // For each side with a condition, u or null. The first condition holds, as in the problem.
        Dictionary<int, double?> sides = [];
        Array.ForEach(request.Dirichlet, given => Cover(SidesOf(mesh, given.Group!), given.Value.Constant));
        Array.ForEach(request.Neumann, given => Cover(SidesOf(mesh, given.Group!), null));
        Cover(Sides.OnBoundary(mesh), 0);

        Dictionary<int, double?> atVertices = [];
        foreach ((int link, double? value) in sides.Where(side => side.Value is not null))
        {
            foreach (int vertex in Sides.Vertices(mesh, link))
            {
                if (!atVertices.TryAdd(vertex, value) && atVertices[vertex] != value)
                {
                    return mesh.Vertex(vertex);
                }
            }
        }

        return null;

        void Cover(IEnumerable<int> links, double? value)
        {
            foreach (int link in links)
            {
                sides.TryAdd(link, value);
            }
        }
    }

    private static bool LiesInside(Mesh mesh, string key) =>
        Named(mesh.FacetGroups, key).Any() && !SidesOf(mesh, key).Any(link => Sides.IsOnBoundary(mesh, link));

    private static IEnumerable<int> SidesOf(Mesh mesh, string key) => Named(mesh.FacetGroups, key).SelectMany(mesh.SidesIn);

    private static IEnumerable<MeshGroup> Named(IReadOnlyList<MeshGroup> groups, string key) =>
        groups.Any(group => group.Name == key)
            ? groups.Where(group => group.Name == key)
            : groups.Where(group => $"{group.Number}" == key);

    private static void RefuseContradictions(IReadOnlyList<MeshGroup> groups, IEnumerable<(string Key, string Setting)> settings)
    {
        Dictionary<MeshGroup, string> known = [];
        foreach ((string key, string setting) in settings)
        {
            // An unknown name is left to the problem, which lists the known ones.
            if (Named(groups, key).FirstOrDefault(group => !known.TryAdd(group, setting) && known[group] != setting) is { } twice)
            {
                throw new ArgumentException($"The group {twice} is given both {known[twice]} and {setting}. Keep one.");
            }
        }
    }
}
