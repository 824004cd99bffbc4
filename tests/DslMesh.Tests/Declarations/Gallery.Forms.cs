using static System.Math;

namespace DslMesh.Tests.Declarations;

/// <summary>Decompositions that between them use the whole language. This part has the forms of a term.</summary>
internal static partial class Gallery
{
    [Decomposition]
    public sealed partial class LShape
    {
        [Regular]
        private static double Smooth(double x, double y) => Sin(PI * x) * Sin(PI * y);

        [Singular(At = [0, 0])]
        private static double Corner(double r, double theta) =>
            Pow(r, 2.0 / 3) * Sin(2 * theta / 3) * Cutoff.Smooth(r, 0.25, 0.75);
    }

    [Decomposition]
    public sealed partial class Nist12
    {
        [Singular]
        private static double Corner(double r, double θ) => Cbrt(r * r) * Sin(2 * θ / 3);

        [Regular]
        private static double Front(double x, double y) => Atan(200 * (Sqrt((x * x) + Pow(y + 0.75, 2)) - 0.75));

        [Regular]
        private static double PeakAndLayer(double y, double x)
        {
            double distance = double.Hypot(x + (Sqrt(5) / 4), y + 0.25);
            return Exp(-1000 * distance * distance) + Exp(-100 * (1 + y));
        }
    }

    [Decomposition]
    public sealed partial class Powers
    {
        private const double Length = 3;

        [Singular(At = [0.5, -0.25], Direction = 2)]
        private static double Scaled(double r, double theta) => Pow(r / Length, 0.3) * Log(r / Length) * Cos(theta);

        [Singular]
        private static double Logarithms(double r) => (r * Pow(Log(r), 3)) + (r * r / Sqrt(r) * Log10(r * r) * Log2(1 / r));

        [Singular]
        private static double Others(double r, double theta) =>
            Exp((0.7 * Log(r)) - r + Sin(theta)) + double.RootN(r, 5) + Sqrt(r * (2 + Cos(theta))) + (r * r * r * r * r);
    }

    [Decomposition]
    public sealed partial class Products
    {
        [Singular]
        private static double OfSums(double r, double theta, double x) =>
            (Sqrt(r) + (r * Sin(theta))) * (1 + r) * (x + Cos(theta));

        [Singular]
        private static double Divided(double r, double nx, double y) => Cbrt(r) / (2 + nx) / (1 + (r * r)) / Cosh(y);

        [Singular(At = [1, 0])]
        private static double ByOffsets(double r, double x, double y) => ((x - 1) * y * Log(r)) + (2 * y * Exp(x) / Sqrt(r));

        [Singular]
        private static double Cancelling(double r, double theta) =>
            (Pow(1 + Sqrt(r), 2) - 1 - r) + (r * Sin(theta)) - (Sin(theta) * r);

        [Singular]
        private static double Smooth(double r, double x, double y) =>
            Sqrt(r) * Pow(1 - (r * r / 9), 4) * (1 - Cutoff.Smooth(r * r, outer: 1, inner: 0.1)) * (Exp(-r) + Tanh(x * y));
    }

    [Decomposition]
    public sealed partial class Functions
    {
        [Regular]
        private static double OfMath(double x, double y) =>
            Tan(x / 2) + Asin(x / 2) + Acos(y / 3) + Atan2(y, x + 2) + Sinh(x) + Asinh(y) + Acosh(3 + x) + Atanh(y / 2)
                + Cbrt(x - 2)
            + Pow(2 + x, y) + Pow(2, x) + Pow(x - 2, -3) + Log(3 + y, 2 + x + 0.5) + FusedMultiplyAdd(x, y, x) + ScaleB(x * y, 2);

        [Regular]
        private static double OfDouble(double x, double y) =>
            double.Exp2(x) + double.Exp10M1(y) + double.LogP1(x / 2) + double.SinPi(x) + double.AtanPi(y) + double.Lerp(x, y, x)
            + double.SinCos(x * y).Cos + double.RootN(x - 3, 5) + double.DegreesToRadians(x * x)
            + Cutoff.Smooth(x * y, -0.5, 0.5);

        [Regular]
        private static double Constant() => 3;
    }

    [Decomposition(Dimension = 3)]
    public sealed partial class Harmonics
    {
        [Singular]
        private static double Sectoral(double r, double theta, double phi) => Sqrt(r) * Pow(Sin(phi), 2) * Cos(2 * theta);

        [Singular(At = [0.1, 0.2, -0.3], Axis = [1, 2, 2], Meridian = [0, 1, 0])]
        private static double Turned(double r, double θ, double φ) =>
            Pow(r, 0.4) * Log(r)
                * ((Sin(2 * φ) * Sin(θ + 1)) + Exp(Sin(φ) * Cos(θ)) + Pow(Cos(φ / 2), 2)
                    + ((1 - (Cos(φ) * Cos(φ))) * Sin(2 * θ)));

        [Singular(Axis = [0, 1, 0])]
        private static double ByDirection(double r, double nx, double nz, double phi, double z) =>
            Pow(r, 1.5) * nx * Exp(nz) * (phi < PI / 2 ? Cos(phi) : 0) * Cos(z) * Cutoff.Smooth(r, 0.2, 2);

        [Singular(At = [1, 1, 1])]
        private static double OnMeridians(double r, double theta, double phi) =>
            r * Sin(phi) * (Abs(Cos(theta)) + (theta < PI ? Sin(theta) : 0));

        [Regular]
        private static double Smooth(double x, double y, double z) => Exp(x * y) * Sin(z);
    }

#pragma warning disable DSLM017 // These are the test of that warning's consequences.
    [Decomposition(Dimension = 3)]
    public sealed partial class KinkOnAxis
    {
        [Singular]
        private static double Sine(double r, double phi) => Sqrt(r) * Sin(phi);

        [Singular(Axis = [1, 1, 0], Meridian = [0, 0, 1])]
        private static double Angles(double r, double theta, double phi) => r * Cos(0.3 * phi) * Sin(theta / 2);

        [Singular]
        private static double Root(double r, double nx, double ny) => r * Sqrt((nx * nx) + (ny * ny));
    }
#pragma warning restore DSLM017
}
