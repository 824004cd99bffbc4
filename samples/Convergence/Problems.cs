using DslMesh;
using static System.Math;

namespace Convergence;

/// <summary>The harmonic function at a re-entrant corner of 270°.</summary>
[Decomposition]
internal sealed partial class LShape
{
    [Singular(At = [0, 0])]
    private static double Corner(double r, double theta) => Pow(r, 2.0 / 3) * Sin(2 * theta / 3);
}

/// <summary>Kellogg's solution where two materials meet like the squares of a chessboard, with a contrast of 161.</summary>
[Decomposition]
internal sealed partial class Kellogg
{
    private const double Gamma = 0.1, Rho = PI / 4, Sigma = PI / 4 - PI / (2 * Gamma);

    [Singular]
    private static double Junction(double r, double theta) => Pow(r, Gamma) * theta switch
    {
        < PI / 2 => Cos((PI / 2 - Sigma) * Gamma) * Cos((theta - PI / 2 + Rho) * Gamma),
        < PI => Cos(Rho * Gamma) * Cos((theta - PI + Sigma) * Gamma),
        < 3 * PI / 2 => Cos(Sigma * Gamma) * Cos((theta - PI - Rho) * Gamma),
        _ => Cos((PI / 2 - Rho) * Gamma) * Cos((theta - 3 * PI / 2 - Sigma) * Gamma),
    };
}

/// <summary>A vertex singularity in 3D.</summary>
[Decomposition(Dimension = 3)]
internal sealed partial class Fichera
{
    [Singular]
    private static double Vertex(double r) => Sqrt(r);
}
