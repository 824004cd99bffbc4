// Usage: solve DEGREE MESH.msh...   Solves -Δu = f with MFEM, and writes MESH-mfem/MESH-mfem.pvd. exact.h gives u and f.
#include <mfem.hpp>

#include <string>

#include "exact.h"

using namespace mfem;

int main(int argc, char **argv)
{
  int degree = std::stoi(argv[1]);
  FunctionCoefficient given([](const Vector &x) { return u(x.GetData()); });
  FunctionCoefficient source([](const Vector &x) { return f(x.GetData()); });
  for (int i = 2; i < argc; i++) {
    std::string path = argv[i];
    Mesh mesh(path);
    H1_FECollection elements(degree, mesh.Dimension());
    FiniteElementSpace space(&mesh, &elements);
    Array<int> boundary;
    space.GetBoundaryTrueDofs(boundary);

    BilinearForm a(&space);
    LinearForm b(&space);
    a.AddDomainIntegrator(new DiffusionIntegrator);
    b.AddDomainIntegrator(new DomainLFIntegrator(source));
    a.Assemble();
    b.Assemble();

    GridFunction uh(&space);
    uh.ProjectCoefficient(given);
    SparseMatrix matrix;
    Vector x, load;
    a.FormLinearSystem(boundary, uh, b, matrix, x, load);
    GSSmoother smoother(matrix);
    PCG(matrix, smoother, load, x, -1, 10000, 1e-24, 0);
    a.RecoverFEMSolution(x, b, uh);

    // Without these two settings MFEM writes the values at the vertices alone.
    ParaViewDataCollection file(path.substr(0, path.rfind('.')) + "-mfem", &mesh);
    file.SetHighOrderOutput(true);
    file.SetLevelsOfDetail(degree);
    file.RegisterField("u", &uh);
    file.Save();
  }
}
