// Calls each part of the two libraries, and prints lines "name, relative tolerance, number".
using DslMesh;
using static System.Math;

const double Same = 1e-9, Alike = 0.05;
var u = new Reentrant();
Mesh mesh = Grading.ToTolerance(Domains.LShape(), u, degree: 2, tolerance: 1e-3);
LagrangeFunction uh = new LagrangeSpace(mesh, degree: 2).Interpolate(u);
Print("generated code", Same, u.Value(0.3, 0.4), u.Hessian(0.3, 0.4).XY);
Print("grading", Alike, mesh.CellCount, uh.ErrorTo(u).H1, ErrorBound.H1Seminorm(uh.Space, u));

IDecomposition text = TextFormula.Parse("sqrt(r)*sin(theta/2) + x*y").ToDecomposition(dimension: 2, new Frame(0, 0));
Print("text", Same, text.Value(new Point(-0.3, 0.4)), FormulaExport.ToCode(text, ExportLanguage.C).Length);

MeshFile.Write("mesh.msh", mesh, MshFormat.Binary41);
MeshFile.Write("u.vtu", uh);
Print("files", Alike, MeshFile.Read("mesh.msh").CellCount, SolutionFile.Read("u.vtu").ErrorTo(u).H1);
Print("picture", Alike, new MeshPicture(mesh) { Field = uh }.ToSvg().Length);

Mesh sector = Domains.Sector(1.5 * PI).WithBoundaryGroup(1, "rim", centre => centre.Length > 0.7).WithRound("rim");
var heat = new Poisson { Source = _ => 1 };
PoissonAnswer answer = heat.SolveTo(sector, tolerance: 1e-7);
Print("diffusion", 1e-6, answer.Energy.Value, answer.Corners[0].Intensities[0]!.Value);

Mesh solid = Domains.Fichera();
Mesh layered = Grading.ToCellCount(solid, heat.FindCorners(solid), heat.FindSingularEdges(solid), degree: 2, cells: 2000);
Print("edges", 1e-3, heat.FindCorners(solid)[0].Gamma, heat.Energy(heat.Solve(new LagrangeSpace(layered, 2))));

var plate = new Elasticity
{
    Material = new(young: 1, poisson: 0.3),
    Boundary = [ElasticCondition.Pressure("crack", 1)],
};
Print("elasticity", 1e-3, plate.SolveTo(ReadyProblems.Wedge(Tau).Domain, tolerance: 1e-4).Corners[0].KI!.Value);

// Native AOT refuses these two, on standard error.
Attempt(() => MeshFile.Write("mesh.xdmf", mesh));
Attempt(() => Console.Error.WriteLine($"read an error of {SolutionFile.Read(args[0]).ErrorTo(u).L2:F4}"));

static void Print(string name, double tolerance, params double[] values)
{
    foreach ((int index, double value) in values.Index())
    {
        Console.WriteLine($"{name} [{index}]\t{tolerance}\t{value}");
    }
}

static void Attempt(Action work)
{
    try
    {
        work();
    }
    catch (NotSupportedException refusal)
    {
        Console.Error.WriteLine(refusal.Message);
    }
}

[Decomposition]
partial class Reentrant
{
    [Singular]
    static double Corner(double r, double theta) => Pow(r, 2.0 / 3) * Sin(2 * theta / 3);
}
