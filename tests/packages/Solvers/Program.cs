using DslMesh;
using static System.Math;

var u = new Reentrant();
var problem = Poisson.Manufactured(u);
Mesh coarse = Domains.LShape();
Mesh mesh = Grading.ToCellCount(coarse, problem.FindCorners(coarse), degree: 2, cells: 4000);
double error = problem.Solve(new LagrangeSpace(mesh, degree: 2)).ErrorTo(u).H1Seminorm;
Console.WriteLine($"{mesh.CellCount} cells, error {error}");
// At the optimal rate the product is about 2; on a uniform mesh of this size it is over 100.
return error * mesh.CellCount < 4 ? 0 : 1;

[Decomposition]
partial class Reentrant
{
    [Singular]
    static double Corner(double r, double theta) => Pow(r, 2.0 / 3) * Sin(2 * theta / 3);
}
