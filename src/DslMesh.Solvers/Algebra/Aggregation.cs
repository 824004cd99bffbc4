using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>Smoothed aggregation (Vaněk, Mandel and Brezina): levels below a coarse mesh that is too large to factorise.</summary>
internal sealed class Aggregation
{
    private const int None = -1;

    private readonly SymmetricMatrix matrix;
    private readonly SparseRows strong;
    private readonly int[] aggregates;
    private int count;

    private Aggregation(SymmetricMatrix matrix, double threshold, CancellationToken cancellationToken)
    {
        this.matrix = matrix;
        strong = StrongCouplings(threshold, cancellationToken);
        aggregates = LargeArray.Uninitialized<int>(matrix.Size);
        aggregates.AsSpan().Fill(None);
        GatherNeighbourhoods();
        AttachTheRest();
    }

    /// <param name="matrix">The fine matrix.</param>
    /// <param name="threshold">Unknowns are strongly coupled if −aᵢⱼ ≥ threshold·√(aᵢᵢ·aⱼⱼ).</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static Transfer Of(SymmetricMatrix matrix, double threshold, CancellationToken cancellationToken)
    {
        var aggregation = new Aggregation(matrix, threshold, cancellationToken);
        return new SparseTransfer(SparseRows.Build(matrix.Size, aggregation.count, aggregation.Smooth, cancellationToken));
    }

    /// <summary>Whole rows of the strong couplings between free unknowns. Those to fixed ones are summed on the diagonal.</summary>
    private SparseRows StrongCouplings(double threshold, CancellationToken cancellationToken)
    {
        SparseRows upper = matrix.Lower.Transposed();
        return SparseRows.Build(matrix.Size, matrix.Size, Fill, cancellationToken);

        void Fill(int row, RowBuilder builder)
        {
            if (matrix.IsFree(row))
            {
                double lumped = matrix.Diagonal[row] + AddStrong(matrix.Lower, row, builder) + AddStrong(upper, row, builder);
                builder.Add(row, lumped);
            }

            builder.EndRow(matrix.Size);
        }

        // Returns the sum of the weak couplings, which the diagonal takes over so that constants stay in the kernel.
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        double AddStrong(SparseRows part, int row, RowBuilder builder)
        {
            ReadOnlySpan<int> columns = part.Row(row, out ReadOnlySpan<double> values);
            builder.Reserve(columns.Length + 1);
            double weak = 0;
            double[] inverse = matrix.InverseDiagonal;
            for (int k = 0; k < columns.Length; k++)
            {
                if (values[k] < 0 && values[k] * inverse[row] * (values[k] * inverse[columns[k]]) >= threshold * threshold)
                {
                    builder.Add(columns[k], values[k]);
                }
                else if (inverse[columns[k]] != 0)
                {
                    weak += values[k];
                }
            }

            return weak;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void GatherNeighbourhoods()
    {
        for (int row = 0; row < matrix.Size; row++)
        {
            ReadOnlySpan<int> members = strong.Row(row, out _);
            bool isUntouched = members.Length > 1 && aggregates[row] == None;
            for (int k = 0; isUntouched && k < members.Length; k++)
            {
                isUntouched = aggregates[members[k]] == None;
            }

            if (isUntouched)
            {
                foreach (int member in members)
                {
                    aggregates[member] = count;
                }

                aggregates[row] = count++;
            }
        }
    }

    /// <summary>An unknown joins the neighbourhood that it is tied to most. One without strong couplings is left to the smoother.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AttachTheRest()
    {
        int[] first = LargeArray.CopyOf<int>(aggregates);
        for (int row = 0; row < matrix.Size; row++)
        {
            if (first[row] != None)
            {
                continue;
            }

            ReadOnlySpan<int> columns = strong.Row(row, out ReadOnlySpan<double> values);
            (double strongest, aggregates[row]) = (0, count);
            for (int k = 0; k < columns.Length; k++)
            {
                if (first[columns[k]] != None && values[k] < strongest)
                {
                    (strongest, aggregates[row]) = (values[k], first[columns[k]]);
                }
            }
        }
    }

    /// <summary>A row of the indicator functions of the aggregates, after one step of damped Jacobi.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Smooth(int row, RowBuilder builder)
    {
        ReadOnlySpan<int> columns = strong.Row(row, out ReadOnlySpan<double> values);
        double norm = 0;
        foreach (double value in values)
        {
            norm += Math.Abs(value);
        }

        builder.Reserve(columns.Length + 1);
        builder.Add(aggregates[row], 1);
        for (int k = 0; k < columns.Length; k++)
        {
            builder.Add(aggregates[columns[k]], -4.0 / 3 * values[k] / norm);
        }

        builder.EndRow(count);
    }
}
