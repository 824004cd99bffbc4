using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DslMesh;

/// <summary>The elements of one shape, in the order of the file.</summary>
internal sealed class MshElements(MshShape shape)
{
    // Tags and lines mostly count up by one, so only the places where they jump are kept.
    private readonly List<(int First, long Tag, long Line)> jumps = [];
    private readonly List<(int First, int Owner)> owners = [];
    private long nextTag;
    private long nextLine;
    private int lastOwner;

    public int Dimension { get; } = MshElementType.DimensionOf(shape);

    public int CornersEach { get; } = MshElementType.CornersOf(shape);

    public int Count { get; private set; }

    /// <summary>The node indices of all corners, element by element.</summary>
    public List<int> Corners { get; } = [];

    /// <summary>Stretches of elements with one owner: an entity in version 4.1, a physical group in 2.2.</summary>
    public IEnumerable<(int First, int End, int Owner)> Runs =>
        owners.Select((run, i) => (run.First, i + 1 < owners.Count ? owners[i + 1].First : Count, run.Owner));

    public Span<int> this[int element] => CollectionsMarshal.AsSpan(Corners).Slice(element * CornersEach, CornersEach);

    public void Reserve(int count) => Corners.EnsureCapacity((int)Math.Min(((long)Count + count) * CornersEach, Array.MaxLength));

    /// <summary>Adds an element and returns the room for its corners. The line is 0 in a binary file.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<int> Add(long tag, long line, int owner)
    {
        if (tag != nextTag || line != nextLine || Count == 0)
        {
            jumps.Add((Count, tag, line));
        }

        if (owner != lastOwner || Count == 0)
        {
            owners.Add((Count, owner));
        }

        (nextTag, nextLine, lastOwner) = (tag + 1, line == 0 ? 0 : line + 1, owner);
        CollectionsMarshal.SetCount(Corners, Corners.Count + CornersEach);
        return this[Count++];
    }

    /// <summary>Hands the corners over, and lets go of them.</summary>
    public int[] TakeCorners()
    {
        int[] taken = LargeArray.CopyOf<int>(CollectionsMarshal.AsSpan(Corners));
        Corners.Clear();
        Corners.TrimExcess();
        return taken;
    }

    /// <summary>An element's tag and line, for a message.</summary>
    public string Describe(int element)
    {
        (int first, long tag, long line) = jumps.FindLast(jump => jump.First <= element);
        return line == 0
            ? Invariant($"element {tag + element - first}")
            : Invariant($"element {tag + element - first} (line {line + element - first})");
    }
}
