using CSparse;
using CSparse.Double;
using CSparse.Double.Factorization;

namespace DslMesh;

/// <summary>Solves for the free unknowns by sparse Cholesky factors.</summary>
internal sealed class CholeskySolver
{
    private const int SlowToOrder = 25_000;

    private readonly SparseCholesky? factors;
    private readonly int[] free;
    private readonly double[] input, output;

    public CholeskySolver(SymmetricMatrix matrix, CancellationToken cancellationToken)
    {
        (free, input, output) = (new int[matrix.FreeCount], new double[matrix.FreeCount], new double[matrix.FreeCount]);
        if (free.Length > 0)
        {
            // The ordering cannot be stopped.
            factors = free.Length < SlowToOrder ? Factorise() : Parallelism.Leavable(Factorise, cancellationToken);
        }

        SparseCholesky Factorise() =>
            SparseCholesky.Create(FreePart(matrix), ColumnOrdering.MinimumDegreeAtPlusA, new Stop(cancellationToken));
    }

    /// <summary>Solves A·x = b, and returns b·x.</summary>
    public double Solve(double[] rightSide, double[] solution)
    {
        for (int i = 0; i < free.Length; i++)
        {
            input[i] = rightSide[free[i]];
        }

        factors?.Solve(input, output);
        solution.AsSpan().Clear();
        double total = 0;
        for (int i = 0; i < free.Length; i++)
        {
            total += input[i] * (solution[free[i]] = output[i]);
        }

        return total;
    }

    /// <summary>
    /// The rows of the lower triangle are the columns of the upper one, which is all that the factorisation reads.
    /// </summary>
    private SparseMatrix FreePart(SymmetricMatrix matrix)
    {
        var upper = new SparseMatrix(free.Length, free.Length, checked((int)matrix.Lower.EntryCount + free.Length));
        int[] numbers = new int[matrix.Size];
        for (int row = 0, count = 0, at = 0; row < matrix.Size; row++)
        {
            if (!matrix.IsFree(row))
            {
                continue;
            }

            ReadOnlySpan<int> columns = matrix.Lower.Row(row, out ReadOnlySpan<double> values);
            for (int k = 0; k < columns.Length; k++)
            {
                (upper.RowIndices[at], upper.Values[at]) = (numbers[columns[k]], values[k]);
                at += matrix.IsFree(columns[k]) ? 1 : 0;
            }

            // The ordering merges sorted columns. The shift keeps a pivot positive where rounding alone would decide its sign.
            Array.Sort(upper.RowIndices, upper.Values, upper.ColumnPointers[count], at - upper.ColumnPointers[count]);
            (upper.RowIndices[at], upper.Values[at]) = (count, matrix.Diagonal[row] * (1 + 1e-14));
            (numbers[row], free[count]) = (count, row);
            upper.ColumnPointers[++count] = ++at;
        }

        return upper;
    }

    private sealed class Stop(CancellationToken cancellationToken) : IProgress<double>
    {
        public void Report(double value) => cancellationToken.ThrowIfCancellationRequested();
    }
}
