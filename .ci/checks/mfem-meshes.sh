#!/usr/bin/env bash
# Has MFEM load what dslmesh grade --format msh22 writes, and checks that a partition's file gives its own cells.
set -uo pipefail
cd "$(dirname "$0")/../.."
source .ci/common.sh
helpers=.ci/checks/files

dslmesh() { dotnet src/DslMesh.Tool/bin/Release/net10.0/DslMesh.Tool.dll "$@"; }

build_reader() {
  local mfem
  mfem=$(conda_prefix mfem) &&
    g++ -std=c++17 -I"$mfem/include" -I"$mfem/include/mfem" $helpers/mfem_measures.cpp -o "$work/measures" \
      -L"$mfem/lib" -Wl,-rpath,"$mfem/lib" -Wl,--allow-shlib-undefined -lmfem -lmpi
}

# loads GMSH_CONSTANT OPTION...
loads() {
  gmsh $helpers/part.geo -3 -v 2 -setnumber "$1" 1 -o "$work/part.msh" &&
    dslmesh grade "$work/part.msh" -o "$work/graded.msh" --degree 2 --cells 3000 --format msh22 "${@:2}" --json >"$work/graded.json" &&
    "$work/measures" "$work/graded.msh" | tail -1 | /usr/bin/python3 -c '
import json, sys
graded, (cells, volume, groups) = json.load(open(sys.argv[1])), map(float, input().split())
assert (cells, groups) == (graded["cells"], 2) and abs(volume - graded["volume"]) < 1e-12, (cells, volume, groups)' "$work/graded.json"
}

partitions_add_up() {
  gmsh $helpers/part.geo -3 -v 2 -setnumber solid 1 -part 2 -part_ghosts -part_split "$@" -o "$work/split.msh" &&
    for part in 1 2; do dslmesh info "$work/split_$part.msh" --json >"$work/$part.json" || return; done &&
    /usr/bin/python3 -c '
import json, sys
assert abs(sum(json.load(open(path))["volume"] for path in sys.argv[1:]) - 5) < 1e-12' "$work/1.json" "$work/2.json"
}

check "build of the command" dotnet build -c Release src/DslMesh.Tool || exit
check "partitions with ghosts add up, as text" partitions_add_up
check "partitions with ghosts add up, in binary" partitions_add_up -bin
check "build of a reader with MFEM" build_reader || exit
for constant in plane loose solid; do
  check "MFEM loads MSH 2.2 as text ($constant)" loads $constant
  check "MFEM loads MSH 2.2 in binary ($constant)" loads $constant --binary
done
((failures == 0))
