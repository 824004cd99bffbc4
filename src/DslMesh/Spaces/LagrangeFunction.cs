namespace DslMesh;

/// <summary>A function in a <see cref="LagrangeSpace"/>. It is immutable.</summary>
public sealed partial class LagrangeFunction
{
    internal LagrangeFunction(LagrangeSpace space, double[] values) => (Space, NodalValues) = (space, values);

    /// <summary>The space.</summary>
    public LagrangeSpace Space { get; }

    /// <summary>The mesh.</summary>
    public Mesh Mesh => Space.Mesh;

    /// <summary>The value at each node. The first <see cref="Mesh.VertexCount"/> are those at the vertices.</summary>
    public ReadOnlySpan<double> Values => NodalValues;

    internal double[] NodalValues { get; }

    /// <summary>The norms of u minus this function, to a relative 1e-6 unless they are as small as the rounding of u.</summary>
    /// <param name="u">The function to compare with.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// u has another dimension, a singular point that is no coarse vertex, a jump or kink inside a coarse cell, or no finite
    /// norm.
    /// </exception>
    public ErrorNorms ErrorTo(
        IDecomposition u, IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        ErrorIntegration.Norms(this, MeshFormulas.Bind(Mesh, u), progress, cancellationToken);
}
