using static System.Math;

namespace DslMesh.Benchmarks;

[Decomposition]
internal sealed partial class CutReentrant
{
    [Singular]
    private static double Corner(double r, double theta) => Pow(r, 2.0 / 3) * Sin(2 * theta / 3) * Cutoff.Smooth(r, 0.25, 0.75);
}

/// <summary>A term in 3D that depends on the direction.</summary>
[Decomposition(Dimension = 3)]
internal sealed partial class ConeVertex
{
    [Singular]
    private static double Term(double r, double nx) => Sqrt(r) * (2 + nx);
}

[Decomposition(Dimension = 3)]
internal sealed partial class CutConeVertex
{
    [Singular]
    private static double Term(double r, double nx) => Sqrt(r) * (2 + nx) * Cutoff.Smooth(r, 0.25, 0.75);
}
