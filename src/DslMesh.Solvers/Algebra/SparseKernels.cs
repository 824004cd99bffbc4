using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// The two things that a solver does with the entries from start to stop − 1 of a sparse row. A sweep downward must read each row
/// downward too: else the processor does not see where it is going, and long rows take four times as long.
/// </summary>
internal static unsafe class SparseKernels
{
    /// <summary>A matrix streams from memory faster if its entries are asked for so many places early.</summary>
    public const int Ahead = 512;

    /// <summary>Asks for an entry and those around it. The place need not exist.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AskAhead(nint at, int* columns, double* values)
    {
        Cache.Prefetch(values + at);
        Cache.Prefetch(columns + at);
    }

    /// <summary>The product of the row and a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Gather(nint start, nint stop, int* columns, double* values, double* vector, bool isDown = false)
    {
        (double even, double odd) = (0, 0);
        for (stop--; start < stop; start += isDown ? 0 : 2, stop -= isDown ? 2 : 0)
        {
            nint at = isDown ? stop - 1 : start;
            even += values[at] * vector[columns[at]];
            odd += values[at + 1] * vector[columns[at + 1]];
        }

        if (start == stop)
        {
            even += values[start] * vector[columns[start]];
        }

        return even + odd;
    }

    /// <summary>Adds a multiple of the row to a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Scatter(
        nint start, nint stop, int* columns, double* values, double factor, double* vector, bool isDown = false)
    {
        for (stop--; start < stop; start += isDown ? 0 : 2, stop -= isDown ? 2 : 0)
        {
            nint at = isDown ? stop - 1 : start;
            vector[columns[at]] += values[at] * factor;
            vector[columns[at + 1]] += values[at + 1] * factor;
        }

        if (start == stop)
        {
            vector[columns[start]] += values[start] * factor;
        }
    }

    /// <summary><see cref="Gather"/> for a row of many cache lines, which asks ahead as it goes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double LongGather(nint start, nint stop, int* columns, double* values, double* vector)
    {
        (double even, double odd) = (0, 0);
        for (; start + 4 <= stop; start += 4)
        {
            AskAhead(start + Ahead, columns, values);
            even += values[start] * vector[columns[start]] + values[start + 2] * vector[columns[start + 2]];
            odd += values[start + 1] * vector[columns[start + 1]] + values[start + 3] * vector[columns[start + 3]];
        }

        return even + odd + Gather(start, stop, columns, values, vector);
    }

    /// <summary><see cref="Scatter"/> for such a row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void LongScatter(nint start, nint stop, int* columns, double* values, double factor, double* vector)
    {
        for (; start + 4 <= stop; start += 4)
        {
            AskAhead(start + Ahead, columns, values);
            vector[columns[start]] += values[start] * factor;
            vector[columns[start + 1]] += values[start + 1] * factor;
            vector[columns[start + 2]] += values[start + 2] * factor;
            vector[columns[start + 3]] += values[start + 3] * factor;
        }

        Scatter(start, stop, columns, values, factor, vector);
    }
}
