namespace DslMesh.Tests;

public class CancelledErrorTests
{
    [Fact]
    public void AStoppedSearchLeavesNothingBehind()
    {
        IDecomposition u = TextFormula.Parse("sqrt(r)*cutoff(r, 1e-6, 2e-6)").ToDecomposition(2, new(0, 0));
        IDecomposition same = TextFormula.Parse("sqrt(r)*cutoff(r, 1e-6, 2e-6)").ToDecomposition(2, new(0, 0));
        (Mesh mesh, var stopped) = (Domains.Square(), new CancellationToken(canceled: true));
        Assert.Throws<OperationCanceledException>(() => MeshFormulas.Bind(mesh, u, stopped));
        Assert.Throws<OperationCanceledException>(() => FunctionScales.Of(MeshFormulas.Bind(mesh, u), stopped));
        LagrangeFunction uh = new LagrangeSpace(mesh, 1).Interpolate(u);
        Assert.Equal(uh.ErrorTo(same), uh.ErrorTo(u));
    }
}
