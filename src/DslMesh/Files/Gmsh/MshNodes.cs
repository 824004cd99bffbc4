using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>The nodes of a file in its order, found by tag. Memory follows their number, however large the tags.</summary>
internal sealed class MshNodes
{
    private readonly Dictionary<long, int> bySparseTag = [];

    // One more than the index, so that 0 is a tag that no node has.
    private int[] byDenseTag = [];
    private int tagCount;

    public List<Point> Points { get; } = [];

    public void Reserve(int count)
    {
        Points.EnsureCapacity(Points.Count + count);
        if (tagCount == 0)
        {
            byDenseTag = new int[2 * count + 1];
        }
    }

    /// <summary>Gives the next node its tag, unless another has it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryAddTag(long tag)
    {
        if ((ulong)tag >= (ulong)byDenseTag.Length)
        {
            return bySparseTag.TryAdd(tag, tagCount++);
        }

        bool isNew = byDenseTag[tag] == 0;
        byDenseTag[tag] = ++tagCount;
        return isNew;
    }

    /// <summary>The index of the node with a tag, or −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int IndexOf(long tag) =>
        (ulong)tag < (ulong)byDenseTag.Length ? byDenseTag[tag] - 1 : bySparseTag.GetValueOrDefault(tag, -1);

    /// <summary>The tag of a node, by a search: only messages need it.</summary>
    public long TagOf(int index) =>
        Array.IndexOf(byDenseTag, index + 1) is >= 0 and int tag ? tag : bySparseTag.First(pair => pair.Value == index).Key;
}
