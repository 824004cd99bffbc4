using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace DslMesh;

// Putting the slots in depth-first order.
internal sealed unsafe partial class Bisector<TDim>
{
    /// <summary>The finished mesh. The bisector is of no further use.</summary>
    public Mesh ToMesh()
    {
        if (Count == start.CellCount)
        {
            return start;
        }

        int[] cells = LargeArray.Uninitialized<int>(Count * (D + 1)), neighbours = LargeArray.Uninitialized<int>(Count * (D + 1));
        ushort[] levels = LargeArray.Uninitialized<ushort>(Count);
        fixed (int* toCells = cells, toNeighbours = neighbours)
        fixed (ushort* toLevels = levels)
        {
            ReplaceSourcesByPlaces(sizes: toCells);
            Scatter(toCells, toNeighbours, toLevels);
        }

        int[] firstCells = LargeArray.Uninitialized<int>(start.FirstCells.Length);
        for (int root = 0; root < firstCells.Length - 1; root++)
        {
            firstCells[root] = sources.Items[start.FirstCells[root]];
        }

        firstCells[^1] = Count;
        records.Dispose();
        return ToMesh(start.Coarse, cells, neighbours, levels, firstCells, vertexCount);
    }

    /// <summary>
    /// A slot is followed by those that were split from it, the latest first, each with all that came from it in turn.
    /// Counting them takes two sweeps, where following the list would wait for memory at every step.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReplaceSourcesByPlaces(int* sizes)
    {
        (int count, int first) = (Count, start.CellCount);
        int* slots = sources.Items;
        new Span<int>(sizes, count).Fill(1);
        for (int slot = count - 1; slot >= first; slot--)
        {
            Debug.Assert((uint)slots[slot] < (uint)slot);
            int before = sizes[slots[slot]];
            sizes[slots[slot]] = before + sizes[slot];
            sizes[slot] = before;
        }

        for (int slot = 0, place = 0; slot < first; place += sizes[slot++])
        {
            slots[slot] = place;
        }

        for (int slot = first; slot < count; slot++)
        {
            slots[slot] = slots[slots[slot]] + sizes[slot];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Scatter(int* cells, int* neighbours, ushort* levels)
    {
        const int Ahead = 32;
        int* record = records.Items, places = sources.Items;
        ushort* state = states.Items;
        for (int slot = 0, count = Count; slot < count; slot++, record += RecordLength)
        {
            if (Sse.IsSupported && slot + Ahead < count)
            {
                Sse.Prefetch0(record + (2 * Ahead * RecordLength));
                Sse.Prefetch0(cells + (nint)places[slot + Ahead] * (D + 1));
                Sse.Prefetch0(neighbours + (nint)places[slot + Ahead] * (D + 1));
            }

            nint place = places[slot];
            Debug.Assert((nuint)place < (nuint)count);
            int* vertices = cells + place * (D + 1), links = neighbours + place * (D + 1);
            levels[place] = (ushort)(state[slot] & LevelMask);
            Unsafe.CopyBlockUnaligned(vertices, record, (uint)(D + 1) * sizeof(int));
            links[0] = Moved(record[LinksAt], places);
            links[1] = Moved(record[LinksAt + 1], places);
            links[2] = Moved(record[LinksAt + 2], places);
            if (D == 3)
            {
                links[3] = Moved(record[LinksAt + 3], places);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static int Moved(int link, int* places) => link < 0 ? link : Link.To(places[Link.Cell(link)], Link.Side(link));
    }
}
