namespace DslMesh;

/// <summary>Sorts items by the set of groups that they are in, for formats that give an item one label.</summary>
internal sealed class GroupSets
{
    private readonly List<MeshGroup[]> sets = [[]];

    public GroupSets(int itemCount, IReadOnlyList<MeshGroup> groups, Func<MeshGroup, IEnumerable<int>> members)
    {
        (Groups, SetOf) = (groups, new int[itemCount]);
        foreach (MeshGroup group in groups)
        {
            Dictionary<int, int> grown = [];
            (int from, int to) = (-1, -1);
            foreach (int item in members(group))
            {
                if (SetOf[item] != from && !grown.TryGetValue(from = SetOf[item], out to))
                {
                    grown[from] = to = sets.Count;
                    sets.Add([.. sets[from], group]);
                }

                SetOf[item] = to;
            }
        }
    }

    /// <summary>All groups, by rising number.</summary>
    public IReadOnlyList<MeshGroup> Groups { get; }

    /// <summary>The sets, each by rising number. The first is empty; some may have no item.</summary>
    public IReadOnlyList<MeshGroup[]> Sets => sets;

    /// <summary>For each item, its place in <see cref="Sets"/>.</summary>
    public int[] SetOf { get; }

    public static GroupSets OfCells(Mesh mesh) =>
        new(mesh.CellCount, mesh.CellGroups, group => mesh.IsCoarse ? group.Members : mesh.CellsIn(group));

    /// <summary>
    /// Whole numbers for each item: its lowest group, or 0; then, for each group that this hides somewhere, whether it is in
    /// that.
    /// </summary>
    public IEnumerable<(string Name, int[] Values)> Labels()
    {
        if (Groups.Count == 0)
        {
            yield break;
        }

        yield return ("group", Label(set => set.Length == 0 ? 0 : set[0].Number));
        foreach (MeshGroup hidden in Groups.Intersect(sets.SelectMany(set => set.Skip(1))))
        {
            yield return (Invariant($"group_{hidden.Number}"), Label(set => set.Contains(hidden) ? 1 : 0));
        }
    }

    private int[] Label(Func<MeshGroup[], int> ofSet)
    {
        int[] labels = [.. sets.Select(ofSet)];
        return Array.ConvertAll(SetOf, set => labels[set]);
    }
}
