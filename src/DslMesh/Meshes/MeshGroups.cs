using System.Globalization;

namespace DslMesh;

/// <summary>Finds groups by name or number.</summary>
internal static class MeshGroups
{
    /// <summary>All groups with this name, or else the one with this number.</summary>
    /// <exception cref="ArgumentException">There is none.</exception>
    public static MeshGroup[] Find(Mesh mesh, string key, bool ofCells)
    {
        var (groups, others) = ofCells ? (mesh.CellGroups, mesh.FacetGroups) : (mesh.FacetGroups, mesh.CellGroups);
        MeshGroup[] found = Matches(groups, key);
        if (found.Length > 0)
        {
            return found;
        }

        (string kind, string otherKind) = ofCells ? ("cell", "facet") : ("facet", "cell");
        throw new ArgumentException(
            $"The mesh has no {kind} group \"{key}\"{(Matches(others, key).Length > 0 ? $"; that is a {otherKind} group" : "")}. "
            + (groups.Count == 0 ? $"It has no {kind} groups at all." : $"Its {kind} groups are: {string.Join(", ", groups)}."));
    }

    private static MeshGroup[] Matches(IReadOnlyList<MeshGroup> groups, string key) =>
        groups.Where(group => group.Name == key).ToArray() is { Length: > 0 } named
            ? named
            : [.. groups.Where(group => group.Number.ToString(CultureInfo.InvariantCulture) == key)];
}
