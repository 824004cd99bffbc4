using static System.Math;

namespace DslMesh.Tests.Problems;

/// <summary>The cases of the reference table.</summary>
internal static class ReferenceProblems
{
    public static (Mesh Coarse, IDecomposition U) Named(string name) => name switch
    {
        "lshape" => (Domains.LShape(), new LShape()),
        "crack" => (Domains.Slit(), new Crack()),
        "kellogg" => (Domains.Square(), new Kellogg()),
        "log" => (Domains.Square(), new LogCorner()),
        "fichera" => (Domains.Fichera(), new Fichera()),
        _ => throw new ArgumentException(name),
    };

    public static ErrorNorms Error(Mesh mesh, IDecomposition u, int degree) =>
        new LagrangeSpace(mesh, degree).Interpolate(u).ErrorTo(u);
}

[Decomposition]
internal sealed partial class LShape
{
    [Singular]
    private static double Corner(double r, double theta) => Pow(r, 2.0 / 3) * Sin(2 * theta / 3);
}

[Decomposition]
internal sealed partial class Crack
{
    [Singular]
    private static double Tip(double r, double theta) => Sqrt(r) * Cos(theta / 2);
}

[Decomposition]
internal sealed partial class Kellogg
{
    public const double Gamma = 0.1;
    private const double Rho = PI / 4, Sigma = PI / 4 - PI / (2 * Gamma);

    public static double Mu(double theta) => theta switch
    {
        < PI / 2 => Cos((PI / 2 - Sigma) * Gamma) * Cos((theta - PI / 2 + Rho) * Gamma),
        < PI => Cos(Rho * Gamma) * Cos((theta - PI + Sigma) * Gamma),
        < 3 * PI / 2 => Cos(Sigma * Gamma) * Cos((theta - PI - Rho) * Gamma),
        _ => Cos((PI / 2 - Rho) * Gamma) * Cos((theta - 3 * PI / 2 - Sigma) * Gamma),
    };

    [Singular]
    private static double Junction(double r, double theta) => Pow(r, Gamma) * Mu(theta);
}

[Decomposition]
internal sealed partial class MovedKellogg
{
    public static Point Move(Point p) => new(5 + Cos(1) * p.X - Sin(1) * p.Y, 7 + Sin(1) * p.X + Cos(1) * p.Y);

    [Singular(At = [5, 7], Direction = 1)]
    private static double Junction(double r, double theta) => Pow(r, Kellogg.Gamma) * Kellogg.Mu(theta);
}

[Decomposition]
internal sealed partial class LogCorner
{
    [Singular]
    private static double Corner(double r, double theta) => Sqrt(r) * Log(r) * (2 + Cos(theta));
}

[Decomposition(Dimension = 3)]
internal sealed partial class Fichera
{
    [Singular]
    private static double Vertex(double r) => Sqrt(r);
}
