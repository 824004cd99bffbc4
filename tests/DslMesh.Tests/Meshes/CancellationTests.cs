namespace DslMesh.Tests;

public class CancellationTests : TestFiles
{
    private static readonly CancellationToken Cancelled = new(canceled: true);

    [Fact]
    public void EveryCallThatGrowsWithTheMeshHeedsItsToken()
    {
        Mesh mesh = Domains.Fichera();
        Action[] calls =
        [
            () => Mesh.Create(2, [0, 0, 1, 0, 0, 1], [0, 1, 2], Cancelled),
            () => mesh.Refine([0], Cancelled),
            () => mesh.RefineUniformly(1, null, Cancelled),
            () => mesh.RefineUniformly(3, null, Cancelled),
            () => mesh.WithCellGroup(1, null, [0], Cancelled),
            () => mesh.WithCellGroup(1, null, _ => true, Cancelled),
            () => mesh.WithFacetGroup(1, null, mesh.Cell(0)[1..], Cancelled),
            () => mesh.RefineUniformly(1).WithBoundaryGroup(1, null, _ => true, Cancelled),
            () => Domains.Square().WithBoundaryGroup(1, "rim", _ => true).WithShape("rim", p => 1 / p.Length * p, Cancelled),
            () => Domains.Sector(Math.PI).WithBoundaryGroup(1, "rim", p => p.Y > 0).WithRound("rim", Cancelled),
            () => MeshStatistics.Of(mesh, null, Cancelled),
            () => MeshFlaw.Find(MeshChecks.Mapped(mesh, p => p), Cancelled),
            () => _ = new LagrangeSpace(mesh, 2, Cancelled),
            () => new LagrangeSpace(mesh, 2).NodePositions(Cancelled),
            () => new MeshPicture(mesh).ToSvg(null, Cancelled),
        ];
        Assert.All(calls, call => Assert.Throws<OperationCanceledException>(call));
    }

    [Fact]
    public void WorkThatCannotBeStoppedIsLeftBehind()
    {
        using var source = new CancellationTokenSource();
        var release = new TaskCompletionSource<int>();
        Assert.ThrowsAny<OperationCanceledException>(() => Parallelism.Leavable(Block, source.Token));
        release.SetResult(0);

        int Block()
        {
            source.Cancel();
            return release.Task.Result;
        }
    }

    [Fact]
    public void ALongWriteStopsBetweenItsParts()
    {
        using var file = new AtomicFile(PathOf("out.h5"), Cancelled);
        Assert.Throws<OperationCanceledException>(() => file.Stream.Write(new byte[1 << 16]));
    }
}
