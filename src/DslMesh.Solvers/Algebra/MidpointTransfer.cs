using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>Each fine unknown is the mean of two coarse ones: of the same one twice, or of the spare entry, which stands for 0.</summary>
internal sealed unsafe class MidpointTransfer(int[] ends, int coarseSize) : Transfer(coarseSize)
{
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
                to[end[2 * i]] += half;
                to[end[2 * i + 1]] += half;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Prolong(double[] coarse, double[] fine)
    {
        coarse[CoarseSize] = 0;
        fixed (double* from = coarse, to = fine)
        fixed (int* end = ends)
        {
            for (nint i = 0, count = ends.Length / 2; i < count; i++)
            {
                to[i] += 0.5 * (from[end[2 * i]] + from[end[2 * i + 1]]);
            }
        }
    }

    public override SymmetricMatrix Coarsen(SymmetricMatrix matrix, CancellationToken cancellationToken)
    {
        var children = new Buckets(ends, CoarseSize + 1);
        return SymmetricMatrix.PlusTranspose(SparseRows.Build(CoarseSize, CoarseSize, Fill, cancellationToken), cancellationToken);

        // A row of Pᵀ·(L + D/2)·P.
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void Fill(int row, RowBuilder builder)
        {
            int[] pairs = ends;
            foreach (int position in children[row])
            {
                int fine = position >> 1;
                ReadOnlySpan<int> columns = matrix.Lower.Row(fine, out ReadOnlySpan<double> values);
                builder.Reserve(2 * columns.Length + 2);
                builder.Add(pairs[2 * fine], 0.125 * matrix.Diagonal[fine]);
                builder.Add(pairs[2 * fine + 1], 0.125 * matrix.Diagonal[fine]);
                for (int k = 0; k < columns.Length; k++)
                {
                    builder.Add(pairs[2 * columns[k]], 0.25 * values[k]);
                    builder.Add(pairs[2 * columns[k] + 1], 0.25 * values[k]);
                }
            }

            builder.EndRow(CoarseSize);
        }
    }
}
