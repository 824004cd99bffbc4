#!/usr/bin/env bash
# Has VTK, meshio, Gmsh, DOLFINx and MFEM write solutions in all their forms, and checks what dslmesh error makes of them.
set -uo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
source "$root/.ci/common.sh"
helpers=$root/.ci/checks/solutions
source "$helpers/peers.sh"
cd "$work"

judge() { /usr/bin/python3 "$helpers/judge.py" "$1" dotnet "$root/src/DslMesh.Tool/bin/Release/net10.0/DslMesh.Tool.dll"; }

# written_by NAME COMMAND...: runs a writer in a folder of its own, and judges the files that it lists in cases.tsv.
written_by() { mkdir "$1" && (cd "$1" && "${@:2}") && judge "$1"; }

mfem_writes() { mfem_build "$helpers/mfem_files.cpp" write && ./write; }

check "build of the command" dotnet build -c Release "$root/src/DslMesh.Tool" || exit
check "each type of cell means what it means to VTK" written_by cells /usr/bin/python3 "$helpers/vtk_cells.py"
check "files of VTK, meshio and Gmsh" written_by formats /usr/bin/python3 "$helpers/formats.py"
check "files of DOLFINx on two processes" written_by dolfinx dolfinx_python 2 "$helpers/dolfinx_files.py"
check "files of MFEM" written_by mfem mfem_writes
((failures == 0))
