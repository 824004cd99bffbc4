using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using static DslMesh.SparseKernels;

namespace DslMesh;

/// <summary>
/// The two sweeps of a symmetric smoother, over all unknowns or only near some. Each reads the lower triangle once, as rows and
/// as columns at the same time. A row would wait for its neighbour's value to pass through memory, which takes longer than all
/// its sums. So the sums do not see that value, and its term is added afterwards, from a register.
/// </summary>
internal sealed unsafe class GaussSeidel
{
    /// <summary>A downward sweep meets its columns before their rows, so it asks for every other one this far ahead.</summary>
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
            fixed (double* inverse = matrix.InverseDiagonal, next = matrix.Adjacent)
            {
                if (isRelaxed)
                {
                    RelaxUp(first, end, starts - block.FirstRow, columns, values, b, x, r, inverse, next);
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
            fixed (double* inverse = matrix.InverseDiagonal, next = matrix.Adjacent)
            {
                total += isRelaxed
                    ? RelaxDown(first, end, starts - block.FirstRow, columns, values, b, x, above, inverse, next, asksFrom)
                    : PassDown(first, end, starts - block.FirstRow, columns, values, b, x, above);
            }
        }

        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void RelaxUp(
        nint first, nint end, int* starts, int* columns, double* values, double* b, double* x, double* r, double* inverse,
        double* adjacent)
    {
        double own = 0;
        for (nint row = first, previous = first; row < end; previous = row++)
        {
            (nint start, nint stop) = (starts[row], starts[row + 1]);
            double sum = b[row] - Gather(start, stop, columns, values, x);
            x[previous] = own;
            x[row] = r[row] = 0;
            own = sum * inverse[row] - adjacent[row] * inverse[row] * own;
            Scatter(start, stop, columns, values, -own, r);
        }

        x[end - 1] = own;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static double RelaxDown(
        nint first, nint end, int* starts, int* columns, double* values, double* b, double* x, double* above, double* inverse,
        double* adjacent, int asksFrom)
    {
        (double total, double own, double coupling, double further) = (0, 0, 0, above[end - 1]);
        for (nint row = end - 1; row >= first; row--)
        {
            (nint start, nint stop) = (starts[row], starts[row + 1]);
            if (Sse.IsSupported && start >= asksFrom)
            {
                for (nint k = start; k < stop; k += 2)
                {
                    nint column = columns[k - Ahead];
                    Sse.Prefetch0(x + column);
                    Sse.Prefetch0(above + column);
                }
            }

            double sum = b[row] - further - Gather(start, stop, columns, values, x, isDown: true);
            x[row] = own = sum * inverse[row] - coupling * inverse[row] * own;
            (further, coupling) = (row > 0 ? above[row - 1] : 0, adjacent[row]);
            total += own * b[row];
            Scatter(start, stop, columns, values, own, above);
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
