using DslMesh;
using static System.Math;

namespace Snapshot;

/// <summary>The displacement near the tip of a crack in antiplane shear.</summary>
[Decomposition]
internal sealed partial class Crack(double intensity)
{
    [Singular]
    public double Tip(double r, double theta) => intensity * Sqrt(r) * Cos(theta / 2);
}
