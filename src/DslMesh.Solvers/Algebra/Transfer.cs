namespace DslMesh;

/// <summary>The embedding P of a coarse space in a fine one.</summary>
internal abstract class Transfer(int coarseSize)
{
    public int CoarseSize { get; } = coarseSize;

    /// <summary>coarse = Pᵀ·fine. It clears <paramref name="fine"/>, while that is in the cache.</summary>
    public abstract void Restrict(double[] fine, double[] coarse);

    /// <summary>fine += P·coarse.</summary>
    public abstract void Prolong(double[] coarse, double[] fine);
}
