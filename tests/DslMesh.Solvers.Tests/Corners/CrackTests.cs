using System.Numerics;
using static DslMesh.ElasticCondition;

namespace DslMesh.Solvers.Tests;

public class CrackTests
{
    private static readonly Material Unit = new(1, 0.3);

    /// <summary>The square with a crack from the left to the origin, whose banks are a group.</summary>
    private static Mesh Cracked => Plate(2, 2, 1, 2, 2, p => p - new Point(1, 0));

    [Fact]
    public void AnImposedFieldComesBack() => AnImposedFieldComesBackInAnyPlaceAndUnit(3, -2, 2.2, 1e-3, 210e9, Plane.Stress);

    [Theory]
    [Trait("Category", "Sweep")]
    [InlineData(0, 0, 0, 1, 1, Plane.Strain)]
    [InlineData(-4e4, 1e4, -1, 5e3, 1e-2, Plane.Strain)]
    public void AnImposedFieldComesBackInAnyPlaceAndUnit(
        double x, double y, double direction, double size, double young, Plane plane)
    {
        Complex turn = Complex.FromPolarCoordinates(1, direction);
        var material = new Material(young, 0.3);
        Mesh coarse = Plate(2, 2, 1, 2, 2, p => new Point(x, y) + size * Turned(p - new Point(1, 0), turn));
        IVectorDecomposition u = ElasticFields.CrackTip(material, plane, new Frame(x, y, direction), 2, -0.7);
        var problem = new Elasticity { Material = material, Plane = plane, Boundary = [Displaced("rim", u)] };
        CrackFactors found = Crack(problem, coarse, 7, 750);
        IntensityTests.Near([2, -0.7], [found.KI, found.KII], 1e-8);
        Assert.Equal(4.49 * (plane == Plane.Strain ? 0.91 : 1), found.EnergyReleaseRate * young, 1e-7);
    }

    [Fact]
    public void LoadedBanksAndABodyForceCount()
    {
        // Beside Williams' field, u = (x², 0.3y + xy), which has σ_xy = 0 on the banks. Here λ = 1 and μ = 1.
        var material = new Material(2.5, 0.25);
        var problem = new Elasticity
        {
            Material = material,
            Force = _ => new Point(-8, 0),
            Boundary = [Pressure("banks", p => -(0.9 + 5 * p.X)), Traction("mouth", LoadOnMouth), Displaced("far", Both)],
        };
        CrackFactors found = Crack(problem, Cracked, 6, 500);
        IntensityTests.Near([1.5, 0.5], [found.KI, found.KII], 1e-7);

        static Point Both(Point p) => Williams(p, 1.5, 0.5) + new Point(p.X * p.X, 0.3 * p.Y + p.X * p.Y);

        static Point LoadOnMouth(Point p)
        {
            (double half, double size) = (Atan2(p.Y, p.X) / 2, 1 / Sqrt(Tau * p.Length));
            double xx = 1.5 * Cos(half) * (1 - Sin(half) * Sin(3 * half)) - 0.5 * Sin(half) * (2 + Cos(half) * Cos(3 * half));
            double xy = 1.5 * Cos(half) * Sin(half) * Cos(3 * half) + 0.5 * Cos(half) * (1 - Sin(half) * Sin(3 * half));
            return new Point(-size * xx - (7 * p.X + 0.3), -size * xy - p.Y);
        }
    }

    [Fact]
    [Trait("Category", "Sweep")]
    public void OnAnInterfaceTheFactorsGiveTheOpeningAndTheEnergy()
    {
        (Material upper, Material lower) = (new(10, 0.3), new(1, 0.2));
        Elasticity problem = new()
        {
            Material = lower,
            Materials = new Dictionary<string, Material> { ["upper"] = upper },
            Boundary = [Fixed(p => p.Y == -1), Traction(p => p.Y == 1, new Point(0.3, 1))],
        };
        VectorLagrangeFunction uh = Solve(problem, Cracked, 5, 1200);
        Corner tip = problem.FindCorners(Cracked).Single(corner => corner.Position == default);
        CornerExpansion expansion = problem.Expansions(uh, [tip])[0];

        // Rice's opening of the banks at the distance r.
        (double mu1, double mu2, double r) = (10 / 2.6, 1 / 2.4, 1e-4);
        double beta = (mu1 * 1.2 - mu2 * 0.8) / (mu1 * 3.2 + mu2 * 2.8), epsilon = Log((1 - beta) / (1 + beta)) / Tau;
        Assert.Equal(Abs(epsilon), tip.Oscillation, 1e-12);
        Point jump = uh.Value(new Point(-r, 1e-14)) - uh.Value(new Point(-r, -1e-14));
        Complex k = new Complex(jump.Y, jump.X) * new Complex(1, 2 * epsilon) * Cosh(PI * epsilon)
            / (4 * (0.091 + 0.96) * Sqrt(r / Tau) * Complex.Exp(new Complex(0, epsilon * Log(r))));
        IntensityTests.Near([k.Real, k.Imaginary], [expansion.Crack!.KI, expansion.Crack.KII], 2e-3);

        // Under fixed loads, G is half the derivative of the energy by the crack's length.
        double Energy(double shift) => problem.Energy(Solve(
            problem, Plate(2, 2, 1, 2, 2, p => new Point(p == new Point(1, 0) ? shift : p.X - 1, p.Y)), 5, 900));
        Assert.Equal(1, (Energy(1e-3) - Energy(-1e-3)) / 4e-3 / expansion.Crack.EnergyReleaseRate, 1e-4);
    }

    [Fact]
    public void AnEdgeCrackedStripHasItsHandbookFactor()
    {
        var problem = new Elasticity
        {
            Material = Unit,
            Boundary = [Traction(p => p.Y == 4, new Point(0, 1)), Traction(p => p.Y == -4, new Point(0, -1))],
        };
        CrackFactors found = Crack(problem, Plate(1, 8, 0.5, 2, 16, p => p), 4, 500);
        IntensityTests.Near([2.8246, 0], [found.KI / Sqrt(PI / 2), found.KII], 5e-5);
    }

    [Fact]
    public void AQuarterOfACentreCrackedPlateHasItsFactor()
    {
        var problem = new Elasticity
        {
            Material = Unit,
            Boundary = [Fixed(p => p.X == -1, Axis.X), Fixed(p => p.Y == -1 && p.X > 0, Axis.Y),
                Traction(p => p.Y == 1, new Point(0, 1))],
        };
        Corner tip = problem.FindCorners(Domains.Square())[0];
        Assert.Equal((new Point(0, -1), 0.5), (tip.Position, Round(tip.Gamma, 12)));
        Assert.Single(problem.FindCorners(Domains.Square()), corner => corner.Gamma <= 1);
        Assert.Equal(1.3337, Crack(problem, Domains.Square(), 4, 400).KI / Sqrt(PI), 5e-5);
    }

    [Fact]
    public void WilsonsPlateUnderShearHasBothFactors()
    {
        var problem = new Elasticity
        {
            Material = new(3e7, 0.25),
            Boundary = [Fixed(p => p.Y == -8), Traction(p => p.Y == 8, new Point(1, 0))],
        };
        CrackFactors found = Crack(problem, Plate(7, 16, 3.5, 2, 4, p => p), 4, 600);
        IntensityTests.Near([1, 1], [found.KI / 34.0, found.KII / 4.55], 0.01);
    }

    [Fact]
    [Trait("Category", "Sweep")]
    public void ANotchsTermsAreItsSolutionNearIt()
    {
        var problem =
            new Elasticity { Material = Unit, Boundary = [Fixed(p => p.Y == -1), Traction(p => p.X == 1, new Point(0.2, -1))] };
        VectorLagrangeFunction uh = Solve(problem, Domains.LShape(), 5, 1200);
        IReadOnlyList<CornerExpansion> all = problem.Expansions(uh, problem.FindCorners(Domains.LShape()));
        CornerExpansion notch = all[0];
        IntensityTests.Near([0.544483736782, 0.908529189846], [.. notch.Corner.Exponents.Take(2)], 1e-12);
        Assert.Null(notch.Crack);

        // The rotation is no term, but has no strain.
        IVectorDecomposition terms = notch.ToVectorDecomposition();
        Assert.All([0.3, 2, 4], angle =>
        {
            var at = new Point(1e-4 * Cos(angle), 1e-4 * Sin(angle));
            var (found, solved) = (terms.Gradient(at), uh.Gradient(at));
            IntensityTests.Near(
                [solved.X.X, solved.Y.Y, solved.X.Y + solved.Y.X], [found.X.X, found.Y.Y, found.X.Y + found.Y.X], 0.5);
        });
    }

    [Fact]
    public void OnlyLoadsThatNoStressMeetsMakeALogarithm()
    {
        double[] Ones(params ElasticCondition[] conditions) => [.. new Elasticity { Material = Unit, Boundary = conditions }
            .FindCorners(Domains.Square()).Where(corner => corner.Gamma == 1).Select(corner => corner.Position.X).Order()];
        Assert.Empty(Ones(Pressure(_ => true, 2)));
        Assert.Empty(Ones(Traction(p => p.Y == 1, new Point(0, 1))));
        Assert.Equal([-1.0, 1], Ones(Traction(p => p.Y == 1, new Point(1, 0))));
        Assert.Equal([0.0], Ones(Pressure(p => p.Y == 1 && p.X > 0, 1)));
    }

    [Fact]
    public void EdgesIn3DTakeTheSmallerOfTwoExponents()
    {
        var free = new Elasticity { Material = Unit };
        Assert.All(free.FindSingularEdges(Domains.Fichera()), edge => Assert.Equal(0.544483736782, edge.Gamma, 1e-9));
        Assert.Equal(4, free.FindCorners(Domains.Fichera()).Count);
        IReadOnlyList<SingularEdge> clamp = (free with { Boundary = [Fixed(p => p.Z == -1)] }).FindSingularEdges(Domains.Cube());
        Assert.Equal([0.711173, 0.711173, 0.711173, 0.711173], clamp.Select(edge => Round(edge.Gamma, 6)));
        Assert.Empty((free with { Boundary = [Fixed(p => p.Z == -1, Axis.Z)] }).FindSingularEdges(Domains.Cube()));
    }

    private static Point Turned(Point p, Complex turn) =>
        new Complex(p.X, p.Y) * turn is var z ? new Point(z.Real, z.Imaginary) : p;

    /// <summary>The field of a crack along the negative x axis, for μ = 1 and κ = 2.</summary>
    private static Point Williams(Point p, double opening, double sliding)
    {
        double theta = Atan2(p.Y, p.X), size = Sqrt(p.Length / Tau) / 2;
        return size * (opening * (2 - Cos(theta)) * new Point(Cos(theta / 2), Sin(theta / 2))
            + sliding * new Point(Sin(theta / 2) * (4 + Cos(theta)), -Cos(theta / 2) * Cos(theta)));
    }

    private static VectorLagrangeFunction Solve(Elasticity problem, Mesh coarse, int degree, int cells) =>
        problem.Solve(new LagrangeSpace(Grading.ToCellCount(coarse, problem.FindCorners(coarse), degree, cells), degree));

    private static CrackFactors Crack(Elasticity problem, Mesh coarse, int degree, int cells) => Assert.Single(
        problem.Expansions(
            Solve(problem, coarse, degree, cells), [.. problem.FindCorners(coarse).Where(corner => corner.Gamma < 0.6)]),
        expansion => expansion.Crack is not null).Crack!;

    /// <summary>
    /// (0, width) × (−height/2, height/2) with a crack from the left along y = 0, then moved. Its groups are "banks", "rim"
    /// (which is "mouth" and "far"), and the cells "upper".
    /// </summary>
    private static Mesh Plate(double width, double height, double crack, int columns, int rows, Func<Point, Point> move)
    {
        List<(Point At, bool IsUpperBank)> vertices = [];
        int Vertex(int i, int j, int row)
        {
            var at = new Point(width * i / columns, height * j / rows - height / 2);
            (Point, bool) key = (at, at.Y == 0 && at.X < crack && row == j);
            vertices.AddRange(vertices.Contains(key) ? [] : [key]);
            return vertices.IndexOf(key);
        }

        int[] cells = [.. Enumerable.Range(0, columns * rows).Select(k => (I: k % columns, J: k / columns)).SelectMany(box =>
            new[] { (0, 0), (1, 0), (1, 1), (0, 0), (1, 1), (0, 1) }.Select(step =>
                Vertex(box.I + step.Item1, box.J + step.Item2, box.J)))];
        Mesh Placed(Func<Point, Point> map) =>
            Mesh.Create(2, [.. vertices.Select(v => map(v.At)).SelectMany(p => new[] { p.X, p.Y })], cells);
        Mesh plain = Placed(p => p).WithBoundaryGroup(1, "banks", p => p.Y == 0).WithBoundaryGroup(2, "rim", p => p.Y != 0)
            .WithBoundaryGroup(3, "mouth", p => p.X == 0).WithBoundaryGroup(4, "far", p => p.X != 0 && p.Y != 0);
        return plain.FacetGroups.Aggregate(Placed(move), (mesh, group) =>
            mesh.WithFacetGroup(group.Number, group.Name, plain.FacetsIn(group)))
            .WithCellGroup(5, "upper", [.. Enumerable.Range(columns * rows, columns * rows)]);
    }
}
