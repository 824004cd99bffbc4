namespace DslMesh;

/// <summary>A symmetric V-cycle. Levels are added from the finest down, and the last one is factorised.</summary>
internal sealed class Multigrid(SymmetricMatrix finest)
{
    private readonly List<Level> levels = [];
    private CholeskySolver? bottom;

    public SymmetricMatrix Finest { get; } = finest;

    public SymmetricMatrix Coarsest { get; private set; } = finest;

    public int LevelCount => levels.Count + 1;

    public void AddLevel(Transfer transfer, SymmetricMatrix coarse)
    {
        levels.Add(new Level(new GaussSeidel(Coarsest), transfer, NewVector(coarse), NewVector(coarse), NewVector(coarse)));
        Coarsest = coarse;
    }

    public void Finish() => bottom = new CholeskySolver(Coarsest);

    /// <summary>Sets x to about A⁻¹·b, and returns b·x.</summary>
    public double Cycle(double[] rightSide, double[] solution, double[] scratch) => Cycle(0, rightSide, solution, scratch);

    private static double[] NewVector(SymmetricMatrix matrix) => LargeArray.Uninitialized<double>(matrix.Size + 1);

    private double Cycle(int depth, double[] rightSide, double[] solution, double[] scratch)
    {
        if (depth == levels.Count)
        {
            return bottom!.Solve(rightSide, solution);
        }

        Level level = levels[depth];
        level.Smoother.Forward(rightSide, solution, scratch);
        level.Transfer.Restrict(scratch, level.CoarseRightSide);
        Cycle(depth + 1, level.CoarseRightSide, level.CoarseSolution, level.CoarseScratch);
        level.Transfer.Prolong(level.CoarseSolution, solution);
        return level.Smoother.Backward(rightSide, solution, scratch);
    }

    private sealed record Level(
        GaussSeidel Smoother, Transfer Transfer, double[] CoarseRightSide, double[] CoarseSolution, double[] CoarseScratch);
}
