// −Δu = 1 at a right angle has a term r² ln r. It does no harm to linear elements, but costs cubic ones their rate.
using DslMesh;
using static System.FormattableString;
using static System.Math;

var u = new RightAngle();
Console.WriteLine(Invariant($"-Laplacian at (0.3, 0.4): {-u.Laplacian(0.3, 0.4):F12}"));
foreach (ISingularTerm term in u.Terms)
{
    Console.WriteLine(
        Invariant($"r^{term.Gamma} (ln r)^{term.LogPower}: third derivatives at r = 0.01 are at most {term.Bound(3, 0.01):F1}"));
}

Mesh quadrant = Domains.Sector(PI / 2);
(ConvergenceStudy graded, ConvergenceStudy uniform) = (new(u), new(u));
for (int bisections = 6; bisections <= 12; bisections += 2)
{
    int cells = uniform.Add(Interpolant(quadrant.RefineUniformly(bisections))).Cells;
    graded.Add(Interpolant(Grading.ToCellCount(quadrant, u, degree: 3, cells)));
}

Console.WriteLine($"\nGraded\n{graded}\nUniform\n{uniform}");

LagrangeFunction Interpolant(Mesh mesh) => new LagrangeSpace(mesh, degree: 3).Interpolate(u);

/// <summary>The solution of −Δu = 1 that vanishes on both sides of the first quadrant.</summary>
[Decomposition]
internal sealed partial class RightAngle
{
    [Singular]
    private static double Corner(double r, double theta) => -r * r / PI * (Log(r) * Sin(2 * theta) + theta * Cos(2 * theta));

    [Regular]
    private static double Particular(double y) => -y * y / 2;
}
