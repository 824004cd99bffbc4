namespace DslMesh.Tool;

/// <summary>Starts a named stage of the work, and gives what receives its progress.</summary>
internal delegate IProgress<double>? Stages(string name);

/// <summary>All that a verb is called with.</summary>
internal sealed record Invocation(
    Given Given, ProblemRequest Problem, bool Json, Stages Stages, CancellationToken CancellationToken)
{
    /// <summary>Runs work that writes no file, so that an interruption need not wait for it.</summary>
    public T Abandonable<T>(Func<T> work) => Parallelism.Leavable(work, CancellationToken);
}
