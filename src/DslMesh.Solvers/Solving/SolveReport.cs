namespace DslMesh;

/// <summary>How a solve went.</summary>
public sealed record SolveReport
{
    internal SolveReport()
    {
    }

    /// <summary>The number of nodes that no Dirichlet condition fixes.</summary>
    public int Unknowns { get; internal init; }

    /// <summary>The number of multigrid levels; 1 means that the system was small, and was factorised whole.</summary>
    public int Levels { get; internal init; }

    /// <summary>The number of steps of conjugate gradients.</summary>
    public int Iterations { get; internal init; }

    /// <summary>The algebraic error that is left, estimated in the energy norm, as a part of the solution's norm.</summary>
    public double AlgebraicError { get; internal init; }

    /// <summary>The time that the matrix and the load took.</summary>
    public TimeSpan AssemblyTime { get; internal init; }

    /// <summary>The time that the multigrid levels and the iterations took.</summary>
    public TimeSpan SolveTime { get; internal init; }

    /// <summary>What limits the solution, if anything does. Show these to the user.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];
}
