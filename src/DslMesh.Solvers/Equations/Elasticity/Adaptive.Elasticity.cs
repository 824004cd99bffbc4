namespace DslMesh;

public static partial class Adaptive
{
    /// <summary>
    /// The steps of the loop for an elastic body, from the given mesh on. Each is computed when it is asked for.
    /// </summary>
    /// <param name="problem">The problem.</param>
    /// <param name="coarse">The mesh of the first step.</param>
    /// <param name="degree">The polynomial degree.</param>
    /// <param name="options">Another marking or refinement.</param>
    /// <param name="progress">Receives the fraction done of each step's solve.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// The degree is out of range, or the options have an estimator, which is scalar.
    /// </exception>
    public static IEnumerable<ElasticStep> Solve(
        Elasticity problem, Mesh coarse, int degree, AdaptiveOptions? options = null,
        IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return options?.Estimator is null
            ? Steps(
                mesh => new ElasticForm(problem, mesh, cancellationToken), coarse, degree, options, progress, cancellationToken)
                .Select(step => new ElasticStep(new VectorLagrangeFunction(step.Solution), step.Estimate, step.Report))
            : throw new ArgumentException("The Estimator takes a scalar solution; leave it out for elasticity.", nameof(options));
    }
}

/// <summary>One turn of the adaptive loop for an elastic body: a solution and its estimated error.</summary>
public sealed class ElasticStep
{
    private readonly ErrorEstimate estimate;

    internal ElasticStep(VectorLagrangeFunction solution, ErrorEstimate estimate, SolveReport report) =>
        (Solution, this.estimate, Report) = (solution, estimate, report);

    /// <inheritdoc cref="AdaptiveStep.Solution"/>
    public VectorLagrangeFunction Solution { get; }

    /// <inheritdoc cref="AdaptiveStep.Mesh"/>
    public Mesh Mesh => Solution.Mesh;

    /// <inheritdoc cref="AdaptiveStep.Estimate"/>
    public double Estimate => estimate.Total;

    /// <inheritdoc cref="AdaptiveStep.Indicators"/>
    public ReadOnlySpan<double> Indicators => estimate.Indicators;

    /// <inheritdoc cref="AdaptiveStep.Report"/>
    public SolveReport Report { get; }

    /// <inheritdoc cref="AdaptiveStep.ToString"/>
    public override string ToString() => Invariant($"{Mesh.CellCount} cells, estimate {Estimate:G4}");
}
