using Xunit.Abstractions;
using static DslMesh.BoundaryCondition;

namespace DslMesh.Solvers.Tests;

/// <summary>Between insulated or sliding ends, a prism of height 1 has the answers of its cross-section.</summary>
[Trait("Category", "Sweep")]
public class PrismAnswerTests(ITestOutputHelper output)
{
    private static readonly Point Probe = new(-0.5, 0.6), ProbeInPrism = new(-0.5, 0.6, 0.4);

    [Theory]
    [InlineData("material edge")]
    [InlineData("rim of an electrode")]
    [InlineData("crack front")]
    public void DiffusionKeepsItsUncertainties(string edge)
    {
        (Mesh section, Poisson problem) = edge switch
        {
            "material edge" => (Domains.Square(), Cases.UnitSource with { Coefficient = p => p.X * p.Y > 0 ? 5 : 1 }),
            "rim of an electrode" => (Cases.MotzMesh, Cases.Motz),
            _ => (Domains.Slit(), Cases.UnitSource),
        };
        PoissonAnswer plane = problem.SolveTo(section, 1e-8, new AnswerOptions { Probes = [Probe], Intensities = false });
        PoissonAnswer prism = (problem with { Boundary = [Neumann(p => p.Z is 0 or 1), .. problem.Boundary] })
            .SolveTo(ReadyDomains.Prism(section), 1e-2, new AnswerOptions { Probes = [ProbeInPrism] });
        Assert.True(plane.IsWithinTolerance && prism.IsWithinTolerance, string.Join(' ', prism.Notes));
        Assert.InRange(MeshStatistics.Of(prism.Mesh).SmallestAngle, 0, 1);
        Assert.All(prism.Steps.Where(step => step.Degree <= 4), step => Assert.InRange(step.Report.Iterations, 1, 60));
        foreach ((Reading truth, Reading reading) in Readings(plane).Zip(Readings(prism)))
        {
            double error = Abs(reading.Value - truth.Value);
            output.WriteLine($"{reading.Value:G6}: the uncertainty is {reading.Uncertainty / error:G3} times the error");
            Assert.InRange(error, 0, reading.Uncertainty!.Value);
        }

        static Reading[] Readings(PoissonAnswer answer) => [answer.Energy, answer.Probes[0].Value, .. answer.Probes[0].Gradient!];
    }

    [Fact]
    public void AnElasticCrackFrontGivesPlaneStrain()
    {
        var plate = new Elasticity
        {
            Material = new(1, 0.3),
            Boundary =
            [
                ElasticCondition.Fixed(p => p.Y == -1, Axis.Y), ElasticCondition.Fixed(p => p.X == -1, Axis.X),
                ElasticCondition.Traction(p => p.Y == 1, new Point(0, 1)),
            ],
        };
        double plane = plate.SolveTo(Domains.Slit(), 1e-6, new AnswerOptions { Intensities = false }).Energy.Value;
        Elasticity solid = plate with { Boundary = [ElasticCondition.Fixed(p => p.Z is 0 or 1, Axis.Z), .. plate.Boundary] };
        Mesh prism = ReadyDomains.Prism(Domains.Slit());
        Mesh mesh = Grading.ToCellCount(prism, solid.FindCorners(prism), solid.FindSingularEdges(prism), 4, 1500);
        double error = 1 - solid.Energy(solid.Solve(new LagrangeSpace(mesh, 4), out SolveReport report)) / plane;
        output.WriteLine($"The energy is off by {error:G2}, after {report.Iterations} iterations.");
        Assert.InRange(error, 0, 2e-3);
        Assert.InRange(report.Iterations, 1, 60);
    }
}
