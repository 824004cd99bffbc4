using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>Solves exactly within each of some disjoint blocks of unknowns, as if the others were 0.</summary>
internal sealed class BlockSolver
{
    private readonly Block[] blocks;

    /// <param name="matrix">The matrix.</param>
    /// <param name="members">The free unknowns of each block, rising.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public BlockSolver(SymmetricMatrix matrix, IEnumerable<int[]> members, CancellationToken cancellationToken)
    {
        int[][] sets = [.. members.OrderByDescending(set => set.Length)];
        var places = new (int Block, int Number)[matrix.Size];
        places.AsSpan().Fill((-1, 0));
        for (int block = 0; block < sets.Length; block++)
        {
            for (int number = 0; number < sets[block].Length; number++)
            {
                places[sets[block][number]] = (block, number);
            }
        }

        blocks = new Block[sets.Length];
        Parallelism.For(sets.Length, i => blocks[i] = new Block(matrix, sets[i], places, cancellationToken), cancellationToken);
    }

    /// <summary>Adds each block's answer to a residual.</summary>
    public void Correct(double[] residual, double[] solution) =>
        Parallelism.For(blocks.Length, i => blocks[i].Correct(residual, solution));

    private sealed class Block
    {
        private readonly int[] unknowns;
        private readonly CholeskySolver factors;
        private readonly double[] input, output;

        public Block(
            SymmetricMatrix matrix, int[] unknowns, (int Block, int Number)[] places, CancellationToken cancellationToken)
        {
            (this.unknowns, input, output) = (unknowns, new double[unknowns.Length], new double[unknowns.Length]);
            double[] diagonal = Array.ConvertAll(unknowns, row => matrix.Diagonal[row]);
            factors = new CholeskySolver(
                new SymmetricMatrix(diagonal, SparseRows.Scatter(input.Length, input.Length, Emit), []), cancellationToken);

            [MethodImpl(MethodImplOptions.AggressiveOptimization)]
            void Emit(EntrySorter sorter)
            {
                for (int row = 0, own = places[unknowns[0]].Block; row < unknowns.Length; row++)
                {
                    ReadOnlySpan<int> columns = matrix.Lower.Row(unknowns[row], out ReadOnlySpan<double> values);
                    for (int k = 0; k < columns.Length; k++)
                    {
                        if (places[columns[k]].Block == own)
                        {
                            sorter.Add(row, places[columns[k]].Number, values[k]);
                        }
                    }
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Correct(double[] residual, double[] solution)
        {
            Spans.Gather(residual, unknowns, input);
            factors.Solve(input, output);
            for (int i = 0; i < unknowns.Length; i++)
            {
                solution[unknowns[i]] += output[i];
            }
        }
    }
}
