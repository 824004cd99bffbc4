namespace DslMesh;

/// <summary>What to report, and how much to spend on it.</summary>
public sealed class AnswerOptions
{
    /// <summary>Points of the closed domain at which to report the solution and its derivatives.</summary>
    public IReadOnlyList<Point> Probes
    {
        get;
        init => field = [.. value ?? throw new ArgumentNullException(nameof(Probes))];
    } = [];

    /// <summary>Whether to report the intensities at the singular points of a 2D mesh. Many of them cost time.</summary>
    public bool Intensities { get; init; } = true;

    /// <summary>Whether to refine by bisection alone. By default, singular edges in 3D get layers of long cells.</summary>
    public bool Isotropic { get; init; }

    /// <summary>The budget: no solve has more unknowns. By default 4 million in 2D, and 1 million in 3D.</summary>
    public int? MaxUnknowns
    {
        get;
        init => field = value is null or > 0
            ? value
            : throw new ArgumentOutOfRangeException(
                nameof(MaxUnknowns), Invariant($"The budget is {value}; it must be positive."));
    }
}
