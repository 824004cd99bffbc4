using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>The two sweeps of a symmetric smoother. Each reads the lower triangle once, as rows and as columns at the same time.</summary>
internal sealed unsafe class GaussSeidel(SymmetricMatrix matrix)
{
    /// <summary>Sweeps upward from x = 0, and leaves the residual.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Forward(double[] rightSide, double[] solution, double[] residual)
    {
        fixed (double* b = rightSide, x = solution, r = residual, inverse = matrix.InverseDiagonal)
        {
            foreach (RowBlock block in matrix.Lower.Blocks)
            {
                fixed (int* starts = block.Starts, columns = block.Columns)
                fixed (double* values = block.Values)
                {
                    int* start = starts;
                    for (nint row = block.FirstRow, last = row + block.RowCount; row < last; row++, start++)
                    {
                        double sum = b[row];
                        for (nint k = start[0], end = start[1]; k < end; k++)
                        {
                            sum -= values[k] * x[columns[k]];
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
    }

    /// <summary>Sweeps downward, and returns b·x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Backward(double[] rightSide, double[] solution, double[] scratch)
    {
        double total = 0;
        RowBlock[] blocks = matrix.Lower.Blocks;
        scratch.AsSpan().Clear();
        fixed (double* b = rightSide, x = solution, above = scratch, inverse = matrix.InverseDiagonal)
        {
            for (int i = blocks.Length - 1; i >= 0; i--)
            {
                RowBlock block = blocks[i];
                fixed (int* starts = block.Starts, columns = block.Columns)
                fixed (double* values = block.Values)
                {
                    int* start = starts + block.RowCount - 1;
                    for (nint first = block.FirstRow, row = first + block.RowCount - 1; row >= first; row--, start--)
                    {
                        double sum = b[row];
                        for (nint k = start[0], end = start[1]; k < end; k++)
                        {
                            sum -= values[k] * x[columns[k]];
                        }

                        double own = x[row] = (sum - above[row]) * inverse[row];
                        total += own * b[row];
                        for (nint k = start[0], end = start[1]; k < end; k++)
                        {
                            above[columns[k]] += values[k] * own;
                        }
                    }
                }
            }
        }

        return total;
    }
}
