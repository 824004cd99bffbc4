namespace DslMesh;

/// <summary>A symmetric cycle. Levels are added from the finest down, and the last one is factorised.</summary>
internal sealed class Multigrid(SymmetricMatrix finest)
{
    private readonly List<Step> steps = [];
    private CholeskySolver? bottom;

    public SymmetricMatrix Finest { get; } = finest;

    public SymmetricMatrix Coarsest { get; private set; } = finest;

    public int LevelCount => steps.Count + 1;

    /// <summary>The number of unknowns that a visit to each level relaxes.</summary>
    public long RelaxedCount => steps.Sum(step => (long)step.Level.RelaxedCount);

    /// <param name="transfer">The embedding of the new level in the one that was the coarsest.</param>
    /// <param name="coarse">The matrix of the new level.</param>
    /// <param name="blocks">Correct the one that was the coarsest, between the sweeps of its smoother.</param>
    /// <param name="isChanged">
    /// The unknowns whose basis functions the new level lacks, or null for all. Only they need smoothing.
    /// </param>
    public void AddLevel(Transfer transfer, SymmetricMatrix coarse, BlockSolver? blocks, bool[]? isChanged = null) =>
        Add(new SweptLevel(new GaussSeidel(Coarsest, isChanged), transfer, blocks), coarse, isRepeated: false);

    /// <summary>
    /// Adds a level of aggregates, given by their embedding. Each such level costs the cycle some of its rate, so one that is
    /// cheap beside the finest is visited twice.
    /// </summary>
    public void AddAggregates(SparseRows weights, BlockSolver? blocks, CancellationToken cancellationToken)
    {
        SparseRows restriction = weights.Transposed();
        (SymmetricMatrix coarse, SparseRows folded) = GalerkinProduct.Of(Coarsest, weights, restriction, cancellationToken);
        Add(
            blocks is null
                ? new FoldedLevel(Coarsest, new SparseTransfer(folded))
                : new SweptLevel(new GaussSeidel(Coarsest), new SparseTransfer(restriction), blocks),
            coarse,
            isRepeated: Work(coarse) < Work(Finest) / 12 && Work(coarse) < Work(Coarsest) / 3);

        static long Work(SymmetricMatrix matrix) => 2L * matrix.Size + matrix.Lower.EntryCount;
    }

    public Multigrid Finish(CancellationToken cancellationToken)
    {
        bottom = new CholeskySolver(Coarsest, cancellationToken);
        return this;
    }

    /// <summary>Sets x to about A⁻¹·b and the scratch, if asked, to A·x. Returns b·x.</summary>
    public double Cycle(LevelVectors vectors, bool withProduct) => Cycle(0, vectors, withProduct);

    private void Add(Level level, SymmetricMatrix coarse, bool isRepeated)
    {
        var first = new LevelVectors(NewVector(), NewVector(), NewVector());
        steps.Add(new Step(level, first, isRepeated ? new LevelVectors(NewVector(), NewVector(), first.Scratch) : null));
        Coarsest = coarse;

        double[] NewVector() => LargeArray.Uninitialized<double>(coarse.Size);
    }

    private double Cycle(int depth, LevelVectors own, bool withProduct)
    {
        if (depth == steps.Count)
        {
            double total = bottom!.Solve(own.RightSide, own.Solution);
            if (withProduct)
            {
                Coarsest.Multiply(own.Solution, own.Scratch);
            }

            return total;
        }

        (Level level, LevelVectors coarse, LevelVectors? second) = steps[depth];
        second = depth + 1 < steps.Count ? second : null;
        level.Descend(own, coarse.RightSide);
        Cycle(depth + 1, coarse, withProduct: second is not null);
        if (second is not null)
        {
            ConjugateGradients.Combine(second.Value.RightSide, coarse.RightSide, -1, coarse.Scratch);
            Cycle(depth + 1, second.Value, withProduct: false);
            ConjugateGradients.Combine(coarse.Solution, coarse.Solution, 1, second.Value.Solution);
        }

        return level.Ascend(own, coarse, withProduct);
    }

    /// <summary>A level, the vectors of the next one and, if that is visited twice, those of the second visit.</summary>
    private sealed record Step(Level Level, LevelVectors Coarse, LevelVectors? Second);
}
