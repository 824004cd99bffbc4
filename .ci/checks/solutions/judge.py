"""Usage: judge.py FOLDER COMMAND...   Measures the files that FOLDER/cases.tsv lists, and compares with what it expects.

A line is: file, dimension, cells, degree, and then either L2 and H1 against u = xy, or nothing. With nothing, the file holds
(x + 2y - z)^degree on the unit square or cube. Against that plus r^(1/2), the error is the norm of r^(1/2) on any mesh.
"""
import itertools
import json
import subprocess
import sys
from collections import defaultdict

import numpy as np

AT = (0.3, 0.45, 0.6)


def norms_of_root(d):
    """Each face is the base of a pyramid with its apex at the singular point, and the radial integral is exact."""
    t, w = np.polynomial.legendre.leggauss(60)
    l2 = h1 = 0
    for axis, side in itertools.product(range(d), (0, 1)):
        height = abs(side - AT[axis])
        across = np.meshgrid(*[(t + 1) / 2 - AT[other] for other in range(d) if other != axis])
        weights = np.prod(np.meshgrid(*[w / 2] * (d - 1)), axis=0)
        r = np.sqrt(height**2 + sum(x * x for x in across))
        l2 += height * np.sum(weights * r) / (d + 1)
        h1 += height * np.sum(weights / (4 * r)) / (d - 1)
    return np.sqrt(l2), np.sqrt(h1)


folder, command = sys.argv[1], sys.argv[2:]
runs = defaultdict(list)
for line in open(f"{folder}/cases.tsv"):
    file, d, cells, degree, *norms = line.split()
    d = int(d)
    polynomial = f"(x + 2*y{' - z' * (d == 3)})^{degree}"
    exact = ("x*y",) if norms else (f"{polynomial} + sqrt(r)", "--at", ",".join(map(str, AT[:d])))
    runs[d, exact].append((file, int(cells), int(degree), *(map(float, norms) if norms else norms_of_root(d))))

wrong = 0
for (_, exact), cases in runs.items():
    arguments = ["error", *[case[0] for case in cases], "--field", "u", "--json", "--exact", *exact]
    result = json.loads(subprocess.run(command + arguments, cwd=folder, stdout=subprocess.PIPE, check=True).stdout)
    for (file, *expected), found in zip(cases, result["solutions"], strict=True):
        rounded = "single" in file
        noted = any("single precision" in note and (file in note or len(cases) == 1) for note in result["notices"])
        numbers = [found[key] for key in ("cells", "degree", "l2", "h1Seminorm")]
        if not np.allclose(numbers, expected, rtol=1e-4 if rounded else 1e-6, atol=0) or noted != rounded:
            print(f"{file}: expected {expected}, found {numbers}; a note on single precision: {noted}")
            wrong += 1

print(f"{sum(map(len, runs.values()))} files, {wrong} wrong")
sys.exit(wrong > 0 or not runs)
