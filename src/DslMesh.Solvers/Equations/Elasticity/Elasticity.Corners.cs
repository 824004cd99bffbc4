namespace DslMesh;

public sealed partial record Elasticity
{
    /// <summary>
    /// The vertices at which u may be singular, the strongest first: notches, crack tips, the ends of clamps, and junctions of
    /// materials. The stress is unbounded where <see cref="Corner.Gamma"/> is below 1.
    /// </summary>
    /// <remarks>
    /// A whole exponent is a polynomial, such as the rigid rotation. It is listed only if the data can give it a logarithm. In
    /// 3D, a vertex where singular edges end, bend or meet takes the exponent of the strongest.
    /// </remarks>
    /// <param name="coarse">The mesh.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">A cell has no material, or a group is unknown.</exception>
    public IReadOnlyList<Corner> FindCorners(Mesh coarse, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(coarse);
        return new ElasticForm(this, coarse, cancellationToken).FindCorners(cancellationToken);
    }

    /// <summary>
    /// The lines and curves of a 3D mesh along which the stress may be unbounded, the strongest first. Each has the smaller of
    /// the exponents of plane strain and of antiplane shear. A 2D mesh has none.
    /// </summary>
    /// <inheritdoc cref="FindCorners"/>
    public IReadOnlyList<SingularEdge> FindSingularEdges(Mesh coarse, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(coarse);
        return new ElasticForm(this, coarse, cancellationToken).FindEdges(cancellationToken);
    }

    /// <inheritdoc cref="Poisson.Intensities"/>
    public IReadOnlyList<double> Intensities(
        VectorLagrangeFunction solution, Corner corner, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(corner);
        return Expansions(solution, [corner], cancellationToken)[0].Intensities;
    }

    /// <summary>
    /// The leading terms of a solution at each of some corners in 2D, with their intensities; at a crack tip also K_I, K_II and
    /// the energy release rate. They come from the interaction integral, at twice the order of the error.
    /// </summary>
    /// <inheritdoc cref="Poisson.Expansions"/>
    public IReadOnlyList<CornerExpansion> Expansions(
        VectorLagrangeFunction solution, IReadOnlyList<Corner> corners, CancellationToken cancellationToken = default) =>
        CornerExpander.Expand(FormOf(solution, cancellationToken).NewRules(), solution.Components, corners, cancellationToken);
}
