namespace DslMesh;

/// <summary>A setting for each cell: that of its group, or else a common one, or else null.</summary>
internal sealed class ByGroup<T>
    where T : class
{
    private readonly T?[]? ofCells;
    private readonly T? rest;

    /// <param name="mesh">The mesh.</param>
    /// <param name="settings">The setting of each group, by its name or number.</param>
    /// <param name="rest">That of all other cells.</param>
    /// <param name="kind">What is set, for messages.</param>
    /// <exception cref="ArgumentException">A group is unknown, or two that overlap differ.</exception>
    public ByGroup(Mesh mesh, IEnumerable<KeyValuePair<string, T>> settings, T? rest, string kind)
    {
        this.rest = rest;
        foreach ((string key, T setting) in settings)
        {
            ofCells ??= new T?[mesh.CellCount];
            foreach (int root in MeshGroups.Find(mesh, key, ofCells: true).SelectMany(group => group.Members))
            {
                Span<T?> own = ofCells.AsSpan(mesh.FirstCells[root]..mesh.FirstCells[root + 1]);
                own.Fill(own[0] is null || setting.Equals(own[0]) ? setting : throw new ArgumentException(
                    Invariant($"The group \"{key}\" gives coarse cell {root} one {kind}, and another group a second. ")
                    + "Name groups that do not overlap."));
            }
        }
    }

    /// <summary>Whether no cell has a setting.</summary>
    public bool IsEmpty => ofCells is null && rest is null;

    public T? this[int cell] => ofCells?[cell] ?? rest;
}

/// <summary>Checks the settings that users give by group.</summary>
internal static class GroupSettings
{
    /// <summary>A copy that cannot change.</summary>
    public static IReadOnlyDictionary<string, T> Copy<T>(IReadOnlyDictionary<string, T> settings, string name)
    {
        ArgumentNullException.ThrowIfNull(settings, name);
        return settings.FirstOrDefault(setting => setting.Value is null) is { Key: { } group }
            ? throw new ArgumentException($"The entry of the group \"{group}\" is null.", name)
            : settings.ToDictionary().AsReadOnly();
    }
}
