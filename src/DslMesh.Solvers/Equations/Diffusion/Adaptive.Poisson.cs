namespace DslMesh;

public static partial class Adaptive
{
    /// <summary>
    /// The steps of the loop, from the given mesh on. Each is computed when it is asked for, starting from the last solution.
    /// </summary>
    /// <remarks>
    /// The steps end only when no cell is marked, as when the estimate is 0; stop at the error or the size that you want.
    /// </remarks>
    /// <param name="problem">The problem.</param>
    /// <param name="coarse">The mesh of the first step.</param>
    /// <param name="degree">The polynomial degree.</param>
    /// <param name="options">Another estimator, marking or refinement.</param>
    /// <param name="progress">Receives the fraction done of each step's solve.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// The degree is out of range. While the steps are enumerated: as <see cref="Poisson.Solve(LagrangeSpace, IProgress{double},
    /// CancellationToken)"/> and <see cref="Mesh.Refine(ReadOnlySpan{int})"/>.
    /// </exception>
    public static IEnumerable<AdaptiveStep> Solve(
        Poisson problem, Mesh coarse, int degree, AdaptiveOptions? options = null,
        IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return Steps(
            mesh => new DiffusionForm(problem, mesh, cancellationToken), coarse, degree, options, progress, cancellationToken)
            .Select(step => new AdaptiveStep(step.Solution[0], step.Estimate, step.Report));
    }
}
