namespace DslMesh.Tool;

/// <summary>Finds options that cannot be meant, given the groups that they name.</summary>
internal static class GroupChecks
{
    public static void RefuseContradictions(Mesh mesh, bool ofCells, IEnumerable<(string? Key, string Setting)> settings)
    {
        Dictionary<MeshGroup, string> known = [];
        foreach ((string? key, string setting) in settings)
        {
            foreach (MeshGroup group in key is null ? [] : MeshGroups.Find(mesh, key, ofCells))
            {
                if (!known.TryAdd(group, setting) && known[group] != setting)
                {
                    throw new ArgumentException($"The group {group} is given both {known[group]} and {setting}. Keep one.");
                }
            }
        }
    }

    public static void RefuseInnerGroups(Mesh mesh, string option, GroupData[] data)
    {
        if (Array.Find(data, given => !SidesOf(mesh, given).Any(link => Sides.IsOnBoundary(mesh, link))) is { } inner)
        {
            throw new ArgumentException(
                $"{option} '{inner.Group}': the group has no facet on the boundary. If it is a crack, part its banks with "
                + "Gmsh's Crack plugin.");
        }
    }

    /// <summary>A vertex at which the Dirichlet values differ from one facet to the next, if there is one.</summary>
    public static Point? FindJump(ProblemRequest request, Mesh mesh)
    {
        // For each side with a condition, u or null. The first condition holds, as in the problem.
        Dictionary<int, Datum?> sides = [];
        Array.ForEach(request.Dirichlet, given => Cover(SidesOf(mesh, given), given.Value));
        Array.ForEach([.. request.Neumann, .. request.Robin], given => Cover(SidesOf(mesh, given), null));
        Cover(Sides.OnBoundary(mesh), Datum.Zero);

        (int Vertex, double Value)[] values = [.. sides.Where(side => side.Value is not null).SelectMany(
            side => Sides.Vertices(mesh, side.Key).Select(vertex => (vertex, side.Value!.At(mesh.Vertex(vertex)))))];
        double rounding = 1e-9 * values.Select(at => Math.Abs(at.Value)).Where(double.IsFinite).Append(Middles()).Max();
        return values.GroupBy(at => at.Vertex, at => at.Value).FirstOrDefault(at => at.Max() - at.Min() > rounding) is { } jump
            ? mesh.Vertex(jump.Key)
            : null;

        // A formula such as sin(pi*x) may vanish at every vertex, but for rounding.
        double Middles() => sides.Where(side => side.Value is { Constant: null }).Select(side =>
        {
            Point[] ends = [.. Sides.Vertices(mesh, side.Key).Select(mesh.Vertex)];
            return Math.Abs(side.Value!.At(ends[0] + 0.382 * (ends[1] - ends[0])));
        }).DefaultIfEmpty().Max();

        void Cover(IEnumerable<int> links, Datum? value)
        {
            foreach (int link in links)
            {
                sides.TryAdd(link, value);
            }
        }
    }

    private static IEnumerable<int> SidesOf(Mesh mesh, GroupData given) =>
        MeshGroups.Find(mesh, given.Group!, ofCells: false).SelectMany(mesh.SidesIn);
}
