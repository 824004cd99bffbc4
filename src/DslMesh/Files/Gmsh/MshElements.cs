using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>The elements of one shape, in the order of the file.</summary>
internal sealed class MshElements(MshShape shape)
{
    // Tags and lines mostly count up by one, so only the places where they jump are kept.
    private readonly List<(int First, long Tag, long Line)> jumps = [];
    private readonly List<(int First, int Owner)> owners = [];
    private int[] corners = [];
    private long nextTag;
    private long nextLine;
    private int lastOwner;

    public int Dimension { get; } = MshElementType.DimensionOf(shape);

    public int CornersEach { get; } = MshElementType.CornersOf(shape);

    public int Count { get; private set; }

    /// <summary>The node indices of all corners, element by element.</summary>
    public ArraySegment<int> Corners => new(corners, 0, Count * CornersEach);

    /// <summary>Stretches of elements with one owner: an entity in version 4.1, a physical group in 2.2.</summary>
    public IEnumerable<(int First, int End, int Owner)> Runs =>
        owners.Select((run, i) => (run.First, i + 1 < owners.Count ? owners[i + 1].First : Count, run.Owner));

    public Span<int> this[int element] => corners.AsSpan(element * CornersEach, CornersEach);

    /// <summary>Makes room for so many more elements.</summary>
    public void Reserve(int count)
    {
        long needed = ((long)Count + count) * CornersEach;
        if (needed > corners.Length)
        {
            int[] larger = LargeArray.Uninitialized<int>((int)Math.Min(Math.Max(needed, 2L * corners.Length), Array.MaxLength));
            Corners.CopyTo(larger);
            corners = larger;
        }
    }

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
        if (corners.Length - (Count * CornersEach) < CornersEach)
        {
            Reserve(1);
        }

        return this[Count++];
    }

    /// <summary>
    /// Adds the binary records that follow the last element, each a tag and its corners, as far as their tags count up and their
    /// nodes exist.
    /// </summary>
    /// <returns>How many it has added.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public int Continue(ReadOnlySpan<long> records, MshNodes nodes)
    {
        (int each, int added, long tag) = (CornersEach, 0, nextTag);
        Span<int> room = corners.AsSpan(Count * each, records.Length / (each + 1) * each);
        for (int from = 0, to = 0; to < room.Length && records[from++] == tag; tag++, added++)
        {
            int missing = 0;
            for (int end = to + each; to < end; to++)
            {
                missing |= room[to] = nodes.IndexOf(records[from++]);
            }

            if (missing < 0)
            {
                break;
            }
        }

        (Count, nextTag) = (Count + added, tag);
        return added;
    }

    /// <summary>Hands the corners over, and lets go of them.</summary>
    public int[] TakeCorners()
    {
        int[] taken = Corners.Count == corners.Length ? corners : LargeArray.CopyOf<int>(Corners);
        corners = [];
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
