using DslMesh.Tests.Problems;
using static System.Math;
using static DslMesh.Tests.Solutions.SampleGrid;

namespace DslMesh.Tests.Solutions;

/// <summary>
/// The files hold a linear function, which any cell reproduces. The error is then the norm of u's other part, whatever the mesh,
/// and polar coordinates give that.
/// </summary>
public sealed partial class MeasuringTests : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("dslmesh solutions ").FullName;

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Theory]
    [InlineData(Triangle, 0, 0, 0)]
    [InlineData(Triangle, 0, 0.2, 0)]
    [InlineData(Triangle, 0, 0.2, 0.3)]
    [InlineData(Triangle, 0, 0.2, 1e-9)]
    [InlineData(Triangle, 0, 1e-6, 3e-7)]
    [InlineData(Triangle, 0, 1, 0.3)]
    [InlineData(Triangle, 0, 1 + 1e-7, 0.3)]
    [InlineData(Triangle, 0, 1.001, 1.001)]
    [InlineData(Quadrilateral, 0.2, 0.2, 0.3)]
    [InlineData(Quadrilateral9, 0.2, 0.2, 0.3)]
    [InlineData(Quadrilateral9, 0.2, 0.2, 0.12)]
    [InlineData(Quadrilateral9, 0.2, -0.3, -1)]
    public void TheSingularPointMayLieAnywhere(int type, double warp, double x, double y)
    {
        ImportedSolution solution = Read(Box(type, 4, Linear, warp));
        foreach (double gamma in (double[])[0.1, 2.0 / 3])
        {
            AssertClose(PolarNorms(new Point(x, y), gamma, _ => 1), solution.ErrorTo(new Cone(new Frame(x, y), gamma)));
        }
    }

    [Theory]
    [InlineData(Tetrahedron, 0, 0.2, 0, 0)]
    [InlineData(Tetrahedron, 0, 0.2, 1e-7, 3e-7)]
    [InlineData(Tetrahedron, 0, 0.2, 0.3, 0.7)]
    [InlineData(Hexahedron, 0.2, 0.2, 0.3, -0.5)]
    public void AlsoInASolid(int type, double warp, double x, double y, double z)
    {
        // Each face is the base of a pyramid with its apex at the point.
        (double l2, double h1, Point at) = (0, 0, new Point(x, y, z));
        foreach ((int axis, int side) in from axis in Enumerable.Range(0, 3) from side in (int[])[-1, 1] select (axis, side))
        {
            double height = 1 - side * at[axis];
            double Face(Func<double, double> f) => MathNet.Numerics.Integration.GaussLegendreRule.Integrate(
                (s, t) => f(new Point(height, s - at[(axis + 1) % 3], t - at[(axis + 2) % 3]).Length), -1, 1, -1, 1, 96);
            (l2, h1) = (l2 + height * Face(r => r) / 4, h1 + height * Face(r => 0.25 / r) / 2);
        }

        AssertClose(new(Sqrt(l2), Sqrt(h1)), Read(Box(type, 2, Linear, warp)).ErrorTo(new SolidCone(new Frame(at))));
    }

    [Theory]
    [InlineData(Triangle, 4, 0, 0, 0, 0)]
    [InlineData(Triangle, 3, 0, 0, 0, 0)]
    [InlineData(Quadrilateral, 5, 0.2, 0.1, -0.05, 0.4)]
    public void CellsNeedNotFollowTheKinksOfKellogg(
        int type, int n, double warp, double x, double y, double direction) => AssertClose(
        PolarNorms(new Point(x, y), Kellogg.Gamma, Kellogg.Mu, direction),
        Read(Box(type, n, Linear, warp)).ErrorTo(new Checkerboard(new Frame(x, y, direction))));

    [Fact]
    public void NorACurvedKink() => AssertClose(
        new(Sqrt(PI * Pow(0.6, 6) / 3), Sqrt(2 * PI * Pow(0.6, 4))), Read(Box(Triangle, 3, Linear)).ErrorTo(new Cap()));

    [Theory]
    [InlineData("ascii.vtu", 1e-6)]
    [InlineData("single.vtu", 1e-5)]
    public void EachBankOfATurnedSlitHasItsBranch(string form, double tolerance)
    {
        SampleGrid grid = Box(Quadrilateral, 8, Linear);
        grid = grid with { Cells = [.. grid.Cells.Select(cell => Array.ConvertAll(cell, MovedKellogg.Move))] };
        ErrorNorms found = SolutionFile.Read(grid.Save(folder, form)).ErrorTo(new Slit(new Frame(5, 7, 1)));
        AssertClose(PolarNorms(default, 0.5, theta => Cos(theta / 2)), found, tolerance);
    }

    [Fact]
    public void AJumpInsideACellIsRefusedAndOneBetweenCellsIsNoted()
    {
        var u = new Slit(default);
        Assert.Contains(
            "cut of theta", Assert.Throws<ArgumentException>(() => Read(Box(Triangle, 3, Linear)).ErrorTo(u)).Message);
        List<string> notes = [];
        Read(Box(Triangle, 4, Linear)).ErrorTo(u, notes.Add);
        Assert.Contains("u jumps", Assert.Single(notes));
    }

    [Theory]
    [InlineData("crack", 3)]
    [InlineData("kellogg", 1)]
    [InlineData("fichera", 2)]
    public void OurOwnFilesGiveWhatErrorToGives(string name, int degree)
    {
        (Mesh coarse, IDecomposition u) = ReferenceProblems.Named(name);
        LagrangeFunction uh = new LagrangeSpace(Grading.Unified(coarse, u, degree, 0.4), degree).Interpolate(u);
        string path = Path.Combine(folder, "u.vtu");
        MeshFile.Write(path, uh);
        ImportedSolution solution = SolutionFile.Read(path);
        Assert.Equal((uh.Mesh.CellCount, degree, 0), (solution.CellCount, solution.Degree, solution.Notes.Count));
        AssertClose(uh.ErrorTo(u), solution.ErrorTo(u, note => Assert.Fail(note)));
    }

    [Fact]
    public void AVectorSumsItsComponents()
    {
        ImportedSolution solution = Read(Box(Triangle, 2, Linear) with { Field = p => [Linear(p), Linear(p), 0] });
        (ErrorNorms x, ErrorNorms y) = (PolarNorms(default, 0.5, _ => 1), PolarNorms(default, 1.5, _ => 1));
        AssertClose(
            new(double.Hypot(x.L2, y.L2), double.Hypot(x.H1Seminorm, y.H1Seminorm)),
            solution.ErrorTo(Decompositions.Vector(new Cone(default, 0.5), new Cone(default, 1.5))));
        Assert.Contains("3 components", Assert.Throws<ArgumentException>(() => solution.ErrorTo(new Cap())).Message);
    }

    [Fact]
    public void SeveralPointsMayShareACell()
    {
        (Point a, Point b) = (new(0.5, -0.3), new(0.52, -0.45));
        ImportedSolution solution = Read(Box(Triangle, 1, _ => 0));
        ErrorNorms one = solution.ErrorTo(new Spike(new Frame(a)));
        AssertClose(
            new(Sqrt(2) * one.L2, Sqrt(2) * one.H1Seminorm),
            solution.ErrorTo(Decompositions.Sum(new Spike(new Frame(a)), new Spike(new Frame(b)))));
    }

    private static double Linear(Point p) => 1 + p.X - 2 * p.Y;

    private static void AssertClose(ErrorNorms expected, ErrorNorms found, double tolerance = 1e-6)
    {
        Assert.Equal(1, found.L2 / expected.L2, tolerance);
        Assert.Equal(1, found.H1Seminorm / expected.H1Seminorm, tolerance);
    }

    /// <summary>The norms of r^γ g(θ) on (−1, 1)²: a signed triangle from the point to each side, cut at g's kinks.</summary>
    private static ErrorNorms PolarNorms(Point at, double gamma, Func<double, double> g, double direction = 0)
    {
        (double l2, double h1) = (0, 0);
        for (int side = 0; side < 4; side++)
        {
            Point normal = new(Round(Cos(side * PI / 2)), Round(Sin(side * PI / 2))), along = new(-normal.Y, normal.X);
            (double height, double foot) = (1 - Point.Dot(at, normal), Point.Dot(at, along));

            // With the distance along the side as |height| sinh s, the integrand is smooth however near the point is.
            (double first, double last) = (Asinh((-1 - foot) / Abs(height)), Asinh((1 - foot) / Abs(height)));
            double[] ends = [.. ((double[])[Asinh(Tan(direction)), Asinh(-1 / Tan(direction))])
                .Where(s => s > first && s < last).Append(first).Append(last).Order()];
            for (int i = 1; i < ends.Length && height != 0; i++)
            {
                l2 += Integral((r, theta) => Pow(r, 2 * gamma + 2) / (2 * gamma + 2) * Pow(g(theta), 2));
                h1 += Integral((r, theta) => Pow(r, 2 * gamma) / (2 * gamma)
                    * (Pow(gamma * g(theta), 2) + Pow((g(theta + 1e-6) - g(theta - 1e-6)) / 2e-6, 2)));

                double Integral(Func<double, double, double> f) => MathNet.Numerics.Integration.GaussLegendreRule.Integrate(
                    s =>
                    {
                        Point p = height * normal + Abs(height) * Sinh(s) * along;
                        return Sign(height) * f(p.Length, (Atan2(p.Y, p.X) - direction + 2 * Tau) % Tau) / Cosh(s);
                    },
                    ends[i - 1], ends[i], 128);
            }
        }

        return new(Sqrt(l2), Sqrt(h1));
    }

    private ImportedSolution Read(SampleGrid grid) => SolutionFile.Read(grid.Save(folder, "raw.vtu"));

    [Decomposition]
    internal sealed partial class Cone(Frame frame, double gamma)
    {
        public Frame Place { get; } = frame;

        [Singular(Frame = nameof(Place))]
        private double Tip(double r) => Pow(r, gamma);

        [Regular]
        private static double Plane(double x, double y) => 1 + x - 2 * y;
    }

    [Decomposition(Dimension = 3)]
    internal sealed partial class SolidCone(Frame frame)
    {
        public Frame Place { get; } = frame;

        [Singular(Frame = nameof(Place))]
        private static double Tip(double r) => Sqrt(r);

        [Regular]
        private static double Plane(double x, double y) => 1 + x - 2 * y;
    }

    [Decomposition]
    internal sealed partial class Checkerboard(Frame frame)
    {
        public Frame Place { get; } = frame;

        [Singular(Frame = nameof(Place))]
        private static double Junction(double r, double theta) => Pow(r, Kellogg.Gamma) * Kellogg.Mu(theta);

        [Regular]
        private static double Plane(double x, double y) => 1 + x - 2 * y;
    }

    [Decomposition]
    internal sealed partial class Slit(Frame frame)
    {
        public Frame Place { get; } = frame;

        [Singular(Frame = nameof(Place))]
        private static double Tip(double r, double theta) => Sqrt(r) * Cos(theta / 2);

        [Regular]
        private static double Plane(double x, double y) => 1 + x - 2 * y;
    }

    [Decomposition]
    internal sealed partial class Spike(Frame frame)
    {
        public Frame Place { get; } = frame;

        [Singular(Frame = nameof(Place))]
        private static double Tip(double r) => Sqrt(r) * Cutoff.Smooth(r, 0.02, 0.06);
    }

    [Decomposition]
    internal sealed partial class Cap
    {
        [Regular]
        private static double Dome(double x, double y) => 1 + x - 2 * y + Max(0, 0.36 - x * x - y * y);
    }
}
