"""Compares what release 0.1.0 printed with what today's code prints: lines of numbers, or the JSON of the command."""
import json
import math
import sys

# These follow from the mesh that grading picks, which may improve.
FREE_KEYS = {"cells", "vertices", "smallestCell", "largestCell", "quality", "count", "solvedCells", "unknowns", "iterations",
             "errorEstimate", "minimum", "maximum"}


def line_faults(old, new):
    for before, after in zip(old.splitlines(), new.splitlines(), strict=True):
        (name, tolerance, value), (same_name, _, same_value) = before.split("\t"), after.split("\t")
        if name != same_name or not math.isclose(float(value), float(same_value), rel_tol=float(tolerance)):
            yield f"{name}: {value} has become {same_name}: {same_value}"


def json_faults(old, new, path="", is_free=False):
    if isinstance(old, dict):
        for key, value in old.items():
            if key not in new:
                yield f"{path}/{key} is gone"
            elif key != "notices":
                yield from json_faults(value, new[key], f"{path}/{key}", is_free or key in FREE_KEYS)
    elif isinstance(old, list):
        if len(new) < len(old):
            yield f"{path} has lost items"
        for index, (before, after) in enumerate(zip(old, new)):
            yield from json_faults(before, after, f"{path}/{index}", is_free)
    elif type(old) in (int, float) and type(new) in (int, float):
        if not is_free and not math.isclose(old, new, rel_tol=1e-4, abs_tol=1e-12):
            yield f"{path}: {old} has become {new}"
    elif old != new:
        yield f"{path}: {old} has become {new}"


old, new = (open(path).read() for path in sys.argv[1:])
assert len(old) > 500
faults = json_faults(json.loads(old), json.loads(new)) if old.startswith("{") else line_faults(old, new)
sys.exit("\n".join(faults) or 0)
