namespace DslMesh;

public sealed partial record Poisson
{
    /// <summary>The Galerkin solution, with the Dirichlet data interpolated at the nodes.</summary>
    /// <remarks>On a part that no Dirichlet side, Robin side or reaction fixes, it is the solution with the mean 0.</remarks>
    /// <param name="space">The space.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// A is not positive definite, c or H is negative, data are not finite, a group is unknown, or nothing fixes u on a part of
    /// the domain whose source and fluxes do not balance.
    /// </exception>
    /// <exception cref="InvalidOperationException">The solver does not converge in <see cref="MaxIterations"/>.</exception>
    public LagrangeFunction Solve(
        LagrangeSpace space, IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        Solve(space, out _, progress, cancellationToken);

    /// <inheritdoc cref="Solve(LagrangeSpace, IProgress{double}, CancellationToken)"/>
    /// <param name="space">The space.</param>
    /// <param name="report">The number of iterations, the times, and more.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public LagrangeFunction Solve(
        LagrangeSpace space, out SolveReport report,
        IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(space);
        var form = new DiffusionForm(this, space.Mesh, cancellationToken);
        return GalerkinSolver.Solve(form, space, out report, progress, cancellationToken)[0];
    }

    /// <summary>
    /// The residual estimate of a solution's error in the energy norm: residuals and flux jumps, weighted for a.
    /// </summary>
    /// <param name="solution">The Galerkin solution on some space.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public ErrorEstimate Estimate(LagrangeFunction solution, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(solution);
        return ResidualEstimator.Estimate(
            new DiffusionForm(this, solution.Mesh, cancellationToken), [solution], cancellationToken);
    }

    /// <summary>∫ A∇u·∇u + c u², and ∮ H u² on the Robin sides.</summary>
    /// <param name="function">Any function, such as a solution.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public double Energy(LagrangeFunction function, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(function);
        return CellField.Energy(new DiffusionForm(this, function.Mesh, cancellationToken), [function], cancellationToken);
    }
}
