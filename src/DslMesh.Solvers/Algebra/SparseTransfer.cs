using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>A transfer by any sparse matrix.</summary>
internal sealed class SparseTransfer(SparseRows weights) : Transfer(weights.ColumnCount)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Restrict(double[] fine, double[] coarse)
    {
        coarse.AsSpan().Clear();
        foreach ((int first, int[] starts, int[] columns, double[] values) in weights.Blocks)
        {
            for (int i = 1, k = starts[0]; i < starts.Length; i++)
            {
                double value = fine[first + i - 1];
                for (int end = starts[i]; k < end; k++)
                {
                    coarse[columns[k]] += values[k] * value;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Prolong(double[] coarse, double[] fine)
    {
        foreach ((int first, int[] starts, int[] columns, double[] values) in weights.Blocks)
        {
            for (int i = 1, k = starts[0]; i < starts.Length; i++)
            {
                double sum = 0;
                for (int end = starts[i]; k < end; k++)
                {
                    sum += values[k] * coarse[columns[k]];
                }

                fine[first + i - 1] += sum;
            }
        }
    }

    public override SymmetricMatrix Coarsen(SymmetricMatrix matrix, CancellationToken cancellationToken)
    {
        SparseRows right = SparseRows.Build(matrix.Size, CoarseSize, FillRight, cancellationToken), left = weights.Transposed();
        return SymmetricMatrix.PlusTranspose(SparseRows.Build(CoarseSize, CoarseSize, Fill, cancellationToken), cancellationToken);

        // A row of (L + D/2)·P.
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void FillRight(int row, RowBuilder builder)
        {
            builder.AddRow(weights, row, matrix.Diagonal[row] / 2);
            AddProduct(builder, matrix.Lower, row, weights);
        }

        void Fill(int row, RowBuilder builder) => AddProduct(builder, left, row, right);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddProduct(RowBuilder builder, SparseRows left, int row, SparseRows right)
    {
        ReadOnlySpan<int> columns = left.Row(row, out ReadOnlySpan<double> values);
        for (int k = 0; k < columns.Length; k++)
        {
            builder.AddRow(right, columns[k], values[k]);
        }

        builder.EndRow(CoarseSize);
    }
}
