using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// Smoothed aggregation for systems. Whole nodes are gathered, and the coarse space of each aggregate holds some given vectors of
/// low energy, such as the rigid motions.
/// </summary>
/// <param name="nodes">The node of each unknown. A node's unknowns follow each other, and the nodes rise.</param>
/// <param name="modes">For each unknown, its entry in each of the vectors.</param>
/// <param name="modeCount">The number of vectors.</param>
internal sealed class ModeAggregation(int[] nodes, double[] modes, int modeCount)
{
    private const int PowerSteps = 10;

    private int[] nodes = nodes;
    private double[] modes = modes;

    /// <summary>The matrix of the transfer from the next level. The nodes and the vectors move on to that level.</summary>
    /// <param name="matrix">The matrix of the present level.</param>
    /// <param name="threshold">As in <see cref="Aggregation"/>, for the norms of blocks.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public SparseRows Next(SymmetricMatrix matrix, double threshold, CancellationToken cancellationToken)
    {
        (int[] aggregates, int count) = Aggregation.Gather(BlockNorms(matrix, cancellationToken), threshold);
        SparseRows members = SparseRows.Scatter(count, matrix.Size, sorter =>
        {
            for (int row = 0; row < matrix.Size; row++)
            {
                if (matrix.IsFree(row) && aggregates[nodes[row]] >= 0)
                {
                    sorter.Add(aggregates[nodes[row]], row, 0);
                }
            }
        });

        (int[] owners, double[] basis, int[] firsts) = (nodes, modes, new int[count + 1]);
        (List<int> coarseNodes, List<double> coarseModes) = ([], []);
        for (int aggregate = 0; aggregate < count; aggregate++)
        {
            int rank = Orthonormalise(members.Row(aggregate, out _), coarseModes);
            coarseNodes.AddRange(Enumerable.Repeat(aggregate, rank));
            firsts[aggregate + 1] = coarseNodes.Count;
        }

        (nodes, modes) = ([.. coarseNodes], [.. coarseModes]);
        SparseRows tentative = SparseRows.Build(matrix.Size, nodes.Length, Fill, cancellationToken);
        return Smoothed(matrix, tentative, cancellationToken);

        void Fill(int row, RowBuilder builder)
        {
            int aggregate = matrix.IsFree(row) ? aggregates[owners[row]] : -1;
            for (int i = 0; aggregate >= 0 && i < firsts[aggregate + 1] - firsts[aggregate]; i++)
            {
                builder.Add(firsts[aggregate] + i, basis[row * modeCount + i]);
            }
        }
    }

    /// <summary>After one step of damped Jacobi.</summary>
    private static SparseRows Smoothed(SymmetricMatrix matrix, SparseRows tentative, CancellationToken cancellationToken)
    {
        SparseRows[] halves = [matrix.Lower, matrix.Lower.Transposed()];
        double damping = 4.0 / 3 / LargestEigenvalue(matrix);
        return SparseRows.Build(matrix.Size, tentative.ColumnCount, Fill, cancellationToken);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void Fill(int row, RowBuilder builder)
        {
            builder.AddRow(tentative, row, 1 - damping);
            foreach (SparseRows half in matrix.IsFree(row) ? halves : [])
            {
                ReadOnlySpan<int> columns = half.Row(row, out ReadOnlySpan<double> values);
                for (int k = 0; k < columns.Length; k++)
                {
                    builder.AddRow(tentative, columns[k], -damping * matrix.InverseDiagonal[row] * values[k]);
                }
            }
        }
    }

    /// <summary>Of D⁻¹·A, a little too small.</summary>
    private static double LargestEigenvalue(SymmetricMatrix matrix)
    {
        (double[] x, double[] product, var random) = (new double[matrix.Size], new double[matrix.Size], new Random(1));
        double estimate = 1;
        for (int step = 0; step < PowerSteps; step++)
        {
            double norm = 0;
            for (int i = 0; i < x.Length; i++)
            {
                double inverse = matrix.InverseDiagonal[i];
                x[i] = step == 0 ? Math.Sqrt(inverse) * (random.NextDouble() - 0.5) : inverse * product[i];
                norm += matrix.Diagonal[i] * x[i] * x[i];
            }

            estimate = matrix.Multiply(x, product) / norm;
        }

        return estimate;
    }

    /// <summary>The matrix of the nodes, with the sum of magnitudes of each block, negative off the diagonal.</summary>
    private SymmetricMatrix BlockNorms(SymmetricMatrix matrix, CancellationToken cancellationToken)
    {
        double[] diagonal = new double[nodes[^1] + 1];
        int[] starts = new int[diagonal.Length + 1];
        Array.ForEach(nodes, node => starts[node + 1]++);
        for (int node = 0; node < diagonal.Length; node++)
        {
            starts[node + 1] += starts[node];
        }

        return new SymmetricMatrix(diagonal, SparseRows.Build(diagonal.Length, diagonal.Length, Fill, cancellationToken), []);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void Fill(int node, RowBuilder builder)
        {
            for (int row = starts[node]; row < starts[node + 1]; row++)
            {
                ReadOnlySpan<int> columns = matrix.Lower.Row(row, out ReadOnlySpan<double> values);
                diagonal[node] += matrix.IsFree(row) ? matrix.Diagonal[row] : 0;
                for (int k = 0; k < columns.Length && matrix.IsFree(row); k++)
                {
                    if (nodes[columns[k]] != node && matrix.IsFree(columns[k]))
                    {
                        builder.Add(nodes[columns[k]], -Math.Abs(values[k]));
                    }
                }
            }
        }
    }

    /// <summary>
    /// Gram and Schmidt on an aggregate's rows. The first columns become an orthonormal basis, whose size it returns, and the
    /// vectors in that basis are added to <paramref name="coarse"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Orthonormalise(ReadOnlySpan<int> rows, List<double> coarse)
    {
        (int rank, int first) = (0, coarse.Count);
        for (int mode = 0; mode < modeCount; mode++)
        {
            double before = Dot(rows, mode, mode);
            for (int known = 0; known < rank; known++)
            {
                double share = coarse[first + known * modeCount + mode] = Dot(rows, known, mode);
                foreach (int row in rows)
                {
                    modes[row * modeCount + mode] -= share * modes[row * modeCount + known];
                }
            }

            if (Dot(rows, mode, mode) is var square && square > 1e-20 * before)
            {
                coarse.AddRange(new double[modeCount]);
                coarse[first + rank * modeCount + mode] = Math.Sqrt(square);
                foreach (int row in rows)
                {
                    modes[row * modeCount + rank] = modes[row * modeCount + mode] / Math.Sqrt(square);
                }

                rank++;
            }
        }

        return rank;
    }

    private double Dot(ReadOnlySpan<int> rows, int first, int second)
    {
        double sum = 0;
        foreach (int row in rows)
        {
            sum += modes[row * modeCount + first] * modes[row * modeCount + second];
        }

        return sum;
    }
}
