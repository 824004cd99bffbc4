using System.Runtime.CompilerServices;

namespace DslMesh;

public sealed partial class LagrangeSpace
{
    /// <summary>The vector field that has the values of u at the nodes.</summary>
    /// <param name="u">The field to interpolate.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">A component of u cannot be interpolated on the mesh.</exception>
    [OverloadResolutionPriority(-1)]
    public VectorLagrangeFunction Interpolate(
        IVectorDecomposition u, IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        new(VectorFormulas.ForEach(Mesh, u, progress, (component, _, part) => Interpolate(component, part, cancellationToken)));
}
