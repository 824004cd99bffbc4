namespace DslMesh;

/// <summary>The parts of the adaptive loop that can be replaced.</summary>
public sealed class AdaptiveOptions
{
    /// <summary>Estimates the error of a solution. If null, <see cref="Poisson.Estimate"/> does.</summary>
    public Func<LagrangeFunction, ErrorEstimate>? Estimator { get; init; }

    /// <summary>Chooses the cells to bisect. If null, <see cref="Marking.Dorfler"/> does, with its default fraction.</summary>
    public Func<ErrorEstimate, int[]>? Marker { get; init; }

    /// <summary>
    /// Whether each step only bisects the marked cells once, as in textbooks. By default it goes on at the coarse vertices where
    /// the indicators have been falling slowly, which saves most of the steps and cells at a strong singularity.
    /// </summary>
    public bool BisectOnce { get; init; }
}
