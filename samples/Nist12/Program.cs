// Mitchell's NIST benchmark 12: a corner, a wave front, a peak and a boundary layer. Grading by the true error finds them all.
using DslMesh;
using static System.Math;

var u = new Nist12();
Mesh mesh = Domains.LShape();
Console.WriteLine("tolerance     cells  H1 error  uniform mesh of at least as many cells");
foreach (double tolerance in (double[])[1, 0.3, 0.1])
{
    mesh = Grading.ToTolerance(Domains.LShape(), u, degree: 2, tolerance);
    Mesh uniform = Domains.LShape().RefineUniformly((int)Ceiling(Log2(mesh.CellCount / 6.0)));
    Console.WriteLine(FormattableString.Invariant($"{tolerance,9} {mesh.CellCount,9} {Error(mesh),9:F4} {Error(uniform),8:F4}"));
}

string picture = Path.Combine(Directory.CreateDirectory("output").Name, "nist12.svg");
MeshFile.Write(picture, mesh);
Console.WriteLine($"Wrote {picture}");

double Error(Mesh on) => new LagrangeSpace(on, degree: 2).Interpolate(u).ErrorTo(u).H1;

[Decomposition]
internal sealed partial class Nist12
{
    [Singular]
    private static double Corner(double r, double theta) => Pow(r, 2.0 / 3) * Sin(2 * theta / 3);

    [Regular]
    private static double Front(double x, double y) => Atan(200 * (Sqrt(SquaredDistance(x, y, 0, -0.75)) - 0.75));

    [Regular]
    private static double Peak(double x, double y) => Exp(-1000 * SquaredDistance(x, y, -Sqrt(5) / 4, -0.25));

    [Regular]
    private static double Layer(double y) => Exp(-100 * (1 + y));

    private static double SquaredDistance(double x, double y, double a, double b) => (x - a) * (x - a) + (y - b) * (y - b);
}
