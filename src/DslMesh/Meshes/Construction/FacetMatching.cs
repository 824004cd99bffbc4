using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace DslMesh;

/// <summary>
/// Finds which sides of cells face each other. Each facet is met at its lowest vertex, in a table that fits the cache. The key of
/// a side is its other vertices and a bit for the side of the facet that the cell is on, so no key may come twice.
/// </summary>
internal sealed unsafe class FacetMatching(MeshInput input, bool[] isNegative, Buckets byVertex, int[] neighbours)
{
    private const int VerticesInChunk = 1 << 13, EntriesAhead = 80;

    /// <summary>The table is mostly empty, so that the first place tried is nearly always right.</summary>
    private const int SmallestTable = 1 << 11;

    /// <summary>A bit for each order of four corners that is odd, by the first three, with two bits each.</summary>
    private const ulong OddOrders = 0x0214108241082840;

    // The sides at one vertex, from 1 on, and their numbers by the hash of their keys.
    private Side[] sides = [];
    private int[] table = [], row = [];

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
            Vector128<uint> sorted = Sorted(input.Cell(cell)) >> 2;
            room[2 * cell] = (int)sorted[0];
            room[(2 * cell) + 1] = (int)sorted[1];
        }

        return room.AsSpan(0, 2 * input.CellCount);
    }

    /// <summary>The vertices of a cell in rising order, each above two bits for its corner.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<uint> Sorted(ReadOnlySpan<int> v) => VertexSet.Sorted(
        ((v.Length == 4 ? Vector128.Create(v) : Vector128.Create(v[0], v[1], v[2], -1)).AsUInt32() << 2)
        | Vector128.Create(0u, 1, 2, 3));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Key(uint low, uint high, uint isBehind) => ((ulong)(low >> 2) << 32) | (high & ~3u) | isBehind;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Place(ulong key, int size) =>
        (int)((key * 0x9E3779B97F4A7C15) >> (BitOperations.LeadingZeroCount((ulong)size) + 1));

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Match<TDim>(int chunk)
        where TDim : struct, IDimension
    {
        int end = Math.Min((chunk + 1) * VerticesInChunk, input.Points.Length);
        (int[] ahead, int listed) = (Entries(chunk * VerticesInChunk, end), 0);
        fixed (int* cells = input.Cells, links = neighbours, entries = ahead)
        fixed (bool* negative = isNegative)
        {
            for (int vertex = chunk * VerticesInChunk; vertex < end; vertex++)
            {
                int count = byVertex[vertex].Length;
                if (sides.Length < (TDim.Value * count) + 4)
                {
                    sides = new Side[(TDim.Value * count) + 128];
                    table = new int[Math.Max(SmallestTable, (int)BitOperations.RoundUpToPowerOf2(2 * (uint)sides.Length))];
                }

                fixed (Side* first = sides)
                {
                    Pair<TDim>(vertex, first, List<TDim>(entries + listed, count, cells, negative, links, first), links);
                }

                listed += count;
            }
        }
    }

    /// <summary>Those of some vertices in a row, with room to look ahead from the last.</summary>
    private int[] Entries(int first, int end)
    {
        for (int vertex = first, count = 0; vertex < end; count += byVertex[vertex++].Length)
        {
            if (count + byVertex[vertex].Length + EntriesAhead > row.Length)
            {
                Array.Resize(ref row, 2 * (count + byVertex[vertex].Length + EntriesAhead));
            }

            byVertex[vertex].CopyTo(row.AsSpan(count));
        }

        return row;
    }

    /// <summary>Lists the sides that have the vertex of some entries as their lowest, and gives their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static int List<TDim>(int* entries, int count, int* cells, bool* negative, int* links, Side* sides)
        where TDim : struct, IDimension
    {
        Side* next = sides + 1;
        for (int* entry = entries, end = entries + count; entry < end; entry++)
        {
            if (Sse.IsSupported)
            {
                nint later = entry[EntriesAhead] >> 1;
                Sse.Prefetch1(cells + (later * (TDim.Value + 1)));
                Sse.Prefetch1(links + (later * (TDim.Value + 1)));
                Sse.Prefetch1(negative + later);
            }

            int cell = *entry >> 1, isSecond = *entry & 1;
            Vector128<uint> sorted = Sorted(new ReadOnlySpan<int>(cells + ((nint)cell * (TDim.Value + 1)), TDim.Value + 1));
            (uint a, uint b, uint c, uint d) = (sorted[0], sorted[1], sorted[2], TDim.Value == 2 ? sorted[2] : sorted[3]);
            uint sign = ((uint)(OddOrders >> (int)((a & 3) | ((b & 3) << 2) | ((c & 3) << 4))) & 1) ^ (negative[cell] ? 1u : 0);

            // The second vertex is the lowest only in the side opposite the first. The other sides are then overwritten.
            next[0].Key = Key(c, d, sign ^ 1 ^ (uint)isSecond);
            next[0].Link = Link.To(cell, (int)(b ^ ((a ^ b) & (uint)-isSecond)) & 3);
            next[1].Key = Key(b, TDim.Value == 2 ? b : d, sign);
            next[1].Link = Link.To(cell, (int)c & 3);
            if (TDim.Value == 3)
            {
                next[2].Key = Key(b, c, sign ^ 1);
                next[2].Link = Link.To(cell, (int)d & 3);
            }

            next += TDim.Value - ((TDim.Value - 1) * isSecond);
        }

        return (int)(next - sides) - 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Pair<TDim>(int vertex, Side* list, int count, int* links)
        where TDim : struct, IDimension
    {
        int size = table.Length;
        Debug.Assert(int.IsPow2(size) && count < size && count + 1 < sides.Length);
        fixed (int* numbers = table)
        {
            for (Side* side = list + 1; side <= list + count; side++)
            {
                side->Place = Place(side->Key, size);
            }

            for (int number = 1; number <= count; number++)
            {
                (ulong key, int place) = (list[number].Key, list[number].Place);
                for (; numbers[place] != 0; list[number].Place = place = (place + 1) & (size - 1))
                {
                    if (list[numbers[place]].Key == key)
                    {
                        throw Clash(vertex, (int)(key >> 32), (int)((uint)key >> 2));
                    }
                }

                numbers[place] = number;
            }

            for (Side* side = list + 1; side <= list + count; side++)
            {
                ulong facing = side->Key ^ 1;
                int place = Place(facing, size), link = side->Link, found;
                while ((found = numbers[place]) != 0 && list[found].Key != facing)
                {
                    place = (place + 1) & (size - 1);
                }

                links[TDim.Value == 3 ? link : Link.Index(link, 2)] = found == 0 ? ~link : list[found].Link;
            }

            for (Side* side = list + 1; side <= list + count; side++)
            {
                numbers[side->Place] = 0;
            }
        }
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

    private struct Side
    {
        public ulong Key;
        public int Link, Place;
    }
}
