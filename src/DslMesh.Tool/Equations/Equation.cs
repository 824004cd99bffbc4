namespace DslMesh.Tool;

/// <summary>The figures of one solve.</summary>
internal sealed record SolveStep(int Cells, int Degree, int Unknowns, int Iterations, double Energy, double Estimate);

/// <summary>A solution on one space, with what limits it.</summary>
internal sealed record Solved(IReadOnlyList<LagrangeFunction> Components, SolveStep Step, IEnumerable<string> Notes);

/// <summary>The problem of the options, whichever its equation.</summary>
internal abstract class Equation(CancellationToken cancellationToken)
{
    protected CancellationToken CancellationToken => cancellationToken;

    public static Equation Of(Request request, Mesh mesh, CancellationToken cancellationToken) =>
        request.Problem.Elastic is { } elastic
            ? new ElasticEquation(ElasticProblems.Of(elastic, mesh), cancellationToken)
            : new DiffusionEquation(Problems.Of(request.Problem, mesh, allowsForSource: !request.Solves), cancellationToken);

    public abstract IReadOnlyList<Corner> FindCorners(Mesh coarse);

    public abstract IReadOnlyList<SingularEdge> FindEdges(Mesh coarse);

    /// <summary>A vertex at which the given boundary values jump, if there is one.</summary>
    public virtual Point? FindJump(Mesh coarse) => null;

    public abstract Solved Solve(LagrangeSpace space, IProgress<double>? progress);

    public abstract Numbers Measure(IReadOnlyList<LagrangeFunction> components, AnswerOptions options);

    public abstract Numbers SolveTo(Mesh coarse, double tolerance, AnswerOptions options, IProgress<double>? progress);

    public abstract void WriteVtu(string path, IReadOnlyList<LagrangeFunction> components, IProgress<double>? progress);

    /// <summary>The solver and the estimate both speak of an unresolved tip, and the estimate is the sharper.</summary>
    protected static Solved Summed(
        IReadOnlyList<LagrangeFunction> components, SolveReport report, double energy, ErrorEstimate estimate) => new(
        components,
        new SolveStep(
            components[0].Mesh.CellCount, components[0].Space.Degree, report.Unknowns, report.Iterations, energy, estimate.Total),
        estimate.Notes.Concat(report.Notes).DistinctBy(note => note[..Math.Min(30, note.Length)]));
}
