"""Checks that the refinements written beside each given MSH file have its volume, boundary and groups."""
import math
import subprocess
import sys
from collections import Counter
from itertools import combinations
from pathlib import Path

import meshio
import numpy as np

CORNERS = {"line": (1, 2), "triangle": (2, 3), "quad": (2, 4), "tetra": (3, 4)}


def elements(mesh, labels):
    """Yields (dimension, corners, label) for each element."""
    for block, block_labels in zip(mesh.cells, labels or [[0] * len(block.data) for block in mesh.cells]):
        dimension, count = CORNERS.get(block.type.rstrip("0123456789"), (0, 1))
        for nodes, label in zip(block.data[:, :count].tolist(), block_labels):
            yield dimension, tuple(nodes), abs(int(label))


def measure(points, dimension, corners):
    p = points[list(corners)]
    if dimension == 2 and len(corners) == 4:
        return np.linalg.norm(np.cross(p[2] - p[0], p[3] - p[1])) / 2
    edges = p[1:] - p[0]
    return math.sqrt(abs(np.linalg.det(edges @ edges.T))) / math.factorial(dimension)


def shape(mesh, positive):
    """The dimension, the volume, and the measure of the facets that have one cell."""
    top = max(dimension for dimension, _, _ in elements(mesh, None))
    cells = {frozenset(c): c for dimension, c, _ in elements(mesh, None) if dimension == top}.values()
    if positive:
        corners = mesh.points[np.array(list(cells))][:, :, :top]
        assert (np.linalg.det(corners[:, 1:] - corners[:, :1]) > 0).all(), "a cell is negatively oriented"
    sides = Counter(frozenset(s) for c in cells for s in (zip(c, c[1:] + c[:1]) if top == 2 else combinations(c, 3)))
    return {
        "dimension": top,
        "volume": sum(measure(mesh.points, top, c) for c in cells),
        "boundary": sum(measure(mesh.points, top - 1, side) for side, count in sides.items() if count == 1),
    }


def groups(mesh, top, labels, collect=list):
    """The measure of each group of cells or facets, by (dimension, number)."""
    found = Counter()
    for dimension, corners, number in collect(elements(mesh, labels)):
        if number != 0 and dimension >= top - 1:
            found[dimension, number] += measure(mesh.points, dimension, corners)
    return dict(found)


def names(mesh, measures):
    """The number of each named group that has a measure, by (dimension, name)."""
    return {(int(d), name): int(number) for name, (number, d) in mesh.field_data.items() if (d, number) in measures}


def once_each(listed):
    return {(frozenset(corners), number): (dimension, corners, number) for dimension, corners, number in listed}.values()


def by_gmsh(path, ours):
    """Gmsh reads the file, and lists what it found as MSH 2.2: all elements, then each once for every group."""
    def listed(*options):
        command = ["gmsh", path, Path(__file__).with_name("first_order.geo"), "-save", "-v", "2", "-format", "msh22", "-o", f"{path}.listed", *options]
        done = subprocess.run(command, capture_output=True, text=True, check=True)
        assert not (ours and done.stdout + done.stderr), done.stdout + done.stderr
        return meshio.read(f"{path}.listed", "gmsh")

    facts, grouped = shape(listed("-save_all"), positive=ours), listed()
    # Reading its own MSH 2.2, Gmsh puts each copy of an element in all of the element's groups.
    measures = groups(grouped, facts["dimension"], grouped.cell_data.get("gmsh:physical"), list if ours else once_each)
    return {**facts, **measures, **names(grouped, measures)}


def same(found, expected):
    for key in found.keys() | expected.keys():
        assert math.isclose(found.get(key, math.nan), expected.get(key, math.nan), rel_tol=1e-10), \
            f"{key} is {found.get(key)}, not {expected.get(key)}"


def check_msh(path, expected):
    same(by_gmsh(path, ours=True), expected)
    mesh, top = meshio.read(path, "gmsh"), expected["dimension"]
    measures = groups(mesh, top, mesh.cell_data.get("gmsh:physical"))
    # In MSH 4.1 meshio labels an element with its first group alone, and keeps sets for the groups that have names.
    for name in mesh.cell_sets.keys() & mesh.field_data.keys():
        number = mesh.field_data[name][0]
        marks = [number * np.isin(range(len(block.data)), chosen) for block, chosen in zip(mesh.cells, mesh.cell_sets[name])]
        measures.update(groups(mesh, top, marks))
    same({**shape(mesh, positive=True), **measures, **names(mesh, measures)}, expected)


def labelled(mesh, top):
    """The groups in VTU and XDMF: "group" is the lowest, and "group_N" marks all of a group that it hides somewhere."""
    measures = groups(mesh, top, mesh.cell_data.get("group"))
    for label in mesh.cell_data.keys() - {"group"}:
        measures.update(groups(mesh, top, [int(label[len("group_"):]) * marks for marks in mesh.cell_data[label]]))
    return measures


def check_xdmf(path, expected):
    found = shape(meshio.read(path), positive=True)
    for part in filter(Path.exists, [Path(path), Path(path[:-len(".xdmf")] + "_facets.xdmf")]):
        mesh = meshio.read(part)
        measures = labelled(mesh, expected["dimension"])
        found.update({**measures, **names(mesh, measures)})
    same(found, expected)


def check_vtu(path, expected):
    """VTU holds the groups of cells, and their names as field data."""
    mesh, top = meshio.read(path), expected["dimension"]
    numbers = {(top, name): int(number[0]) for name, number in mesh.field_data.items()}
    of_cells = {key: value for key, value in expected.items() if key[0] != top - 1}
    same({**shape(mesh, positive=True), **labelled(mesh, top), **numbers}, of_cells)


def main(paths):
    checks = {f".{form}.msh": check_msh for form in ("Text41", "Binary41", "Text22", "Binary22")}
    checks.update({".xdmf": check_xdmf, ".vtu": check_vtu})
    failed = False
    for path in paths:
        ending = ""
        try:
            expected = by_gmsh(path, ours=False)
            for ending, check in checks.items():
                check(path + ending, expected)
            print(f"ok Gmsh and meshio confirm the refinement of {Path(path).name}")
        except Exception as error:
            print(f"FAIL {Path(path).name}{ending}: {error!r}")
            failed = True
    return failed


sys.exit(main(sys.argv[1:]))
