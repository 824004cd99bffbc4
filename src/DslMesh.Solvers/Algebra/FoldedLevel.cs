using System.Diagnostics;
using System.Runtime.CompilerServices;
using static DslMesh.SparseKernels;

namespace DslMesh;

/// <summary>
/// A level of symmetric Gauss–Seidel with half of each sweep folded into the transfer. With A = L + D + Lᵀ, the first sweep
/// solves (D + Lᵀ)·x = b and leaves the residual −L·x. The second solves (D + L)·z = D·x − Lᵀ·P·e. So Pᵀ·L stands in for P.
/// </summary>
internal sealed unsafe class FoldedLevel : Level
{
    private readonly SymmetricMatrix matrix;
    private readonly SparseTransfer folded;
    private double smoothed;

    /// <param name="matrix">A. The entries of its rows may change places.</param>
    /// <param name="folded">The transfer whose restriction is −Pᵀ·L.</param>
    public FoldedLevel(SymmetricMatrix matrix, SparseTransfer folded)
    {
        (this.matrix, this.folded) = (matrix, folded);
        Parallelism.For(matrix.Lower.Blocks.Length, PutNeighboursLast);
    }

    public override int RelaxedCount => matrix.Size;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Descend(LevelVectors own, double[] coarseRightSide)
    {
        Debug.Assert(own.Solution.Length >= matrix.Size && own.Scratch.Length >= matrix.Size, "The vectors hold all unknowns.");
        own.RightSide.CopyTo(own.Scratch, 0);
        smoothed = 0;
        for (int i = matrix.Lower.Blocks.Length - 1; i >= 0; i--)
        {
            RowBlock block = matrix.Lower.Blocks[i];
            fixed (int* starts = matrix.Lower.Starts(block), columns = block.Columns)
            fixed (double* values = block.Values, x = own.Solution, rest = own.Scratch, inverse = matrix.InverseDiagonal)
            {
                smoothed += SolveDown(block.FirstRow, block.EndRow, starts - block.FirstRow, columns, values, x, rest, inverse);
            }
        }

        folded.Multiply(own.Solution, coarseRightSide);
    }

    /// <summary>b·z is x·D·x, and what the next level adds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Ascend(LevelVectors own, LevelVectors coarse, bool withProduct)
    {
        folded.Prolong(coarse.Solution, own.Scratch);
        foreach (RowBlock block in matrix.Lower.Blocks)
        {
            fixed (int* starts = matrix.Lower.Starts(block), columns = block.Columns)
            fixed (double* values = block.Values, x = own.Solution, rest = own.Scratch, inverse = matrix.InverseDiagonal)
            {
                SolveUp(block.FirstRow, block.EndRow, starts - block.FirstRow, columns, values, x, rest, inverse, withProduct);
            }
        }

        return smoothed + SymmetricMatrix.Dot(coarse.RightSide, coarse.Solution);
    }

    /// <summary>
    /// Turns b into D·x, and gives x·D·x. A row would wait longer for its neighbour's value to pass through memory than for all
    /// its sums. So in both sweeps that term comes from a register.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static double SolveDown(
        nint first, nint end, int* starts, int* columns, double* values, double* x, double* rest, double* inverse)
    {
        (double passed, double total) = (0, 0);
        for (nint row = end - 1, k = starts[end] - 1; row >= first; row--)
        {
            AskAhead(k - Ahead, columns, values);
            double sum = rest[row] - passed, own = sum * inverse[row];
            (rest[row], x[row], passed) = (sum, own, 0);
            total += sum * own;
            nint start = starts[row];
            if (k >= start && columns[k] == row - 1)
            {
                passed = values[k--] * inverse[row] * sum;
            }

            for (; k >= start; k--)
            {
                rest[columns[k]] -= values[k] * own;
            }
        }

        if (first > 0)
        {
            rest[first - 1] -= passed;
        }

        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void SolveUp(
        nint first, nint end, int* starts, int* columns, double* values, double* x, double* rest, double* inverse,
        bool withProduct)
    {
        double own = first > 0 ? x[first - 1] : 0;
        for (nint row = first, start = starts[row], stop; row < end; row++, start = stop)
        {
            AskAhead(start + Ahead, columns, values);
            stop = starts[row + 1];
            (nint last, double coupling, double scale) = (stop, 0, inverse[row]);
            if (stop > start && columns[stop - 1] == row - 1)
            {
                coupling = values[--last];
            }

            x[row] = own = (rest[row] - Gather(start, last, columns, values, x)) * scale - coupling * scale * own;
            if (scale == 0)
            {
                rest[row] = 0;
            }
            else if (withProduct)
            {
                Scatter(start, stop, columns, values, own, rest);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PutNeighboursLast(int number)
    {
        RowBlock block = matrix.Lower.Blocks[number];
        ReadOnlySpan<int> starts = matrix.Lower.Starts(block);
        (int[] columns, double[] values) = (block.Columns, block.Values);
        for (int i = 1, neighbour = block.FirstRow - 1; i < starts.Length; i++, neighbour++)
        {
            for (int k = starts[i - 1], last = starts[i] - 1; k < last; k++)
            {
                if (columns[k] == neighbour)
                {
                    (columns[k], columns[last], values[k], values[last]) = (columns[last], neighbour, values[last], values[k]);
                }
            }
        }
    }
}
