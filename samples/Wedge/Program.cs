// One declaration serves every opening angle. Give angles in degrees as arguments, or take those of NIST's benchmark 2.
using System.Globalization;
using DslMesh;
using static System.Math;

Console.WriteLine("  degrees   gamma     cells   H1 error");
foreach (string argument in args.Length > 0 ? args : ["225", "270", "315", "360"])
{
    if (!double.TryParse(argument, CultureInfo.InvariantCulture, out double degrees) || degrees is not (> 0 and <= 360))
    {
        Console.Error.WriteLine($"'{argument}' is no angle above 0 and up to 360 degrees.");
        return 1;
    }

    double opening = degrees / 180 * PI;
    var u = new Wedge(opening);
    Mesh mesh = Grading.ToCellCount(Domains.Sector(opening), u, degree: 2, cells: 10_000);
    double error = new LagrangeSpace(mesh, degree: 2).Interpolate(u).ErrorTo(u).H1;
    Console.WriteLine(FormattableString.Invariant($"{degrees,9} {Grading.Gamma(u),7:F4} {mesh.CellCount,9} {error,10:0.000e0}"));
}

return 0;

/// <summary>The harmonic function that vanishes on both sides of a wedge.</summary>
[Decomposition]
internal sealed partial class Wedge(double opening)
{
    private readonly double alpha = PI / opening;

    [Singular]
    private double Corner(double r, double theta) => Pow(r, alpha) * Sin(alpha * theta);
}
