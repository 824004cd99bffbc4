"""Compares the measures of a ring and of a spherical shell: exact, by DslMesh, by Gmsh and by VTK."""
import json
import math
import re
import subprocess
import sys
from pathlib import Path

import meshio
import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import reference
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

AREA = {2: 3 * math.pi, 3: 20 * math.pi}
VOLUME = {2: 3 * math.pi, 3: 28 * math.pi / 3}

# How far elements of each order, of about 30 degrees, may miss a measure or a radius.
MISS = {1: 5e-2, 2: 5e-4, 3: 1e-4, 5: 1e-6, 6: 1e-8}


def run(*command):
    done = subprocess.run([str(word) for word in command], capture_output=True, text=True)
    assert done.returncode == 0 and not re.search("^(Warning|Error)", done.stdout + done.stderr, re.M), done.stdout + done.stderr
    return done.stdout


def dslmesh(*arguments):
    return json.loads(run("dotnet", sys.argv[1], *arguments, "--json"))


def meshed(dimension, order):
    path = f"ring-{dimension}-{order}.msh"
    run("gmsh", Path(__file__).with_name("ring.geo"), f"-{dimension}", "-setnumber", "dimension", dimension, "-order", order,
        "-o", path)
    return path


def graded(dimension, order, path, *options):
    cells = 100 if dimension == 2 else 2000
    dslmesh("grade", f"ring-{dimension}-1.msh", "--round", "walls", "--degree", 1, "--cells", cells, "--order", order, "-o", path,
        *options)
    return path


def by_gmsh(path):
    """The area of the triangles: Gmsh measures the other elements by their corners. A node out of place spoils a Jacobian."""
    Path("measure.geo").write_text(f"""Merge "{path}";
        Plugin(AnalyseMeshQuality).JacobianDeterminant = 1; Plugin(AnalyseMeshQuality).Run;
        Plugin(MeshVolume).Dimension = 2; Plugin(MeshVolume).Run; Printf("area %.15g", View[0].Max);
        """)
    log = run("gmsh", "measure.geo", "-parse_and_exit")
    assert float(re.search(r"minJ/maxJ *= *([^,\n]+),.*worst", log)[1]) > 0.1, log
    return float(re.search(r"area (\S+)$", log, re.M)[1])


def reads(dimension, order):
    path = meshed(dimension, order)
    ours = dslmesh("info", path)
    # Gmsh's quadrature is exact in the plane alone.
    area, tolerance = (ours["volume"], 1e-12) if dimension == 2 else (ours["boundary"], MISS[order] / 10)
    np.testing.assert_allclose(area, by_gmsh(path), rtol=tolerance)
    np.testing.assert_allclose(ours["volume"], VOLUME[dimension], rtol=MISS[order])


def writes_msh(dimension, order, *options):
    np.testing.assert_allclose(by_gmsh(graded(dimension, order, "out.msh", *options)), AREA[dimension], rtol=MISS[order])


def cells_by_vtk(path, dimension):
    """For each cell its corners, and a function from barycentric coordinates to the place and the field there."""
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(path)
    reader.Update()
    grid = reader.GetOutput()
    field = grid.GetPointData().GetArray("u")
    values = vtk_to_numpy(field) if field else np.zeros(grid.GetNumberOfPoints())
    for index in range(0, grid.GetNumberOfCells(), 1 if dimension == 2 else 5):
        cell = grid.GetCell(index)
        nodes = [cell.GetPointId(i) for i in range(cell.GetNumberOfPoints())]

        def at(barycentric):
            place, weights = [0.0] * 3, [0.0] * len(nodes)
            cell.EvaluateLocation(reference(0), [*barycentric[1:], 0.0][:3], place, weights)
            return np.array(place), values[nodes] @ weights

        yield np.array([grid.GetPoint(node) for node in nodes[:dimension + 1]]), at


def writes_vtu(dimension, order):
    random, misses = np.random.default_rng(1), []
    for corners, at in cells_by_vtk(graded(dimension, order, "out.vtu"), dimension):
        for radius in (1, 2):
            is_on = np.abs(np.linalg.norm(corners, axis=1) - radius) < 1e-12
            if is_on.sum() == dimension:
                weights = random.uniform(0.2, 1, dimension + 1) * is_on
                misses.append(abs(np.linalg.norm(at(weights / weights.sum())[0]) / radius - 1))
    assert len(misses) > 20 and np.quantile(misses, 0.9) < MISS[order], misses


def writes_xdmf(dimension):
    ours, vtk = meshio.read(graded(dimension, 2, "out.xdmf")), meshio.read(graded(dimension, 2, "out.vtu"))
    assert ours.cells[0].type == ("triangle6" if dimension == 2 else "tetra10")
    np.testing.assert_array_equal(ours.points[ours.cells[0].data], vtk.points[vtk.cells[0].data][..., :dimension])


def writes_field(dimension):
    # The solution is 1 - r^2 / 4.
    dslmesh("solve", f"ring-{dimension}-1.msh", "--round", "walls", "--source", dimension / 2, "--dirichlet",
        "walls=1-(x^2+y^2+z^2)/4",
            "--degree", 4, "--cells", 100 if dimension == 2 else 2000, "-o", "u.vtu")
    random = np.random.default_rng(1)
    samples = [at(random.dirichlet(np.ones(dimension + 1))) for _, at in cells_by_vtk("u.vtu", dimension)]
    np.testing.assert_allclose([value for _, value in samples], [1 - place @ place / 4 for place, _ in samples], atol=2e-5)


def main():
    failed = False
    for dimension in (2, 3):
        meshed(dimension, 1)
        for name, check, *arguments in [
            *[(f"Gmsh measures its order {order} as we do", reads, order) for order in (2, 5)],
            *[(f"Gmsh confirms our order {order}", writes_msh, order) for order in (1, 2, 6)],
            ("Gmsh confirms our order 3 in binary MSH 2.2", writes_msh, 3, "--format", "msh22", "--binary"),
            *[(f"VTK finds the shape in our order {order}", writes_vtu, order) for order in (2, 6)],
            ("meshio reads our XDMF of order 2", writes_xdmf),
            ("VTK evaluates a solution in curved cells", writes_field),
        ]:
            try:
                check(dimension, *arguments)
                print(f"ok {name}, in {dimension}D")
            except AssertionError as error:
                print(f"    {str(error)[-2000:]}\nFAIL {name}, in {dimension}D")
                failed = True
    return failed


sys.exit(main())
