using System.Diagnostics;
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
        ref double sums = ref MemoryMarshal.GetReference(sum);
        Vector256<double> last = Vector256.LoadUnsafe(ref sum[^4]);
        for (nint next = 0, size = sum.Length; next < size; next += 4)
        {
            nint at = Math.Min(next, size - 4), from = at;
            Vector256<double> four = at == next ? Vector256.LoadUnsafe(ref sums, (nuint)at) : last;
            foreach (double factor in factors)
            {
                four += factor * Vector256.LoadUnsafe(ref first, (nuint)from);
                from += size;
            }

            four.StoreUnsafe(ref sums, (nuint)at);
        }
    }

    /// <summary>Sets a square matrix to leftᵀ·right. Both have <paramref name="size"/> columns, and lie row by row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SetProduct(
        Span<double> product, ReadOnlySpan<double> left, ReadOnlySpan<double> right, int size,
        CancellationToken cancellationToken = default)
    {
        if (size < 4)
        {
            for (int i = 0; i < size; i++)
            {
                for (int j = 0; j < size; j++)
                {
                    double sum = 0;
                    for (int at = 0; at < left.Length; at += size)
                    {
                        sum += left[at + i] * right[at + j];
                    }

                    product[i * size + j] = sum;
                }
            }

            return;
        }

        // Blocks of four by four. The last ones overlap those before, and write the same numbers again.
        Debug.Assert(left.Length % size == 0, "Whole rows are read.");
        ref double a = ref MemoryMarshal.GetReference(left), b = ref MemoryMarshal.GetReference(right[..left.Length]);
        for (int nextRow = 0; nextRow < size; nextRow += 4)
        {
            cancellationToken.ThrowIfCancellationRequested();
            for (int nextColumn = 0, i = Math.Min(nextRow, size - 4); nextColumn < size; nextColumn += 4)
            {
                int j = Math.Min(nextColumn, size - 4);
                Vector256<double> first = default, second = default, third = default, fourth = default;
                for (nint at = 0; at < left.Length; at += size)
                {
                    Vector256<double> four = Vector256.LoadUnsafe(ref b, (nuint)(at + j));
                    ref double factors = ref Unsafe.Add(ref a, at + i);
                    first += factors * four;
                    second += Unsafe.Add(ref factors, 1) * four;
                    third += Unsafe.Add(ref factors, 2) * four;
                    fourth += Unsafe.Add(ref factors, 3) * four;
                }

                ref double corner = ref MemoryMarshal.GetReference(product.Slice(i * size + j, 3 * size + 4));
                first.StoreUnsafe(ref corner);
                second.StoreUnsafe(ref corner, (nuint)size);
                third.StoreUnsafe(ref corner, (nuint)(2 * size));
                fourth.StoreUnsafe(ref corner, (nuint)(3 * size));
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
