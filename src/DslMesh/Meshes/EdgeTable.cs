using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>A number for each edge. An edge is filed under its newer vertex, which has few edges to older ones.</summary>
internal sealed class EdgeTable(int vertexCount, long expectedEdges)
{
    private const int RecentBits = 11;

    private readonly int[] heads = LargeArray.Zeroed<int>(vertexCount);

    // Cells that follow each other share edges, and finding one here spares a walk of unpredictable length.
    private readonly Recent[] recents = new Recent[1 << RecentBits];
    private Entry[] entries = LargeArray.Uninitialized<Entry>((int)expectedEdges + 16);
    private int count = 1;

    /// <summary>The edge's number, which is <paramref name="number"/> if the edge is new.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int GetOrAdd(int a, int b, int number)
    {
        int excess = (a - b) & ~((a - b) >> 31), older = a - excess, newer = b + excess;
        ulong key = ((ulong)(uint)newer << 32) | (uint)older;
        ref Recent recent = ref recents[(key * 0x9E3779B97F4A7C15) >> (64 - RecentBits)];
        if (recent.Key != key)
        {
            recent.Number = Search(older, newer, number);
            recent.Key = key;
        }

        return recent.Number;
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private int Search(int older, int newer, int number)
    {
        ref int head = ref heads[newer];
        for (int at = head; at != 0; at = entries[at].Next)
        {
            if (entries[at].Older == older)
            {
                return entries[at].Number;
            }
        }

        if (count == entries.Length)
        {
            Array.Resize(ref entries, count + count / 2);
        }

        entries[count] = new Entry(older, number, head);
        head = count++;
        return number;
    }

    private readonly record struct Entry(int Older, int Number, int Next);

    /// <summary>No edge has the key 0, which joins vertex 0 to itself.</summary>
    private struct Recent
    {
        public ulong Key;
        public int Number;
    }
}
