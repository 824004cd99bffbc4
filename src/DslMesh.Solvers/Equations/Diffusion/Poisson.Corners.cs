namespace DslMesh;

public sealed partial record Poisson
{
    /// <summary>
    /// The vertices at which u may be singular, the strongest first: corners, crack tips, changes of the boundary
    /// condition, junctions of materials, and the singular points of a manufactured u.
    /// </summary>
    /// <remarks>
    /// A whole exponent is a polynomial. It is listed only if the source or the boundary data can give it a logarithm.
    /// In 3D, these are the vertices where edges end, bend or meet, with up to three exponents that are not whole, right to 1e-4.
    /// </remarks>
    /// <param name="coarse">The mesh.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">A is not positive definite, or a group is unknown.</exception>
    public IReadOnlyList<Corner> FindCorners(Mesh coarse, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(coarse);
        return new DiffusionForm(this, coarse, cancellationToken).FindCorners(cancellationToken);
    }

    /// <summary>
    /// The lines and curves of a 3D mesh along which the gradient of u may be unbounded, the strongest first: re-entrant edges,
    /// changes of the boundary condition, and edges of materials. Layers along them restore the rate p/3: give
    /// them to <c>Grading.ToCellCount</c>. A 2D mesh has none.
    /// </summary>
    /// <param name="coarse">The mesh.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">A is not positive definite, or a group is unknown.</exception>
    public IReadOnlyList<SingularEdge> FindSingularEdges(Mesh coarse, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(coarse);
        return coarse.Dimension == 2 ? [] : new DiffusionForm(this, coarse, cancellationToken).FindEdges(cancellationToken);
    }

    /// <summary>
    /// The intensities Kⱼ of a solution at a corner in 2D, for its first three exponents, at twice the order of the error.
    /// </summary>
    /// <remarks>
    /// The list ends before the first that the data make ambiguous, as a source does with the exponent 2; <see
    /// cref="Expansions"/> says why. <see cref="CornerExpansion"/> defines the terms.
    /// </remarks>
    /// <param name="solution">The Galerkin solution, best on a mesh that is graded toward the corner.</param>
    /// <param name="corner">One from <see cref="FindCorners"/>.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The mesh is 3D, or the corner is no vertex of it.</exception>
    public IReadOnlyList<double> Intensities(
        LagrangeFunction solution, Corner corner, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(corner);
        return Expansions(solution, [corner], cancellationToken)[0].Intensities;
    }

    /// <summary>The leading terms of a solution at each of some corners in 2D, with their intensities.</summary>
    /// <param name="solution">The Galerkin solution, best on a mesh that is graded toward the corners.</param>
    /// <param name="corners">Some or all from <see cref="FindCorners"/>.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The mesh is 3D, or a corner is no vertex of it.</exception>
    public IReadOnlyList<CornerExpansion> Expansions(
        LagrangeFunction solution, IReadOnlyList<Corner> corners, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(solution);
        var rules = new DiffusionCorners(new DiffusionForm(this, solution.Mesh, cancellationToken));
        return CornerExpander.Expand(rules, [solution], corners, cancellationToken);
    }
}
