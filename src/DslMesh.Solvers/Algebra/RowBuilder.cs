using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DslMesh;

/// <summary>Sums the entries of one sparse row after another, without a branch that depends on the pattern.</summary>
/// <param name="columnCount">The number of columns. One more, with this number, takes entries that are not wanted.</param>
internal sealed class RowBuilder(int columnCount)
{
    private const int LargestSlab = 1 << 21;

    private readonly double[] sums = LargeArray.Zeroed<double>(columnCount + 1);
    private int[] touched = new int[256];
    private int touchedCount;

    // Blocks share slabs, which grow until they are large enough for huge pages.
    private int[] columns = [];
    private double[] values = [];
    private int blockStart, count;

    /// <summary>Makes room for some calls of <see cref="Add"/>, which checks nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reserve(int additions)
    {
        if (touchedCount + additions > touched.Length)
        {
            Array.Resize(ref touched, 2 * (touchedCount + additions));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int column, double value)
    {
        Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(sums), column) += value;
        Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(touched), touchedCount++) = column;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddRow(SparseRows rows, int row, double factor)
    {
        ReadOnlySpan<int> from = rows.Row(row, out ReadOnlySpan<double> entries);
        Reserve(from.Length);
        for (int k = 0; k < from.Length; k++)
        {
            Add(from[k], factor * entries[k]);
        }
    }

    public double Sum(int column) => sums[column];

    /// <summary>Keeps the sums that lie before the column <paramref name="limit"/> and are larger than <paramref name="noise"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void EndRow(int limit, double noise = 0)
    {
        if (count + touchedCount > columns.Length)
        {
            NewSlab();
        }

        ref double sum = ref MemoryMarshal.GetArrayDataReference(sums), value = ref MemoryMarshal.GetArrayDataReference(values);
        ref int kept = ref MemoryMarshal.GetArrayDataReference(columns);
        int at = count;
        foreach (int column in touched.AsSpan(0, touchedCount))
        {
            // A repeated column finds its sum already taken, and is dropped like any zero.
            double entry = Unsafe.Add(ref sum, column);
            Unsafe.Add(ref sum, column) = 0;
            Unsafe.Add(ref kept, at) = column;
            Unsafe.Add(ref value, at) = entry;
            at += (column < limit ? 1 : 0) & (Math.Abs(entry) > noise ? 1 : 0);
        }

        (count, touchedCount) = (at, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RowBlock Block(int firstRow, int rowCount, Action<int, RowBuilder> fill)
    {
        int[] starts = new int[rowCount + 1];
        blockStart = count;
        for (int i = 0; i < rowCount; i++)
        {
            fill(firstRow + i, this);
            starts[i + 1] = count - blockStart;
        }

        foreach (ref int start in starts.AsSpan())
        {
            start += blockStart;
        }

        return new RowBlock(firstRow, starts, columns, values);
    }

    private void NewSlab()
    {
        int begun = count - blockStart, size = Math.Max(2 * (begun + touchedCount), Math.Clamp(8 * columns.Length, 2048, LargestSlab));
        (int[] oldColumns, double[] oldValues) = (columns, values);
        (columns, values) = (LargeArray.Uninitialized<int>(size), LargeArray.Uninitialized<double>(size));
        oldColumns.AsSpan(blockStart, begun).CopyTo(columns);
        oldValues.AsSpan(blockStart, begun).CopyTo(values);
        (blockStart, count) = (0, begun);
    }
}
