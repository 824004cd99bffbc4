using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>A number for each edge. An edge is filed under its newer vertex, which has few edges to older ones.</summary>
internal sealed class EdgeTable(int vertexCount, long expectedEdges)
{
    private readonly int[] heads = LargeArray.Zeroed<int>(vertexCount);
    private Entry[] entries = LargeArray.Uninitialized<Entry>((int)expectedEdges + 16);
    private int count = 1;

    /// <summary>The edge's number, which is <paramref name="number"/> if the edge is new.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int GetOrAdd(int a, int b, int number)
    {
        int older = Math.Min(a, b);
        ref int head = ref heads[Math.Max(a, b)];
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
}
