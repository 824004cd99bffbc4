using DslMesh;
using Xunit;
using static System.Math;

namespace Consumer;

public class PackageTests
{
    [Fact]
    public void TheGeneratorRuns()
    {
        var u = new Crack();

        Assert.Equal(Crack.Tip(5, Atan2(4, 3)), u.Value(3, 4), 1e-13);
        Assert.Equal(0.5, Assert.Single(u.Terms).Gamma);
    }

    [Fact]
    public void GradedMeshesReachTheOptimalRate()
    {
        var (coarseCells, coarseError) = Interpolate(0.1);
        var (fineCells, fineError) = Interpolate(0.025);

        Assert.Equal(1, Log(coarseError / fineError) / Log(fineCells / coarseCells), 0.1);
    }

    static (double Cells, double Error) Interpolate(double delta)
    {
        var u = new Crack();
        Mesh mesh = Grading.Unified(Domains.Slit(), u, degree: 2, delta);
        return (mesh.CellCount, new LagrangeSpace(mesh, degree: 2).Interpolate(u).ErrorTo(u).H1Seminorm);
    }
}

[Decomposition]
partial class Crack
{
    [Singular]
    public static double Tip(double r, double theta) => Sqrt(r) * Cos(theta / 2);
}
