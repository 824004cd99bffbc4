// Interpolates three singular functions on graded and on uniform meshes. Grading restores the order p of a smooth function.
using Convergence;
using DslMesh;

const int Degree = 2;
(string Name, Mesh Coarse, IDecomposition U, double Delta)[] problems =
[
    ("L-shape", Domains.LShape(), new LShape(), 0.1),
    ("Kellogg", Domains.Square(), new Kellogg(), 0.2),
    ("Fichera", Domains.Fichera(), new Fichera(), 0.4),
];

List<(string, ConvergenceStudy, ConvergenceStudy)> studies = [];
foreach ((string name, Mesh coarse, IDecomposition u, double delta) in problems)
{
    (ConvergenceStudy graded, ConvergenceStudy uniform) = (new(u), new(u));
    for (int step = 0; step < 4; step++)
    {
        graded.Add(new LagrangeSpace(Grading.Unified(coarse, u, Degree, delta / (1 << step)), Degree).Interpolate(u));

        // The uniform meshes start at about the same size, and d bisections halve the size of a cell.
        int bisections = (int)Math.Log2((double)graded.Steps[0].Cells / coarse.CellCount) + step * coarse.Dimension;
        uniform.Add(new LagrangeSpace(coarse.RefineUniformly(bisections), Degree).Interpolate(u));
    }

    Console.WriteLine($"{name}, graded\n{graded}\n{name}, uniform\n{uniform}");
    studies.Add((name, graded, uniform));
}

string folder = Directory.CreateDirectory("output").Name;
string plot = Path.Combine(folder, "convergence.svg"), picture = Path.Combine(folder, "mesh.svg");
Plot.Save(plot, studies);
Mesh shown = Grading.Unified(Domains.LShape(), new LShape(), degree: 2, delta: 0.1);
new MeshPicture(shown) { ZoomTo = new Point(0, 0) }.Save(picture);
Console.WriteLine($"Wrote {plot} and {picture}");
