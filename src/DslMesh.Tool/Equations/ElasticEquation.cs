namespace DslMesh.Tool;

internal sealed class ElasticEquation(Elasticity problem, CancellationToken cancellationToken) : Equation(cancellationToken)
{
    public override IReadOnlyList<Corner> FindCorners(Mesh coarse) => problem.FindCorners(coarse, CancellationToken);

    public override IReadOnlyList<SingularEdge> FindEdges(Mesh coarse) => problem.FindSingularEdges(coarse, CancellationToken);

    public override Solved Solve(LagrangeSpace space, IProgress<double>? progress)
    {
        VectorLagrangeFunction u = problem.Solve(space, out SolveReport report, progress, CancellationToken);
        return Summed(u.Components, report, problem.Energy(u, CancellationToken), problem.Estimate(u, CancellationToken));
    }

    public override Numbers Measure(IReadOnlyList<LagrangeFunction> components, AnswerOptions options) =>
        NumbersOf(problem.Measure(new VectorLagrangeFunction(components), options, CancellationToken));

    public override Numbers SolveTo(Mesh coarse, double tolerance, AnswerOptions options, IProgress<double>? progress) =>
        NumbersOf(problem.SolveTo(coarse, tolerance, options, progress, CancellationToken));

    public override void WriteVtu(string path, IReadOnlyList<LagrangeFunction> components, IProgress<double>? progress) =>
        problem.Write(path, new VectorLagrangeFunction(components), progress, CancellationToken);

    private static Numbers NumbersOf(ElasticAnswer answer) => new(
        answer, answer.Solution.Components,
        new NumberNames(
            "reactions", "Force on the body", "stress",
            answer.Mesh.Dimension == 2 ? "Stress (xx, yy, xy)" : "Stress (xx, yy, zz, xy, xz, yz)"),
        [.. answer.Reactions.Select(force => new GroupTotal(force.Key, force.Value))],
        [.. answer.Probes.Select(probe => new Probe(probe.Position, probe.Displacement, probe.Stress))]);
}
