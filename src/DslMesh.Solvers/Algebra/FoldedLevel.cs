using System.Diagnostics;
using System.Runtime.CompilerServices;
using static DslMesh.SparseKernels;

namespace DslMesh;

/// <summary>
/// A level of symmetric Gauss–Seidel with half of each sweep folded into the transfer. With A = L + D + Lᵀ, the first sweep
/// solves (D + Lᵀ)·x = b and leaves the residual −L·x. The second solves (D + L)·z = D·x − Lᵀ·P·e. So Pᵀ·L stands in for P.
/// </summary>
/// <param name="matrix">A.</param>
/// <param name="folded">The transfer whose restriction is −Pᵀ·L.</param>
internal sealed unsafe class FoldedLevel(SymmetricMatrix matrix, SparseTransfer folded) : Level
{
    public override int RelaxedCount => matrix.Size;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Descend(LevelVectors own, double[] coarseRightSide)
    {
        Debug.Assert(own.Solution.Length >= matrix.Size && own.Scratch.Length >= matrix.Size, "The vectors hold all unknowns.");
        own.RightSide.CopyTo(own.Scratch, 0);
        for (int i = matrix.Lower.Blocks.Length - 1; i >= 0; i--)
        {
            RowBlock block = matrix.Lower.Blocks[i];
            fixed (int* starts = matrix.Lower.Starts(block), columns = block.Columns)
            fixed (double* values = block.Values, x = own.Solution, rest = own.Scratch)
            fixed (double* inverse = matrix.InverseDiagonal, adjacent = matrix.Adjacent)
            {
                SolveDown(block.FirstRow, block.EndRow, starts - block.FirstRow, columns, values, x, rest, inverse, adjacent);
            }
        }

        folded.Multiply(own.Solution, coarseRightSide);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Ascend(LevelVectors own, double[] coarseSolution, bool withProduct)
    {
        folded.Prolong(coarseSolution, own.Scratch);
        foreach (RowBlock block in matrix.Lower.Blocks)
        {
            fixed (int* starts = matrix.Lower.Starts(block), columns = block.Columns)
            fixed (double* values = block.Values, x = own.Solution, rest = own.Scratch)
            fixed (double* inverse = matrix.InverseDiagonal, adjacent = matrix.Adjacent)
            {
                SolveUp(
                    block.FirstRow, block.EndRow, starts - block.FirstRow, columns, values, x, rest, inverse, adjacent,
                    withProduct);
            }
        }

        return SymmetricMatrix.Dot(own.RightSide, own.Solution);
    }

    /// <summary>
    /// Turns b into D·x. A row would wait longer for its neighbour's value to pass through memory than for all its sums. So in
    /// both sweeps the sums do not see that value, and its term comes from a register.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void SolveDown(
        nint first, nint end, int* starts, int* columns, double* values, double* x, double* rest, double* inverse,
        double* adjacent)
    {
        (double own, double coupling, double sum) = (0, 0, rest[end - 1]);
        for (nint row = end - 1; row >= first; row--)
        {
            x[row] = own = sum * inverse[row] - coupling * inverse[row] * own;
            (sum, coupling) = (row > 0 ? rest[row - 1] : 0, adjacent[row]);
            Scatter(starts[row], starts[row + 1], columns, values, -own, rest, isDown: true);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void SolveUp(
        nint first, nint end, int* starts, int* columns, double* values, double* x, double* rest, double* inverse,
        double* adjacent, bool withProduct)
    {
        double own = 0;
        for (nint row = first, previous = first; row < end; previous = row++)
        {
            (nint start, nint stop) = (starts[row], starts[row + 1]);
            double sum = rest[row] - Gather(start, stop, columns, values, x);
            (x[previous], x[row]) = (own, 0);
            own = sum * inverse[row] - adjacent[row] * inverse[row] * own;
            if (inverse[row] == 0)
            {
                rest[row] = 0;
            }
            else if (withProduct)
            {
                Scatter(start, stop, columns, values, own, rest);
            }
        }

        x[end - 1] = own;
    }
}
