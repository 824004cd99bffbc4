using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>Each fine unknown is the mean of two coarse ones, which may be one and the same.</summary>
internal sealed unsafe class MidpointTransfer(int[] ends, int coarseSize) : Transfer(coarseSize)
{
    /// <summary>The coarse unknown that stands for all fixed ones: the first.</summary>
    public const int Ground = 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Restrict(double[] fine, double[] coarse)
    {
        Debug.Assert(2 * fine.Length >= ends.Length && coarse.Length >= CoarseSize, "The vectors hold all unknowns.");
        coarse.AsSpan().Clear();
        fixed (double* from = fine, to = coarse)
        fixed (int* end = ends)
        {
            for (nint i = 0, count = ends.Length / 2; i < count; i++)
            {
                double half = 0.5 * from[i];
                from[i] = 0;
                to[end[2 * i]] += half;
                to[end[2 * i + 1]] += half;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Prolong(double[] coarse, double[] fine)
    {
        Debug.Assert(2 * fine.Length >= ends.Length && coarse.Length >= CoarseSize, "The vectors hold all unknowns.");
        fixed (double* from = coarse, to = fine)
        fixed (int* end = ends)
        {
            for (nint i = 0, count = ends.Length / 2; i < count; i++)
            {
                to[i] += 0.5 * (from[end[2 * i]] + from[end[2 * i + 1]]);
            }
        }
    }

    /// <summary>Pᵀ·A·P, for any matrix.</summary>
    public SymmetricMatrix Coarsen(SymmetricMatrix matrix, CancellationToken cancellationToken)
    {
        double[] diagonal = LargeArray.Zeroed<double>(CoarseSize);
        SparseRows repeated = SparseRows.Scatter(CoarseSize, CoarseSize, Emit);
        SparseRows lower =
            SparseRows.Build(CoarseSize, CoarseSize, (row, builder) => builder.AddRow(repeated, row, 1), cancellationToken);
        return new SymmetricMatrix(diagonal, lower, isFixed: [true]);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void Emit(EntrySorter sorter)
        {
            diagonal.AsSpan().Clear();
            for (int row = 0; row < matrix.Size; row++)
            {
                ReadOnlySpan<int> columns = matrix.Lower.Row(row, out ReadOnlySpan<double> values);
                for (int k = 0; k <= columns.Length; k++)
                {
                    (int other, double value) = k < columns.Length ? (columns[k], values[k]) : (row, matrix.Diagonal[row] / 2);
                    ReadOnlySpan<int> own = Distinct(row), others = Distinct(other);
                    value /= own.Length * others.Length;
                    foreach (int a in own)
                    {
                        foreach (int b in others)
                        {
                            diagonal[a] += a == b ? 2 * value : 0;
                            Add(sorter, a, b, value);
                        }
                    }
                }
            }
        }
    }

    /// <summary>
    /// Pᵀ·A·P, for a matrix whose rows have known sums. Its energy is a sum of squared differences along edges, a row's sum being
    /// an edge to the ground, and most fine edges give one coarse edge. So no contrast can round the coarse sums away.
    /// </summary>
    /// <param name="matrix">The matrix, whose <see cref="SymmetricMatrix.RowSums"/> are known.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public SymmetricMatrix CoarsenEdges(SymmetricMatrix matrix, CancellationToken cancellationToken)
    {
        double[] sums = matrix.RowSums ?? throw new ArgumentException("The sums of the rows are not known.", nameof(matrix));
        SparseRows repeated = SparseRows.Scatter(CoarseSize, CoarseSize, Emit);
        return SymmetricMatrix.OfEdges(SparseRows.Build(CoarseSize, CoarseSize, Merge, cancellationToken), Ground);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void Merge(int row, RowBuilder builder) => builder.AddRow(repeated, row, 1);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void Emit(EntrySorter sorter)
        {
            int[] pairs = ends;
            for (int row = 0; row < sums.Length; row++)
            {
                if (sums[row] != 0)
                {
                    AddEdge(sorter, pairs[2 * row], pairs[2 * row + 1], Ground, Ground, -sums[row] / 4);
                }
            }

            foreach (RowBlock block in matrix.Lower.Blocks)
            {
                ReadOnlySpan<int> starts = matrix.Lower.Starts(block);
                for (int i = 1, k = starts[0], at = 2 * block.FirstRow; i < starts.Length; i++, at += 2)
                {
                    for (int end = starts[i]; k < end; k++)
                    {
                        int other = 2 * block.Columns[k];
                        AddEdge(sorter, pairs[at], pairs[at + 1], pairs[other], pairs[other + 1], block.Values[k] / 4);
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<int> Distinct(int fine) => ends.AsSpan(2 * fine, ends[2 * fine] == ends[2 * fine + 1] ? 1 : 2);

    /// <summary>Writes (a + b − c − d)² as a sum of squared differences.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddEdge(in EntrySorter sorter, int a, int b, int c, int d, double value)
    {
        bool isFirstShared = (a == c) | (a == d), isSecondShared = (b == c) | (b == d);
        if (isFirstShared | isSecondShared)
        {
            int shared = b ^ ((a ^ b) & (isFirstShared ? -1 : 0));
            Add(sorter, a ^ b ^ shared, c ^ d ^ shared, value);
        }
        else if (a == b && c == d)
        {
            Add(sorter, a, c, 4 * value);
        }
        else
        {
            Add(sorter, a, c, value);
            Add(sorter, a, d, value);
            Add(sorter, b, c, value);
            Add(sorter, b, d, value);
            Add(sorter, a, b, -value);
            Add(sorter, c, d, -value);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(in EntrySorter sorter, int a, int b, double value)
    {
        if (a != b)
        {
            int swap = (a ^ b) & ((a - b) >> 31);
            sorter.Add(a ^ swap, b ^ swap, value);
        }
    }
}
