using System.Runtime.CompilerServices;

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

    /// <summary>Adds the rows of a matrix, each times its factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddCombination(Span<double> sum, ReadOnlySpan<double> factors, ReadOnlySpan<double> rows)
    {
        for (int row = 0; row < factors.Length; row++)
        {
            ReadOnlySpan<double> entries = rows.Slice(row * sum.Length, sum.Length);
            double factor = factors[row];
            for (int i = 0; i < sum.Length; i++)
            {
                sum[i] += factor * entries[i];
            }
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
