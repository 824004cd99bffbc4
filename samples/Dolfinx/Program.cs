// Grades meshes of the L-shape for another solver, and writes them as XDMF. solve.py then solves on them in parallel:
//
//   dotnet run -c Release --project samples/Dolfinx
//   mpirun -n 2 --mca btl self,vader /usr/bin/python3 samples/Dolfinx/solve.py
using DslMesh;

string folder = Directory.CreateDirectory(args is [var given] ? given : Path.Combine("output", "dolfinx")).FullName;

// The groups go through the refinement and into the files, where the solver finds its boundary conditions by number.
Mesh coarse = Domains.LShape()
    .WithBoundaryGroup(1, "sides of the corner", p => p.X == 0 || p.Y == 0)
    .WithBoundaryGroup(2, "far sides", p => p.X != 0 && p.Y != 0);

// Grading needs no formula, only the place and the strength of the singularity: u behaves like r^(2/3) at the origin.
Corner[] corners = [new(new Point(0, 0), 2.0 / 3)];

for (int step = 0; step < 4; step++)
{
    Mesh uniform = coarse.RefineUniformly(7 + 2 * step);
    Mesh graded = Grading.ToCellCount(coarse, corners, degree: 2, uniform.CellCount, MeshFile.SmallestCellSize(coarse));
    MeshFile.Write(Path.Combine(folder, $"uniform-{step}.xdmf"), uniform);
    MeshFile.Write(Path.Combine(folder, $"graded-{step}.xdmf"), graded);
    Console.WriteLine($"uniform: {uniform}; graded: {graded}");
}

Console.WriteLine($"The meshes are in {folder}.");
