#!/usr/bin/env bash
# Has Gmsh, meshio, VTK and DOLFINx judge the files that DslMesh reads and writes.
# Usage: .ci/checks/files.sh [FOLDER]   With a folder, checks its meshes against its EXPECTED.tsv instead of making some.
set -uo pipefail
folder=${1:+$(realpath "$1")}
cd "$(dirname "$0")/../.."
source .ci/common.sh
export PYTHONDONTWRITEBYTECODE=1
helpers=.ci/checks/files
meshes=$work/meshes
mkdir "$meshes"

dslmesh() { dotnet tests/DslMesh.FileChecks/bin/Release/net10.0/DslMesh.FileChecks.dll "$@"; }

# save NAME GEOMETRY OPTION...
save() {
  gmsh "$helpers/$2.geo" -save -v 2 -o "$meshes/$2-$1.msh" "${@:3}"
}

save_in_every_form() {
  local part
  for part in plate solid; do
    save text41 $part &&
      save binary22 $part -format msh22 -bin -save_parametric &&
      save parametric41 $part -bin -save_parametric -setnumber order 2 &&
      save order5 $part -setnumber order 5 &&
      save incomplete $part -bin -setnumber order 4 -setnumber incomplete 1 &&
      save partitions $part -setnumber partitions 3 &&
      save ungrouped $part -save_all -setnumber grouped 0 || return
  done
  save quadrilaterals plate -setnumber recombine 1 -setnumber order 3 && save crack plate -setnumber crack 1
}

solve_with_dolfinx() {
  dotnet run -c Release --project samples/Dolfinx -- "$work/dolfinx" &&
    OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 XDG_CACHE_HOME=$work/cache OMP_NUM_THREADS=1 \
      timeout 300 mpirun -n 2 --oversubscribe --mca btl self,vader /usr/bin/python3 samples/Dolfinx/solve.py "$work/dolfinx"
}

check "build of the file checks" dotnet build -c Release tests/DslMesh.FileChecks || exit
if [[ -n $folder ]]; then
  dslmesh compare "$folder" || failures=$((failures + 1))
  # A 64-bit Gmsh cannot read binary files with 4-byte sizes, so it has no say on those.
  grep -LaZ '^4\.1 1 4' "$folder"/*.msh | xargs -0 cp -t "$meshes"
else
  check "Gmsh saves two parts in every form" save_in_every_form
fi

originals=("$meshes"/*.msh)
check "each mesh is read, refined and written" dslmesh refine "${originals[@]}"
/usr/bin/python3 $helpers/same_mesh.py "${originals[@]}" || failures=$((failures + 1))
if [[ -z $folder ]]; then
  check "fields are written" dslmesh fields "$work"
  /usr/bin/python3 $helpers/vtk_fields.py "$work" || failures=$((failures + 1))
  check "XDMF files of many sizes are written" dslmesh sizes "$work"
  check "h5py reads XDMF of every size" /usr/bin/python3 $helpers/xdmf_sizes.py "$work"
  check "awkward names are written" dslmesh names "$work"
  check "Gmsh and meshio read awkward names" /usr/bin/python3 $helpers/names.py "$work"
  check "DOLFINx reaches the optimal rate on two processes" solve_with_dolfinx
fi
((failures == 0))
