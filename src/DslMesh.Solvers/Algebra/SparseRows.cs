using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>A sparse matrix in compressed rows. The rows come in blocks, so that threads can fill them without a first count.</summary>
internal sealed class SparseRows
{
    private const int BlockShift = 11;
    private const int BlockSize = 1 << BlockShift;

    private SparseRows(int rowCount, int columnCount)
    {
        (RowCount, ColumnCount) = (rowCount, columnCount);
        Blocks = new RowBlock[Parallelism.ChunkCount(rowCount, BlockSize)];
    }

    public int RowCount { get; }

    public int ColumnCount { get; }

    public RowBlock[] Blocks { get; }

    public long EntryCount => Blocks.Sum(block => (long)block.Starts[^1] - block.Starts[0]);

    /// <summary>Makes each row by <paramref name="fill"/>, which adds its entries and then ends the row.</summary>
    public static SparseRows Build(int rowCount, int columnCount, Action<int, RowBuilder> fill, CancellationToken cancellationToken)
    {
        var rows = new SparseRows(rowCount, columnCount);
        Parallelism.For(
            rows.Blocks.Length,
            () => new RowBuilder(columnCount),
            (builder, block) => rows.Blocks[block] = builder.Block(block << BlockShift, rows.SizeOf(block), fill),
            null,
            cancellationToken);
        return rows;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Row(int row, out ReadOnlySpan<double> values)
    {
        ref readonly RowBlock block = ref Blocks[row >> BlockShift];
        int start = block.Starts[row & (BlockSize - 1)], length = block.Starts[(row & (BlockSize - 1)) + 1] - start;
        values = block.Values.AsSpan(start, length);
        return block.Columns.AsSpan(start, length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SparseRows Transposed()
    {
        int[] starts = LargeArray.Zeroed<int>(ColumnCount + 2);
        foreach (RowBlock block in Blocks)
        {
            foreach (int column in block.Columns.AsSpan(block.Starts[0]..block.Starts[^1]))
            {
                starts[column + 2]++;
            }
        }

        for (int i = 2; i < starts.Length; i++)
        {
            starts[i] = checked(starts[i] + starts[i - 1]);
        }

        int[] rows = LargeArray.Uninitialized<int>(starts[^1]);
        double[] entries = LargeArray.Uninitialized<double>(starts[^1]);
        for (int row = 0; row < RowCount; row++)
        {
            ReadOnlySpan<int> columns = Row(row, out ReadOnlySpan<double> values);
            for (int k = 0; k < columns.Length; k++)
            {
                int at = starts[columns[k] + 1]++;
                (rows[at], entries[at]) = (row, values[k]);
            }
        }

        var result = new SparseRows(ColumnCount, RowCount);
        for (int block = 0; block < result.Blocks.Length; block++)
        {
            int first = block << BlockShift;
            result.Blocks[block] = new RowBlock(first, starts[first..(first + result.SizeOf(block) + 1)], rows, entries);
        }

        return result;
    }

    private int SizeOf(int block) => Math.Min(BlockSize, RowCount - (block << BlockShift));
}

/// <summary>Consecutive rows. Row FirstRow + i has the entries from Starts[i] to Starts[i + 1] − 1, in no order.</summary>
internal readonly record struct RowBlock(int FirstRow, int[] Starts, int[] Columns, double[] Values)
{
    public int RowCount => Starts.Length - 1;
}
