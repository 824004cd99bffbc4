// Interpolates three singular functions on graded and on uniform meshes. Grading restores the rate p/d of a smooth function.
using Convergence;
using DslMesh;
using static System.FormattableString;

Study[] studies =
[
    new("L-shape", Domains.LShape(), new LShape(), degree: 2, firstDelta: 0.1),
    new("Kellogg", Domains.Square(), new Kellogg(), degree: 2, firstDelta: 0.2),
    new("Fichera", Domains.Fichera(), new Fichera(), degree: 2, firstDelta: 0.4),
];

foreach (Study study in studies)
{
    Console.WriteLine(Invariant($"{study.Name}, degree {study.Degree}: the optimal rate is {study.OptimalRate:F3}"));
    Console.WriteLine($"{"graded",9} {"H1 error",10} {"rate",6}   |{"uniform",9} {"H1 error",10} {"rate",6}");
    foreach ((Study.Result graded, Study.Result uniform) in study.Graded.Zip(study.Uniform))
    {
        Console.WriteLine($"{graded}   |{uniform}");
    }

    Console.WriteLine();
}

string folder = Directory.CreateDirectory("output").Name;
string plot = Path.Combine(folder, "convergence.svg"), picture = Path.Combine(folder, "mesh.svg");
Plot.Save(plot, studies);
Mesh shown = Grading.Unified(Domains.LShape(), new LShape(), degree: 2, delta: 0.1);
new MeshPicture(shown) { ZoomTo = new Point(0, 0) }.Save(picture);
Console.WriteLine($"Wrote {plot} and {picture}");
