using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace DslMesh;

// Putting the slots in depth-first order.
internal sealed unsafe partial class Bisector<TDim>
{
    private const int Stages = 16;

    /// <summary>A smaller mesh would save little, and lose the memory that the allocator keeps at hand for the next.</summary>
    public int FewestCellsForStages { get; init; } = 1 << 20;

    /// <summary>The finished mesh. The bisector is of no further use.</summary>
    public Mesh ToMesh(CancellationToken cancellationToken = default)
    {
        if (Count == start.CellCount)
        {
            return start;
        }

        ReplaceSourcesByPlaces(cancellationToken);
        int[] cells = LargeArray.Uninitialized<int>(Count * (D + 1)), neighbours = LargeArray.Uninitialized<int>(Count * (D + 1));
        ushort[] levels = LargeArray.Uninitialized<ushort>(Count);
        fixed (int* toCells = cells, toNeighbours = neighbours)
        fixed (ushort* toLevels = levels)
        {
            var result = new Result(toCells, toNeighbours, toLevels);
            if (Count < FewestCellsForStages)
            {
                MoveAtOnce(result, cancellationToken);
            }
            else
            {
                MoveInStages(result, cancellationToken);
            }
        }

        int[] firstCells = LargeArray.Uninitialized<int>(start.FirstCells.Length);
        for (int root = 0; root < firstCells.Length - 1; root++)
        {
            firstCells[root] = sources.Items[start.FirstCells[root]];
        }

        firstCells[^1] = Count;
        records.Dispose();
        states.Dispose();
        sources.Dispose();
        return ToMesh(start.Coarse, cells, neighbours, levels, firstCells, vertexCount);
    }

    /// <summary>
    /// A slot is followed by those that were split from it, the latest first, each with all that came from it in turn.
    /// Counting them takes two sweeps, where following the list would wait for memory at every step.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReplaceSourcesByPlaces(CancellationToken cancellationToken)
    {
        (int count, int first) = (Count, start.CellCount);
        using Scratch<int> room = Scratch<int>.Of(count);
        int* slots = sources.Items, sizes = room.Items;
        new Span<int>(sizes, count).Fill(1);
        for (int slot = count - 1; slot >= first; slot--)
        {
            Debug.Assert((uint)slots[slot] < (uint)slot);
            int before = sizes[slots[slot]];
            sizes[slots[slot]] = before + sizes[slot];
            sizes[slot] = before;
        }

        cancellationToken.ThrowIfCancellationRequested();
        for (int slot = 0, place = 0; slot < first; place += sizes[slot++])
        {
            slots[slot] = place;
        }

        for (int slot = first; slot < count; slot++)
        {
            slots[slot] = slots[slots[slot]] + sizes[slot];
        }
    }

    private void MoveAtOnce(Result result, CancellationToken cancellationToken)
    {
        const int Chunk = 1 << 15;
        Parallelism.For(
            Parallelism.ChunkCount(Count, Chunk), i => Scatter(result, i * Chunk, Math.Min(Count, (i + 1) * Chunk), 0, null),
            cancellationToken);
    }

    /// <summary>
    /// Fills the result from its end, and frees the records from theirs, so that the two never take memory in full together. A
    /// record whose place lies in memory that is not yet touched is held back for a while.
    /// </summary>
    private void MoveInStages(in Result result, CancellationToken cancellationToken)
    {
        bool holdsBack = Count / 4 > start.CellCount;
        using Scratch<int> held = Scratch<int>.Of(holdsBack ? (long)Count * RecordLength : 1);
        int* heldEnd = held.Items;
        for (int stage = Stages - 1, end = Count; stage >= 0; stage--)
        {
            cancellationToken.ThrowIfCancellationRequested();

            // In a mesh that grew in depth-first order, nearly every place is less than a stage before its slot.
            int first = (int)((long)Count * stage / Stages), lowestPlace = holdsBack ? first - (Count / Stages) : 0;
            heldEnd = Scatter(result, first, end, lowestPlace, heldEnd);
            if (first > 0)
            {
                records.Shrink((long)first * RecordLength);
            }

            heldEnd = stage % 4 == 0 ? Release(result, lowestPlace, held.Items, heldEnd) : heldEnd;
            end = first;
        }
    }

    /// <summary>Writes the held records whose turn has come, and closes the gaps.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private int* Release(Result result, int lowestPlace, int* held, int* end)
    {
        for (int* record = held; record < end; record += RecordLength)
        {
            held = WriteOrHold(record, record[NextAt], lowestPlace, held, result);
        }

        return held;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int* Scatter(Result result, int first, int end, int lowestPlace, int* held)
    {
        const int Ahead = 32;
        int* record = records.Items + ((nint)first * RecordLength), places = sources.Items;
        for (nint slot = first; slot < end; slot++, record += RecordLength)
        {
            if (slot + Ahead < end)
            {
                Cache.Prefetch(record + (2 * Ahead * RecordLength));
                Cache.Prefetch(result.Cells + ((nint)places[slot + Ahead] * (D + 1)));
                Cache.Prefetch(result.Neighbours + ((nint)places[slot + Ahead] * (D + 1)));
            }

            held = WriteOrHold(record, slot, lowestPlace, held, result);
        }

        return held;
    }

    /// <summary>A record that is held back notes its slot as the next one.</summary>
    /// <returns>The end of the held records.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int* WriteOrHold(int* record, nint slot, int lowestPlace, int* held, in Result result)
    {
        int* places = sources.Items;
        nint place = places[slot];
        Debug.Assert((nuint)place < (nuint)Count);
        if (place < lowestPlace)
        {
            Unsafe.CopyBlockUnaligned(held, record, (uint)RecordLength * sizeof(int));
            held[NextAt] = (int)slot;
            return held + RecordLength;
        }

        int* links = result.Neighbours + (place * (D + 1));
        result.Levels[place] = (ushort)(states.Items[slot] & LevelMask);
        Unsafe.CopyBlockUnaligned(result.Cells + (place * (D + 1)), record, (uint)(D + 1) * sizeof(int));
        links[0] = Moved(record[LinksAt], places);
        links[1] = Moved(record[LinksAt + 1], places);
        links[2] = Moved(record[LinksAt + 2], places);
        if (D == 3)
        {
            links[3] = Moved(record[LinksAt + 3], places);
        }

        return held;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static int Moved(int link, int* places) => link < 0 ? link : Link.To(places[Link.Cell(link)], Link.Side(link));
    }

    private readonly struct Result(int* cells, int* neighbours, ushort* levels)
    {
        public readonly int* Cells = cells, Neighbours = neighbours;
        public readonly ushort* Levels = levels;
    }
}
