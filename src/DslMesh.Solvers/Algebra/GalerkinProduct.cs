using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// The matrix of the next level, for a sparse P: Pᵀ·A·P = B + Bᵀ with B = Pᵀ·(L + D/2)·P, multiplied from the left.
/// </summary>
internal static class GalerkinProduct
{
    /// <summary>Also gives −Pᵀ·L, for a <see cref="FoldedLevel"/>.</summary>
    /// <param name="matrix">A.</param>
    /// <param name="weights">P.</param>
    /// <param name="restriction">Pᵀ.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static (SymmetricMatrix Coarse, SparseRows Folded) Of(
        SymmetricMatrix matrix, SparseRows weights, SparseRows restriction, CancellationToken cancellationToken)
    {
        (int size, long entries) = (restriction.RowCount, weights.EntryCount);
        double[] diagonal = new double[size];
        SparseRows folded = SparseRows.Sum(size, matrix.Size, 2 * entries, Fold, cancellationToken);
        SparseRows half = SparseRows.Sum(size, size, entries, Half, cancellationToken), other = half.Transposed();
        return (new SymmetricMatrix(diagonal, SparseRows.Build(size, size, Fill, cancellationToken), []), folded);

        // The columns of Pᵀ come first, so that D finds them.
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void Fold(int row, RowSum sum)
        {
            ReadOnlySpan<int> columns = restriction.Row(row, out ReadOnlySpan<double> factors);
            sum.Start(columns);
            sum.AddRows(matrix.Lower, columns, factors, -1);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void Half(int row, RowSum sum)
        {
            ReadOnlySpan<int> columns = folded.Row(row, out ReadOnlySpan<double> lower);
            Span<double> factors = sum.Buffer(columns.Length);
            lower.CopyTo(factors);
            restriction.Row(row, out ReadOnlySpan<double> own);
            for (int i = 0; i < own.Length; i++)
            {
                factors[i] -= 0.5 * own[i] * matrix.Diagonal[columns[i]];
            }

            sum.AddRows(weights, columns, factors, -1);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void Fill(int row, RowBuilder builder)
        {
            int own = half.Row(row, out ReadOnlySpan<double> values).IndexOf(row);
            diagonal[row] = own < 0 ? 0 : 2 * values[own];
            builder.AddRow(half, row, 1, last: row - 1);
            builder.AddRow(other, row, 1, last: row - 1);
        }
    }
}
