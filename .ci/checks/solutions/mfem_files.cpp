// Has MFEM write (x + 2y - z)^degree on the unit square or cube, with hanging nodes; see judge.py.
#include <mfem.hpp>

#include <fstream>
#include <string>

using namespace mfem;

int main()
{
  std::ofstream cases("cases.tsv");
  int number = 0;
  for (Element::Type type : {Element::TRIANGLE, Element::QUADRILATERAL, Element::TETRAHEDRON, Element::HEXAHEDRON})
    for (int degree : {1, 3}) {
      bool plane = type == Element::TRIANGLE || type == Element::QUADRILATERAL;
      Mesh mesh = plane ? Mesh::MakeCartesian2D(2, 2, type) : Mesh::MakeCartesian3D(1, 1, 2, type);
      mesh.EnsureNCMesh(true);
      mesh.GeneralRefinement(Array<int>({0}), 1);
      H1_FECollection elements(degree, mesh.Dimension());
      FiniteElementSpace space(&mesh, &elements);
      GridFunction u(&space);
      FunctionCoefficient polynomial([&](const Vector &x) { return pow(x[0] + 2 * x[1] - (plane ? 0 : x[2]), degree); });
      u.ProjectCoefficient(polynomial);

      for (VTKFormat format : {VTKFormat::BINARY, VTKFormat::ASCII, VTKFormat::BINARY32}) {
        if (format != VTKFormat::BINARY && !plane) continue;
        std::string name = (format == VTKFormat::BINARY32 ? "single" : "double") + std::to_string(number++) + "-";
        ParaViewDataCollection file(name, &mesh);
        file.SetHighOrderOutput(degree > 1), file.SetLevelsOfDetail(degree), file.SetDataFormat(format), file.SetPrecision(17);
        file.RegisterField("u", &u);
        file.SetCycle(0), file.SetTime(0), file.Save();
        cases << name << "/" << name << ".pvd " << mesh.Dimension() << " " << mesh.GetNE() << " " << degree << "\n";
      }

      if (degree == 1) {
        std::string name = "legacy" + std::to_string(number) + ".vtk";
        std::ofstream file(name);
        file.precision(17);
        mesh.PrintVTK(file, 1), u.SaveVTK(file, "u", 1);
        cases << name << " " << mesh.Dimension() << " " << mesh.GetNE() << " 1\n";
      }
    }
}
