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
            () => MeshStatistics.Of(mesh, null, Cancelled),
            () => MeshFlaw.Find(MeshChecks.Mapped(mesh, p => p), Cancelled),
            () => _ = new LagrangeSpace(mesh, 2, Cancelled),
            () => new LagrangeSpace(mesh, 2).NodePositions(Cancelled),
            () => new MeshPicture(mesh).ToSvg(null, Cancelled),
        ];
        Assert.All(calls, call => Assert.Throws<OperationCanceledException>(call));
    }

    [Fact]
    public void ALongWriteStopsBetweenItsParts()
    {
        using var file = new AtomicFile(PathOf("out.h5"), Cancelled);
        Assert.Throws<OperationCanceledException>(() => file.Stream.Write(new byte[1 << 16]));
    }
}
