using static System.Math;

namespace DslMesh.Tests.Scales;

/// <summary>A function f(r)·sin(2θ/3), with f and the radii at which it changes written down a second time.</summary>
internal interface IRadial : IDecomposition
{
    IEnumerable<double> Radii { get; }

    Dual F(Dual r);
}

/// <summary>A value and its derivative.</summary>
internal readonly record struct Dual(double Value, double Slope = 0)
{
    public static implicit operator Dual(double value) => new(value);

    public static Dual operator +(Dual a, Dual b) => new(a.Value + b.Value, a.Slope + b.Slope);

    public static Dual operator *(Dual a, Dual b) => new(a.Value * b.Value, (a.Slope * b.Value) + (a.Value * b.Slope));

    public Dual To(double power) => new(Pow(Value, power), power * Pow(Value, power - 1) * Slope);

    public Dual Exp() => new(Math.Exp(Value), Math.Exp(Value) * Slope);

    public Dual Cut(double inner, double outer)
    {
        Dual s = (this + -inner) * (1 / (outer - inner));
        return s.Value < 0.005 ? 1 : s.Value > 0.995 ? 0 : (1 + ((1 + (-1 * s)).To(-1) + (-1 * s.To(-1))).Exp()).To(-1);
    }
}

/// <summary>A term that is as strong as the outer one, under a cutoff.</summary>
[Decomposition]
internal sealed partial class Nested(double a, double size = 1) : IRadial
{
    public IEnumerable<double> Radii => [a, 2 * a];

    public Dual F(Dual r) => size * (r.To(0.5) + ((r * (1 / a)).To(0.5) * r.Cut(a, 2 * a)));

    [Singular]
    private double Term(double r, double theta) =>
        size * (Sqrt(r) + (Sqrt(r / a) * Cutoff.Smooth(r, a, 2 * a))) * Sin(2 * theta / 3);
}

/// <summary>r^γ·(background + a step down between two radii).</summary>
[Decomposition]
internal sealed partial class Stepped(double gamma, double inner, double outer, double background = 0) : IRadial
{
    public IEnumerable<double> Radii => [inner, outer];

    public Dual F(Dual r) => (background * r.To(0.5)) + (r.To(gamma) * r.Cut(inner, outer));

    [Singular]
    private double Term(double r, double theta) =>
        ((background * Sqrt(r)) + (Pow(r, gamma) * Cutoff.Smooth(r, inner, outer))) * Sin(2 * theta / 3);
}

[Decomposition]
internal sealed partial class Decaying(double gamma, double a, double background) : IRadial
{
    public IEnumerable<double> Radii => [a];

    public Dual F(Dual r) => r.To(gamma) * (background + (r * (-1 / a)).Exp());

    [Singular]
    private double Term(double r, double theta) => Pow(r, gamma) * Sin(2 * theta / 3) * (background + Exp(-r / a));
}

/// <summary>A ridge along a circle.</summary>
[Decomposition]
internal sealed partial class Ridge(double radius, double width, double height) : IRadial
{
    public IEnumerable<double> Radii => [radius - (8 * width), radius, radius + (8 * width)];

    public Dual F(Dual r) => r.To(0.5) * (1 + (height * ((r + -radius) * (r + -radius) * (-1 / (width * width))).Exp()));

    [Singular]
    private double Term(double r, double theta) =>
        Sqrt(r) * Sin(2 * theta / 3) * (1 + (height * Exp(-Pow((r - radius) / width, 2))));
}

/// <summary>The exponent changes at a radius, with no fast decay on either side.</summary>
[Decomposition]
internal sealed partial class Crossover(double a) : IRadial
{
    public IEnumerable<double> Radii => [a];

    public Dual F(Dual r) => r.To(0.5) + ((r * (1 / a)).To(0.2) * (1 + (r * (1 / a)).To(4)).To(-1));

    [Singular]
    private double Term(double r, double theta) => (Sqrt(r) + (Pow(r / a, 0.2) / (1 + Pow(r / a, 4)))) * Sin(2 * theta / 3);
}

/// <summary>A radial factor that is written with the coordinates.</summary>
[Decomposition]
internal sealed partial class Disguised(double a) : IRadial
{
    public IEnumerable<double> Radii => [a];

    public Dual F(Dual r) => r.To(0.5) + ((r * (1 / a)).To(0.5) * (r * r * (-1 / (a * a))).Exp());

    [Singular]
    private double Term(double r, double theta, double x, double y) =>
        (Sqrt(r) + (Sqrt(r / a) * Exp(-((x * x) + (y * y)) / (a * a)))) * Sin(2 * theta / 3);
}

[Decomposition]
internal sealed partial class WaveOverCorner(double a)
{
    [Regular]
    private static double Wave(double x, double y) => Sin(PI * x) * Sin(PI * y);

    [Singular]
    private double Term(double r, double theta) => Pow(r, 0.1) * Sin(2 * theta / 3) * Cutoff.Smooth(r, a, 2 * a);
}

[Decomposition]
internal sealed partial class Peak(double x0, double y0, double width)
{
    [Regular]
    private double Bump(double x, double y) => x + Exp(-(Pow(x - x0, 2) + Pow(y - y0, 2)) / (width * width));
}

[Decomposition]
internal sealed partial class Front(double along, double across, double offset, double width)
{
    [Regular]
    private double Step(double x, double y) => Tanh(((along * x) + (across * y) - offset) / width);
}

[Decomposition]
internal sealed partial class Beam(double width)
{
    [Singular]
    private double Term(double r, double theta) =>
        Sqrt(r) * Exp(-Pow((theta - 1) / width, 2)) * Cutoff.Smooth(r, 0.25, 0.75);
}

[Decomposition(Dimension = 3)]
internal sealed partial class Ball(double inner, double outer)
{
    [Singular]
    private double Term(double r) => Sqrt(r) * Cutoff.Smooth(r, inner, outer);
}

/// <summary>The same step in a form whose enclosure overflows on one side.</summary>
[Decomposition]
internal sealed partial class Logistic(double width)
{
    [Regular]
    private double Step(double x, double y) => y + (2 / (1 + Exp(-2 * (x - 0.3) / width)));
}

/// <summary>Formulas whose enclosures are unbounded along a line, though the functions are harmless.</summary>
[Decomposition]
internal sealed partial class Removable
{
    [Regular]
    private static double Quotient(double x) => Sin(x + 0.3) / (x + 0.3);

    [Singular]
    private static double Term(double r, double theta) => Sqrt(r) * Sqrt(1 - Cos(theta));
}
