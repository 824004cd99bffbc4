using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>The two things that a solver does with the entries from start to stop − 1 of a sparse row.</summary>
internal static unsafe class SparseKernels
{
    /// <summary>The product of the row and a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Gather(nint start, nint stop, int* columns, double* values, double* vector)
    {
        (double even, double odd) = (0, 0);
        for (stop--; start < stop; start += 2)
        {
            even += values[start] * vector[columns[start]];
            odd += values[start + 1] * vector[columns[start + 1]];
        }

        if (start == stop)
        {
            even += values[start] * vector[columns[start]];
        }

        return even + odd;
    }

    /// <summary>Adds a multiple of the row to a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Scatter(nint start, nint stop, int* columns, double* values, double factor, double* vector)
    {
        for (stop--; start < stop; start += 2)
        {
            vector[columns[start]] += values[start] * factor;
            vector[columns[start + 1]] += values[start + 1] * factor;
        }

        if (start == stop)
        {
            vector[columns[start]] += values[start] * factor;
        }
    }
}
