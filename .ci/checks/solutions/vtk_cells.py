"""Writes one curved cell of each type with random values, and integrates its error by VTK's own shape functions."""
import itertools

import numpy as np
import vtk
from vtk.util.numpy_support import numpy_to_vtk

random = np.random.default_rng(1)


def rule(d, is_box, count):
    t, w = np.polynomial.legendre.leggauss(count)
    for index in itertools.product(range(count), repeat=d):
        point, weight, left = np.zeros(3), 1.0, 1.0
        for axis, i in enumerate(index):
            point[axis], weight = left * (t[i] + 1) / 2, weight * left * w[i] / 2
            left -= 0 if is_box else point[axis]
        yield point, weight


def write(name, cell, degree, is_box, nodes=None, degrees=None):
    d, count = cell.GetCellDimension(), nodes or cell.GetNumberOfPoints()
    cell.GetPointIds().SetNumberOfIds(count)
    cell.GetPoints().SetNumberOfPoints(count)
    for i in range(count):
        cell.GetPointIds().SetId(i, i)
    if nodes and is_box:
        cell.SetOrder(*degrees[:d]) if degrees else cell.SetUniformOrderFromNumPoints(count)
    cell.Initialize()
    x = np.array(cell.GetParametricCoords()).reshape(-1, 3)
    if name not in ("pixel", "voxel"):
        x[:, :d] += 0.1 * np.sin(2 * x @ random.uniform(-1, 1, (3, d)))
    values = np.cos(3 * x @ random.uniform(-1, 1, 3)) + 0.01 * random.uniform(-1, 1, count)
    table = np.column_stack([x[:, :d], values])

    def at(point):
        weights = [0.0] * count
        cell.InterpolateFunctions(point, weights)
        return weights @ table

    l2 = h1 = 0
    for point, weight in rule(d, is_box, 10):
        *place, value = at(point)
        slopes = np.array([(at(point + step) - at(point - step)) / 2e-5 for step in 1e-5 * np.eye(3)[:d]])
        weight *= abs(np.linalg.det(slopes[:, :d]))
        l2 += weight * (value - place[0] * place[1]) ** 2
        h1 += weight * np.sum((np.linalg.solve(slopes[:, :d], slopes[:, d]) - [place[1], place[0], 0][:d]) ** 2)

    grid = vtk.vtkUnstructuredGrid()
    grid.SetPoints(vtk.vtkPoints())
    grid.GetPoints().SetData(numpy_to_vtk(x, deep=True))
    grid.InsertNextCell(cell.GetCellType(), count, range(count))
    grid.GetPointData().SetScalars(numpy_to_vtk(values, deep=True))
    grid.GetPointData().GetScalars().SetName("u")
    if degrees:
        grid.GetCellData().SetHigherOrderDegrees(numpy_to_vtk(np.array([degrees], float), deep=True))
        grid.GetCellData().GetHigherOrderDegrees().SetName("orders")
    writer = vtk.vtkXMLUnstructuredGridWriter()
    writer.SetInputData(grid)
    writer.SetFileName(f"{name}.vtu")
    writer.Write()
    print(f"{name}.vtu", d, 1, degree, np.sqrt(l2), np.sqrt(h1), file=cases)


with open("cases.tsv", "w") as cases:
    for degree, is_box, names in [
        (1, False, "Triangle Tetra"),
        (1, True, "Quad Pixel Hexahedron Voxel"),
        (2, False, "QuadraticTriangle BiQuadraticTriangle QuadraticTetra"),
        (2, True, "QuadraticQuad BiQuadraticQuad QuadraticHexahedron TriQuadraticHexahedron"),
    ]:
        for name in names.split():
            write(name.lower(), getattr(vtk, "vtk" + name)(), degree, is_box)
    for p in (1, 3, 6):
        write(f"triangle{p}", vtk.vtkLagrangeTriangle(), p, False, (p + 1) * (p + 2) // 2)
    for p in (2, 3, 5):
        write(f"tetrahedron{p}", vtk.vtkLagrangeTetra(), p, False, (p + 1) * (p + 2) * (p + 3) // 6)
        write(f"quadrilateral{p}", vtk.vtkLagrangeQuadrilateral(), p, True, (p + 1) ** 2)
    for p in (2, 3):
        write(f"hexahedron{p}", vtk.vtkLagrangeHexahedron(), p, True, (p + 1) ** 3)
    write("quadrilateral-2-4", vtk.vtkLagrangeQuadrilateral(), 2, True, 15, (2, 4, 0))
    write("hexahedron-3-1-2", vtk.vtkLagrangeHexahedron(), 1, True, 24, (3, 1, 2))
