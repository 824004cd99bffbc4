using static System.Math;

namespace DslMesh.Tests.Elements.Bounds;

[Decomposition(MaxDegree = 6)]
internal sealed partial class Wedge(double gamma, double size = 1, double x = 0, double y = 0, double direction = 0)
{
    private Frame Tip => new(x, y, direction);

    [Singular(Frame = nameof(Tip))]
    private double Term(double r, double theta) => size * Pow(r, gamma) * Sin(gamma * theta);
}

[Decomposition]
internal sealed partial class ThreePoints
{
    [Regular]
    private static double Smooth(double x, double y) => 5 + (Sin(PI * x) * Cos(2 * y)) + Abs(x * y);

    [Singular]
    private static double Logarithm(double r, double theta) =>
        Sqrt(r) * Log(r) * (2 + Abs(Cos(theta))) * Cutoff.Smooth(r, 0.25, 0.75);

    [Singular(At = [1, 0])]
    private static double Weak(double r, double ny, double x) => Pow(r, 1.5) * ny * Exp(x);

    [Singular(At = [1, 1], Direction = 0.3)]
    private static double Strong(double r, double theta) => Pow(r, 0.1) * (2 + Sin(theta));
}

[Decomposition]
internal sealed partial class Nist12
{
    [Regular]
    private static double Features(double x, double y) =>
        Atan(200 * (Sqrt((x * x) + ((y + 0.75) * (y + 0.75))) - 0.75))
        + Exp(-1000 * (Pow(x + (Sqrt(5) / 4), 2) + Pow(y + 0.25, 2))) + Exp(-100 * (1 + y));

    [Singular]
    private static double Term(double r, double theta) => Pow(r, 2.0 / 3) * Sin(2 * theta / 3);
}

[Decomposition(Dimension = 3)]
internal sealed partial class Vertex
{
    [Regular]
    private static double Smooth(double x, double y, double z) => Sin(x + (y * z));

    [Singular(Axis = [1, 1, 0])]
    private static double Term(double r, double theta, double phi) => Sqrt(r) * (2 + (Sin(phi) * Cos(theta))) * Exp(-r);
}

[Decomposition]
internal sealed partial class Spike
{
    [Regular]
    private static double Narrow(double x, double y) => Exp(-1e10 * (Pow(x - 0.3, 2) + Pow(y - 0.2, 2))) + (1e-250 * x);
}

[Decomposition]
internal sealed partial class Quadratic
{
    [Regular]
    private static double Polynomial(double x) => x * x;
}

[Decomposition]
internal sealed partial class InnerBreaks
{
    [Regular]
    private static double Spline(double x) => Pow(Abs(x - 0.3), 3);

    [Singular]
    private static double Term(double r, double theta) => Sqrt(r) * Pow(Max(0, Sin(theta - 0.2)), 3);
}
