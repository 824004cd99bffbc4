"""Judges the JSON of dslmesh.

rate ENERGY LEAST FILE...   the error in the energy norm falls at least at this rate in the cells
holds FILE PATH=VALUE...    each number is within its stated uncertainty of a true value
"""
import json
import math
import statistics
import sys


def load(path):
    with open(path, encoding="utf-8") as file:
        return json.load(file)


def at(tree, path):
    for key in path.split("/"):
        tree = tree[int(key) if isinstance(tree, list) else key]
    return tree


def rate(energy, least, *paths):
    answers = [load(path) for path in paths]
    slope = statistics.linear_regression(
        [math.log(answer["cells"]) for answer in answers],
        [-0.5 * math.log(float(energy) - answer["energy"]) for answer in answers]).slope
    print(f"rate {slope:.3f}, iterations {[answer['iterations'] for answer in answers]}")
    assert slope >= float(least) and all(answer["iterations"] <= 60 for answer in answers)


def holds(path, *claims):
    answer = load(path)
    assert not any("not reached" in notice for notice in answer["notices"]), answer["notices"]
    for place, truth in (claim.split("=") for claim in claims):
        error, uncertainty = abs(at(answer, place) - float(truth)), at(answer["uncertainty"], place)
        print(f"{place}: error {error:.2g}, uncertainty {uncertainty:.2g}")
        assert error <= uncertainty


{"rate": rate, "holds": holds}[sys.argv[1]](*sys.argv[2:])
