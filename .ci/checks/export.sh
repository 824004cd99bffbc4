#!/usr/bin/env bash
# Has gcc, g++, NumPy, muParser and DOLFINx run what DslMesh exports, and compares each with the generated C#.
set -uo pipefail
cd "$(dirname "$0")/../.."
source .ci/common.sh
export PYTHONDONTWRITEBYTECODE=1 XDG_CACHE_HOME=${XDG_CACHE_HOME:-$HOME/.cache}
cases=$work/cases

write_cases() {
  dotnet build tests/DslMesh.ExportChecks -c Release &&
    dotnet tests/DslMesh.ExportChecks/bin/Release/net10.0/DslMesh.ExportChecks.dll "$cases"
}

consume() { /usr/bin/python3 .ci/checks/export/consume.py "$1" "$cases" "${@:2}"; }

in_current_dolfinx() {
  local prefix
  prefix=$(conda_prefix dolfinx) && micromamba run --prefix "$prefix" python .ci/checks/export/consume.py ufl "$cases"
}

check "export: writing the cases" write_cases || exit
check "export: C99 in gcc" consume gcc
check "export: C++ in g++" consume g++
check "export: NumPy" consume numpy
check "export: muParser" consume muparser
check "export: UFL in Debian's DOLFINx" consume ufl corner linear slit
check "export: UFL in conda-forge's DOLFINx" in_current_dolfinx
((failures == 0))
