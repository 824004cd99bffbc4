using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>A symmetric matrix, stored as its diagonal and the entries below. Some unknowns may be fixed: solvers leave them at 0.</summary>
internal sealed class SymmetricMatrix
{
    private SymmetricMatrix(double[] diagonal, SparseRows lower, bool[]? isFixed)
    {
        (Diagonal, Lower) = (diagonal, lower);
        InverseDiagonal = LargeArray.Uninitialized<double>(diagonal.Length);
        FreeCount = Invert(isFixed);
    }

    public int Size => Diagonal.Length;

    public int FreeCount { get; }

    public double[] Diagonal { get; }

    /// <summary>0 for a fixed unknown, and for one whose row is empty.</summary>
    public double[] InverseDiagonal { get; }

    public SparseRows Lower { get; }

    public bool IsFree(int unknown) => InverseDiagonal[unknown] != 0;

    /// <param name="size">The number of rows.</param>
    /// <param name="fill">Adds the entries of a row; those above the diagonal may be left out.</param>
    /// <param name="isFixed">The fixed unknowns, if there are any.</param>
    /// <param name="noise">Entries up to this part of their row's diagonal entry are dropped.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static SymmetricMatrix Build(
        int size, Action<int, RowBuilder> fill, bool[]? isFixed, double noise, CancellationToken cancellationToken)
    {
        double[] diagonal = LargeArray.Uninitialized<double>(size);
        SparseRows lower = SparseRows.Build(size, size, Fill, cancellationToken);
        return new SymmetricMatrix(diagonal, lower, isFixed);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void Fill(int row, RowBuilder builder)
        {
            fill(row, builder);
            builder.EndRow(row, noise * (diagonal[row] = builder.Sum(row)));
        }
    }

    /// <summary>B + Bᵀ, for a coarse level, where sums that cancel to rounding are better dropped.</summary>
    public static SymmetricMatrix PlusTranspose(SparseRows half, CancellationToken cancellationToken)
    {
        SparseRows other = half.Transposed();
        return Build(half.RowCount, Fill, null, 1e-15, cancellationToken);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void Fill(int row, RowBuilder builder)
        {
            builder.AddRow(half, row, 1);
            builder.AddRow(other, row, 1);
        }
    }

    /// <summary>Sets <paramref name="product"/> to A·x, and returns x·A·x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe double Multiply(double[] x, double[] product)
    {
        double total = 0;
        fixed (double* input = x, output = product, diagonal = Diagonal)
        {
            foreach (RowBlock block in Lower.Blocks)
            {
                fixed (int* starts = block.Starts, columns = block.Columns)
                fixed (double* values = block.Values)
                {
                    nint k = starts[0];
                    int* end = starts + 1;
                    for (nint row = block.FirstRow, last = row + block.RowCount; row < last; row++)
                    {
                        double own = input[row], sum = 0;
                        for (nint stop = *end++; k < stop; k++)
                        {
                            nint column = columns[k];
                            sum += values[k] * input[column];
                            output[column] += values[k] * own;
                        }

                        double result = diagonal[row] * own + sum;
                        output[row] = result;
                        total += own * (result + sum);
                    }
                }
            }
        }

        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Invert(bool[]? isFixed)
    {
        int free = 0;
        for (int i = 0; i < Diagonal.Length; i++)
        {
            bool isFree = Diagonal[i] > 0 && (isFixed is null || !isFixed[i]);
            InverseDiagonal[i] = isFree ? 1 / Diagonal[i] : 0;
            free += isFree ? 1 : 0;
        }

        return free;
    }
}
