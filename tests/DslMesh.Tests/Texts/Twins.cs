using static System.Math;

namespace DslMesh.Tests.Texts;

/// <summary>Functions that are written twice: in C# for the generator, and as a text.</summary>
internal static partial class Twins
{
    public static Dictionary<string, (IDecomposition Generated, string Text, Frame Frame)> All { get; } = new()
    {
        ["corner"] = (new Corner(), "sin(pi*x)*sin(pi*y) + r^(2/3)*sin(2*theta/3)*cutoff(r, 0.25, 0.75)", default),
        ["logarithm"] = (new Logarithm(), "r^2*(ln(r)*sin(2*theta) + theta*cos(2*theta)) + r^0.3*ln(r)^2*exp(-r)*(2 + nx*x)",
            new Frame(0.1, -0.2, 1)),
        ["pieces"] = (new Pieces(), "r^0.4*if(theta < pi/2, sin(theta), theta <= pi ? 1 : -cos(theta)) + abs(x)*max(y, 0)^3", default),
        ["functions"] = (new Functions(),
            "sqrt(r)*(tanh(nx) + atan(ny) + tan(nx/2) + asin(ny/2) + acos(nx/3) + cosh(nx)*sinh(ny))"
            + " + cbrt(3 + x) + asinh(y) + acosh(3 + x*y) + atanh(x/2) + (2 + x)^y + atan2(y, 2 + x) + hypot(x - 2, y)/(3 + y)", default),
        ["wave"] = (new Wave(), "sqrt(r)*cos(0.2*ln(r) + theta/2)", default),
        ["sphere"] = (new Sphere(), "x*y*z + sqrt(r)*(sin(phi)^2*cos(2*theta) + nz) + r^1.5*cos(phi)*cutoff(r, 0.5, 1)",
            new Frame(new Point(0.1, 0, 0.2), new Point(1, 1, 0))),
    };

    [Decomposition]
    public sealed partial class Corner
    {
        [Regular]
        private static double Smooth(double x, double y) => Sin(PI * x) * Sin(PI * y);

        [Singular]
        private static double Tip(double r, double theta) => Pow(r, 2.0 / 3) * Sin(2 * theta / 3) * Cutoff.Smooth(r, 0.25, 0.75);
    }

    [Decomposition]
    public sealed partial class Logarithm(double gamma = 0.3)
    {
        [Singular(At = [0.1, -0.2], Direction = 1)]
        private double Tip(double r, double theta, double nx, double x) =>
            (Pow(r, 2) * ((Log(r) * Sin(2 * theta)) + (theta * Cos(2 * theta))))
            + (gamma < 1 ? Pow(r, gamma) * Pow(Log(r), 2) * Exp(-r) * (2 + (nx * x)) : r);
    }

    [Decomposition]
    public sealed partial class Pieces
    {
        [Regular]
        private static double Smooth(double x, double y) => Abs(x) * Pow(Max(y, 0), 3);

        [Singular]
        private static double Tip(double r, double theta) =>
            Pow(r, 0.4) * (theta < PI / 2 ? Sin(theta) : theta <= PI ? 1 : -Cos(theta));
    }

    [Decomposition]
    public sealed partial class Functions
    {
        [Regular]
        private static double Smooth(double x, double y) => Cbrt(3 + x) + Asinh(y) + Acosh(3 + (x * y)) + Atanh(x / 2) + Pow(2 + x, y)
            + Atan2(y, 2 + x) + (double.Hypot(x - 2, y) / (3 + y));

        [Singular]
        private static double Tip(double r, double nx, double ny) =>
            Sqrt(r) * (Tanh(nx) + Atan(ny) + Tan(nx / 2) + Asin(ny / 2) + Acos(nx / 3) + (Cosh(nx) * Sinh(ny)));
    }

    [Decomposition]
    public sealed partial class Wave
    {
        [Singular]
        private static double Tip(double r, double theta) => Sqrt(r) * Cos((0.2 * Log(r)) + (theta / 2));
    }

    [Decomposition(Dimension = 3)]
    public sealed partial class Sphere
    {
        [Regular]
        private static double Smooth(double x, double y, double z) => x * y * z;

        [Singular(At = [0.1, 0, 0.2], Axis = [1, 1, 0])]
        private static double Tip(double r, double theta, double phi, double nz) =>
            (Sqrt(r) * ((Pow(Sin(phi), 2) * Cos(2 * theta)) + nz)) + (Pow(r, 1.5) * Cos(phi) * Cutoff.Smooth(r, 0.5, 1));
    }
}
