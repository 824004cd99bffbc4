#!/usr/bin/env bash
# Runs the commands of docs/verifying.md as they stand, on DOLFINx and MFEM. Its --expect-order options judge the results.
set -uo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
source "$root/.ci/common.sh"
source "$root/.ci/checks/solutions/peers.sh"
cp -r "$root/samples/Verifying/." "$work"
cd "$work"

dslmesh() { dotnet "$root/src/DslMesh.Tool/bin/Release/net10.0/DslMesh.Tool.dll" "$@"; }

python() { dolfinx_python 1 "$@"; }

# The page in a shell of its own, which stops at the first command that fails.
run_page() {
  MFEM=$(conda_prefix mfem) || return
  export -f dslmesh python dolfinx_python conda_prefix
  awk '/^```/ { inside = $0 == "```sh"; next } inside' "$root/docs/verifying.md" >page.sh
  root=$root work=$work MFEM=$MFEM bash -eu page.sh | tee page.log
}

# Each verdict in turn, with the last order: two solvers on uniform meshes, two on graded ones, and the wrong one on both.
has_orders() {
  grep -E '^(Met|Missed):' page.log | tr -d , | awk '
    BEGIN { split("0.62 0.62 1.9 1.9 0.62 -1", least); split("0.7 0.7 2.1 2.1 0.7 1", most) }
    { print; wrong += $7 < least[NR] || $7 > most[NR] || ($1 == "Missed:") != (NR == 6) }
    END { exit wrong || NR != 6 }'
}

check "build of the command" dotnet build -c Release "$root/src/DslMesh.Tool" || exit
check "the commands of the tutorial run" run_page || exit
check "they show the orders 2/3 and 2, and catch the planted mistake" has_orders
check "the report has its slope triangles" grep -q '>order 2<' dolfinx.html
((failures == 0))
