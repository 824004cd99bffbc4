using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>Each fine unknown is the mean of two coarse ones, which may be one and the same.</summary>
internal sealed unsafe class MidpointTransfer(int[] ends, int coarseSize) : Transfer(coarseSize)
{
    /// <summary>The coarse unknown that stands for all fixed ones.</summary>
    public const int Ground = 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Restrict(double[] fine, double[] coarse)
    {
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
        fixed (double* from = coarse, to = fine)
        fixed (int* end = ends)
        {
            for (nint i = 0, count = ends.Length / 2; i < count; i++)
            {
                to[i] += 0.5 * (from[end[2 * i]] + from[end[2 * i + 1]]);
            }
        }
    }

    /// <summary>
    /// Pᵀ·A·P, for a matrix whose rows add up to 0. Its energy is a sum of squared differences along edges, and most fine edges
    /// give one coarse edge. So the coarse rows add up to 0 as well, whatever the contrast.
    /// </summary>
    public SymmetricMatrix Coarsen(SymmetricMatrix matrix, CancellationToken cancellationToken)
    {
        SparseRows repeated = SparseRows.Scatter(CoarseSize, CoarseSize, Emit);
        return SymmetricMatrix.OfEdges(SparseRows.Build(CoarseSize, CoarseSize, Merge, cancellationToken), Ground);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void Merge(int row, RowBuilder builder) => builder.AddRow(repeated, row, 1);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void Emit(EntrySorter sorter)
        {
            int[] pairs = ends;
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
