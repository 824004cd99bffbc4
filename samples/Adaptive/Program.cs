// Solves −Δu = 1 on the L-shape, where u is not known, on uniform, graded and adaptive meshes, and times each to one error.
using AdaptiveSample;
using DslMesh;
using static System.FormattableString;

const int Degree = 2;
const double Goal = 4e-3, ExactEnergy = 0.21407580268653;

var problem = new Poisson { Source = _ => 1 };
Mesh coarse = Domains.LShape();

// The geometry alone tells where u is singular, and how strongly.
IReadOnlyList<Corner> corners = problem.FindCorners(coarse);
Console.WriteLine($"Corners: {string.Join("; ", corners)}");

LagrangeFunction Solve(Mesh mesh) => problem.Solve(new LagrangeSpace(mesh, Degree));
IEnumerable<LagrangeFunction> uniform = Enumerable.Range(4, 11).Select(bisections => Solve(coarse.RefineUniformly(bisections)));
IEnumerable<LagrangeFunction> graded =
    Enumerable.Range(3, 8).Select(k => Solve(Grading.ToCellCount(coarse, corners, Degree, 8 << k)));
IEnumerable<LagrangeFunction> adaptive = Adaptive.Solve(problem, coarse, Degree)
    .Select(step => step.Solution).SkipWhile(uh => uh.Mesh.CellCount < 60).TakeWhile(uh => uh.Mesh.CellCount < 9000);

// By Galerkin orthogonality, the squared error is the energy that the solution lacks.
double Error(LagrangeFunction uh) => Math.Sqrt(ExactEnergy - problem.Energy(uh));
Curve[] curves =
[
    new("uniform", uniform, Error, isCumulative: false),
    new("graded", graded, Error, isCumulative: false),
    new("adaptive", adaptive, Error, isCumulative: true),
];

Console.WriteLine(
    Invariant($"Degree {Degree}, so the optimal rate is {Degree / 2.0}. The first meshes with an error below {Goal}:"));
Console.WriteLine($"{"",-9} {"cells",8} {"error",10} {"seconds",8} {"rate",6}");
foreach (Curve curve in curves)
{
    (int cells, double error, double seconds) = curve.FirstBelow(Goal);
    Console.WriteLine(Invariant($"{curve.Name,-9} {cells,8} {error,10:0.000e+00} {seconds,8:F3} {curve.Rate,6:F2}"));
}

string plot = Path.Combine(Directory.CreateDirectory("output").Name, "adaptive.svg");
Plot.Save(plot, curves, Goal);
Console.WriteLine($"Wrote {plot}");
