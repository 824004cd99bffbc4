"""Usage: consume.py gcc|g++|numpy|muparser|ufl FOLDER [CASE]...

Runs the exports in each case's folder with their real consumer, and compares u, grad_u and f with expected.json.
Each consumer gives one row for each sample: u, the gradient and f, flat.
"""
import json
import runpy
import subprocess
import sys
import warnings
from pathlib import Path

import numpy as np

HERE = Path(__file__).resolve().parent
NAMES = ["u", "grad_u", "f"]


def run(command, rows=()):
    text = "\n".join(" ".join(map(repr, row)) for row in rows)
    return subprocess.run(command, input=text, stdout=subprocess.PIPE, text=True, check=True).stdout.split()


def compiled(compiler, folder, case, samples):
    standard = ["-std=c99"] if compiler == "gcc" else ["-x", "c++", "-std=c++11"]
    sizes = dict(DIMENSION=case["dimension"], COMPONENTS=case["components"], BANKS=int(any(s["namesBank"] for s in samples)))
    run([compiler, *standard, "-pedantic", "-Wall", "-Wextra", "-Wshadow", "-Werror", f"-I{folder}",
         *(f"-D{name}={value}" for name, value in sizes.items()), HERE / "driver.c", "-o", folder / "driver", "-lm"])
    return run([folder / "driver"], [[int(s["namesBank"]), *s["x"], *s["inside"]] for s in samples])


def in_muparser(folder, case, samples):
    driver = folder.parent / "muparser_driver"
    if not driver.exists():
        run(["g++", HERE / "muparser_driver.cpp", "-o", driver, "-lmuparser"])
    lines = dict(line.split(" = ", 1) for line in (folder / "exact.txt").read_text().splitlines() if line[0] != "#")
    return run([driver, *(lines[name] for name in NAMES)], [[*s["x"], 0][:3] for s in samples])


def in_numpy(folder, case, samples):
    warnings.simplefilter("error")
    module = runpy.run_path(str(folder / "exact_numpy.py"))
    x, inside = (np.array([s[key] for s in samples]).T for key in ("x", "inside"))
    banks = [inside] if any(s["namesBank"] for s in samples) else []
    vector = (case["components"],) if case["components"] > 1 else ()
    for name, shape in zip(NAMES, [vector, (*vector, case["dimension"]), vector]):
        # One point, and points by cell as scikit-fem passes them.
        assert np.shape(module[name](x[:, 0])) == shape, name
        assert module[name](x[:, :6].reshape(-1, 2, 3)).shape == (*shape, 2, 3), name
    return np.vstack([module[name](x, *banks).reshape(-1, len(samples)) for name in NAMES]).T


def in_dolfinx(folder, case, samples):
    import dolfinx
    import ufl
    from mpi4py import MPI

    # A cell for each sample: its first vertex is the point, and its second the point inside.
    d, is_old = case["dimension"], dolfinx.__version__.startswith("0.5")
    points = np.array([[s["x"], *(s["x"] + np.eye(d))] for s in samples], dtype=float)
    banks = [i for i, s in enumerate(samples) if s["namesBank"]]
    for i in banks:
        points[i, 1] = samples[i]["inside"]
    cells, shape = np.arange(points.size // d).reshape(-1, d + 1), "triangle" if d == 2 else "tetrahedron"
    if is_old:
        element = ufl.VectorElement("Lagrange", shape, 1)
        mesh = dolfinx.mesh.create_mesh(MPI.COMM_SELF, cells, points.reshape(-1, d), ufl.Mesh(element))
    else:
        import basix.ufl
        element = basix.ufl.element("Lagrange", shape, 1, shape=(d,))
        mesh = dolfinx.mesh.create_mesh(MPI.COMM_SELF, cells, x=points.reshape(-1, d), e=ufl.Mesh(element))

    module, x = runpy.run_path(str(folder / "exact_ufl.py")), ufl.SpatialCoordinate(mesh)
    arguments = [[x], [x, x + ufl.Jacobian(mesh)[:, 0]]][:1 + bool(banks)]
    tensors = [module[name](*given) for given in arguments for name in NAMES]
    assert (ufl.inner(tensors[2], tensors[0]) * ufl.dx).integrals(), "f must make a form, also where it is 0"
    entries = [tensor[index] if index else tensor for tensor in tensors for index in np.ndindex(tensor.ufl_shape)]
    jit = {"jit_params" if is_old else "jit_options": {"cffi_extra_compile_args": ["-O0"], "cache_dir": folder / dolfinx.__version__}}
    expression = dolfinx.fem.Expression(ufl.as_vector(entries), np.zeros((1, d)), **jit)
    every = np.arange(len(samples), dtype=np.int32)
    values = (expression.eval(every) if is_old else expression.eval(mesh, every)).reshape(len(samples), len(arguments), -1)
    values = values[np.argsort(mesh.topology.original_cell_index)]
    return [row[int(s["namesBank"])] for row, s in zip(values, samples)]


def main(consumer, root, *wanted):
    evaluate = {"numpy": in_numpy, "muparser": in_muparser, "ufl": in_dolfinx}.get(consumer, lambda *a: compiled(consumer, *a))
    folders = [Path(root) / name for name in wanted] or sorted(path.parent for path in Path(root).glob("*/expected.json"))
    failed = not folders
    for folder in folders:
        case = json.loads((folder / "expected.json").read_text())
        samples = [s for s in case["samples"] if consumer != "muparser" or not s["namesBank"]]
        expected = np.array([s["u"] + s["gradient"] + s["f"] for s in samples])
        actual = np.array(evaluate(folder, case, samples), dtype=float).reshape(expected.shape)
        tolerance = np.full(expected.shape[1], 1e-12)
        tolerance[-case["components"]:] = case["sourceTolerance"]
        for row, column in np.argwhere(~(np.abs(actual - expected) <= tolerance * (1 + np.abs(expected))))[:5]:
            print(f"{folder.name} at {samples[row]['x']}: result {column} is {actual[row, column]!r}, not {expected[row, column]!r}")
            failed = True
    return int(failed)


sys.exit(main(*sys.argv[1:]))
