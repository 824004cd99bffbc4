namespace DslMesh;

/// <summary>The physical tag 0 means no group in MSH 2 and in our own files, yet Gmsh lets a group have it.</summary>
internal static class MshTagZero
{
    /// <summary>Gives a group 0 with a name the next free number, and takes any other 0 away.</summary>
    public static void Resolve(MshContents file)
    {
        foreach (var owners in file.Groups.ToArray().GroupBy(owner => owner.Key.Dimension))
        {
            int dimension = owners.Key;
            if (!owners.Any(owner => owner.Value.Contains(0)))
            {
                continue;
            }

            int[] replacement = [];
            if (file.GroupNames.Remove((dimension, 0), out string? name))
            {
                HashSet<int> taken =
                    [.. owners.SelectMany(owner => owner.Value), .. file.GroupNames.Keys.Select(key => key.Number)];
                replacement = [Enumerable.Range(1, taken.Count + 1).First(number => !taken.Contains(number))];
                file.GroupNames[(dimension, replacement[0])] = name;
                file.Notice(Invariant($"The group {MshScanner.Quoted(name)} has the physical tag 0, which stands for no ")
                    + Invariant($"group. It gets the number {replacement[0]}."));
            }
            else if (file.MayMeanTagZero)
            {
                file.Notice(Invariant($"The physical tag 0 stands for no group, so the group 0 of dimension {dimension} is ")
                    + "dropped. Give it a name or a positive tag to keep it.");
            }

            foreach (var (owner, numbers) in owners.Where(owner => owner.Value.Contains(0)))
            {
                file.Groups[owner] = [.. numbers.Where(number => number != 0), .. replacement];
            }
        }
    }
}
