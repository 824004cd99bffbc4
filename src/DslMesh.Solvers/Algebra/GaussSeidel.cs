using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace DslMesh;

/// <summary>
/// The two sweeps of a symmetric smoother, over all unknowns or only near some. Each reads the lower triangle once, as rows and
/// as columns at the same time.
/// </summary>
internal sealed unsafe class GaussSeidel
{
    /// <summary>A downward sweep meets its columns before their rows, so it asks for them this many entries ahead.</summary>
    private const int Ahead = 128;

    /// <summary>Fewer rows than this are relaxed faster than they are passed over.</summary>
    private const int ShortestGap = 16;

    private readonly SymmetricMatrix matrix;
    private readonly List<Run> runs = [];

    /// <param name="matrix">The matrix.</param>
    /// <param name="isWanted">The unknowns to relax, or null for all.</param>
    public GaussSeidel(SymmetricMatrix matrix, bool[]? isWanted = null)
    {
        this.matrix = matrix;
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

    public int RelaxedCount => runs.Sum(run => run.IsRelaxed ? run.End - run.Start : 0);

    /// <summary>Sweeps upward from x = 0, and leaves the residual.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Forward(double[] rightSide, double[] solution, double[] residual)
    {
        Debug.Assert(Fits(rightSide, solution, residual), "The vectors hold all unknowns.");
        foreach ((RowBlock block, int first, int last, bool isRelaxed) in runs)
        {
            fixed (int* starts = matrix.Lower.Starts(block), columns = block.Columns)
            fixed (double* values = block.Values, b = rightSide, x = solution, r = residual, inverse = matrix.InverseDiagonal)
            {
                int* start = starts + (first - block.FirstRow);
                for (nint row = first; row < last; row++, start++)
                {
                    double sum = b[row];
                    for (nint k = start[0], end = start[1]; k < end; k++)
                    {
                        sum -= values[k] * x[columns[k]];
                    }

                    if (!isRelaxed)
                    {
                        (x[row], r[row]) = (0, sum);
                        continue;
                    }

                    double own = x[row] = sum * inverse[row];
                    r[row] = 0;
                    for (nint k = start[0], end = start[1]; k < end; k++)
                    {
                        r[columns[k]] -= values[k] * own;
                    }
                }
            }
        }
    }

    /// <summary>Sweeps downward, and returns b·x. The scratch must be clear.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Backward(double[] rightSide, double[] solution, double[] scratch)
    {
        Debug.Assert(Fits(rightSide, solution, scratch), "The vectors hold all unknowns.");
        double total = 0;
        for (int i = runs.Count - 1; i >= 0; i--)
        {
            (RowBlock block, int first, int last, bool isRelaxed) = runs[i];
            fixed (int* starts = matrix.Lower.Starts(block), columns = block.Columns)
            fixed (double* values = block.Values, b = rightSide, x = solution, above = scratch, inverse = matrix.InverseDiagonal)
            {
                int* start = starts + (last - 1 - block.FirstRow);
                for (nint row = last - 1; row >= first; row--, start--)
                {
                    double own = x[row];
                    if (isRelaxed)
                    {
                        double sum = b[row];
                        for (nint k = start[0], end = start[1]; k < end; k++)
                        {
                            if (Sse.IsSupported && k >= Ahead)
                            {
                                Sse.Prefetch0(x + columns[k - Ahead]);
                                Sse.Prefetch0(above + columns[k - Ahead]);
                            }

                            sum -= values[k] * x[columns[k]];
                        }

                        own = x[row] = (sum - above[row]) * inverse[row];
                    }

                    total += own * b[row];
                    for (nint k = start[0], end = start[1]; k < end; k++)
                    {
                        above[columns[k]] += values[k] * own;
                    }
                }
            }
        }

        return total;
    }

    private bool Fits(params double[][] vectors) => vectors.All(vector => vector.Length >= matrix.Size);

    /// <summary>The rows from Start to End − 1, all in one block.</summary>
    private readonly record struct Run(RowBlock Block, int Start, int End, bool IsRelaxed);
}
