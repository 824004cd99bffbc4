namespace DslMesh;

/// <summary>Guaranteed bounds on the interpolation error.</summary>
public static partial class ErrorBound
{
    /// <summary>An upper bound on |u − Iu|₁, the H¹ seminorm of the error of the interpolant in a space.</summary>
    /// <remarks>
    /// The derivatives of u are enclosed in interval arithmetic, so no feature can slip between the points of a quadrature rule.
    /// The result is +∞ if the gradient of u has no finite enclosure on some cell, away from the declared singular points.
    /// </remarks>
    /// <param name="space">The space, on any mesh that suits u. Its degree is at most the MaxDegree of u.</param>
    /// <param name="u">The function to interpolate.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// The mesh is curved, the degree passes MaxDegree, u has a term along a line, or it cannot be interpolated on the mesh.
    /// </exception>
    public static double H1Seminorm(
        LagrangeSpace space, IDecomposition u, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(space);
        ArgumentNullException.ThrowIfNull(u);
        TermKinds.RefuseLines(u, "the guaranteed bound holds for singular points only. ErrorTo measures the error.");
        if (space.Mesh.IsCurved)
        {
            throw new ArgumentException(
                "The mesh is curved, and the guaranteed bound holds on straight cells only. ErrorTo measures the error on it.",
                nameof(space));
        }

        if (space.Degree > u.MaxDegree)
        {
            throw new ArgumentException(
                Invariant($"The space has the degree {space.Degree}, ")
                + Invariant($"but {u.GetType().Name} has bounds up to MaxDegree = {u.MaxDegree}. ")
                + "Raise MaxDegree in [Decomposition], to 8 at most, or lower the degree.",
                nameof(space));
        }

        LagrangeFunction interpolant = space.Interpolate(u, ProgressPart.Of(progress, 0, 0.1), cancellationToken);
        var problem = new BoundedInterpolant(interpolant, u, cancellationToken);
        return new MeshErrorBound(problem, cancellationToken).Find(ProgressPart.Of(progress, 0.1, 1));
    }
}
