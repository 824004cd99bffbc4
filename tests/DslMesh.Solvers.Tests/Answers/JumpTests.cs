using static DslMesh.BoundaryCondition;

namespace DslMesh.Solvers.Tests;

public class JumpTests
{
    [Fact]
    public void AJumpIsFoundAndRoundingIsNone()
    {
        Point? Jump(Func<Point, double> lid) =>
            new Poisson { Boundary = [Dirichlet(p => p.Y == 1, lid)] }.FindJump(Domains.Square());
        Assert.Equal(new Point(1, 1), Jump(p => 1 + p.X));
        Assert.Null(Jump(p => Sin(PI * p.X)));
    }
}
