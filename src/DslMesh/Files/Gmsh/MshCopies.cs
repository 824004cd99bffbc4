namespace DslMesh;

/// <summary>MSH 2.2 lists an element once for each group that it is in. Any other repetition is left to be refused.</summary>
internal static class MshCopies
{
    /// <summary>For each element that repeats an earlier one in other groups, that earlier one.</summary>
    public static Dictionary<int, int> Find(MshContents file, MshElements elements, CancellationToken cancellationToken)
    {
        Dictionary<int, int> copies = [];
        (int First, int End, int Owner)[] runs = [.. elements.Runs.Where(run => GroupsOf(run.Owner).Length > 0)];
        if (runs.All(run => run.Owner == runs[0].Owner))
        {
            return copies;
        }

        // Only an element whose nodes all have several owners can be listed twice, which spares most of them the table.
        bool[] isShared = SharedNodes(file.Nodes.Points.Count, elements, runs);
        Dictionary<VertexSet, (int Element, int[] Groups)> seen = [];
        foreach ((int first, int end, int owner) in runs)
        {
            int[] groups = GroupsOf(owner);
            for (int element = first; element < end; element++)
            {
                cancellationToken.ThrowIfCancellationRequested();
                ReadOnlySpan<int> v = elements[element];
                if (!(isShared[v[0]] && isShared[v[1]] && isShared[v[2]] && isShared[v[^1]]))
                {
                    continue;
                }

                var key = VertexSet.Of(v);
                if (!seen.TryAdd(key, (element, groups)) && seen[key] is var earlier && !earlier.Groups.ContainsAny(groups))
                {
                    copies[element] = earlier.Element;
                    seen[key] = (earlier.Element, [.. earlier.Groups, .. groups]);
                }
            }
        }

        return copies;

        int[] GroupsOf(int owner) => file.GroupsOf(elements.Dimension, owner);
    }

    private static bool[] SharedNodes(int nodeCount, MshElements elements, (int First, int End, int Owner)[] runs)
    {
        bool[] isShared = new bool[nodeCount];
        int?[] owners = new int?[nodeCount];
        foreach ((int first, int end, int owner) in runs)
        {
            for (int element = first; element < end; element++)
            {
                foreach (int node in elements[element])
                {
                    isShared[node] |= (owners[node] ??= owner) != owner;
                }
            }
        }

        return isShared;
    }
}
