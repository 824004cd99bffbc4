using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// Smoothed aggregation (Vaněk, Mandel and Brezina): levels below a coarse mesh that is too large to factorise.
/// </summary>
internal sealed class Aggregation
{
    private const int None = -1;

    private readonly SymmetricMatrix matrix;
    private readonly SparseRows upper;
    private readonly double threshold;
    private readonly int[] aggregates;
    private int count;

    private Aggregation(SymmetricMatrix matrix, double threshold)
    {
        (this.matrix, this.threshold, upper) = (matrix, threshold, matrix.Lower.Transposed());
        aggregates = LargeArray.Uninitialized<int>(matrix.Size);
        aggregates.AsSpan().Fill(None);
        var row = new RowBuilder(0, 0);
        GatherNeighbourhoods(row);
        AttachTheRest(row);
    }

    /// <param name="matrix">The fine matrix.</param>
    /// <param name="threshold">Unknowns are strongly coupled if −aᵢⱼ ≥ threshold·√(aᵢᵢ·aⱼⱼ).</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static SparseTransfer Of(SymmetricMatrix matrix, double threshold, CancellationToken cancellationToken)
    {
        var aggregation = new Aggregation(matrix, threshold);
        return new SparseTransfer(SparseRows.Build(matrix.Size, aggregation.count, aggregation.Smooth, cancellationToken));
    }

    /// <summary>The aggregate of each unknown, or −1, and their number.</summary>
    public static (int[] Aggregates, int Count) Gather(SymmetricMatrix matrix, double threshold)
    {
        var aggregation = new Aggregation(matrix, threshold);
        return (aggregation.aggregates, aggregation.count);
    }

    /// <summary>
    /// Lists a row's strong couplings. The diagonal takes over the weak ones, so that constants stay in the kernel.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<Term> Strong(int row, RowBuilder builder, out double diagonal)
    {
        double[] inverse = matrix.InverseDiagonal;
        (builder.TermCount, diagonal) = (0, matrix.Diagonal[row]);
        builder.AddRow(matrix.Lower, row, 1);
        builder.AddRow(upper, row, 1);
        Span<Term> terms = builder.Terms;
        int kept = 0;
        foreach (Term term in terms)
        {
            if (term.Value < 0 && term.Value * inverse[row] * (term.Value * inverse[term.Column]) >= threshold * threshold)
            {
                terms[kept++] = term;
            }
            else if (inverse[term.Column] != 0)
            {
                diagonal += term.Value;
            }
        }

        return terms[..kept];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void GatherNeighbourhoods(RowBuilder builder)
    {
        for (int row = 0; row < matrix.Size; row++)
        {
            Span<Term> members = aggregates[row] == None ? Strong(row, builder, out _) : [];
            bool isUntouched = !members.IsEmpty;
            foreach (Term member in members)
            {
                isUntouched &= aggregates[member.Column] == None;
            }

            if (isUntouched)
            {
                foreach (Term member in members)
                {
                    aggregates[member.Column] = count;
                }

                aggregates[row] = count++;
            }
        }
    }

    /// <summary>
    /// An unknown joins the neighbourhood that it is tied to most. One without strong couplings is left to the smoother.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AttachTheRest(RowBuilder builder)
    {
        int[] first = LargeArray.CopyOf<int>(aggregates);
        for (int row = 0; row < matrix.Size; row++)
        {
            double strongest = 0;
            foreach ((int column, double value) in first[row] == None ? Strong(row, builder, out _) : [])
            {
                if (first[column] != None && value < strongest)
                {
                    (strongest, aggregates[row]) = (value, first[column]);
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

        Span<Term> terms = Strong(row, builder, out double diagonal);
        double norm = Math.Abs(diagonal);
        foreach (Term term in terms)
        {
            norm -= term.Value;
        }

        double step = 4.0 / 3 / norm;
        builder.TermCount = 0;
        foreach ((int column, double value) in terms)
        {
            if (aggregates[column] != None)
            {
                builder.Add(aggregates[column], -step * value);
            }
        }

        builder.Add(aggregates[row], 1 - step * diagonal);
    }
}
