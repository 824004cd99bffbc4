using System.Diagnostics;
using System.Runtime.CompilerServices;
using static DslMesh.SparseKernels;

namespace DslMesh;

/// <summary>
/// The two sweeps of a symmetric smoother, over all unknowns or only near some. Each reads the lower triangle once, as rows and
/// as columns at the same time. Its loops are not unrolled: on the short and uneven rows of a bisected mesh, that costs time.
/// </summary>
internal sealed unsafe class GaussSeidel
{
    /// <summary>A downward sweep meets its columns before their rows, so it asks for them this many entries ahead.</summary>
    private const int Ahead = 128;

    /// <summary>Shorter vectors stay in the cache, and longer rows share most columns. Then nothing is asked for.</summary>
    private const int Cached = 1 << 17, LongRow = 16;

    /// <summary>Fewer rows than this are relaxed faster than they are passed over.</summary>
    private const int ShortestGap = 16;

    private readonly SymmetricMatrix matrix;
    private readonly List<Run> runs = [];
    private readonly int asksFrom;

    /// <param name="matrix">The matrix.</param>
    /// <param name="isWanted">The unknowns to relax, or null for all.</param>
    public GaussSeidel(SymmetricMatrix matrix, bool[]? isWanted = null)
    {
        this.matrix = matrix;
        asksFrom = matrix.Size < Cached || matrix.Lower.EntryCount > (long)LongRow * matrix.Size ? int.MaxValue : Ahead;
        foreach (RowBlock block in matrix.Lower.Blocks)
        {
            for (int row = block.FirstRow, end = row + block.RowCount; row < end;)
            {
                int gap = isWanted is null ? -1 : isWanted.AsSpan(row..end).IndexOf(new bool[ShortestGap]);
                int length = gap == 0 ? isWanted.AsSpan(row..end).IndexOf(true) : gap;
                runs.Add(new Run(block, row, row = length < 0 ? end : row + length, IsRelaxed: gap != 0));
            }
        }
    }

    public SymmetricMatrix Matrix => matrix;

    public int RelaxedCount => runs.Sum(run => run.IsRelaxed ? run.End - run.Start : 0);

    /// <summary>Sweeps upward from x = 0, and leaves the residual.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Forward(double[] rightSide, double[] solution, double[] residual)
    {
        Debug.Assert(Fits(rightSide, solution, residual), "The vectors hold all unknowns.");
        foreach ((RowBlock block, int first, int end, bool isRelaxed) in runs)
        {
            fixed (int* starts = matrix.Lower.Starts(block), columns = block.Columns)
            fixed (double* values = block.Values, b = rightSide, x = solution, r = residual)
            fixed (double* inverse = matrix.InverseDiagonal)
            {
                if (isRelaxed)
                {
                    RelaxUp(first, end, starts - block.FirstRow, columns, values, b, x, r, inverse);
                }
                else
                {
                    PassUp(first, end, starts - block.FirstRow, columns, values, b, x, r);
                }
            }
        }
    }

    /// <summary>Sweeps downward, and returns b·x. The scratch must be clear, and ends as Lᵀ·x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Backward(double[] rightSide, double[] solution, double[] scratch)
    {
        Debug.Assert(Fits(rightSide, solution, scratch), "The vectors hold all unknowns.");
        double total = 0;
        for (int i = runs.Count - 1; i >= 0; i--)
        {
            (RowBlock block, int first, int end, bool isRelaxed) = runs[i];
            fixed (int* starts = matrix.Lower.Starts(block), columns = block.Columns)
            fixed (double* values = block.Values, b = rightSide, x = solution, above = scratch)
            fixed (double* inverse = matrix.InverseDiagonal)
            {
                total += isRelaxed
                    ? RelaxDown(first, end, starts - block.FirstRow, columns, values, b, x, above, inverse, asksFrom)
                    : PassDown(first, end, starts - block.FirstRow, columns, values, b, x, above);
            }
        }

        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void RelaxUp(
        nint first, nint end, int* starts, int* columns, double* values, double* b, double* x, double* r, double* inverse)
    {
        for (nint row = first; row < end; row++)
        {
            (nint start, nint stop, double sum) = (starts[row], starts[row + 1], b[row]);
            for (nint k = start; k < stop; k++)
            {
                sum -= values[k] * x[columns[k]];
            }

            double own = x[row] = sum * inverse[row];
            r[row] = 0;
            for (nint k = start; k < stop; k++)
            {
                r[columns[k]] -= values[k] * own;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static double RelaxDown(
        nint first, nint end, int* starts, int* columns, double* values, double* b, double* x, double* above, double* inverse,
        nint asksFrom)
    {
        double total = 0;
        for (nint row = end - 1; row >= first; row--)
        {
            // Downward within the row too, for the reason in SparseKernels.
            (nint start, nint last, double sum) = (starts[row], starts[row + 1] - 1, b[row]);
            for (nint k = last; k >= start; k--)
            {
                if (k >= asksFrom)
                {
                    Cache.Prefetch(x + columns[k - Ahead]);
                    Cache.Prefetch(above + columns[k - Ahead]);
                }

                sum -= values[k] * x[columns[k]];
            }

            double own = x[row] = (sum - above[row]) * inverse[row];
            total += own * b[row];
            for (nint k = last; k >= start; k--)
            {
                above[columns[k]] += values[k] * own;
            }
        }

        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void PassUp(nint first, nint end, int* starts, int* columns, double* values, double* b, double* x, double* r)
    {
        for (nint row = first; row < end; row++)
        {
            (x[row], r[row]) = (0, b[row] - Gather(starts[row], starts[row + 1], columns, values, x));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static double PassDown(
        nint first, nint end, int* starts, int* columns, double* values, double* b, double* x, double* above)
    {
        double total = 0;
        for (nint row = end - 1; row >= first; row--)
        {
            total += x[row] * b[row];
            Scatter(starts[row], starts[row + 1], columns, values, x[row], above, isDown: true);
        }

        return total;
    }

    private bool Fits(params double[][] vectors) => vectors.All(vector => vector.Length >= matrix.Size);

    /// <summary>The rows from Start to End − 1, all in one block.</summary>
    private readonly record struct Run(RowBlock Block, int Start, int End, bool IsRelaxed);
}
