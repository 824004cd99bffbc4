#!/usr/bin/env bash
# Layers on meshes from Gmsh: the rates, and curved edges against closed forms.
set -uo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
source "$root/.ci/common.sh"
helpers=$root/.ci/checks/edges
cd "$work"

dslmesh() { timeout 300 dotnet "$root/src/DslMesh.Tool/bin/Release/net10.0/DslMesh.Tool.dll" "$@"; }
judge() { /usr/bin/python3 "$helpers/judge.py" "$@"; }

# converges DEGREE FEWEST_CELLS LEAST_RATE
converges() {
  for times in 1 4 16; do
    dslmesh solve solid.msh --source 1 --degree "$1" --cells $((times * $2)) --json >"$times.json" || return
  done
  judge rate 0.397968848 "$3" 1.json 4.json 16.json
}

# gives "CLAIM..." VERB OPTION...
gives() { dslmesh "$2" disc.msh "${@:3}" --json >answer.json && judge holds answer.json $1; }

check "build of the command" dotnet build -c Release "$root/src/DslMesh.Tool" || exit
check "Fichera's solid from Gmsh" gmsh -3 -v 2 -setnumber size 0.55 -setnumber turn 2.5 -o solid.msh "$helpers/solid.geo" || exit
check "the rate at degree 1" converges 1 20000 0.30
check "the rate at degree 2" converges 2 8000 0.60
check "the rate at degree 3" converges 3 6000 0.88

check "a quarter of a disc from Gmsh" gmsh -3 -v 2 -o disc.msh "$helpers/disc.geo" || exit
# A disc on a half-space conducts 4a, and u = (2/π) atan(a/z) on its axis. The Robin side stands for the rest of the space.
check "the disc electrode" gives "energy=1 fluxes/disc=1 probes/0/value=0.5" solve --tolerance 1e-2 \
  --dirichlet disc=1 --robin far=1/40,0 --neumann floor --neumann x --neumann y --probe 0,0,1
# Sneddon's penny crack under the pressure 1 holds twice the energy 8 (1 − ν²)/3E, an eighth of it here.
check "the penny crack" gives "energy=0.606667" elastic --tolerance 5e-2 \
  --material 1,0.3 --pressure disc=1 --fix floor:z --fix x:x --fix y:y --fix far
((failures == 0))
