using static DslMesh.BoundaryCondition;

namespace DslMesh.Solvers.Tests;

public class LayeredSolveTests
{
    [Fact]
    public void FicherasEnergyTakesFewUnknownsAndIterations()
    {
        // Made anew, as if read from a file: the solver needs only the shapes of the cells.
        Mesh mesh = Cases.Mapped(Cases.UnitSource.Layered(Domains.Fichera(), 4, 8000), p => p);
        LagrangeFunction uh = Cases.UnitSource.Solve(new LagrangeSpace(mesh, 4), out SolveReport report);
        Assert.InRange(1 - Cases.UnitSource.Energy(uh) / Solids.FicheraEnergy, 0, 1e-5);
        Assert.InRange(report.Unknowns, 1, 130_000);
        Assert.InRange(report.Iterations, 1, 60);
    }

    [Theory]
    [Trait("Category", "Sweep")]
    [InlineData(1, 20_000, 0.30)]
    [InlineData(2, 8000, 0.60)]
    [InlineData(3, 6000, 0.88)]
    public void TheRateIsNearlyOptimal(int degree, int fewest, double rate)
    {
        Poisson problem = Cases.UnitSource with { Tolerance = 1e-5 };
        IEnumerable<LagrangeFunction> solutions =
            Enumerable.Range(0, 3).Select(
                step => problem.Solve(problem.Layered(Domains.Fichera(), degree, fewest << 2 * step), degree));
        Assert.InRange(Cases.Rate(solutions, uh => Sqrt(Solids.FicheraEnergy - problem.Energy(uh))), rate, 0.4 * degree);
    }

    [Theory]
    [Trait("Category", "Sweep")]
    [InlineData(1, 6)]
    [InlineData(2, 3)]
    [InlineData(3, 1)]
    [InlineData(4, 1)]
    public void TheIterationsDoNotGrowWithTheLayers(int degree, int divisions)
    {
        (Poisson problem, Mesh coarse) = (Cases.UnitSource, Solids.ShakenFichera);
        SingularSet set =
            SingularSet.Of(coarse, problem.FindCorners(coarse), problem.FindSingularEdges(coarse)).Separated(default);
        Assert.All([1e-1, 1e-2, 1e-4], remainder => Assert.InRange(
            problem.Report(
                LayeredMesh.Of(new LayerPlan(set, degree, divisions, remainder, null), null, default)!.Mesh, degree).Iterations,
            1, 60));
    }

    [Fact]
    [Trait("Category", "Sweep")]
    public void ACrackFrontGivesTheEnergyOfItsCrossSection()
    {
        double plane = Cases.UnitSource.SolveTo(Domains.Slit(), 1e-8).Energy.Value;
        PoissonAnswer answer =
            (Cases.UnitSource with { Boundary = [Neumann(p => Abs(p.Z) == 1)] }).SolveTo(Solids.CrackedCube, 1e-3);
        Assert.True(answer.IsWithinTolerance);
        Assert.InRange(2 * plane - answer.Energy.Value, 0, answer.Energy.Uncertainty!.Value);
    }

    [Fact]
    [Trait("Category", "Sweep")]
    public void LayersReachAToleranceThatBisectionMisses()
    {
        PoissonAnswer Answer(bool isotropic) =>
            Cases.UnitSource.SolveTo(Domains.Fichera(), 3e-4, new AnswerOptions { MaxUnknowns = 200_000, Isotropic = isotropic });
        PoissonAnswer answer = Answer(isotropic: false);
        Assert.True(answer.IsWithinTolerance);
        Assert.InRange(Solids.FicheraEnergy - answer.Energy.Value, 0, answer.Energy.Uncertainty!.Value);
        Assert.False(Answer(isotropic: true).IsWithinTolerance);
    }

    [Fact]
    [Trait("Category", "Sweep")]
    public void AHopelessToleranceIsGivenUpEarly()
    {
        PoissonAnswer answer = Cases.UnitSource.SolveTo(Domains.Fichera(), 1e-11);
        Assert.Contains("At this pace", answer.Notes[0]);
        Assert.InRange(answer.Steps[^1].Report.Unknowns, 1, 200_000);
        Assert.InRange(Solids.FicheraEnergy - answer.Energy.Value, 0, answer.Energy.Uncertainty!.Value);
    }

    [Fact]
    public void ElasticityIsServedToo()
    {
        var clamped = new Elasticity
        {
            Material = new(1, 0.3),
            Force = _ => new Point(0, 0, 1),
            Boundary = [ElasticCondition.Fixed(p => p.Z == -1)],
        };
        Mesh cube = Domains.Cube();
        (double Energy, int Iterations) Solve(bool isotropic)
        {
            Mesh mesh = Grading.ToCellCount(cube, clamped.FindCorners(cube), clamped.FindSingularEdges(cube), 2, 4000, isotropic);
            return (clamped.Energy(clamped.Solve(new LagrangeSpace(mesh, 2), out SolveReport report)), report.Iterations);
        }

        (double energy, int iterations) = Solve(isotropic: false);
        Assert.InRange(iterations, 1, 60);
        Assert.Equal(1, energy / Solve(isotropic: true).Energy, 2e-3);
    }
}
