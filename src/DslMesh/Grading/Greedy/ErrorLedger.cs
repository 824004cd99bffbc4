using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>A <see cref="CellError"/> in 16 bytes, with two of its parts as shares of it.</summary>
internal readonly record struct LedgerEntry(double Error, float Rounding, float Doubt)
{
    public bool IsRounding => Rounding == 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LedgerEntry Of(in CellError error)
    {
        double scale = 1 / double.MaxNative(error.Error, Interval.Tiny);
        return new(
            error.Error, error.IsRounding ? 1 : (float)(scale * error.Rounding),
            (float)double.MinNative(scale * error.Doubt, 1e30));
    }
}

/// <summary>The squared error of each cell of a growing mesh, and their sums.</summary>
internal sealed unsafe class ErrorLedger(int expectedCells) : IDisposable
{
    private Scratch<LedgerEntry> entries;
    private long capacity;
    private double lastRecount;

    public int Count { get; private set; }

    public double Error { get; private set; }

    /// <summary>A low estimate of the part of it that is rounding.</summary>
    public double Rounding { get; private set; }

    public ref readonly LedgerEntry this[int cell]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            Debug.Assert((uint)cell < (uint)Count);
            return ref entries.Items[cell];
        }
    }

    /// <summary>A hint that the entry will be read, if it exists.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(int cell) => Cache.Prefetch(entries.Items + cell);

    public void Reserve(long cells)
    {
        if (capacity < cells)
        {
            entries.Resize(capacity = cells);
        }
    }

    /// <summary>Adds cells that have no error yet.</summary>
    public void GrowTo(int cells)
    {
        if (capacity < cells)
        {
            Reserve(cells <= expectedCells ? expectedCells : 2L * cells);
        }

        entries.First(cells)[Count..].Clear();
        Count = cells;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Replace(ReadOnlySpan<int> cells, ReadOnlySpan<LedgerEntry> fresh)
    {
        Span<LedgerEntry> all = entries.First(Count);
        double total = Error, rounding = Rounding;
        for (int i = 0; i < cells.Length; i++)
        {
            ref LedgerEntry entry = ref all[cells[i]];
            total += fresh[i].Error - entry.Error;
            rounding += (fresh[i].Rounding * fresh[i].Error) - (entry.Rounding * entry.Error);
            entry = fresh[i];
        }

        // A running sum that falls by many orders keeps the rounding of its start.
        (Error, Rounding, lastRecount) = (total, rounding, Math.Max(lastRecount, total));
        if (Error < 1e-6 * lastRecount)
        {
            lastRecount = Error = Recount().Error;
        }
    }

    /// <summary>The sum of the errors, and how far it may be off.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Error, double Doubt) Recount()
    {
        double error = 0, doubt = 0;
        foreach (ref LedgerEntry entry in entries.First(Count))
        {
            error += entry.Error;
            doubt += entry.Doubt * entry.Error;
        }

        return (error, doubt);
    }

    public void Dispose()
    {
        entries.Dispose();
        (Count, capacity) = (0, 0);
    }
}
