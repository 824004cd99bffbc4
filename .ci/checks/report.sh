#!/usr/bin/env bash
# Solves on a Gmsh part with the command, and opens the report from a local file in headless Chromium.
set -uo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
source "$root/.ci/common.sh"
helpers=$root/.ci/checks/report
cd "$work"

solve=(dotnet "$root/src/DslMesh.Tool/bin/Release/net10.0/DslMesh.Tool.dll" solve part.msh -o u.vtu --report report.html --json
  --degree 2 --coefficient 2=20 --dirichlet "hot end=100" --neumann "free edge" --neumann crack)

solve_part() {
  "${solve[@]}" --cells 5000 >result.json
}

browse() {
  local options=(--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
    --disable-component-update --disable-sync "--user-data-dir=$(mktemp -d -p "$work")")
  ((EUID != 0)) || options+=(--no-sandbox)
  timeout 120 chromium "${options[@]}" "$@" "file://$work/report.html"
}

open_report() {
  browse --dump-dom >dom.html && browse --window-size=1280,3000 --screenshot=page.png
}

survives_interrupt() {
  local before
  before=$(ls -A && cksum u.vtu report.html)
  timeout --preserve-status -s INT 2 "${solve[@]}" --cells 3e6
  (($? == 130)) && [[ $before == "$(ls -A && cksum u.vtu report.html)" ]]
}

check "build of the command" dotnet build -c Release "$root/src/DslMesh.Tool" || exit
check "Gmsh meshes a part with two materials and a crack" gmsh "$helpers/part.geo" -save -v 2 -o part.msh || exit
check "dslmesh solves on it" solve_part || exit
check "Chromium opens the report" open_report || exit
/usr/bin/python3 "$helpers/page.py" dom.html page.png result.json || failures=$((failures + 1))
check "Ctrl-C leaves the field and the report as they were" survives_interrupt
((failures == 0))
