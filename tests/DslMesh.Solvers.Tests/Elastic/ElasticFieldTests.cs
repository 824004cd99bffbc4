using System.Numerics;
using static System.Math;

namespace DslMesh.Solvers.Tests;

/// <summary>The ready fields against what defines them: Navier's equation, the conditions on the sides, and K.</summary>
public class ElasticFieldTests
{
    private const double Direction = 2.1, KI = 3, KII = -1.7;

    private static readonly Material Steel = new(young: 210, poisson: 0.3), Resin = new(young: 4, poisson: 0.38);
    private static readonly Frame Tip = new(0.3, -0.2, Direction);

    [Theory]
    [InlineData(225, false, 0.673583432147, 0)]
    [InlineData(270, false, 0.544483736782, 0.908529189846)]
    [InlineData(360, false, 0.5, 0.5)]
    [InlineData(270, true, 0.759041958758, 0.595156393801)]
    [InlineData(360, true, 0.5, 0.5)]
    public void AWedgeHasWilliamsExponentsAndItsConditions(double degrees, bool isClamped, double first, double second)
    {
        double opening = degrees / 180 * PI;
        foreach ((Complex k, double exponent) in ((Complex, double)[])[(KI, first), (new(0, KII), second)])
        {
            IVectorDecomposition u = isClamped
                ? ElasticFields.ClampedWedge(Steel, Plane.Strain, Tip, opening, k.Real, k.Imaginary)
                : ElasticFields.Wedge(Steel, Plane.Strain, Tip, opening, k.Real, k.Imaginary);
            double lambda = u.Terms[0].Gamma;
            Assert.Equal(exponent == 0 ? lambda : exponent, lambda, 1e-12);
            Close(k * Pow(0.4, lambda - 1) / Sqrt(Tau), Traction(u, Steel, Plane.Strain, 0.4, 0));
            Assert.All([opening / 2 * (1 - 1e-14), -opening / 2 * (1 - 1e-14)], side =>
                Close(0, isClamped ? Steel.Young * u.Value(At(0.4, side)).Length : Traction(u, Steel, Plane.Strain, 0.4, side)));
            AssertBalanced(u, Steel, Plane.Strain, 1.3);
        }
    }

    [Theory]
    [InlineData(Plane.Strain, 1.8)]
    [InlineData(Plane.Stress, 2.7 / 1.3)]
    public void ACrackTipHasTheFieldOfTheTextbooks(Plane plane, double kappa)
    {
        IVectorDecomposition u = ElasticFields.CrackTip(Steel, plane, Tip, KI, KII);
        foreach (double theta in (double[])[-3.1, -1, 0, 0.4, 3.1])
        {
            (double sin, double cos) = SinCos(theta / 2);
            Complex local = (KI * (kappa - Cos(theta)) * new Complex(cos, sin))
                + (KII * new Complex(sin * (kappa + 2 + Cos(theta)), -cos * (kappa - 2 + Cos(theta))));
            Point value = u.Value(At(0.4, theta));
            Close(
                1.3 * Sqrt(0.4 / Tau) * local * Complex.FromPolarCoordinates(1, Direction), 210 * new Complex(value.X, value.Y));
        }
    }

    [Theory]
    [InlineData(Plane.Strain)]
    [InlineData(Plane.Stress)]
    public void AnInterfaceCrackHasFreeBanksAndAWholeInterface(Plane plane)
    {
        IVectorDecomposition u = ElasticFields.InterfaceCrack(Steel, Resin, plane, Tip, KI, KII);
        (double upper, double lower) = (Steel.Kappa(plane), Resin.Kappa(plane));
        double beta = ((Steel.Shear * (lower - 1)) - (Resin.Shear * (upper - 1)))
            / ((Steel.Shear * (lower + 1)) + (Resin.Shear * (upper + 1)));
        Complex ahead =
            new Complex(KI, KII) * Complex.Pow(0.4, new Complex(-0.5, Log((1 - beta) / (1 + beta)) / Tau)) / Sqrt(Tau);
        foreach ((Material material, int sign) in ((Material, int)[])[(Steel, 1), (Resin, -1)])
        {
            Close(ahead, Traction(u, material, plane, 0.4, sign * 1e-13));
            Close(0, Traction(u, material, plane, 0.4, sign * (PI - 1e-13)));
            AssertBalanced(u, material, plane, sign * 1.3);
        }

        Close(0, (u.Value(At(0.4, 1e-13)) - u.Value(At(0.4, -1e-13))).Length);
    }

    [Fact]
    public void TheFieldsGradeASlitAndRefuseBadInput()
    {
        var tip = new Frame(0, 0, PI);
        Assert.All([ElasticFields.CrackTip(Steel, Plane.Strain, tip, 100),
            ElasticFields.InterfaceCrack(Steel, Resin, Plane.Strain, tip, 1, 1)], u =>
        {
            var space = new LagrangeSpace(Grading.ToTolerance(Domains.Slit(), u, degree: 2, tolerance: 0.02), 2);
            ErrorNorms error = space.Interpolate(u).ErrorTo(u);
            Assert.InRange(error.H1, 0.016, 0.02);
            Assert.InRange(ErrorBound.H1Seminorm(space, u) / error.H1Seminorm, 1, 1.2);
        });
        Assert.Throws<ArgumentOutOfRangeException>(() => ElasticFields.Wedge(Steel, Plane.Strain, tip, 270, 1));
        Assert.Throws<ArgumentException>(() => ElasticFields.CrackTip(Steel, Plane.Strain, tip, double.NaN));
        Assert.Throws<ArgumentException>(() => ElasticFields.CrackTip(Steel, Plane.Strain, new Frame(new Point(0, 0, 1)), 1));
    }

    private static Point At(double r, double theta) =>
        Tip.Center + (r * new Point(Cos(Direction + theta), Sin(Direction + theta)));

    private static void Close(Complex expected, Complex actual) =>
        Assert.True((expected - actual).Magnitude < 1e-10, $"{actual} for {expected}");

    /// <summary>σ_θθ + iσ_rθ.</summary>
    private static Complex Traction(IVectorDecomposition u, Material material, Plane plane, double r, double theta)
    {
        (Point x, Point y, _) = u.Gradient(At(r, theta));
        double pressure = material.Lambda(plane) * (x.X + y.Y), mu = material.Shear;
        var stress = new SymmetricTensor(pressure + (2 * mu * x.X), pressure + (2 * mu * y.Y), xy: mu * (x.Y + y.X));
        Point along = At(1, theta) - Tip.Center, across = new(-along.Y, along.X), force = stress * across;
        return new Complex((force.X * across.X) + (force.Y * across.Y), (force.X * along.X) + (force.Y * along.Y));
    }

    private static void AssertBalanced(IVectorDecomposition u, Material material, Plane plane, double theta)
    {
        Point p = At(0.4, theta), laplacian = u.Laplacian(p);
        (SymmetricTensor x, SymmetricTensor y) = (u.Components[0].Hessian(p), u.Components[1].Hessian(p));
        Close(
            -material.Shear * new Complex(laplacian.X, laplacian.Y),
            (material.Lambda(plane) + material.Shear) * new Complex(x.XX + y.XY, x.XY + y.YY));
    }
}
