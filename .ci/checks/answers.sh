#!/usr/bin/env bash
# Reference problems, each from a Gmsh geometry and one command line.
set -uo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
source "$root/.ci/common.sh"
helpers=$root/.ci/checks/answers
cd "$work"

dslmesh() { timeout 120 dotnet "$root/src/DslMesh.Tool/bin/Release/net10.0/DslMesh.Tool.dll" "$@"; }

# gives "GEOMETRY [GMSH_OPTION...]" "CLAIM..." VERB OPTION...
gives() {
  gmsh -3 -v 2 -o part.msh "$helpers"/$1 && dslmesh "$3" part.msh "${@:4}" --json | /usr/bin/python3 "$helpers/expect.py" $2
}

refuses_overlap() {
  gmsh -2 -v 2 -o part.msh "$helpers/overlap.geo" && ! dslmesh solve part.msh --source 1 2>error && grep overlap error
}

tip=singularPoints/0
check "build of the command" dotnet build -c Release "$root/src/DslMesh.Tool" || exit
# The standard gives 9.5, and DOLFINx at degree 3 on graded rectangles 9.491454.
check "the roof of ISO 10211" gives roof.geo "fluxes/inside=9.49145 fluxes/outside=-9.49145" solve \
  --coefficient concrete=1.15 --coefficient wood=0.12 --coefficient insulation=0.029 --coefficient aluminium=230 \
  --robin inside=1/0.11,20 --robin outside=1/0.06,0 --neumann ends
check "NIST's battery" gives battery.geo "fluxes/top=-6.1046 fluxes/right=-93.473 fluxes/bottom=-19.982" solve \
  --coefficient 1=25 --coefficient "2=(7,0.8)" --coefficient "3=(5,0.0001)" --coefficient 4=0.2 --coefficient 5=0.05 \
  --source 2=1 --source 3=1 --robin top=1,3 --robin right=2,1 --robin bottom=3,1/3 --neumann left
check "the microstrip" gives strip.geo "energy=19.65249" solve --tolerance 1e-7 --coefficient substrate=9.8 --dirichlet strip=1
check "the coax" gives coax.geo "energy=11.9530801" solve --tolerance 1e-8 --round shield --dirichlet core=1
check "the coax, from elements of order 4" gives "coax.geo -order 4" "energy=11.95308" solve --tolerance 1e-6 --dirichlet core=1
check "the coax as a polygon" gives coax.geo "energy=12.103 notices~--round" solve --dirichlet core=1
check "Motz's coefficients" gives motz.geo \
  "$tip/intensities/0=401.162453745 $tip/intensities/1=87.655920195 $tip/intensities/2=17.237915079" solve \
  --tolerance 1e-10 --dirichlet 1=0 --dirichlet 3=500 --neumann 2 --neumann 4 --neumann 5
check "Gopal and Trefethen's value" gives lshape.geo "probes/0/value=1.0267919261073+-2e-13" solve \
  --tolerance 1e-10 --dirichlet all=x^2 --probe 0.99,0.99
check "boxes that are not joined" gives unfused.geo "notices~BooleanFragments" info
check "boxes that are joined, against their sine series" gives "unfused.geo -setnumber fuse 1" "energy=0.05497+-6e-5" solve \
  --tolerance 1e-3 --source 1
check "an overlap is refused" refuses_overlap

# K = 2.8246 √(3.5 π) and 1.3337 √π.
check "an edge crack in a strip" gives "edge-crack.geo -setnumber half 21" "$tip/kI=9.3663+-5e-4" elastic \
  --material 1,0.3 --traction foot=0,-1 --traction top=0,1
check "a centre crack in a square, by symmetry" gives "edge-crack.geo -setnumber width 2 -setnumber half 2" \
  "$tip/kI=2.3639+-3e-4" elastic \
  --material 1,0.3 --fix left:x --traction foot=0,-1 --traction top=0,1
check "Wilson's sheared plate" gives edge-crack.geo "$tip/kI=34.0+-0.3 $tip/kII=4.55+-0.05 reactions/foot/0=-7.0000" elastic \
  --material 3e7,0.25 --fix foot --traction top=1,0
check "Cook's membrane" gives cook.geo "probes/0/value/1=23.97" elastic \
  --material 1,1/3 --plane stress --fix 4 --traction 2=0,1/16 --probe 48,52
((failures == 0))
