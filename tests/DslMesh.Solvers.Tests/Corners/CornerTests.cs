using MathNet.Numerics.LinearAlgebra;
using static DslMesh.BoundaryCondition;

namespace DslMesh.Solvers.Tests;

public class CornerTests
{
    [Theory]
    [InlineData(0.1, Cases.KelloggRatio)]
    [InlineData(0.5, 5.82842712474619)]
    [InlineData(0.001, 1621138.2716107853)]
    public void KelloggsExponentFollowsFromTheRatioAlone(double gamma, double ratio)
    {
        Corner corner = Assert.Single(new Poisson { Coefficient = p => p.X * p.Y > 0 ? ratio : 1 }.FindCorners(Domains.Square()));
        Assert.Equal(default, corner.Position);
        Assert.Equal(1, corner.Gamma / gamma, 1e-10);
        Assert.Equal(2 - gamma, corner.Exponents[1], 1e-9);
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(0.7)]
    [InlineData(1.25)]
    [InlineData(1.75)]
    [InlineData(2)]
    public void OneMaterialHasTheClassicalExponents(double halfTurns)
    {
        Mesh sector = Domains.Sector(halfTurns * PI);
        double At(params BoundaryCondition[] conditions) =>
            new Poisson { Boundary = conditions }.FindCorners(sector).Single(corner => corner.Position == default).Gamma;
        Assert.Equal(1 / halfTurns, At(), 1e-12);
        Assert.Equal(1 / halfTurns, At(Neumann(_ => true)), 1e-12);
        Assert.Equal((halfTurns == 2 ? 1 : 0.5) / halfTurns, At(Neumann(p => p.Y == 0 && p.X > 0)), 1e-12);
    }

    [Fact]
    public void RightAnglesCountOnlyWithData()
    {
        Assert.Equal([2.0 / 3], new Poisson().FindCorners(Domains.LShape()).Select(corner => corner.Gamma), (a, b) =>
            Abs(a - b) < 1e-14);
        Assert.Equal([2.0, 2, 2, 2, 2], Cases.UnitSource.FindCorners(Domains.LShape().RefineUniformly(3)).Skip(1)
            .Select(corner => corner.Gamma));
        Assert.Equal(
            [0.5, 2, 2, 2, 2, 2], Cases.UnitSource.FindCorners(Domains.Slit()).Select(corner => Round(corner.Gamma, 12)));
    }

    [Fact]
    public void AChangeOfConditionIsACorner()
    {
        Corner tip = Assert.Single(Cases.Motz.FindCorners(Cases.MotzMesh));
        Assert.Equal((default, 0.5), (tip.Position, Round(tip.Gamma, 12)));
    }

    [Fact]
    public void JumpsOfTheDataAreCorners()
    {
        var lid = new Poisson { Boundary = [Dirichlet(p => p.Y == 1, 1)] };
        Assert.Equal([-1.0, 1], lid.FindCorners(Domains.Square()).Select(corner => corner.Position.X).Order());

        var heater = new Poisson { Boundary = [Neumann(p => p.Y == 1 && p.X > 0, 1), Neumann(p => p.Y == 1)] };
        Assert.Equal(1, heater.FindCorners(Domains.Square()).Single(corner => corner.Position == new Point(0, 1)).Gamma);

        var smooth = new Poisson { Boundary = [Dirichlet(_ => true, p => Sin(PI * p.X) + Sin(PI * p.Y))] };
        Assert.All(smooth.FindCorners(Domains.Square()), corner =>
            Assert.Equal((2, 2), (corner.Gamma, Round(Pow(corner.Position.Length, 2)))));
    }

    [Fact]
    public void RoundedCoordinatesMakeNoCorners()
    {
        Mesh graded = Grading.ToSize(Domains.Slit(), p => Max(p.Length / 4, 1e-11));
        Assert.Equal(6, Cases.UnitSource.FindCorners(Cases.Mapped(graded, MovedKellogg.Move)).Count);
    }

    [Fact]
    public void DeclaredTermsAreCorners() =>
        Assert.Equal(0.5, Assert.Single(Poisson.Manufactured(new LogCorner()).FindCorners(Domains.Square())).Gamma);

    [Theory]
    [InlineData(false, new[] { 1.0, 30, 2, 0.1, 7, 7, 90, 3 })]
    [InlineData(false, new[] { 9.0, 1, 9, 1, 9, 1, 9, 1 })]
    [InlineData(false, new[] { 1.0, 1, 1, 1, 1, 1, 500, 500 })]
    [InlineData(true, new[] { 1.0, 30, 2, 0.1, 7, 90 })]
    public void JunctionsAgreeWithADiscreteEigenproblemEvenAtDoubleRoots(bool isOpen, double[] octants)
    {
        var problem = new Poisson { Coefficient = p => octants[(int)((Atan2(-p.Y, -p.X) + PI) / (PI / 4))] };
        Corner corner =
            problem.FindCorners(isOpen ? Domains.LShape() : Domains.Square()).Single(corner => corner.Position == default);

        // −(a g′)′ = γ² a g by differences, extrapolated.
        double[] expected = [.. Exponents(6).Zip(Exponents(12), (rough, fine) => (4 * fine - rough) / 3)
            .Where(gamma => Abs(gamma - Round(gamma)) > 1e-3)];
        Assert.All(corner.Exponents.Take(3), gamma => Assert.Contains(expected, other => Abs(other - gamma) < 1e-4));
        Assert.All(expected.Take(3), gamma => Assert.Contains(corner.Exponents, other => Abs(other - gamma) < 1e-4));

        IEnumerable<double> Exponents(int perOctant)
        {
            int steps = octants.Length * perOctant;
            double[] mass = [.. Enumerable.Range(0, steps)
                .Select(i => (octants[i / perOctant] + octants[(i + steps - 1) % steps / perOctant]) / 2)];
            var matrix = 2 * Matrix<double>.Build.DenseIdentity(steps);
            for (int i = 0, next = 1; i < steps; i++, next = (i + 1) % steps)
            {
                matrix[i, next] = matrix[next, i] = -octants[i / perOctant] / Sqrt(mass[i] * mass[next]);
            }

            return (isOpen ? matrix.RemoveRow(0).RemoveColumn(0) : matrix).Evd(Symmetricity.Symmetric).EigenValues
                .Select(value => Sqrt(Abs(value.Real)) * 4 * perOctant / PI).Order();
        }
    }

    [Fact]
    public void APolygonalArcDoesNotEatTheBudget()
    {
        // Three quarters of a disc, whose arc has 96 sides.
        Mesh coarse =
            Cases.Mapped(Domains.LShape().RefineUniformly(8), p => p == default ? p : Max(Abs(p.X), Abs(p.Y)) / p.Length * p);
        IReadOnlyList<Corner> corners = Cases.UnitSource.FindCorners(coarse);
        Assert.Equal(95, corners.Count(corner => corner.Gamma is > 1 and < 1.1));

        double Error(IEnumerable<Corner> list) =>
            Cases.UnitSource.Estimate(Cases.UnitSource.Solve(Grading.ToCellCount(coarse, [.. list], 2, 8000), 2)).Total;
        double error = Error(corners);
        Assert.InRange(error, 0, Error(corners.Select(corner => new Corner(corner.Position, corner.Gamma))));
        Assert.InRange(error, 0, Error(corners.Take(1)));
    }

    [Fact]
    public void SingularEdgesAreReportedIn3D()
    {
        IReadOnlyList<SingularEdge> edges = Cases.UnitSource.FindSingularEdges(Domains.Fichera());
        Assert.Equal(new Point(1, 1, 1), edges.Aggregate(default(Point), (sum, edge) => sum + edge.Start + edge.End));
        Assert.All(edges, edge =>
            Assert.True(edge.IsReentrant && Abs(edge.Gamma - 2.0 / 3) < 1e-12 && Abs(edge.Opening - 1.5 * PI) < 1e-12));
        Assert.Empty(Cases.UnitSource.FindSingularEdges(Domains.Cube()));
        Assert.Equal(0.1, new Poisson { Coefficient = Cases.Checkerboard }.FindSingularEdges(Domains.Cube())[0].Gamma, 1e-12);
    }
}
