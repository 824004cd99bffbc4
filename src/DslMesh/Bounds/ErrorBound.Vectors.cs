using System.Runtime.CompilerServices;

namespace DslMesh;

public static partial class ErrorBound
{
    /// <summary>
    /// An upper bound on |u − Iu|₁ for a vector field: the root of the sum of the squares of its components' bounds.
    /// </summary>
    /// <param name="space">The space, on any mesh that suits u. Its degree is at most the MaxDegree of u.</param>
    /// <param name="u">The field to interpolate.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The degree passes MaxDegree, or u cannot be interpolated on the mesh.</exception>
    [OverloadResolutionPriority(-1)]
    public static double H1Seminorm(
        LagrangeSpace space, IVectorDecomposition u, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        const double AboveRounding = 1 + 1e-15;
        ArgumentNullException.ThrowIfNull(space);
        return AboveRounding * VectorFormulas
            .ForEach(space.Mesh, u, progress, (component, _, part) => H1Seminorm(space, component, part, cancellationToken))
            .Aggregate(double.Hypot);
    }
}
