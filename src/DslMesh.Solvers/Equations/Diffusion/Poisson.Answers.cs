namespace DslMesh;

public sealed partial record Poisson
{
    /// <summary>
    /// ∫ A∇u·n over a facet group, with n the outward normal. It has twice the order of the gradient, and all fluxes together
    /// balance the source. An inner electrode adds its two sides.
    /// </summary>
    /// <param name="solution">The Galerkin solution on some space.</param>
    /// <param name="group">The group's name or number.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The group is unknown.</exception>
    public double Flux(LagrangeFunction solution, string group, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(solution);
        ArgumentNullException.ThrowIfNull(group);
        var form = new DiffusionForm(this, solution.Mesh, cancellationToken);
        MeshGroup[] groups = MeshGroups.Find(form.Mesh, group, ofCells: false);
        return new FacetFluxes(form, [solution], cancellationToken).Through(groups).X;
    }

    /// <summary>All numbers of a solution that you have, without uncertainties.</summary>
    /// <param name="solution">The Galerkin solution on some space.</param>
    /// <param name="options">The probes.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">A probe is outside the mesh.</exception>
    public PoissonAnswer Measure(
        LagrangeFunction solution, AnswerOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(solution);
        var form = new DiffusionForm(this, solution.Mesh, cancellationToken);
        return new PoissonAnswer(Survey.Of(form, [solution], options ??= new(), cancellationToken), options);
    }

    /// <summary>
    /// Chooses degree and cells until the energy and each flux, probe and intensity is within a tolerance, and gives the
    /// uncertainty of each. If the budget ends first, <see cref="Answer.IsWithinTolerance"/> is false, and the notes say why.
    /// </summary>
    /// <param name="coarse">The mesh to refine.</param>
    /// <param name="tolerance">
    /// From 1e-13 to below 1, relative to each number; or to the largest of its kind, if it is below a hundredth of that.
    /// </param>
    /// <param name="options">The probes and the budget.</param>
    /// <param name="progress">Receives a guess of the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">As for a single solve; or a probe is outside the mesh.</exception>
    public PoissonAnswer SolveTo(
        Mesh coarse, double tolerance, AnswerOptions? options = null,
        IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        (PoissonAnswer)new ToleranceLoop(
            mesh => new DiffusionForm(this, mesh, cancellationToken), tolerance, options ??= new(), cancellationToken)
            .Run(coarse, survey => new PoissonAnswer(survey, options), progress);
}
