namespace DslMesh;

public sealed partial record Elasticity
{
    /// <summary>The Galerkin solution, with given displacements interpolated at the nodes.</summary>
    /// <remarks>Of a rigid motion that the supports leave free, the solution has no share in the mean.</remarks>
    /// <param name="space">The space of each component.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// A cell has no material, data are not finite, a group is unknown, or the loads would move a part that is not held.
    /// </exception>
    /// <exception cref="InvalidOperationException">The solver does not converge in <see cref="MaxIterations"/>.</exception>
    public VectorLagrangeFunction Solve(
        LagrangeSpace space, IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        Solve(space, out _, progress, cancellationToken);

    /// <inheritdoc cref="Solve(LagrangeSpace, IProgress{double}, CancellationToken)"/>
    /// <param name="space">The space of each component.</param>
    /// <param name="report">The number of iterations, the times, and notes.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public VectorLagrangeFunction Solve(
        LagrangeSpace space, out SolveReport report,
        IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(space);
        var form = new ElasticForm(this, space.Mesh, cancellationToken);
        return new(GalerkinSolver.Solve(form, space, out report, progress, cancellationToken));
    }

    /// <summary>The residual estimate of a solution's error in the energy norm.</summary>
    /// <param name="solution">The Galerkin solution on some space.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public ErrorEstimate Estimate(VectorLagrangeFunction solution, CancellationToken cancellationToken = default) =>
        ResidualEstimator.Estimate(FormOf(solution, cancellationToken), solution.Components, cancellationToken);

    /// <summary>∫ σ : ε, which is twice the strain energy.</summary>
    /// <param name="displacement">Any displacement, such as a solution.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public double Energy(VectorLagrangeFunction displacement, CancellationToken cancellationToken = default) =>
        CellField.Energy(FormOf(displacement, cancellationToken), displacement.Components, cancellationToken);

    /// <summary>
    /// The stress at a point of the closed domain, with σzz in plane strain. At a singular point it is only the mesh's.
    /// </summary>
    /// <param name="displacement">Any displacement, such as a solution.</param>
    /// <param name="point">The point.</param>
    /// <exception cref="ArgumentException">The point is outside the mesh.</exception>
    public SymmetricTensor Stress(VectorLagrangeFunction displacement, Point point) =>
        FormOf(displacement, CancellationToken.None).Stress(displacement, point);

    /// <summary>
    /// ∫ σn over a facet group: the force that a support or a load puts on the body. It has twice the order of the stress, and
    /// all of them together balance the body force.
    /// </summary>
    /// <param name="solution">The Galerkin solution on some space.</param>
    /// <param name="group">The group's name or number.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The group is unknown.</exception>
    public Point Reaction(VectorLagrangeFunction solution, string group, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(group);
        ElasticForm form = FormOf(solution, cancellationToken);
        MeshGroup[] groups = MeshGroups.Find(form.Mesh, group, ofCells: false);
        return new FacetFluxes(form, solution.Components, cancellationToken).Through(groups);
    }

    /// <inheritdoc cref="Poisson.Measure"/>
    public ElasticAnswer Measure(
        VectorLagrangeFunction solution, AnswerOptions? options = null, CancellationToken cancellationToken = default) =>
        new(Survey.Of(FormOf(solution, cancellationToken), solution.Components, options ??= new(), cancellationToken), options);

    /// <summary>
    /// Chooses degree and cells until the energy and each reaction, probe and intensity is within a tolerance, and gives the
    /// uncertainty of each. If the budget ends first, <see cref="Answer.IsWithinTolerance"/> is false, and the notes say why.
    /// </summary>
    /// <inheritdoc cref="Poisson.SolveTo"/>
    public ElasticAnswer SolveTo(
        Mesh coarse, double tolerance, AnswerOptions? options = null,
        IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        (ElasticAnswer)new ToleranceLoop(
            mesh => new ElasticForm(this, mesh, cancellationToken), tolerance, options ??= new(), cancellationToken)
            .Run(coarse, survey => new ElasticAnswer(survey, options), progress);

    private ElasticForm FormOf(VectorLagrangeFunction function, CancellationToken cancellationToken) =>
        new(this, function?.Mesh ?? throw new ArgumentNullException(nameof(function)), cancellationToken);
}
