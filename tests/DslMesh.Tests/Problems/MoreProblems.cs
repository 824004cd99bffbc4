using static System.Math;

namespace DslMesh.Tests.Problems;

/// <summary>r^γ around any point.</summary>
[Decomposition]
internal sealed partial class Cone(Point centre, double gamma)
{
    private Frame Tip { get; } = new(centre);

    public static IDecomposition At(Mesh mesh, int vertex, double gamma) =>
        mesh.Dimension == 2 ? new Cone(mesh.Vertex(vertex), gamma) : new SolidCone(mesh.Vertex(vertex), gamma);

    [Singular(Frame = nameof(Tip))]
    private double Term(double r) => Pow(r, gamma);
}

[Decomposition(Dimension = 3)]
internal sealed partial class SolidCone(Point centre, double gamma)
{
    [Singular(Frame = nameof(centre))]
    private double Term(double r) => Pow(r, gamma);
}

/// <summary>A polynomial with every monomial up to a degree.</summary>
[Decomposition]
internal sealed partial class Power2(int degree)
{
    [Regular]
    private double Polynomial(double x, double y) => Pow(1 + 0.3 * x - 0.4 * y, degree);
}

[Decomposition(Dimension = 3)]
internal sealed partial class Power3(int degree)
{
    [Regular]
    private double Polynomial(double x, double y, double z) => Pow(1.5 + 0.3 * x - 0.4 * y + 0.2 * z, degree);
}

/// <summary>A corner under a cutoff, beside a wave, in any unit of length.</summary>
[Decomposition]
internal sealed partial class Mixed(double unit)
{
    [Regular]
    private double Wave(double x, double y) => Sin(PI * x / unit) * Sin(PI * y / unit);

    [Singular]
    private double Corner(double r, double theta) =>
        Pow(r / unit, 2.0 / 3) * Sin(2 * theta / 3) * Cutoff.Smooth(r, 0.25 * unit, 0.75 * unit);
}

/// <summary>Benchmark 12 of Mitchell's NIST collection: a corner, a wave front, a peak and a boundary layer.</summary>
[Decomposition]
internal sealed partial class Nist12
{
    [Singular]
    private static double Corner(double r, double theta) => Pow(r, 2.0 / 3) * Sin(2 * theta / 3);

    [Regular]
    private static double Features(double x, double y) =>
        Atan(200 * (Sqrt(x * x + (y + 0.75) * (y + 0.75)) - 0.75))
        + Exp(-1000 * (Pow(x + Sqrt(5) / 4, 2) + Pow(y + 0.25, 2))) + Exp(-100 * (1 + y));
}

/// <summary>A term that lives only within a radius of its point.</summary>
[Decomposition]
internal sealed partial class Hidden(double radius)
{
    [Singular]
    private double Term(double r) => Sqrt(r / radius) * Cutoff.Smooth(r, radius / 2, radius);
}

[Decomposition]
internal sealed partial class Logarithm
{
    [Regular]
    private static double Undefined(double x) => Log(x);
}
