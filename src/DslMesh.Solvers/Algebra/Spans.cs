using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace DslMesh;

/// <summary>Dense algebra on the few numbers of one cell. Sums run in one order on every processor.</summary>
internal static class Spans
{
    /// <summary>The product of <paramref name="x"/> and as many numbers of <paramref name="y"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        y = y[..x.Length];
        double sum = 0;
        for (int i = 0; i < x.Length; i++)
        {
            sum += x[i] * y[i];
        }

        return sum;
    }

    /// <summary>The products with the first d rows of a matrix.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Point Dots<TDim>(ReadOnlySpan<double> x, ReadOnlySpan<double> rows)
        where TDim : struct, IDimension =>
        new(Dot(x, rows), Dot(x, rows[x.Length..]), TDim.Value == 2 ? 0 : Dot(x, rows[(2 * x.Length)..]));

    /// <summary>Adds the rows of a matrix, each times its factor. There are at least three columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddCombination(Span<double> sum, ReadOnlySpan<double> factors, ReadOnlySpan<double> rows)
    {
        ref double first = ref MemoryMarshal.GetReference(rows[..(factors.Length * sum.Length)]);
        if (sum.Length == 3)
        {
            (double a, double b, double c) = (sum[0], sum[1], sum[2]);
            for (int row = 0; row < factors.Length; row++)
            {
                a += factors[row] * Unsafe.Add(ref first, 3 * row);
                b += factors[row] * Unsafe.Add(ref first, 3 * row + 1);
                c += factors[row] * Unsafe.Add(ref first, 3 * row + 2);
            }

            (sum[0], sum[1], sum[2]) = (a, b, c);
            return;
        }

        // Four sums at a time. The last four may overlap the ones before, so they are read first.
        var last = Vector256.Create<double>(sum[^4..]);
        for (int next = 0; next < sum.Length; next += 4)
        {
            int at = Math.Min(next, sum.Length - 4);
            Vector256<double> four = at == next ? Vector256.Create<double>(sum[at..]) : last;
            for (int row = 0; row < factors.Length; row++)
            {
                four += factors[row] * Vector256.LoadUnsafe(ref first, (nuint)(row * sum.Length + at));
            }

            four.CopyTo(sum[at..]);
        }
    }

    /// <summary>The values at some places, less a constant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Gather(double[] values, ReadOnlySpan<int> places, Span<double> result, double less = 0)
    {
        for (int i = 0; i < places.Length; i++)
        {
            result[i] = values[places[i]] - less;
        }
    }
}
