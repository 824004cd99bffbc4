using DslMesh.Tests.Problems;
using MathNet.Numerics.Integration;
using static System.Math;

namespace DslMesh.Tests.Scales;

/// <summary>Features that lie between the points of any fixed rule, against integrals in one dimension.</summary>
public class ScaleTests
{
    [Theory]
    [InlineData(1e-12, 1)]
    [InlineData(1e-10, 1)]
    [InlineData(1e-6, 1)]
    [InlineData(1e-3, 1)]
    [InlineData(0.3, 1)]
    [InlineData(1e-12, 1e6)]
    [InlineData(1, 1e6)]
    [InlineData(1e6, 1e7)]
    [InlineData(1e-12, 1e-9)]
    public void NormsAreRightAtEveryScale(double a, double length)
    {
        IRadial[] functions =
        [
            new Nested(a), new Stepped(0.1, a, 2 * a), new Stepped(0.1, a, 2 * a, background: 1), new Decaying(0.1, a, 1),
            new Decaying(0.5, a, 0), new Ridge(a, 0.02 * a, Sqrt(length / a)), new Crossover(a), new Disguised(a),
        ];
        Assert.All(functions, u => AssertNorms(u, LShape(length), length));
    }

    [Theory]
    [InlineData(1e-2, 0)]
    [InlineData(1e-2, 9)]
    [InlineData(1e-4, 0)]
    public void ThinRingsAreRightOnCoarseAndFineMeshes(double width, int bisections)
    {
        Mesh mesh = Domains.LShape().RefineUniformly(bisections);
        AssertNorms(new Stepped(0.5, 0.5, 0.5 + width), mesh, 1);
        AssertNorms(new Ridge(0.37, width, 0.1 * Sqrt(width)), mesh, 1);
    }

    [Theory]
    [Trait("Category", "Sweep")]
    [InlineData(1e-3, 14)]
    [InlineData(1e-6, 3)]
    public void ThinnerRingsAreRightToo(double width, int bisections) =>
        ThinRingsAreRightOnCoarseAndFineMeshes(width, bisections);

    [Fact]
    public void KnownSeminormsAreMet()
    {
        Assert.Equal(2.52207, Norms(Domains.LShape(), new Decaying(0.1, 1e-6, 1)).H1Seminorm, 1e-5);
        Assert.Equal(9.933452, Norms(Domains.LShape(), new Stepped(0.5, 0.5, 0.51)).H1Seminorm, 1e-6);
    }

    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e-9)]
    public void ACellThatGrazesTheSingularPointIsRight(double gap)
    {
        // A flat triangle at the point, and its neighbour, fill what two good ones fill.
        double[] points = [0, 0, -1, gap, 1, gap, 0, 1];
        var u = new Cone(default, 0.1);
        double flat = Norms(Mesh.Create(2, points, [0, 2, 1, 1, 2, 3]), u).H1Seminorm;
        Assert.Equal(1, flat / Norms(Mesh.Create(2, points, [0, 2, 3, 0, 3, 1]), u).H1Seminorm, 2e-7);
    }

    [Fact]
    public void AFeatureTooThinToIntegrateIsRefused()
    {
        Assert.All<IDecomposition>(
            [new Stepped(0.5, 0.5, 0.5 + 1e-12), new Front(0.6, 0.8, 0.1, 1e-9), new Peak(0.3, 0.2, 1e-14)],
            u => Assert.Contains("six digits", Assert.Throws<ArgumentException>(() => Norms(Domains.LShape(), u)).Message));
    }

    [Theory]
    [InlineData(0.3, 0.2, 1e-3)]
    [InlineData(0.3, 0.2, 1e-7)]
    [InlineData(0, 0, 1e-12)]
    public void APeakOfTheRegularPartIsFound(double x, double y, double width) =>
        Assert.Equal(1, Norms(Domains.Square(), new Peak(x, y, width)).H1Seminorm / Sqrt(4 + PI), 1e-7);

    [Theory]
    [InlineData(1, 0, 0, 1e-12)]
    [InlineData(0, 1, 0.3, 1e-6)]
    [InlineData(0.96, 0.28, 0.1, 1e-3)]
    public void AFrontOfTheRegularPartIsFound(double along, double across, double offset, double width)
    {
        // The integral of sech⁴ is 4/3, and the front crosses the square from side to side.
        double square = 4.0 / 3 / width * 2 / Max(along, across);
        Assert.Equal(1, Norms(Domains.Square(), new Front(along, across, offset, width)).H1Seminorm / Sqrt(square), 1e-7);
    }

    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e-7)]
    public void AFrontIsFoundWhereItsFormulaOverflows(double width) =>
        Assert.Equal(1, Norms(Domains.Square(), new Logistic(width)).H1Seminorm / Sqrt(4 + (8 / (3 * width))), 1e-7);

    [Fact]
    public void ARemovableSingularityIsNoFeature()
    {
        Mesh mesh = Domains.LShape().RefineUniformly(2);
        var u = new Removable();
        Assert.Equal(1, ReferenceProblems.Error(mesh, u, 2).H1 / BruteForce.Error(mesh, u, 2, 12).H1, 1e-6);
    }

    [Fact]
    public void ANarrowWedgeIsFound()
    {
        const double Width = 5e-3;
        static Dual F(double r) => new Dual(r, 1).To(0.5) * new Dual(r, 1).Cut(0.25, 0.75);
        double square = Sqrt(PI / 2) * AlongRadius(
            r => ((Width * Pow(F(r).Slope, 2)) + (Pow(F(r).Value / r, 2) / Width)) * r, [0.25, 0.75], 1);
        Assert.Equal(1, Norms(Domains.Square(), new Beam(Width)).H1Seminorm / Sqrt(square), 1e-7);
    }

    [Theory]
    [Trait("Category", "Sweep")]
    [InlineData(1e-12, 2e-12)]
    [InlineData(0.5, 0.52)]
    public void CutoffsAreRightIn3D(double inner, double outer)
    {
        double square = AlongRadius(
            r => 0.5 * PI * Pow(r * (new Dual(r, 1).To(0.5) * new Dual(r, 1).Cut(inner, outer)).Slope, 2), [inner, outer], 1);
        Mesh octant = Mesh.Create(3, [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1], [0, 1, 2, 3]);
        Assert.Equal(1, Norms(octant, new Ball(inner, outer)).H1Seminorm / Sqrt(square), 1e-6);
    }

    [Theory]
    [InlineData(1e-160)]
    [InlineData(1e-290)]
    [InlineData(1e200)]
    public void TheSizeOfTheFunctionChangesNoDigit(double size)
    {
        (Nested usual, Nested u) = (new(1e-3), new(1e-3, size));
        Mesh mesh = Grading.ToTolerance(Domains.LShape(), u, 2, 0.05 * size);
        ErrorNorms expected = ReferenceProblems.Error(mesh, usual, 2), scaled = ReferenceProblems.Error(mesh, u, 2);
        Assert.InRange(expected.H1, 0.04, 0.05);
        Assert.Equal(1, scaled.L2 / size / expected.L2, 1e-7);
        Assert.Equal(1, scaled.H1Seminorm / size / expected.H1Seminorm, 1e-7);
    }

    [Theory]
    [Trait("Category", "Sweep")]
    [InlineData(1e-12, 1)]
    [InlineData(1e-6, 1)]
    [InlineData(1e-3, 1)]
    [InlineData(0.25, 300)]
    [InlineData(1e-4, 1e6)]
    public void ToToleranceMeetsItsToleranceAtEveryScale(double a, double length)
    {
        AssertReached(new Stepped(0.5, a, 2 * a), length, 0.1 * Sqrt(a));
        AssertReached(new Decaying(0.5, a, 0), length, 0.02 * Sqrt(a));
        if (length == 1)
        {
            AssertReached(new Nested(a), 1, 0.1);
            AssertReached(new Stepped(0.1, a, 2 * a, background: 1), 1, 0.05);
        }
    }

    [Fact]
    public void ToToleranceFindsHiddenTerms()
    {
        AssertReached(new Nested(1e-10), 1, 0.1);
        AssertReached(new Stepped(0.1, 1e-10, 2e-10, background: 1), 1, 0.05);
        Assert.All<IRadial>([new Stepped(0.5, 1e-3, 2e-3), new Decaying(0.5, 1e-4, 0)], u => Assert.InRange(
            BruteForce.Error(Grading.ToTolerance(Domains.LShape(), u, 2, 0.01), u, 2, 12).H1, 0.004, 0.01));
    }

    [Fact]
    public void ToToleranceResolvesAThinRing() => AssertReached(new Stepped(0.5, 0.5, 0.51), 1, 0.5);

    [Fact]
    public void ToCellCountGradesACornerUnderAWave()
    {
        var u = new WaveOverCorner(1e-5);
        Assert.InRange(BruteForce.Error(Grading.ToCellCount(Domains.LShape(), u, 2, 5000), u, 2, 8).H1, 0.01, 0.17);
    }

    [Theory]
    [Trait("Category", "Sweep")]
    [InlineData(0.02, 4, 3000)]
    [InlineData(0.5, 1, 300)]
    [InlineData(0.5, 8, 6000)]
    public void ToToleranceReachesWhatToCellCountReaches(double gamma, int degree, int cells)
    {
        var u = new Stepped(gamma, 1e-7, 2e-7, background: 1);
        double reached = ReferenceProblems.Error(Grading.ToCellCount(Domains.LShape(), u, degree, cells), u, degree).H1;
        Assert.InRange(Grading.ToTolerance(Domains.LShape(), u, degree, reached).CellCount, 6, 1.2 * cells);
    }

    [Fact]
    public void ToToleranceReachesWhatToCellCountReachesAboveTheSmallestCell()
    {
        var u = new Stepped(0.5, 2, 3);
        double reached = ReferenceProblems.Error(Grading.ToCellCount(Domains.LShape(), u, 2, 1000, _ => 1e-3), u, 2).H1;
        Assert.InRange(Grading.ToTolerance(Domains.LShape(), u, 2, reached, _ => 1e-3).CellCount, 6, 3000);
        Assert.Contains("smallestCell", Assert.Throws<ArgumentException>(
            () => Grading.ToTolerance(Domains.LShape(), u, 2, 0.9 * reached, _ => 1e-3)).Message);
    }

    /// <summary>Gauss rules on 32 parts of each interval between the radii, and of each octave below the end.</summary>
    internal static double AlongRadius(Func<double, double> integrand, IEnumerable<double> radii, double end)
    {
        double[] stops = [.. Enumerable.Range(0, 400).Select(n => ScaleB(end, -n)).Concat(radii.Where(r => r < end)).Order()];
        return stops.Zip(stops.Skip(1)).Sum(range =>
        {
            int parts = range.First < 1e-3 * radii.Min() ? 1 : 32;
            double step = (range.Second - range.First) / parts;
            return Enumerable.Range(0, parts).Select(part => range.First + (part * step))
                .Sum(from => GaussLegendreRule.Integrate(integrand, from, from + step, 16));
        });
    }

    /// <summary>The norms on the sector of radius 1, and with the corners of the L-shape of that half-width.</summary>
    internal static ErrorNorms Exact(IRadial u, double length, bool withCorners = true)
    {
        // Past the unit circle, each of the three squares keeps an arc; the squared sine and cosine both add up to 3/2 on them.
        double Arcs(double r) => r <= length ? 0.75 * PI : 1.5 * ((PI / 2) - (2 * Acos(length / r)));
        double Norm(Func<double, Dual, double> density)
        {
            double Ring(double r) => Arcs(r) * r * density(r, u.F(new Dual(r, 1)));
            double corners = GaussLegendreRule.Integrate(t => Ring(length / Cos(t)) * length * Tan(t) / Cos(t), 0, PI / 4, 64);
            return Sqrt(AlongRadius(Ring, u.Radii, length) + (withCorners ? corners : 0));
        }

        return new(Norm((_, f) => f.Value * f.Value), Norm((r, f) => (f.Slope * f.Slope) + Pow(2 * f.Value / (3 * r), 2)));
    }

    internal static ErrorNorms Norms(Mesh mesh, IDecomposition u) =>
        new LagrangeSpace(mesh, 1).FromValues(new double[mesh.VertexCount]).ErrorTo(u);

    private static Mesh LShape(double length) => MeshChecks.Mapped(Domains.LShape(), point => length * point);

    private static void AssertNorms(IRadial u, Mesh mesh, double length)
    {
        ErrorNorms exact = Exact(u, length), norms = Norms(mesh, u);
        Assert.Equal(1, norms.H1Seminorm / exact.H1Seminorm, 2e-7);
        Assert.Equal(1, norms.L2 / exact.L2, 2e-7);
    }

    private static void AssertReached(IRadial u, double length, double tolerance)
    {
        Mesh mesh = Grading.ToTolerance(LShape(length), u, 2, tolerance);
        Assert.InRange(BruteForce.Error(mesh, u, 2, 8).H1, 0.79 * tolerance, 1.001 * tolerance);

        // A feature that the mesh had missed altogether would be missing from the norm of the interpolant.
        double held = new LagrangeSpace(mesh, 2).Interpolate(u).ErrorTo(new Nested(1, size: 0)).H1Seminorm;
        Assert.Equal(Exact(u, length).H1Seminorm, held, tolerance);
    }
}
