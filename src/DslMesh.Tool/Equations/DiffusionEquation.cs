namespace DslMesh.Tool;

internal sealed class DiffusionEquation(Poisson problem, CancellationToken cancellationToken) : Equation(cancellationToken)
{
    public override IReadOnlyList<Corner> FindCorners(Mesh coarse) => problem.FindCorners(coarse, CancellationToken);

    public override IReadOnlyList<SingularEdge> FindEdges(Mesh coarse) => problem.FindSingularEdges(coarse, CancellationToken);

    public override Point? FindJump(Mesh coarse) => problem.FindJump(coarse, CancellationToken);

    public override Solved Solve(LagrangeSpace space, IProgress<double>? progress)
    {
        LagrangeFunction u = problem.Solve(space, out SolveReport report, progress, CancellationToken);
        return Summed([u], report, problem.Energy(u, CancellationToken), problem.Estimate(u, CancellationToken));
    }

    public override Numbers Measure(IReadOnlyList<LagrangeFunction> components, AnswerOptions options) =>
        NumbersOf(problem.Measure(components[0], options, CancellationToken));

    public override Numbers SolveTo(Mesh coarse, double tolerance, AnswerOptions options, IProgress<double>? progress) =>
        NumbersOf(problem.SolveTo(coarse, tolerance, options, progress, CancellationToken));

    public override void WriteVtu(string path, IReadOnlyList<LagrangeFunction> components, IProgress<double>? progress) =>
        problem.Write(path, components[0], progress, CancellationToken);

    private static Numbers NumbersOf(PoissonAnswer answer) => new(
        answer, [answer.Solution], new NumberNames("fluxes", "Flux into the domain", "gradient", "Gradient"),
        [.. answer.Fluxes.Select(flux => new GroupTotal(flux.Key, [flux.Value]))],
        [.. answer.Probes.Select(probe => new Probe(probe.Position, [probe.Value], probe.Gradient))]);
}
