namespace DslMesh;

/// <summary>What a cycle does on one level, before and after it has visited the coarser ones.</summary>
internal abstract class Level
{
    /// <summary>The number of unknowns that it relaxes.</summary>
    public abstract int RelaxedCount { get; }

    /// <summary>Smooths from x = 0, and gives the right side of the next level.</summary>
    public abstract void Descend(LevelVectors own, double[] coarseRightSide);

    /// <summary>Takes in the solution of the next level, smooths, and returns b·x.</summary>
    /// <param name="own">As <see cref="Descend"/> left them.</param>
    /// <param name="coarse">The right side and the solution of the next level.</param>
    /// <param name="withProduct">Whether the scratch must end as A·x, of which the sweep knows half.</param>
    public abstract double Ascend(LevelVectors own, LevelVectors coarse, bool withProduct);
}

/// <summary>b, x, and a vector for the level's own use.</summary>
internal readonly record struct LevelVectors(double[] RightSide, double[] Solution, double[] Scratch);

/// <summary>A sweep upward, a transfer and back, and a sweep downward.</summary>
/// <param name="smoother">The sweeps.</param>
/// <param name="transfer">The embedding of the next level.</param>
/// <param name="blocks">Correct the level too, beside the coarser ones, if there are any.</param>
internal sealed class SweptLevel(GaussSeidel smoother, Transfer transfer, BlockSolver? blocks) : Level
{
    public override int RelaxedCount => smoother.RelaxedCount;

    public override void Descend(LevelVectors own, double[] coarseRightSide)
    {
        smoother.Forward(own.RightSide, own.Solution, own.Scratch);
        blocks?.Correct(own.Scratch, own.Solution);
        transfer.Restrict(own.Scratch, coarseRightSide);
    }

    public override double Ascend(LevelVectors own, LevelVectors coarse, bool withProduct)
    {
        transfer.Prolong(coarse.Solution, own.Solution);
        double total = smoother.Backward(own.RightSide, own.Solution, own.Scratch);
        if (withProduct)
        {
            smoother.Matrix.AddLowerProduct(own.Solution, own.Scratch);
        }

        return total;
    }
}
