namespace DslMesh;

/// <summary>One turn of the adaptive loop: a solution and its estimated error.</summary>
public sealed class AdaptiveStep
{
    private readonly ErrorEstimate estimate;

    internal AdaptiveStep(LagrangeFunction solution, ErrorEstimate estimate, SolveReport report) =>
        (Solution, this.estimate, Report) = (solution, estimate, report);

    /// <summary>The Galerkin solution.</summary>
    public LagrangeFunction Solution { get; }

    /// <summary>The mesh of the solution.</summary>
    public Mesh Mesh => Solution.Mesh;

    /// <summary>
    /// The estimated error in the energy norm. It follows the true error up to a factor, and is no guaranteed bound.
    /// </summary>
    public double Estimate => estimate.Total;

    /// <summary>Each cell's part of the estimate.</summary>
    public ReadOnlySpan<double> Indicators => estimate.Indicators;

    /// <summary>How the solve went.</summary>
    public SolveReport Report { get; }

    /// <summary>The number of cells and the estimate.</summary>
    public override string ToString() => Invariant($"{Mesh.CellCount} cells, estimate {Estimate:G4}");
}
