namespace DslMesh.Solvers.Tests;

public class EdgeCancellationTests
{
    [Fact]
    public void EachWayToLayersStopsWhenAsked()
    {
        (Poisson problem, Mesh coarse, CancellationToken token) = (Cases.UnitSource, Domains.Fichera(), new(canceled: true));
        (ReadyScalarProblem edge, SingularEdge[] known) = (ReadyProblems.Edge(), [new(default, new Point(1, 0, 0), 2.0 / 3)]);
        Action[] calls =
        [
            () => problem.FindCorners(coarse, token),
            () => problem.SolveTo(coarse, 1e-3, cancellationToken: token),
            () => Grading.ToCellCount(coarse, [], known, 2, 100_000, cancellationToken: token),
            () => Grading.LayeredToCellCount(edge.Domain, [edge.Exact], 2, 100_000, cancellationToken: token),
        ];
        Assert.All(calls, call => Assert.ThrowsAny<OperationCanceledException>(call));
    }
}
