namespace DslMesh;

/// <summary>A function u = u₀ + Σ uᵢ with point singularities. The source generator implements it.</summary>
public interface IDecomposition
{
    /// <summary>The dimension of the space: 2 or 3.</summary>
    int Dimension { get; }

    /// <summary>The singular terms uᵢ.</summary>
    IReadOnlyList<ISingularTerm> Terms { get; }
}
