namespace DslMesh;

/// <summary>The embedding P of a coarse space in a fine one. Coarse vectors have a spare entry at the end.</summary>
internal abstract class Transfer(int coarseSize)
{
    public int CoarseSize { get; } = coarseSize;

    /// <summary>coarse = Pᵀ·fine.</summary>
    public abstract void Restrict(double[] fine, double[] coarse);

    /// <summary>fine += P·coarse.</summary>
    public abstract void Prolong(double[] coarse, double[] fine);

    /// <summary>Pᵀ·A·P.</summary>
    public abstract SymmetricMatrix Coarsen(SymmetricMatrix matrix, CancellationToken cancellationToken);
}
