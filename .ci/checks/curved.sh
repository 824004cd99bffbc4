#!/usr/bin/env bash
# Has Gmsh and VTK judge the curved elements that DslMesh reads and writes.
set -uo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
source "$root/.ci/common.sh"
export PYTHONDONTWRITEBYTECODE=1
cd "$work"

check "build of the command" dotnet build -c Release "$root/src/DslMesh.Tool" || exit
/usr/bin/python3 "$root/.ci/checks/curved/judge.py" "$root/src/DslMesh.Tool/bin/Release/net10.0/DslMesh.Tool.dll"
