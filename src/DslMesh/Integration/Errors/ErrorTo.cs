namespace DslMesh;

public sealed partial class LagrangeFunction
{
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
        ErrorIntegration.Norms(this, MeshFormulas.Bind(Mesh, u, cancellationToken), progress, cancellationToken);
}

public sealed partial class VectorLagrangeFunction
{
    /// <summary>
    /// The norms of u minus this field, over all components, as <see cref="LagrangeFunction.ErrorTo"/> finds them.
    /// </summary>
    /// <param name="u">The field to compare with.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">A component of u does not suit the mesh, or has no finite norm.</exception>
    public ErrorNorms ErrorTo(
        IVectorDecomposition u, IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        ErrorNorms.Combine(VectorFormulas.ForEach(
            Mesh, u, progress, (component, axis, part) => Components[axis].ErrorTo(component, part, cancellationToken)));
}
