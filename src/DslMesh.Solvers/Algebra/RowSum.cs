using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DslMesh;

/// <summary>
/// A combination of sparse rows, kept as a dense vector with a list of its columns in the order of their coming: for products,
/// whose terms mostly repeat. A reused buffer, for one thread.
/// </summary>
internal sealed unsafe class RowSum(int columnCount)
{
    private readonly double[] sums = LargeArray.Zeroed<double>(columnCount);
    private readonly byte[] isNew = AllNew(columnCount);
    private readonly int[] list = GC.AllocateUninitializedArray<int>(columnCount + 1);
    private double[] buffer = [];
    private int count;

    /// <summary>Room for the caller's factors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Buffer(int length) =>
        (buffer.Length < length ? buffer = new double[2 * length] : buffer).AsSpan(0, length);

    /// <summary>Gives an empty combination some distinct columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Start(ReadOnlySpan<int> columns)
    {
        (int[] all, byte[] marks, count) = (list, isNew, columns.Length);
        for (int i = 0; i < columns.Length; i++)
        {
            marks[all[i] = columns[i]] = 0;
        }
    }

    /// <summary>Adds some rows, each times its own factor and a common one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void AddRows(SparseRows rows, ReadOnlySpan<int> numbers, ReadOnlySpan<double> factors, double common)
    {
        Debug.Assert(rows.ColumnCount <= sums.Length && factors.Length >= numbers.Length, "All columns and rows have a place.");
        ref double sum = ref MemoryMarshal.GetArrayDataReference(sums), factor = ref MemoryMarshal.GetReference(factors);
        ref byte marks = ref MemoryMarshal.GetArrayDataReference(isNew);
        ref int end = ref list[count];
        foreach (int number in numbers)
        {
            ReadOnlySpan<int> columns = rows.Row(number, out ReadOnlySpan<double> values);
            double own = common * factor;
            factor = ref Unsafe.Add(ref factor, 1);
            for (nuint k = 0; k < (uint)columns.Length; k++)
            {
                nuint column = (uint)(end = Unsafe.Add(ref MemoryMarshal.GetReference(columns), k));
                end = ref Unsafe.Add(ref end, (nuint)Unsafe.Add(ref marks, column));
                Unsafe.Add(ref marks, column) = 0;
                Unsafe.Add(ref sum, column) += own * Unsafe.Add(ref MemoryMarshal.GetReference(values), k);
            }
        }

        count = (int)((nuint)Unsafe.ByteOffset(ref list[0], ref end) / sizeof(int));
    }

    /// <summary>Makes the combination a whole row. It is empty again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MoveTo(RowBuilder builder)
    {
        Span<int> columns = builder.WholeRow(count, out Span<double> values);
        (int[] listed, double[] all, byte[] marks, count) = (list, sums, isNew, 0);
        for (int i = 0; i < columns.Length; i++)
        {
            int column = columns[i] = listed[i];
            (values[i], all[column], marks[column]) = (all[column], 0, 1);
        }
    }

    private static byte[] AllNew(int count)
    {
        byte[] marks = LargeArray.Uninitialized<byte>(count);
        marks.AsSpan().Fill(1);
        return marks;
    }
}
