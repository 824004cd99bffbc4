using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DslMesh;

/// <summary>A term of a row.</summary>
internal struct Term(int column, double value)
{
    public int Column = column;
    public double Value = value;
}

/// <summary>Collects the terms of one sparse row after another, and sums those of each column.</summary>
/// <param name="columnCount">The number of columns.</param>
/// <param name="firstSlab">Room for about the entries to come.</param>
/// <param name="cancellationToken">Stops the work.</param>
internal sealed unsafe class RowBuilder(int columnCount, int firstSlab, CancellationToken cancellationToken)
{
    private const int LargestSlab = 1 << 22;

    /// <summary>In a row with more terms than this, a branch on whether a column is new is cheaper than doing without.</summary>
    private const int LongRow = 48;

    // For each column, the number of entries made up to and with its latest one.
    private int[]? stamps;
    private Term[] terms = new Term[256];
    private double[] buffer = [];

    // Blocks share slabs, so that they get huge pages.
    private int[] columns = [];
    private double[] values = [];
    private int blockStart, count, beforeSlab, termCount;

    /// <summary>Room for the caller's own work on a row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Buffer(int length) => buffer.Length < length ? buffer = new double[length] : buffer;

    /// <summary>The place of the next term, with room for so many. Call <see cref="EndAt"/> after writing them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref Term Reserve(int more)
    {
        if (termCount + more >= terms.Length)
        {
            Array.Resize(ref terms, 2 * (termCount + more));
        }

        return ref terms[termCount];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EndAt(ref Term next)
    {
        nint bytes = Unsafe.ByteOffset(ref MemoryMarshal.GetArrayDataReference(terms), ref next);
        termCount = (int)((nuint)bytes / (uint)sizeof(Term));
        Debug.Assert(termCount < terms.Length, "No more terms came than had room.");
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int column, double value) => (Reserve(1), termCount) = (new Term(column, value), termCount + 1);

    /// <summary>
    /// Writes a term, and gives the place of the next. It counts only if it lies below the diagonal and is not 0, as at a right
    /// angle.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref Term PutLower(ref Term next, int row, int column, double value) =>
        ref PutLower(ref next, row, column, BitConverter.DoubleToInt64Bits(value));

    /// <summary>The same with the bits of the value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref Term PutLower(ref Term next, int row, int column, long bits)
    {
        next.Column = column;
        Unsafe.As<double, long>(ref next.Value) = bits;
        return ref Unsafe.Add(ref next, (nuint)(((uint)(column - row) >> 31) & (bits + bits != 0 ? 1u : 0u)));
    }

    /// <summary>Adds a multiple of a row, up to the column <paramref name="last"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddRow(SparseRows rows, int row, double factor, int last = int.MaxValue)
    {
        ReadOnlySpan<int> from = rows.Row(row, out ReadOnlySpan<double> entries);
        ref Term next = ref Reserve(from.Length);
        for (int k = 0; k < from.Length; k++)
        {
            next = new Term(from[k], factor * entries[k]);
            next = ref Unsafe.Add(ref next, (nuint)((uint)(last - from[k]) >> 31 ^ 1));
        }

        EndAt(ref next);
    }

    /// <summary>
    /// In place of terms: the places of all entries of the row, for a caller that knows their columns to differ.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<int> WholeRow(int length, out Span<double> entries)
    {
        MakeRoom(length);
        entries = values.AsSpan(count, length);
        return columns.AsSpan((count += length) - length, length);
    }

    /// <summary>
    /// Makes consecutive rows, and writes where each starts, and the last ends, into <paramref name="starts"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public RowBlock Block(int firstRow, Span<int> starts, Action<int, RowBuilder> fill)
    {
        (blockStart, starts[0]) = (count, 0);
        for (int i = 1; i < starts.Length; i++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            fill(firstRow + i - 1, this);
            if (termCount > 0)
            {
                MakeRoom(termCount);
                Merge();
            }

            starts[i] = count - blockStart;
        }

        foreach (ref int start in starts)
        {
            start += blockStart;
        }

        return new RowBlock(firstRow, starts.Length - 1, columns, values);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Merge()
    {
        fixed (int* stamp = stamps ??= LargeArray.Zeroed<int>(columnCount), column = columns)
        fixed (double* value = values)
        {
            (int first, int end, int offset) = (count, count, beforeSlab + 1);
            bool isMostlyRepeats = termCount > LongRow;
            foreach (ref Term term in terms.AsSpan(0, termCount))
            {
                Debug.Assert((uint)term.Column < columnCount && end < columns.Length, "The column exists, and there is room.");
                int place = stamp[term.Column] - offset, isNew = (place - first) >> 31;
                if (isMostlyRepeats && isNew == 0)
                {
                    value[place] += term.Value;
                    continue;
                }

                place += (end - place) & isNew;
                (column[end], value[end], stamp[term.Column]) = (term.Column, 0, place + offset);
                value[place] += term.Value;
                end -= isNew;
            }

            (count, termCount) = (end, 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MakeRoom(int more)
    {
        if (count + more >= columns.Length)
        {
            NewSlab(more);
        }
    }

    private void NewSlab(int more)
    {
        int begun = count - blockStart;
        int size = Math.Max(2 * (begun + more) + 1, Math.Min(Math.Max(2 * columns.Length, firstSlab), LargestSlab));
        (int[] oldColumns, double[] oldValues) = (columns, values);
        (columns, values) = (LargeArray.Uninitialized<int>(size), LargeArray.Uninitialized<double>(size));
        oldColumns.AsSpan(blockStart, begun).CopyTo(columns);
        oldValues.AsSpan(blockStart, begun).CopyTo(values);
        (beforeSlab, blockStart, count) = (checked(beforeSlab + blockStart + size) - size, 0, begun);
    }
}
