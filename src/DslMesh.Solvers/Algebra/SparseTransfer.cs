using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>A transfer by any sparse matrix.</summary>
internal sealed unsafe class SparseTransfer(SparseRows weights) : Transfer(weights.ColumnCount)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Restrict(double[] fine, double[] coarse)
    {
        Debug.Assert(fine.Length >= weights.RowCount && coarse.Length >= CoarseSize, "The vectors hold all unknowns.");
        coarse.AsSpan().Clear();
        foreach (RowBlock block in weights.Blocks)
        {
            fixed (int* starts = weights.Starts(block), columns = block.Columns)
            fixed (double* values = block.Values, from = &fine[block.FirstRow], to = coarse)
            {
                for (nint i = 0, k = starts[0]; i < block.RowCount; i++)
                {
                    double value = from[i];
                    from[i] = 0;
                    for (nint end = starts[i + 1]; k < end; k++)
                    {
                        to[columns[k]] += values[k] * value;
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Prolong(double[] coarse, double[] fine)
    {
        Debug.Assert(fine.Length >= weights.RowCount && coarse.Length >= CoarseSize, "The vectors hold all unknowns.");
        foreach (RowBlock block in weights.Blocks)
        {
            fixed (int* starts = weights.Starts(block), columns = block.Columns)
            fixed (double* values = block.Values, from = coarse, to = &fine[block.FirstRow])
            {
                for (nint i = 0, k = starts[0]; i < block.RowCount; i++)
                {
                    double sum = to[i];
                    for (nint end = starts[i + 1]; k < end; k++)
                    {
                        sum += values[k] * from[columns[k]];
                    }

                    to[i] = sum;
                }
            }
        }
    }

    /// <summary>Pᵀ·A·P, as B + Bᵀ with B = Pᵀ·(L + D/2)·P.</summary>
    public SymmetricMatrix Coarsen(SymmetricMatrix matrix, CancellationToken cancellationToken)
    {
        // Long rows of P use each row of (L + D/2)·P so often that it pays to keep them.
        SparseRows restriction = weights.Transposed();
        SparseRows? right = weights.EntryCount < 3L * weights.RowCount
            ? null
            : SparseRows.Build(matrix.Size, CoarseSize, (row, builder) => AddRight(row, 1, builder), cancellationToken);
        SparseRows half = SparseRows.Build(CoarseSize, CoarseSize, FillHalf, cancellationToken), other = half.Transposed();
        double[] diagonal = new double[CoarseSize];
        return new SymmetricMatrix(diagonal, SparseRows.Build(CoarseSize, CoarseSize, Fill, cancellationToken), []);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void FillHalf(int row, RowBuilder builder)
        {
            ReadOnlySpan<int> fine = restriction.Row(row, out ReadOnlySpan<double> factors);
            for (int i = 0; i < fine.Length; i++)
            {
                if (right is null)
                {
                    AddRight(fine[i], factors[i], builder);
                }
                else
                {
                    builder.AddRow(right, fine[i], factors[i]);
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.AggressiveInlining)]
        void AddRight(int row, double factor, RowBuilder builder)
        {
            builder.AddRow(weights, row, factor * matrix.Diagonal[row] / 2);
            ReadOnlySpan<int> columns = matrix.Lower.Row(row, out ReadOnlySpan<double> values);
            for (int k = 0; k < columns.Length; k++)
            {
                builder.AddRow(weights, columns[k], factor * values[k]);
            }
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
