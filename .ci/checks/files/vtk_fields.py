"""Has VTK evaluate the polynomial fields in a folder at random places inside their cells."""
import sys

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import reference
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader


def largest_error(path, dimension, degree):
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(path)
    reader.Update()
    grid = reader.GetOutput()
    values = vtk_to_numpy(grid.GetPointData().GetArray('u <é> & "v"'))
    random, errors = np.random.default_rng(1), []
    for index in range(grid.GetNumberOfCells()):
        cell = grid.GetCell(index)
        nodes = [cell.GetPointId(i) for i in range(cell.GetNumberOfPoints())]
        corners = np.array([grid.GetPoint(node) for node in nodes[:dimension + 1]])
        for barycentric in random.dirichlet(np.ones(dimension + 1), 3):
            place, weights = [0.0] * 3, [0.0] * len(nodes)
            cell.EvaluateLocation(reference(0), [*barycentric[1:], 0.0][:3], place, weights)
            # Nodes in a wrong order would bend the cell, and could still give the right value at the wrong place.
            exact = barycentric @ corners
            errors += [*(place - exact), values[nodes] @ weights - (0.3 + exact @ [0.5, -0.4, 0.2]) ** degree]
    return np.abs(errors).max()


def main(folder):
    failed = False
    for dimension, cells in ((2, "triangles"), (3, "tetrahedra")):
        for degree in range(1, 9):
            error = largest_error(f"{folder}/field-{dimension}-{degree}.vtu", dimension, degree)
            failed |= not error < 1e-12
            print("ok" if error < 1e-12 else "FAIL", f"VTK evaluates degree {degree} in {cells}, to {error:.0e}")
    return failed


sys.exit(main(sys.argv[1]))
