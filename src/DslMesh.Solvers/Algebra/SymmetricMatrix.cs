using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace DslMesh;

/// <summary>
/// A symmetric matrix, stored as its diagonal and the entries below. Some unknowns may be fixed: solvers leave them at 0.
/// </summary>
internal sealed class SymmetricMatrix
{
    /// <param name="diagonal">The diagonal.</param>
    /// <param name="lower">The entries below it.</param>
    /// <param name="isFixed">Whether each unknown is fixed; those beyond its end are not.</param>
    public SymmetricMatrix(double[] diagonal, SparseRows lower, bool[] isFixed)
    {
        (Diagonal, Lower, InverseDiagonal) = (diagonal, lower, LargeArray.Uninitialized<double>(diagonal.Length));

        // Stretches as large as huge pages, so that two threads do not both clear one.
        const int Stretch = 1 << 18;
        int[] free = new int[Parallelism.ChunkCount(Size, Stretch)];
        Parallelism.For(free.Length, i => free[i] = Invert(i * Stretch, Math.Min(Size, (i + 1) * Stretch), isFixed));
        FreeCount = free.Sum();
    }

    public int Size => Diagonal.Length;

    public int FreeCount { get; }

    public double[] Diagonal { get; }

    /// <summary>0 for a fixed unknown, and for one whose row is empty.</summary>
    public double[] InverseDiagonal { get; }

    public SparseRows Lower { get; }

    /// <summary>What the rows add up to without rounding, if that is known; those beyond its end add up to 0.</summary>
    public double[]? RowSums { get; set; }

    /// <summary>The matrix with these entries below the diagonal whose rows add up to 0, and with one fixed unknown.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static SymmetricMatrix OfEdges(SparseRows lower, int ground)
    {
        double[] diagonal = LargeArray.Uninitialized<double>(lower.RowCount);
        for (int row = 0; row < diagonal.Length; row++)
        {
            ReadOnlySpan<int> columns = lower.Row(row, out ReadOnlySpan<double> values);
            double sum = 0;
            for (int k = 0; k < columns.Length; k++)
            {
                sum -= values[k];
                diagonal[columns[k]] -= values[k];
            }

            diagonal[row] = sum;
        }

        return new SymmetricMatrix(diagonal, lower, [.. new bool[ground], true]) { RowSums = [] };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsFree(int unknown) => InverseDiagonal[unknown] != 0;

    /// <summary>Sets <paramref name="product"/> to A·x, and returns x·A·x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe double Multiply(double[] x, double[] product)
    {
        Debug.Assert(x.Length >= Size && product.Length >= Size, "The vectors hold all unknowns.");
        foreach (RowBlock block in Lower.Blocks)
        {
            fixed (int* starts = Lower.Starts(block), columns = block.Columns)
            fixed (double* values = block.Values, input = x, output = product, diagonal = Diagonal)
            {
                MultiplyRows(
                    block.FirstRow, block.EndRow, starts - block.FirstRow, columns, values, diagonal, input, output);
            }
        }

        // Only now: the sums of half a row are huge where a is, and their rounding would swamp the energy of a nearly constant x.
        return Dot(x, product);
    }

    /// <summary>x·A·x.</summary>
    public double Energy(double[] x) => Multiply(x, LargeArray.Uninitialized<double>(Size));

    /// <summary>Adds (L + D)·x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe void AddLowerProduct(double[] x, double[] product)
    {
        Debug.Assert(x.Length >= Size && product.Length >= Size, "The vectors hold all unknowns.");
        foreach (RowBlock block in Lower.Blocks)
        {
            fixed (int* starts = Lower.Starts(block), columns = block.Columns)
            fixed (double* values = block.Values, input = x, output = product, diagonal = Diagonal)
            {
                int* start = starts;
                for (nint row = block.FirstRow, end = block.EndRow; row < end; row++, start++)
                {
                    output[row] += diagonal[row] * input[row] + SparseKernels.Gather(start[0], start[1], columns, values, input);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(double[] a, double[] b)
    {
        (Vector256<double> sums, Vector256<double> others) = (default, default);
        int i = 0;
        for (; i <= a.Length - 8; i += 8)
        {
            sums += Vector256.Create(a, i) * Vector256.Create(b, i);
            others += Vector256.Create(a, i + 4) * Vector256.Create(b, i + 4);
        }

        double total = Vector256.Sum(sums + others);
        for (; i < a.Length; i++)
        {
            total += a[i] * b[i];
        }

        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static unsafe void MultiplyRows(
        nint first, nint end, int* starts, int* columns, double* values, double* diagonal, double* x, double* product)
    {
        for (nint row = first; row < end; row++)
        {
            (nint start, nint stop, double own) = (starts[row], starts[row + 1], x[row]);
            product[row] = diagonal[row] * own + SparseKernels.Gather(start, stop, columns, values, x);
            SparseKernels.Scatter(start, stop, columns, values, own, product);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Invert(int start, int end, bool[] isFixed)
    {
        int free = 0;
        for (int i = start; i < end; i++)
        {
            bool isFree = Diagonal[i] > 0 && !(i < isFixed.Length && isFixed[i]);
            InverseDiagonal[i] = isFree ? 1 / Diagonal[i] : 0;
            free += isFree ? 1 : 0;
        }

        return free;
    }
}
