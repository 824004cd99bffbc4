using DslMesh.Tests.Problems;
using MathNet.Numerics.Integration;
using static DslMesh.Tests.Problems.ReferenceProblems;

namespace DslMesh.Tests;

public class ErrorTests
{
    [Fact]
    public void PublishedValuesAreMet()
    {
        Assert.Equal(1.836226661875163, Math.Pow(Norms(Domains.LShape(), new LShape()).H1Seminorm, 2), 1e-8);
        Assert.Equal(0.3571062327, Error(Domains.Square(), new Kellogg(), 1).H1Seminorm, 1e-8);
    }

    [Theory]
    [InlineData(0.001)]
    [InlineData(0.02)]
    [InlineData(0.1)]
    [InlineData(1)]
    [InlineData(2.5)]
    public void TheNormsOfAConeAreThoseOfPolarIntegration(double gamma)
    {
        // The square's edge lies at r = 1/cos θ.
        static double Edge(double power) =>
            8 * GaussLegendreRule.Integrate(theta => Math.Pow(Math.Cos(theta), -power), 0, Math.PI / 4, 32);
        ErrorNorms norms = Norms(Domains.Square(), new Cone(default, gamma));
        Assert.Equal(1, norms.L2 / Math.Sqrt(Edge(2 * gamma + 2) / (2 * gamma + 2)), 1e-7);
        Assert.Equal(1, norms.H1Seminorm / Math.Sqrt(gamma / 2 * Edge(2 * gamma)), 1e-7);
    }

    [Fact]
    public void ATermUnderATinyCutoffIsFound() =>
        Assert.Equal(1, Norms(Domains.Square(), new Hidden(1e-12)).H1Seminorm / Norms(Domains.Square(), new Hidden(0.5))
            .H1Seminorm, 1e-7);

    [Theory]
    [InlineData("lshape", 1, 0.03)]
    [InlineData("lshape", 5, 0.3)]
    [InlineData("kellogg", 2, 0.5)]
    [InlineData("log", 1, 0.2)]
    public void BothNormsMatchBruteForceOnGradedMeshes(string name, int degree, double delta)
    {
        (Mesh coarse, IDecomposition u) = Named(name);
        Compare(Grading.Unified(coarse, u, degree, delta), u, degree, points: degree + 7);
    }

    [Fact]
    public void BothNormsMatchBruteForceWithCutoffsAndSeveralPointsInACell()
    {
        Compare(Domains.LShape().RefineUniformly(8), new Mixed(1), 2, points: 24);
        IDecomposition cones =
            Decompositions.Sum(new Cone(default, 0.1), new Cone(new Point(1, 0), 0.7), new Cone(new Point(1, 1), 0.3));
        LagrangeFunction coarse = new LagrangeSpace(Domains.Square(), 2).Interpolate(cones);
        ErrorNorms direct = coarse.ErrorTo(cones);

        // The same function on a mesh whose cells have one singular point at most.
        var fine = new LagrangeSpace(Domains.Square().RefineUniformly(4), 2);
        ErrorNorms split = fine.FromValues([.. fine.NodePositions().Select(coarse.Value)]).ErrorTo(cones);
        Assert.Equal(1, direct.L2 / split.L2, 1e-7);
        Assert.Equal(1, direct.H1Seminorm / split.H1Seminorm, 1e-7);
    }

    private static ErrorNorms Norms(Mesh mesh, IDecomposition u) =>
        new LagrangeSpace(mesh, 1).FromValues(new double[mesh.VertexCount]).ErrorTo(u);

    private static void Compare(Mesh mesh, IDecomposition u, int degree, int points)
    {
        ErrorNorms norms = Error(mesh, u, degree), expected = BruteForce.Error(mesh, u, degree, points);
        Assert.Equal(1, norms.L2 / expected.L2, 2e-7);
        Assert.Equal(1, norms.H1Seminorm / expected.H1Seminorm, 2e-7);
    }
}
