"""Checks that Gmsh and meshio see the same five distinct names in the files that DslMesh.FileChecks writes."""
import subprocess
import sys
from pathlib import Path

import meshio

paths = list(Path(sys.argv[1]).glob("names-*.msh"))
assert len(paths) == 4
for path in paths:
    again = path.with_name("again.msh")
    subprocess.run(["gmsh", path, "-save", "-v", "2", "-format", "msh22", "-o", again], check=True)
    names = list(meshio.gmsh.read(path).field_data)
    assert len(names) == 5 and names[-1] == "plain", names
    assert names == list(meshio.gmsh.read(again).field_data), path
