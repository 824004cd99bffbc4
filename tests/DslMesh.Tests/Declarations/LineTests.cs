using static System.Math;

namespace DslMesh.Tests;

public partial class LineTests
{
    private const string Text = "rho^(2/3)*ln(rho)*sin(2*theta/3)*exp(z - rho)*(2 + x*y) + rho^1.5*nx*cutoff(r, 0.3, 3)";

    private static readonly Frame Tilted = new(new Point(0.3, -0.2, 0.7), new Point(1, 2, 2), new Point(2, -1, 0.5));

    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void DerivativesMatchDifferencesOfThePlainMethod(bool isTilted, bool isText)
    {
        Frame frame = isTilted ? Tilted : default;
        IDecomposition u = isText ? TextFormula.Parse(Text).ToDecomposition(3, frame) : isTilted ? new Oblique() : new Upright();
        Point[] axes = [new(1, 0, 0), new(0, 1, 0), new(0, 0, 1)];
        var random = new Random(5);
        for (int i = 0; i < 20; i++)
        {
            (double rho, double theta, double s) =
                (0.2 + random.NextDouble(), 0.1 + (6 * random.NextDouble()), random.NextDouble());
            Point n = (Cos(theta) * frame.Meridian) + (Sin(theta) * frame.Across);
            Point p = frame.Center + (rho * n) + (s * frame.Axis);
            Assert.Equal(Plain(rho, theta, double.Hypot(rho, s), n.X, p.X, p.Y, p.Z), u.Value(p), 1e-12);
            Assert.Equal(u.Hessian(p).XX + u.Hessian(p).YY + u.Hessian(p).ZZ, u.Laplacian(p), 1e-10);
            for (int axis = 0; axis < 3; axis++)
            {
                (Point ahead, Point behind) = (p + (1e-6 * axes[axis]), p - (1e-6 * axes[axis]));
                Assert.Equal((u.Value(ahead) - u.Value(behind)) / 2e-6, u.Gradient(p)[axis], 1e-7);
                Assert.InRange(((5e5 * (u.Gradient(ahead) - u.Gradient(behind))) - u.Hessian(p).Row(axis)).Length, 0, 1e-6);
            }
        }

        Assert.All(u.Terms, term => Assert.InRange((term.Axis!.Value - frame.Axis).Length, 0, 1e-15));
        Assert.Equal(0, u.Value(frame.Center + (0.37 * frame.Axis)));
        Assert.True(u.Gradient(frame.Center + (0.37 * frame.Axis)).IsFinite);
    }

    [Fact]
    public void AVectorFieldTakesItsLineAtRunTime()
    {
        var u = new Front(new Frame(new Point(1, 0, 0), axis: new Point(1, 0, 0)));
        Assert.InRange((u.Value(new Point(5, 0, 0.25)) - new Point(2.5, Sqrt(0.125), 0)).Length, 0, 1e-14);
        Assert.Equal(0.5, u.Gradient(new Point(5, 0, 0.25)).X.X, 1e-14);
    }

    [Fact]
    public void DistancesFromAnUprightLineKeepTheirDigits() => Assert.Equal(
        1, TextFormula.Parse("sqrt(rho)*z").ToDecomposition(3).Value(3e-200, 4e-200, 2) / (2 * Sqrt(5e-200)), 1e-14);

    [Theory]
    [InlineData("r^0.5*rho^0.5", 3, "beside rho")]
    [InlineData("rho^0.5*sin(phi)", 3, "no meaning")]
    [InlineData("rho^0.5", 2, "belongs to 3D")]
    public void WhatIsOutsideTheFormIsRefused(string text, int dimension, string reason) => Assert.Contains(
        reason, Assert.Throws<TextFormulaException>(() => TextFormula.Parse(text).ToDecomposition(dimension)).Message);

    [Fact]
    public void EvenPowersOfRhoAreSmooth()
    {
        IDecomposition u = TextFormula.Parse("exp(-rho^2)").ToDecomposition(3, new Frame(default, new Point(0, 1, 0)));
        Assert.Empty(u.Terms);
        Assert.Equal(Exp(-0.25), u.Value(0.3, 7, 0.4), 1e-15);
    }

    private static double Plain(double rho, double theta, double r, double nx, double x, double y, double z) =>
        (Pow(rho, 2.0 / 3) * Log(rho) * Sin(2 * theta / 3) * Exp(z - rho) * (2 + (x * y)))
        + (Pow(rho, 1.5) * nx * Cutoff.Smooth(r, 0.3, 3));

    [Decomposition(Dimension = 3)]
    private sealed partial class Upright
    {
        [Singular]
        private static double Edge(double rho, double theta, double r, double nx, double x, double y, double z) =>
            Plain(rho, theta, r, nx, x, y, z);
    }

    [Decomposition(Dimension = 3)]
    private sealed partial class Oblique
    {
        [Singular(At = [0.3, -0.2, 0.7], Axis = [1, 2, 2], Meridian = [2, -1, 0.5])]
        private static double Edge(double rho, double theta, double r, double nx, double x, double y, double z) =>
            Plain(rho, theta, r, nx, x, y, z);
    }

    [Decomposition(Dimension = 3)]
    private sealed partial record Front(Frame Line)
    {
        [Singular(Frame = nameof(Line))]
        private static (double X, double Y, double Z) Tip(double rho, double theta, double x) =>
            (Sqrt(rho) * x, Sqrt(rho) * Sin(theta / 2), 0);
    }
}
