// A crack tip. Ask for a tolerance, get a mesh, and see the true error beside the guaranteed one.
using DslMesh;
using static System.Math;

var u = new Crack();
Console.WriteLine("tolerance     cells  H1 error  guaranteed |e|1");
foreach (double tolerance in (double[])[1e-1, 1e-2, 1e-3])
{
    // The two banks of the slit are different cells, and each takes its own branch of theta.
    Mesh mesh = Grading.ToTolerance(Domains.Slit(), u, degree: 2, tolerance);
    var space = new LagrangeSpace(mesh, degree: 2);
    double error = space.Interpolate(u).ErrorTo(u).H1, guaranteed = ErrorBound.H1Seminorm(space, u);
    Console.WriteLine(
        FormattableString.Invariant($"{tolerance,9:0.0e0} {mesh.CellCount,9} {error,9:0.00e0} {guaranteed,16:0.00e0}"));
}

/// <summary>The first two modes of a crack under antiplane shear, on a smooth background.</summary>
[Decomposition]
internal sealed partial class Crack
{
    [Singular]
    private static double Tip(double r, double theta) => Sqrt(r) * Cos(theta / 2) + 0.3 * Pow(r, 1.5) * Cos(1.5 * theta);

    [Regular]
    private static double Background(double x, double y) => 0.2 * Exp(x) * Cos(y);
}
