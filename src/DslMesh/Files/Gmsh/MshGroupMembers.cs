using System.Runtime.InteropServices;

namespace DslMesh;

/// <summary>Collects the members of the physical groups of one dimension.</summary>
internal sealed class MshGroupMembers
{
    private readonly Dictionary<int, List<int>> members = [];

    public List<int> Of(int number) => CollectionsMarshal.GetValueRefOrAddDefault(members, number, out _) ??= [];

    public MeshGroup[] ToGroups(MshContents file, int dimension) =>
    [
        .. members.Where(group => group.Value.Count > 0).OrderBy(group => group.Key).Select(group => new MeshGroup(
            dimension,
            group.Key,
            file.GroupNames.GetValueOrDefault((dimension, group.Key)) is { Length: > 0 } name ? name : null,
            Rising(group.Value))),
    ];

    private static int[] Rising(List<int> list)
    {
        Span<int> all = CollectionsMarshal.AsSpan(list);
        for (int i = 1; i < all.Length; i++)
        {
            if (all[i] <= all[i - 1])
            {
                all.Sort();
                return [.. list.Where((member, at) => at == 0 || member != list[at - 1])];
            }
        }

        return LargeArray.CopyOf<int>(all);
    }
}
