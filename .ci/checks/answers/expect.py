"""Checks the JSON of dslmesh on standard input. Each argument is PATH=VALUE, right to its last digit, or PATH~TEXT."""
import json
import sys
from decimal import Decimal

answer = json.load(sys.stdin)
for claim in sys.argv[1:]:
    path, _, expected = claim.partition("~" if "~" in claim else "=")
    found = answer
    for key in path.split("/"):
        found = found[int(key) if isinstance(found, list) else key]
    if "~" in claim:
        assert expected in " ".join(found), f"{claim}: found {found}"
    else:
        value, _, margin = expected.partition("+-")
        unit = float(margin) if margin else 10.0 ** Decimal(value).as_tuple().exponent
        assert abs(found - float(value)) <= unit, f"{claim}: found {found}"
