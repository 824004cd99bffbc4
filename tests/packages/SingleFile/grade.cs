#:package DslMesh@$(DslMeshVersion)
#:property PublishAot=false

using DslMesh;
using static System.Math;

var u = new LShape();
Mesh mesh = Grading.ToTolerance(Domains.LShape(), u, degree: 2, tolerance: 1e-3);
double error = new LagrangeSpace(mesh, degree: 2).Interpolate(u).ErrorTo(u).H1;
Console.WriteLine($"{mesh.CellCount} cells, error {error}");
return error is >= 0.8e-3 and <= 1e-3 ? 0 : 1;

[Decomposition]
partial class LShape
{
    [Regular]
    static double Smooth(double x, double y) => Sin(PI * x) * Sin(PI * y);

    [Singular(At = [0, 0])]
    static double Corner(double r, double theta) => Pow(r, 2.0 / 3) * Sin(2 * theta / 3) * Cutoff.Smooth(r, 0.25, 0.75);
}
