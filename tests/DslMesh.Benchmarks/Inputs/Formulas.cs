using static System.Math;

namespace DslMesh.Benchmarks;

/// <summary>The peers' function.</summary>
[Decomposition]
internal sealed partial class Reentrant
{
    [Singular]
    private static double Corner(double r, double theta) => Pow(r, 2.0 / 3) * Sin(2 * theta / 3);
}

/// <summary>Kellogg's solution, whose γ = 0.1 asks for hundreds of levels.</summary>
[Decomposition]
internal sealed partial class Kellogg
{
    private const double G = 0.1, Rho = PI / 4, Sigma = PI / 4 - PI / (2 * G);

    [Singular]
    private static double Junction(double r, double theta) => Pow(r, G) * theta switch
    {
        < PI / 2 => Cos((PI / 2 - Sigma) * G) * Cos((theta - PI / 2 + Rho) * G),
        < PI => Cos(Rho * G) * Cos((theta - PI + Sigma) * G),
        < 3 * PI / 2 => Cos(Sigma * G) * Cos((theta - PI - Rho) * G),
        _ => Cos((PI / 2 - Rho) * G) * Cos((theta - 3 * PI / 2 - Sigma) * G),
    };
}

/// <summary>One strong singular point on the square, and four weak ones at its corners.</summary>
[Decomposition]
internal sealed partial class StrongAndWeak
{
    [Singular]
    private static double Strong(double r) => Pow(r, 0.25);

    [Singular(At = [1, 1])]
    private static double NorthEast(double r) => 0.1 * Pow(r, 1.5);

    [Singular(At = [-1, 1])]
    private static double NorthWest(double r) => 0.1 * Pow(r, 1.5);

    [Singular(At = [-1, -1])]
    private static double SouthWest(double r) => 0.1 * Pow(r, 1.5);

    [Singular(At = [1, -1])]
    private static double SouthEast(double r) => 0.1 * Pow(r, 1.5);
}

/// <summary>A singular point that is placed at run time.</summary>
[Decomposition]
internal sealed partial class Spike(Point place)
{
    private readonly Frame frame = new(place);

    [Singular(Frame = nameof(frame))]
    private static double Term(double r) => Sqrt(r);
}
