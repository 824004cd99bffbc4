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

    private static IEnumerable<int> SidesOf(Mesh mesh, GroupData given) =>
        MeshGroups.Find(mesh, given.Group!, ofCells: false).SelectMany(mesh.SidesIn);
}
