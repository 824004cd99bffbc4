#!/usr/bin/env bash
# Runs the program in the folder Published as built, trimmed and as Native AOT. packages.sh calls this, with the feed installed.
set -uo pipefail
root=$(cd "$(dirname "$0")/../../.." && pwd)
source "$root/.ci/common.sh"

# published NAME OPTION...: runs the program in a folder of that name, into the files "numbers" and "messages".
published() {
  dotnet publish Published -c Release -o "$1" "${@:2}" | tee "$1.log" && (cd "$1" && ./Published ../given.xdmf >numbers 2>messages)
}

write_xdmf() {
  /usr/bin/python3 -c 'import meshio
meshio.write_points_cells("given.xdmf", [[0., 0], [1, 0], [0, 1]], [("triangle", [[0, 1, 2]])], {"u": [0., 0, 1]})'
}

runs_as_built() { write_xdmf && published built && grep '^read an error' built/messages; }

same_numbers() { /usr/bin/python3 "$root/.ci/checks/compatibility/same_answers.py" built/numbers "$1/numbers"; }

runs_trimmed() {
  published trimmed -p:PublishTrimmed=true && same_numbers trimmed && ! grep warning trimmed.log | grep -v PureHDF &&
    cmp {built,trimmed}/messages && /usr/bin/python3 -c 'import meshio; assert len(meshio.read("trimmed/mesh.xdmf").points) > 500'
}

runs_native() { published native -p:PublishAot=true && same_numbers native && ! grep warning native.log; }

refuses_xdmf() {
  grep 'Cannot write mesh.xdmf.*Native AOT' native/messages && grep 'Cannot read .*given.h5.*Native AOT' native/messages &&
    [[ ! -e native/mesh.xdmf ]]
}

check "a program uses all parts of the libraries" runs_as_built || exit
check "trimmed, it gives the same numbers and files" runs_trimmed
check "as Native AOT, it gives the same numbers, without a warning" runs_native &&
  check "as Native AOT, it refuses XDMF and says why" refuses_xdmf
((failures == 0))
