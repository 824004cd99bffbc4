namespace DslMesh;

/// <summary>A symmetric V-cycle. Levels are added from the finest down, and the last one is factorised.</summary>
internal sealed class Multigrid(SymmetricMatrix finest)
{
    private readonly List<Level> levels = [];
    private CholeskySolver? bottom;

    public SymmetricMatrix Finest { get; } = finest;

    public SymmetricMatrix Coarsest { get; private set; } = finest;

    public int LevelCount => levels.Count + 1;

    /// <summary>The number of unknowns that a cycle relaxes, on all levels together.</summary>
    public long RelaxedCount => levels.Sum(level => (long)level.Smoother.RelaxedCount);

    /// <param name="transfer">The embedding of the new level in the one that was the coarsest.</param>
    /// <param name="coarse">The matrix of the new level.</param>
    /// <param name="isChanged">
    /// The unknowns whose basis functions the new level lacks, or null for all. Only they need smoothing.
    /// </param>
    public void AddLevel(Transfer transfer, SymmetricMatrix coarse, bool[]? isChanged = null)
    {
        levels.Add(
            new Level(new GaussSeidel(Coarsest, isChanged), transfer, NewVector(coarse), NewVector(coarse), NewVector(coarse)));
        Coarsest = coarse;
    }

    /// <summary>Lets blocks correct a level, beside the coarser levels, between the sweeps of its smoother.</summary>
    public void AddBlocks(int depth, BlockSolver blocks) => levels[depth] = levels[depth] with { Blocks = blocks };

    public Multigrid Finish()
    {
        bottom = new CholeskySolver(Coarsest);
        return this;
    }

    /// <summary>Sets x to about A⁻¹·b, and returns b·x.</summary>
    public double Cycle(double[] rightSide, double[] solution, double[] scratch) => Cycle(0, rightSide, solution, scratch);

    private static double[] NewVector(SymmetricMatrix matrix) => LargeArray.Uninitialized<double>(matrix.Size);

    private double Cycle(int depth, double[] rightSide, double[] solution, double[] scratch)
    {
        if (depth == levels.Count)
        {
            return bottom!.Solve(rightSide, solution);
        }

        Level level = levels[depth];
        level.Smoother.Forward(rightSide, solution, scratch);
        level.Blocks?.Correct(scratch, solution);
        level.Transfer.Restrict(scratch, level.CoarseRightSide);
        Cycle(depth + 1, level.CoarseRightSide, level.CoarseSolution, level.CoarseScratch);
        level.Transfer.Prolong(level.CoarseSolution, solution);
        return level.Smoother.Backward(rightSide, solution, scratch);
    }

    private sealed record Level(
        GaussSeidel Smoother, Transfer Transfer, double[] CoarseRightSide, double[] CoarseSolution, double[] CoarseScratch,
        BlockSolver? Blocks = null);
}
