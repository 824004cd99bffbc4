using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// Smoothed aggregation (Vaněk, Mandel and Brezina): levels below a coarse mesh that is too large to factorise.
/// </summary>
internal sealed class Aggregation
{
    private const int None = -1;

    private readonly SymmetricMatrix matrix;
    private readonly double threshold;
    private readonly int[] aggregates;

    // The strong couplings. The diagonal takes over the weak ones, so that constants stay in the kernel.
    private readonly SparseRows strong;
    private readonly double[] diagonal;
    private int count;

    private Aggregation(SymmetricMatrix matrix, double threshold)
    {
        (this.matrix, this.threshold, diagonal) = (matrix, threshold, LargeArray.Uninitialized<double>(matrix.Size));
        strong = SparseRows.Scatter(matrix.Size, matrix.Size, EmitStrong);
        aggregates = LargeArray.Uninitialized<int>(matrix.Size);
        aggregates.AsSpan().Fill(None);
        GatherNeighbourhoods();
        AttachTheRest();
    }

    /// <summary>The matrix of the transfer from the next level.</summary>
    /// <param name="matrix">The fine matrix.</param>
    /// <param name="threshold">Unknowns are strongly coupled if −aᵢⱼ ≥ threshold·√(aᵢᵢ·aⱼⱼ).</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static SparseRows Of(SymmetricMatrix matrix, double threshold, CancellationToken cancellationToken)
    {
        var aggregation = new Aggregation(matrix, threshold);
        return SparseRows.Build(matrix.Size, aggregation.count, aggregation.Smooth, cancellationToken);
    }

    /// <summary>The aggregate of each unknown, or −1, and their number.</summary>
    public static (int[] Aggregates, int Count) Gather(SymmetricMatrix matrix, double threshold)
    {
        var aggregation = new Aggregation(matrix, threshold);
        return (aggregation.aggregates, aggregation.count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EmitStrong(EntrySorter sorter)
    {
        (double[] inverse, double[] own, double least) = (matrix.InverseDiagonal, diagonal, threshold * threshold);
        matrix.Diagonal.CopyTo(own, 0);
        for (int row = 0; row < inverse.Length; row++)
        {
            ReadOnlySpan<int> columns = matrix.Lower.Row(row, out ReadOnlySpan<double> values);
            for (int k = 0; k < columns.Length && inverse[row] != 0; k++)
            {
                (int column, double value) = (columns[k], values[k]);
                if (Math.Abs(value) * inverse[row] * (-value * inverse[column]) >= least)
                {
                    sorter.Add(row, column, value);
                    sorter.Add(column, row, value);
                }
                else if (inverse[column] != 0)
                {
                    own[row] += value;
                    own[column] += value;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void GatherNeighbourhoods()
    {
        int[] own = aggregates;
        for (int row = 0; row < own.Length; row++)
        {
            ReadOnlySpan<int> members = own[row] == None ? strong.Row(row, out _) : [];
            bool isUntouched = !members.IsEmpty;
            foreach (int member in members)
            {
                isUntouched &= own[member] == None;
            }

            if (isUntouched)
            {
                foreach (int member in members)
                {
                    own[member] = count;
                }

                own[row] = count++;
            }
        }
    }

    /// <summary>
    /// An unknown joins the neighbourhood that it is tied to most. One without strong couplings is left to the smoother.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AttachTheRest()
    {
        int[] first = LargeArray.CopyOf<int>(aggregates);
        for (int row = 0; row < first.Length; row++)
        {
            ReadOnlySpan<int> columns = strong.Row(row, out ReadOnlySpan<double> values);
            double strongest = 0;
            for (int k = 0; k < columns.Length && first[row] == None; k++)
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
        if (aggregates[row] == None)
        {
            return;
        }

        ReadOnlySpan<int> columns = strong.Row(row, out ReadOnlySpan<double> values);
        double norm = Math.Abs(diagonal[row]);
        foreach (double value in values)
        {
            norm -= value;
        }

        // Whatever has a strong coupling is in an aggregate.
        double step = 4.0 / 3 / norm;
        ref Term terms = ref builder.Reserve(columns.Length + 1);
        terms = new Term(aggregates[row], 1 - step * diagonal[row]);
        for (int k = 0; k < columns.Length; k++)
        {
            Unsafe.Add(ref terms, k + 1) = new Term(aggregates[columns[k]], -step * values[k]);
        }

        builder.TermCount = columns.Length + 1;
    }
}
