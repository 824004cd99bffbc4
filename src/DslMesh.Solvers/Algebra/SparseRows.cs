using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DslMesh;

/// <summary>
/// A sparse matrix in compressed rows. The rows come in blocks, so that threads can fill them without a first count.
/// </summary>
internal sealed class SparseRows
{
    private const int BlockShift = 11;
    private const int BlockSize = 1 << BlockShift;

    // Where each row starts in the arrays of its block; each block has one more, for the end of its last row.
    private readonly int[] starts;

    private SparseRows(int rowCount, int columnCount)
    {
        (RowCount, ColumnCount) = (rowCount, columnCount);
        Blocks = new RowBlock[Parallelism.ChunkCount(rowCount, BlockSize)];
        starts = LargeArray.Uninitialized<int>(rowCount + Blocks.Length);
    }

    public int RowCount { get; }

    public int ColumnCount { get; }

    public RowBlock[] Blocks { get; }

    public long EntryCount => Blocks.Sum(block => (long)Starts(block)[^1] - Starts(block)[0]);

    /// <summary>Makes each row from the terms that <paramref name="fill"/> adds.</summary>
    public static SparseRows Build(
        int rowCount, int columnCount, Action<int, RowBuilder> fill, CancellationToken cancellationToken) =>
        Build(rowCount, columnCount, 5L * rowCount, () => fill, cancellationToken);

    /// <summary>
    /// Makes each row from the combination that <paramref name="fill"/> adds up, with about so many entries in all.
    /// </summary>
    public static SparseRows Sum(
        int rowCount, int columnCount, long entries, Action<int, RowSum> fill, CancellationToken cancellationToken)
    {
        return Build(rowCount, columnCount, entries, NewFill, cancellationToken);

        Action<int, RowBuilder> NewFill()
        {
            var sum = new RowSum(columnCount);
            return [MethodImpl(MethodImplOptions.AggressiveOptimization)] (row, builder) =>
            {
                fill(row, sum);
                sum.MoveTo(builder);
            };
        }
    }

    /// <summary>Where each row of a block starts, and where the last one ends.</summary>
    public ReadOnlySpan<int> Starts(in RowBlock block) => StartsOf(block.FirstRow >> BlockShift);

    /// <summary>The columns of a row's entries, in no order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Row(int row, out ReadOnlySpan<double> values)
    {
        Debug.Assert((uint)row < RowCount, "The row exists.");
        nuint number = (uint)row >> BlockShift;
        ref RowBlock block = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(Blocks), number);
        ref int at = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(starts), (uint)row + number);
        (nuint start, int length) = ((uint)at, Unsafe.Add(ref at, 1) - at);
        values = MemoryMarshal.CreateSpan(ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(block.Values), start), length);
        return MemoryMarshal.CreateSpan(ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(block.Columns), start), length);
    }

    /// <summary>
    /// Makes rows from entries that come in any order: <paramref name="emit"/> is called twice, to count and to file them.
    /// </summary>
    public static SparseRows Scatter(int rowCount, int columnCount, Action<EntrySorter> emit)
    {
        int[] next = LargeArray.Zeroed<int>(rowCount + 1);
        emit(new EntrySorter(next, null, null));
        int total = ToStarts(next);
        (int[] columns, double[] values) = (LargeArray.Uninitialized<int>(total), LargeArray.Uninitialized<double>(total));
        emit(new EntrySorter(next, columns, values));
        return Of(columnCount, next, columns, values);
    }

    /// <summary>Takes over compressed rows.</summary>
    public static SparseRows Of(int columnCount, int[] starts, int[] columns, double[] values)
    {
        var rows = new SparseRows(starts.Length - 1, columnCount);
        for (int block = 0; block < rows.Blocks.Length; block++)
        {
            Span<int> own = rows.StartsOf(block);
            starts.AsSpan(block << BlockShift, own.Length).CopyTo(own);
            rows.Blocks[block] = new RowBlock(block << BlockShift, own.Length - 1, columns, values);
        }

        return rows;
    }

    /// <summary>Replaces each count by the sum of those before it, and gives the sum of all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int ToStarts(int[] counts)
    {
        int total = 0;
        foreach (ref int count in counts.AsSpan())
        {
            (count, total) = (total, checked(total + count));
        }

        return total;
    }

    public SparseRows Transposed()
    {
        return Scatter(ColumnCount, RowCount, Emit);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void Emit(EntrySorter sorter)
        {
            foreach (RowBlock block in Blocks)
            {
                ReadOnlySpan<int> ends = Starts(block);
                if (sorter.TryCount(block.Columns.AsSpan(ends[0]..ends[^1])))
                {
                    continue;
                }

                for (int i = 1, k = ends[0]; i < ends.Length; i++)
                {
                    for (int end = ends[i]; k < end; k++)
                    {
                        sorter.Add(block.Columns[k], block.FirstRow + i - 1, block.Values[k]);
                    }
                }
            }
        }
    }

    private static SparseRows Build(
        int rowCount, int columnCount, long entries, Func<Action<int, RowBuilder>> newFill, CancellationToken cancellationToken)
    {
        var rows = new SparseRows(rowCount, columnCount);
        int share = int.CreateSaturating(entries / Math.Clamp(rows.Blocks.Length, 1, Parallelism.MaxThreads));
        Parallelism.For(
            rows.Blocks.Length,
            () => (Builder: new RowBuilder(columnCount, share, cancellationToken), Fill: newFill()),
            (own, block) => rows.Blocks[block] = own.Builder.Block(block << BlockShift, rows.StartsOf(block), own.Fill),
            null,
            cancellationToken);
        return rows;
    }

    private Span<int> StartsOf(int block) =>
        starts.AsSpan(block * (BlockSize + 1), Math.Min(BlockSize, RowCount - (block << BlockShift)) + 1);
}

/// <summary>Consecutive rows, and the arrays that hold their entries.</summary>
internal readonly record struct RowBlock(int FirstRow, int RowCount, int[] Columns, double[] Values)
{
    public int EndRow => FirstRow + RowCount;
}

/// <summary>Counts entries by row or, once there are arrays for them, files them.</summary>
internal readonly struct EntrySorter(int[] next, int[]? columns, double[]? values)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int row, int column, double value)
    {
        int at = next[row + 1]++;
        if (columns is not null)
        {
            (columns[at], values![at]) = (column, value);
        }
    }

    /// <summary>Counts an entry in each of these rows, unless it is time to file them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryCount(ReadOnlySpan<int> rows)
    {
        foreach (int row in columns is null ? rows : [])
        {
            next[row + 1]++;
        }

        return columns is null;
    }
}
