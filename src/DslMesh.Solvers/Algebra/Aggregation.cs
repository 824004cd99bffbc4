using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// Smoothed aggregation (Vaněk, Mandel and Brezina): levels below a coarse mesh that is too large to factorise.
/// </summary>
internal sealed class Aggregation
{
    private const int None = -1;

    // The strong couplings, in whole rows. The diagonal takes over the weak ones, so that constants stay in the kernel.
    private readonly int[] starts, columns, aggregates;
    private readonly double[] values, diagonal;
    private int count;

    private Aggregation(SymmetricMatrix matrix, double threshold)
    {
        starts = CountStrong(matrix, threshold * threshold, out int total);
        (columns, values) = (LargeArray.Uninitialized<int>(total), LargeArray.Uninitialized<double>(total));
        (diagonal, aggregates) = (LargeArray.Uninitialized<double>(matrix.Size), LargeArray.Uninitialized<int>(matrix.Size));
        FileStrong(matrix, threshold * threshold);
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
        cancellationToken.ThrowIfCancellationRequested();
        aggregation.Smooth();
        return SparseRows.Of(aggregation.count, aggregation.starts, aggregation.columns, aggregation.values);
    }

    /// <summary>The aggregate of each unknown, or −1, and their number.</summary>
    public static (int[] Aggregates, int Count) Gather(SymmetricMatrix matrix, double threshold)
    {
        var aggregation = new Aggregation(matrix, threshold);
        return (aggregation.aggregates, aggregation.count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsStrong(double value, double inverse, double otherInverse, double least) =>
        Math.Abs(value) * inverse * (-value * otherInverse) >= least;

    /// <summary>Where each row starts, one place late.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] CountStrong(SymmetricMatrix matrix, double least, out int total)
    {
        (double[] inverse, int[] next) = (matrix.InverseDiagonal, LargeArray.Uninitialized<int>(matrix.Size + 1));
        for (int row = next[0] = 0; row < inverse.Length; row++)
        {
            ReadOnlySpan<int> lower = matrix.Lower.Row(row, out ReadOnlySpan<double> entries);
            int own = 0;
            for (int k = 0; k < lower.Length; k++)
            {
                int strong = IsStrong(entries[k], inverse[row], inverse[lower[k]], least) ? 1 : 0;
                next[lower[k] + 1] += strong;
                own += strong;
            }

            next[row + 1] = own;
        }

        total = SparseRows.ToStarts(next);
        return next;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FileStrong(SymmetricMatrix matrix, double least)
    {
        (double[] inverse, double[] lumped, int[] next, int[] to, double[] couplings) =
            (matrix.InverseDiagonal, diagonal, starts, columns, values);
        for (int row = 0; row < inverse.Length; row++)
        {
            ReadOnlySpan<int> lower = matrix.Lower.Row(row, out ReadOnlySpan<double> entries);
            (int at, double own) = (next[row + 1], matrix.Diagonal[row]);
            for (int k = 0; k < lower.Length; k++)
            {
                (int column, double value) = (lower[k], entries[k]);
                if (IsStrong(value, inverse[row], inverse[column], least))
                {
                    int mirror = next[column + 1]++;
                    (to[at], couplings[at++], to[mirror], couplings[mirror]) = (column, value, row, value);
                }
                else if (inverse[column] != 0 && inverse[row] != 0)
                {
                    own += value;
                    lumped[column] += value;
                }
            }

            (next[row + 1], lumped[row]) = (at, own);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void GatherNeighbourhoods()
    {
        int[] own = aggregates;
        for (int row = 0; row < own.Length; row++)
        {
            ReadOnlySpan<int> members = own[row] == None ? columns.AsSpan(starts[row]..starts[row + 1]) : [];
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
        // Until all have chosen, a choice is kept below None, so that it draws no others.
        int[] own = aggregates;
        for (int row = 0; row < own.Length; row++)
        {
            double strongest = 0;
            for (int k = starts[row], end = own[row] == None ? starts[row + 1] : k; k < end; k++)
            {
                if (own[columns[k]] > None && values[k] < strongest)
                {
                    (strongest, own[row]) = (values[k], 2 * None - own[columns[k]]);
                }
            }
        }

        foreach (ref int aggregate in own.AsSpan())
        {
            aggregate = Math.Max(aggregate, 2 * None - aggregate);
        }
    }

    /// <summary>
    /// Overwrites the couplings with the indicator functions of the aggregates, after one step of damped Jacobi. No row grows: an
    /// unknown with a strong coupling has one within its own aggregate.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Smooth()
    {
        (int[] owners, int[] indices, double[] entries, int[] ends) = (aggregates, columns, values, starts);
        for (int row = 0, k = 0, end = 0; row < owners.Length; ends[++row] = end)
        {
            (int first, int stop, int own, double within) = (end, ends[row + 1], owners[row], diagonal[row]);
            if (k == stop)
            {
                continue;
            }

            double norm = Math.Abs(within);
            foreach (double value in entries.AsSpan(k..stop))
            {
                norm -= value;
            }

            // The norm overrates the largest eigenvalue, so this is more than the usual 4/3.
            double step = 1.5 / norm;
            for (; k < stop; k++)
            {
                (int aggregate, double value, int at) = (owners[indices[k]], entries[k], first);
                if (aggregate == own)
                {
                    within += value;
                    continue;
                }

                for (indices[end] = aggregate, entries[end] = 0; indices[at] != aggregate;)
                {
                    at++;
                }

                entries[at] -= step * value;
                end += at == end ? 1 : 0;
            }

            (indices[end], entries[end++]) = (own, 1 - step * within);
        }
    }
}
