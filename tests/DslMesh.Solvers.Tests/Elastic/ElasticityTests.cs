using static DslMesh.ElasticCondition;

namespace DslMesh.Solvers.Tests;

public class ElasticityTests
{
    private static readonly Material Steel = new(young: 210e9, poisson: 0.3), Unit = new(1, 0.3);

    [Theory]
    [InlineData(2, Plane.Strain)]
    [InlineData(2, Plane.Stress)]
    [InlineData(3, Plane.Strain)]
    public void ABarOnSlidingSidesStretchesByHookesLaw(int dimension, Plane plane)
    {
        var problem = new Elasticity
        {
            Material = Steel,
            Plane = plane,
            Boundary =
            [
                Fixed("left", Axis.X), Fixed(p => p.Y == -1, Axis.Y), Pressure(p => p.X == 1, -1e8),
                .. dimension == 3 ? [Fixed(p => p.Z == -1, Axis.Z)] : Array.Empty<ElasticCondition>(),
            ],
        };
        Mesh mesh =
            (dimension == 2 ? Domains.Square() : Domains.Cube()).WithBoundaryGroup(1, "left", p => p.X == -1).RefineUniformly(4);
        VectorLagrangeFunction uh = problem.Solve(new LagrangeSpace(mesh, 2));
        (double along, double across) = dimension == 2 && plane == Plane.Strain ? (0.91, -0.39) : (1, -0.3);
        Assert.InRange(uh.Components[0].Distance(p => along * 1e8 / 210e9 * (p.X + 1)), 0, 1e-12);
        Assert.InRange(uh.Components[1].Distance(p => across * 1e8 / 210e9 * (p.Y + 1)), 0, 1e-12);
        Assert.Equal(1e8, problem.Stress(uh, new Point(0.3, 0.2)).XX, 1.0);
        Assert.Equal(-1e8 * (dimension == 2 ? 2 : 4), problem.Reaction(uh, "left").X, 1e-4);
        Assert.Equal(along * 1e16 / 210e9 * Pow(2, dimension), problem.Energy(uh), 1e-3);
    }

    [Fact]
    public void TwoMaterialsInSeriesCarryTheirOwnWeight()
    {
        var problem = new Elasticity
        {
            Material = new(2, 0),
            Materials = new Dictionary<string, Material> { ["soft"] = new(0.5, 0) },
            Force = _ => new Point(0, -1),
            Boundary = [Fixed("bottom")],
        };
        VectorLagrangeFunction uh =
            problem.Solve(new LagrangeSpace(Grids.UnitSquare.WithCellGroup(1, "soft", p => p.Y > 0.5), 2));
        Assert.Equal(-(0.375 / 2 + 0.125 / 0.5), uh.Value(new Point(0.2, 1)).Y, 1e-12);
        Assert.InRange(problem.Estimate(uh).Total, 0, 1e-10);
    }

    [Fact]
    public void ABodyThatNothingHoldsBendsUnderBalancedMoments()
    {
        // σxx = y. With no mean rotation or shift, u = xy and v = −(x² + νy²)/2 + (1 + ν)/6.
        var problem = new Elasticity
        {
            Material = Unit,
            Plane = Plane.Stress,
            Boundary = [Traction(p => Abs(p.X) == 1, p => new Point(p.X * p.Y, 0))],
        };
        VectorLagrangeFunction uh =
            problem.Solve(new LagrangeSpace(Domains.Square().RefineUniformly(6), 2), out SolveReport report);
        Assert.InRange(uh.Components[0].Distance(p => p.X * p.Y), 0, 1e-8);
        Assert.InRange(uh.Components[1].Distance(p => 1.3 / 6 - (p.X * p.X + 0.3 * p.Y * p.Y) / 2), 0, 1e-8);
        Assert.Empty(report.Notes);
    }

    [Fact]
    public void LoadsThatWouldMoveABodyAreRefusedWithTheMotionAndTheForce()
    {
        static string Refusal(Mesh mesh, params ElasticCondition[] sides) =>
            Assert.Throws<ArgumentException>(
                () => new Elasticity { Material = Unit, Boundary = sides }.Solve(new LagrangeSpace(mesh, 1))).Message;
        Assert.Matches(
            @"free to move along x,.*the force \(3, 0\) is left",
            Refusal(Grids.UnitSquare, Fixed("bottom", Axis.Y), Traction("top", new Point(3, 1))));
        Assert.Matches(
            @"rotate about \(0, 0\).*moment",
            Refusal(Grids.UnitSquare, Fixed("bottom", Axis.X), Fixed("left", Axis.Y), Traction("top", new Point(3, 0))));
        Assert.Matches(
            @"move along x and to move along y and to rotate about the axis along z.*the force \(0, 4\)",
            Refusal(Domains.Cube(), Fixed(p => p.Z == -1, Axis.Z), Traction(p => p.Z == 1, new Point(0, 1, 0))));
        Assert.Contains("along z", Refusal(Grids.UnitSquare, Fixed("left", Axis.Z)));
    }

    [Fact]
    public void MaterialsAreChecked()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => new Material(0, 0.3));
        Assert.Throws<ArgumentOutOfRangeException>(() => new Material(1, 0.5));
        Assert.Throws<ArgumentOutOfRangeException>(() => new Material(1, -1));
        Assert.Contains("no material",
            Assert.Throws<ArgumentException>(() => new Elasticity().Solve(new LagrangeSpace(Grids.UnitSquare, 1))).Message);
    }

    [Fact]
    public void ANearlyIncompressiblePipeIsRightAtDegreeFourAndNotedBelow()
    {
        var pipe = new Elasticity
        {
            Material = new(1, 0.499),
            Boundary = [Pressure("left", 1), Fixed("bottom", Axis.Y), Fixed("top", Axis.X)],
        };
        Mesh mesh = Grids.QuarterRing().RefineUniformly(4);
        pipe.Solve(new LagrangeSpace(mesh, 2), out SolveReport low);
        Assert.Equal(
            1.499 / 3 * 4.002, pipe.Solve(new LagrangeSpace(mesh, 4), out SolveReport high).Value(new Point(1, 0)).X, 1e-5);
        Assert.Contains("lock", Assert.Single(low.Notes));
        Assert.Empty(high.Notes);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void TheThirdBenchmarkOfNistConvergesAtTheOptimalRate(int degree)
    {
        var u = new Nist3();
        Elasticity problem = Elasticity.Manufactured(u, Unit);
        VectorLagrangeFunction[] solutions = [.. Enumerable.Range(0, 3).Select(i =>
            problem.Solve(new LagrangeSpace(Grading.ToCellCount(Domains.Slit(), u, degree, 600 << i), degree)))];
        Dictionary<LagrangeFunction, double> errors =
            solutions.ToDictionary(uh => uh.Components[0], uh => uh.ErrorTo(u).H1Seminorm);
        Assert.InRange(Cases.Rate(errors.Keys, uh => errors[uh]), 0.95 * degree / 2, 0.6 * degree);
    }

    [Fact]
    public void TheAdaptiveLoopFindsTheOptimalRateAtACrack()
    {
        var problem =
            new Elasticity { Material = Unit, Boundary = [Fixed(p => p.Y == -1), Traction(p => p.Y == 1, new Point(0, 1))] };
        ElasticStep[] steps = [.. Adaptive.Solve(problem, Domains.Slit(), 2).SkipWhile(step => step.Mesh.CellCount < 400)
            .TakeWhile(step => step.Mesh.CellCount < 2500)];
        Assert.InRange(Log(steps[0].Estimate / steps[^1].Estimate) / Log(
            (double)steps[^1].Mesh.CellCount / steps[0].Mesh.CellCount), 0.9, 1.3);
    }

    [Theory]
    [InlineData(2, 2)]
    [InlineData(3, 1)]
    [Trait("Category", "Sweep")]
    public void IterationsStayBoundedUnderGradingAndOnLargeMeshesWithoutHistory(int dimension, int degree)
    {
        var problem = new Elasticity
        {
            Material = Unit,
            Force = _ => new Point(0, -1),
            Boundary = [Fixed(p => p.X == -1)],
            Tolerance = 1e-10,
        };
        Mesh coarse = dimension == 2 ? Domains.LShape() : Domains.Fichera();
        int[] budgets = [3000, 60_000];
        int[] iterations = [.. budgets.Select(cells => Grading.ToCellCount(coarse, [new Corner(default, 0.5)], degree, cells))
            .Append(Cases.Unstructured(dimension, dimension == 2 ? 6 : 3))
            .Select(Iterations)];
        Assert.True(iterations.Max() <= 45, string.Join(", ", iterations));

        int Iterations(Mesh mesh)
        {
            problem.Solve(new LagrangeSpace(mesh, degree), out SolveReport report);
            return report.Iterations;
        }
    }
}

/// <summary>Mitchell's field of mode 1, for E = 1 and ν = 0.3.</summary>
[Decomposition]
internal sealed partial class Nist3
{
    private const double L = 0.5444837367825, Q = 0.5430755788367, Kappa = 1.8;

    [Singular]
    private static (double X, double Y) Tip(double r, double theta) => (
        1.3 * Pow(r, L) * ((Kappa - Q * (L + 1)) * Cos(L * theta) - L * Cos((L - 2) * theta)),
        1.3 * Pow(r, L) * ((Kappa + Q * (L + 1)) * Sin(L * theta) + L * Sin((L - 2) * theta)));
}
