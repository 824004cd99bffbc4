using System.Numerics;
using System.Runtime.CompilerServices;
using static DslMesh.VertexSet;

namespace DslMesh;

/// <summary>
/// Finds which sides of cells face each other. Each facet is met at its lowest vertex, in a table that fits the cache.
/// </summary>
internal sealed class FacetMatching(MeshInput input, bool[] isNegative, Buckets byVertex, int[] neighbours)
{
    private const int VerticesInChunk = 1 << 13, VerticesInBatch = 64;

    private readonly List<int> batch = [];
    private Slot[] table = [];
    private int fetched;

    /// <returns>As <see cref="Mesh.Neighbours"/>.</returns>
    public static int[] Neighbours(MeshInput input, bool[] isNegative, CancellationToken cancellationToken)
    {
        int[] neighbours = LargeArray.Uninitialized<int>(input.Cells.Length);
        var byVertex = new Buckets(TwoLowest(input, neighbours), input.Points.Length);
        Parallelism.For(
            Parallelism.ChunkCount(input.Points.Length, VerticesInChunk),
            () => new FacetMatching(input, isNegative, byVertex, neighbours),
            input.Dimension == 2 ? (worker, chunk) => worker.Match<Dim2>(chunk) : (worker, chunk) => worker.Match<Dim3>(chunk),
            cancellationToken: cancellationToken);
        return neighbours;
    }

    /// <summary>The lowest vertex of any facet is one of the two lowest of its cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Span<int> TwoLowest(MeshInput input, int[] room)
    {
        for (int cell = 0, count = input.CellCount; cell < count; cell++)
        {
            ReadOnlySpan<int> v = input.Cell(cell);
            (room[2 * cell], room[2 * cell + 1], _, _) = Sorted(v[0], v[1], v[2], v.Length == 4 ? v[3] : int.MaxValue);
        }

        return room.AsSpan(0, 2 * input.CellCount);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Match<TDim>(int chunk)
        where TDim : struct, IDimension
    {
        int end = Math.Min((chunk + 1) * VerticesInChunk, input.Points.Length);
        for (int vertex = chunk * VerticesInChunk; vertex < end; vertex++)
        {
            if (vertex % VerticesInBatch == 0)
            {
                Fetch(vertex, Math.Min(vertex + VerticesInBatch, end), TDim.Value + 1);
            }

            ReadOnlySpan<int> entries = byVertex[vertex];
            int size = (int)BitOperations.RoundUpToPowerOf2((uint)(4 * entries.Length + 2));
            table = size > table.Length ? new Slot[size] : table;
            Span<Slot> slots = table.AsSpan(0, size);
            slots.Clear();
            foreach (int entry in entries)
            {
                MatchSides<TDim>(slots, entry >> 1, vertex);
            }
        }
    }

    /// <summary>
    /// Brings cells into the cache. A loop with no branch waits for many at once; matching would wait for each.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fetch(int firstVertex, int endVertex, int corners)
    {
        (int[] cells, int sum) = (input.Cells, 0);
        batch.Clear();
        for (int vertex = firstVertex; vertex < endVertex; vertex++)
        {
            batch.AddRange(byVertex[vertex]);
        }

        foreach (int entry in batch)
        {
            int cell = entry >> 1;
            sum += cells[cell * corners] + neighbours[cell * corners + corners - 1] + (isNegative[cell] ? 1 : 0);
        }

        Volatile.Write(ref fetched, sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MatchSides<TDim>(Span<Slot> slots, int cell, int vertex)
        where TDim : struct, IDimension
    {
        ReadOnlySpan<int> v = input.Cells.AsSpan(cell * (TDim.Value + 1), TDim.Value + 1);
        int at = (v[1] == vertex ? 1 : 0) + 2 * (v[2] == vertex ? 1 : 0) + 3 * (TDim.Value == 3 && v[^1] == vertex ? 1 : 0);
        bool negative = isNegative[cell];

        // (at, i, j) and (at, i, j, k) are even permutations, so they keep the cell's orientation.
        if (TDim.Value == 2)
        {
            (int i, int j) = ((at + 1) % 3, (at + 2) % 3);
            Insert<TDim>(slots, vertex, v[i], v[i], Link.To(cell, j), negative);
            Insert<TDim>(slots, vertex, v[j], v[j], Link.To(cell, i), !negative);
        }
        else
        {
            (int i, int j, int k) = (at ^ 1, at ^ 2, at ^ 3);
            Insert<TDim>(slots, vertex, v[i], v[j], Link.To(cell, k), negative);
            Insert<TDim>(slots, vertex, v[j], v[k], Link.To(cell, i), negative);
            Insert<TDim>(slots, vertex, v[k], v[i], Link.To(cell, j), negative);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Insert<TDim>(Span<Slot> slots, int vertex, int a, int b, int link, bool negative)
        where TDim : struct, IDimension
    {
        (int low, int high) = Sorted(a, b);
        if (low < vertex)
        {
            return;
        }

        bool isBehind = negative ^ (a > b);
        ulong key = ((ulong)low << 32) | (uint)high;
        int place = (int)((key * 0x9E3779B97F4A7C15) >> (BitOperations.LeadingZeroCount((ulong)slots.Length) + 1));
        while (slots[place].Key != 0 && slots[place].Key != key)
        {
            place = (place + 1) & (slots.Length - 1);
        }

        ref Slot slot = ref slots[place];
        if (slot.Key == 0)
        {
            slot = new Slot(key, link, isBehind, IsMatched: false);
            neighbours[Link.Index(link, TDim.Value)] = ~link;
            return;
        }

        if (slot.IsMatched || slot.IsBehind == isBehind)
        {
            throw Clash(vertex, low, high);
        }

        neighbours[Link.Index(link, TDim.Value)] = slot.Side;
        neighbours[Link.Index(slot.Side, TDim.Value)] = link;
        slot.IsMatched = true;
    }

    /// <summary>Two cells lie on the same side of a facet; this finds out why.</summary>
    private Exception Clash(int vertex, int low, int high)
    {
        int[] facet = low == high ? [vertex, low] : [vertex, low, high];
        int[] cells =
            [.. byVertex[vertex].ToArray().Select(entry => entry >> 1)
                .Where(cell => facet.All(v => input.Cell(cell).Contains(v)))];
        int[]? copies = cells.GroupBy(cell => input.Cell(cell).ToArray().Except(facet).First())
            .FirstOrDefault(group => group.Count() > 1)?.ToArray();
        if (copies is [var first, var second, ..])
        {
            return input.Error(
                $"{input.NameCell(second)} is repeated: it has the vertices of {input.NameCell(first)}. Remove one.");
        }

        string names = string.Join(" and ", cells.Take(3).Select(input.NameCell));
        string place = $"the facet with {string.Join(", ", facet.Select(input.NameVertex))}";
        return input.Error(cells.Length > 2
            ? $"three cells share one facet, where at most two may: {names} all have {place}. Remove what overlaps."
            : $"{names} overlap: they lie on the same side of {place}. The mesh is folded there; move a vertex, or mesh again.");
    }

    /// <summary>A facet by its two higher vertices, and the first side that has it. The key 0 marks a free slot.</summary>
    private record struct Slot(ulong Key, int Side, bool IsBehind, bool IsMatched);
}
