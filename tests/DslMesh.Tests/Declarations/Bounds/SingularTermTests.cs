using System.Numerics;
using DslMesh.CompilerServices;
using DslMesh.Tests.Numerics.Intervals;
using static System.Math;

namespace DslMesh.Tests.Declarations.Bounds;

public class SingularTermTests
{
    private static readonly double[] Distances = [1e-80, 1e-3, 0.1353, 0.29, 0.4, 0.47, 0.6, 0.7, 0.9, 0.999, 1.001, 3];

    private static readonly Dictionary<string, (double Ratio, SampleTerm Sample)> Samples = new()
    {
        ["mixed modes"] =
            (1.25, new(2, 0.3, 0, p => 2 + (Jet.Sin(5 * p.Theta) * p.Nx), null, p => 2 + (Complex.Sin(5 * p.Theta) * p.Nx))),
        ["Kellogg"] = (1.25, new(2, 0.1, 0, Kellogg, null, p => Kellogg(p.Theta, (int)(2 * p.RealTheta / PI)))),
        ["kinks"] = (1.25, new(
            2, 1.5, 0, p => Jet.Abs(Jet.Sin(1.5 * p.Theta)) + Jet.Cos(p.Theta), null,
            p => (Sign(Sin(1.5 * p.RealTheta)) * Complex.Sin(1.5 * p.Theta)) + Complex.Cos(p.Theta))),
        ["Kellogg with a logarithm"] = (5, new(2, 0.1, 1, Kellogg, null, p => Kellogg(p.Theta, (int)(2 * p.RealTheta / PI)))),
        ["3D kink"] = (10, new(3, 0.9, 0, p => Jet.Abs(p.Nx) + p.Nz, null, p => (Sign(Cos(p.RealTheta + 1)) * p.Nx) + p.Nz)),
        ["logarithm"] = (5, new(2, 0.5, 1, p => 2 + Jet.Cos(p.Theta), null, p => 2 + Complex.Cos(p.Theta))),
        ["radial logarithm"] = (5, new(2, 0.5, 1, null, null, _ => 1)),
        ["nearly radial logarithms"] = (5, new(2, 1, 2, p => 50 + p.Ny, null, p => 50 + p.Ny)),
        ["harmonic logarithms"] = (5, new(2, 2, 3, p => Jet.Sin(2 * p.Theta), null, p => Complex.Sin(2 * p.Theta))),
        ["Gaussian"] = (10, new(
            2, 2.358, 2, p => p.Theta * p.Ny, p => Jet.Exp(-10 * p.R * p.R), p => p.Theta * p.Ny * Complex.Exp(-10 * p.R * p.R))),
        ["cutoff"] = (10, new(
            2, 2.0 / 3, 0, p => Jet.Sin(2 * p.Theta / 3), p => Jet.Cutoff(p.R, 0.25, 0.75),
            p => Complex.Sin(2 * p.Theta / 3) * Cauchy.Cutoff(p.R, 0.25, 0.75))),
        ["smooth factor"] = (10, new(
            2, 0.5, 1, p => Jet.Cos(p.Theta / 2), p => (1 - (p.X * p.X)) * Jet.Exp(-3 * p.Y * p.Y),
            p => Complex.Cos(p.Theta / 2) * (1 - (p.X * p.X)) * Complex.Exp(-3 * p.Y * p.Y))),
        ["3D direction"] =
            (10, new(3, 0.5, 0, p => (p.Nx * p.Nx) - (p.Ny * p.Ny) + p.Nz, null, p => (p.Nx * p.Nx) - (p.Ny * p.Ny) + p.Nz)),
        ["3D, nearly linear"] = (10, new(3, 0.99, 0, p => p.Nx, null, p => p.Nx)),
        ["3D, everything"] = (10, new(
            3, 0.45, 1, p => Jet.Exp(p.LocalX * p.LocalZ), p => Jet.Cutoff(p.R, 0.25, 0.75) * Jet.Cos(p.X),
            p => Complex.Exp(((Cos(1) * p.Nx) + (Sin(1) * p.Ny)) * p.Nz) * Cauchy.Cutoff(p.R, 0.25, 0.75) * Complex.Cos(p.X))),
    };

    public static TheoryData<string> Names => [.. Samples.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void BoundsLieAboveDenseSamplesAndWithinTheirRatio(string name)
    {
        (double ratio, SampleTerm sample) = Samples[name];
        double gamma = sample.LogPower == 0 ? sample.Gamma : sample.Gamma / 2;
        double[][] sampled = [.. Distances.Select(r => sample.Sampled(r))];
        for (int order = 0; order <= 3; order++)
        {
            (double constant, double ofBounds) = (0, 0);
            foreach ((double r, double[] norms) in Distances.Zip(sampled))
            {
                double bound = sample.Term.Bound(order, r), scale = r <= 1 ? Pow(r, order - gamma) : 0;
                Assert.InRange(bound, (1 - 1e-4) * norms[order], ratio * norms[order]);
                (constant, ofBounds) = (Max(constant, norms[order] * scale), Max(ofBounds, bound * scale));
            }

            Assert.InRange(sample.Term.BoundConstant(order, gamma, 1), Max((1 - 1e-4) * constant, ofBounds), ratio * constant);
        }
    }

    [Theory]
    [InlineData("Kellogg")]
    [InlineData("logarithm")]
    [InlineData("smooth factor")]
    public void HighOrdersLieAboveDenseSamples(string name)
    {
        SampleTerm sample = Samples[name].Sample;
        double[] norms = sample.Sampled(0.3, highest: 9, radius: 0.2, points: 20);
        Assert.All(Enumerable.Range(4, 6),
            order => Assert.InRange(sample.Term.Bound(order, 0.3), 0.999 * norms[order], 100 * norms[order]));
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(2.0 / 3)]
    [InlineData(0.9999)]
    [InlineData(2.01)]
    public void AHarmonicTermMatchesItsClosedForm(double gamma)
    {
        SingularTerm term = Term(2, gamma, 0, p => Jet.Sin(gamma * p.Theta));
        double falling = 1;
        for (int order = 1; order <= 9; order++)
        {
            falling *= Abs(gamma - order + 1);
            double exact = Pow(2, (order - 1) / 2.0) * falling * Pow(1e-20, gamma - order);
            Assert.InRange(term.Bound(order, 1e-20), exact, (order <= 3 ? 1.06 : 1.26) * exact);
        }
    }

    [Fact]
    public void RadialTermsMatchTheirClosedForms()
    {
        Assert.Equal(0.5 * Sqrt(2.25) * Pow(4, -1.5), Term(3, 0.5, 0, null).Bound(2, 4), 1e-13);

        // The supremum of r^ε·|ln r|^k up to 1 is (k/(eε))^k, and here it lies at r = e⁻³⁰⁰⁰.
        double peak = Pow(3 / (E * 0.001), 3);
        Assert.InRange(Term(2, 0.501, 3, null).BoundConstant(0, 0.5, 1), (1 - 1e-9) * peak, 1.05 * peak);
    }

    [Fact]
    public void TheNinthOrderIsFiniteIn3D()
    {
        // r^γ·nz is the z derivative of r^(γ + 1)/(γ + 1), so on the axis it is z^γ.
        double alongAxis = Enumerable.Range(0, 9).Aggregate(1.0, (product, j) => product * Abs(0.5 - j));
        Assert.InRange(Term(3, 0.5, 0, p => p.Nz).Bound(9, 1), alongAxis, 1e4 * alongAxis);
    }

    [Fact]
    public void ExtremeDistancesGiveNoNaN()
    {
        SingularTerm term = Term(2, 0.5, 1, p => Jet.Cos(p.Theta), p => Jet.Cutoff(p.R, 1, 2));
        Assert.InRange(term.Bound(1, 1e-290), 1e145 * 290 * Log(10), 1e148);
        Assert.Equal(double.PositiveInfinity, term.Bound(3, 1e-290));
        Assert.Equal(0, term.Bound(3, 2));
        Assert.Equal(0, term.Bound(0, double.MaxValue));
        Assert.InRange(Term(2, 5, 0, null).Bound(0, 1e-290), double.Epsilon, 1e-300);
    }

    [Fact]
    public void AKinkAtThePolesLeavesOnlyTheValueBounded()
    {
        var term = new SingularTerm(
            "cone", default, new(1, 0), new(0, 0, 1), 3, 4, 1, 0.5, 0, p => Jet.Sin(p.Phi), null, kinkAtPoles: true);
        Assert.InRange(term.Bound(0, 4), 2, 3);
        Assert.Equal(double.PositiveInfinity, term.Bound(1, 4));
        Assert.Equal(double.PositiveInfinity, term.BoundConstant(2, 0.5, 1));
    }

    [Fact]
    public void BadArgumentsAreRefused()
    {
        SingularTerm term = Term(2, 0.5, 1, null);
        Assert.Contains("MaxDegree", Assert.Throws<ArgumentOutOfRangeException>("order", () => term.Bound(10, 1)).Message);
        Assert.Throws<ArgumentOutOfRangeException>("order", () => term.BoundConstant(-1, 0.1, 1));
        Assert.Throws<ArgumentOutOfRangeException>("gamma", () => term.BoundConstant(1, 0.5, 1));
        Assert.Throws<ArgumentOutOfRangeException>("gamma", () => Term(2, 0.5, 0, null).BoundConstant(1, 0.51, 1));
        Assert.All([0, -1, double.NaN, double.PositiveInfinity],
            bad => Assert.Throws<ArgumentOutOfRangeException>("r", () => term.Bound(1, bad)));
        Assert.Throws<ArgumentOutOfRangeException>("radius", () => term.BoundConstant(1, 0.1, 0));
    }

    private static SingularTerm Term(
        int dimension, double gamma, int logPower, JetFunction? angular, JetFunction? smooth = null) =>
        new("term", default, new(1, 0), new(0, 0, 1), dimension, 8, 1, gamma, logPower, angular, smooth);

    private static (double Amplitude, double Phase) KelloggPiece(int quadrant)
    {
        const double Rho = PI / 4, Sigma = (PI / 4) - (5 * PI);
        double[] amplitudes = [(PI / 2) - Sigma, Rho, Sigma, (PI / 2) - Rho];
        double[] phases = [(PI / 2) - Rho, PI - Sigma, PI + Rho, (1.5 * PI) + Sigma];
        return (Cos(0.1 * amplitudes[quadrant]), phases[quadrant]);
    }

    private static Complex Kellogg(Complex theta, int quadrant) =>
        KelloggPiece(quadrant).Amplitude * Complex.Cos(0.1 * (theta - KelloggPiece(quadrant).Phase));

    // Choosing amplitude and phase apart is the hard case: the hull at a break mixes those of two pieces.
    private static Jet Kellogg(JetPoint p)
    {
        Jet Choose(Func<int, double> of, int quadrant = 0) =>
            quadrant == 3 ? of(3) : Jet.Select(p.Theta <= (quadrant + 1) * PI / 2, of(quadrant), Choose(of, quadrant + 1));

        return Choose(i => KelloggPiece(i).Amplitude) * Jet.Cos(0.1 * (p.Theta - Choose(i => KelloggPiece(i).Phase)));
    }
}
