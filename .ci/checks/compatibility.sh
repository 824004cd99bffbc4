#!/usr/bin/env bash
# Guards the two promises against release 0.1.0, built from its commit: its programs keep working, and its files keep opening.
set -uo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
source "$root/.ci/common.sh"
cd "$work"
commit=2bf8681
released=${XDG_CACHE_HOME:-$HOME/.cache}/dslmesh/release-$commit
today=$root/src/DslMesh.Tool/bin/Release/net10.0

same_answers() { /usr/bin/python3 "$root/.ci/checks/compatibility/same_answers.py" old.txt new.txt; }

pack_release() {
  [[ -e $released/.complete ]] && return
  rm -rf "$released"
  mkdir -p "$released"
  git -C "$root" archive $commit | tar -x -C "$released" &&
    for project in DslMesh.Tool DslMesh.Solvers DslMesh; do
      dotnet pack "$released/src/$project" -c Release -o "$released/packages" || return
    done &&
    touch "$released/.complete"
}

# A package folder of its own, so that no other build of the same version is used.
build_program() {
  cp -r "$root/tests/packages" consumers &&
    NUGET_PACKAGES=$released/installed dotnet build consumers/FirstRelease -c Release -o program \
      -p:RestoreAdditionalProjectSources="$released/packages" -p:ReleasedSource="$released"
}

program_runs_alike() {
  mkdir files &&
    dotnet program/FirstRelease.dll files >old.txt &&
    cp "$today"/*.dll program &&
    dotnet program/FirstRelease.dll files >new.txt &&
    same_answers
}

command_runs_alike() {
  dotnet "$released/src/DslMesh.Tool/bin/Release/net10.0/DslMesh.Tool.dll" "$@" --json >old.txt &&
    dotnet "$today/DslMesh.Tool.dll" "$@" --json >new.txt &&
    same_answers
}

check "release 0.1.0 is built from its commit" pack_release || exit
check "build of the command" dotnet build -c Release "$root/src/DslMesh.Tool" || exit
for package in DslMesh DslMesh.Solvers; do
  check "$package passes validation against 0.1.0" \
    dotnet pack "$root/src/$package" -c Release --no-build -o packages -p:ReleasedPackages="$released/packages"
done
check "a program is compiled against 0.1.0" build_program &&
  check "it gives the same answers on today's assemblies, from the files of 0.1.0" program_runs_alike

gmsh "$root/.ci/checks/files/part.geo" -2 -v 2 -o part.msh
problem=(--coefficient post=5 --neumann floor --report report.html)
sizes=(--degree 3 --cells 2000 --point -1,1:0.9)
check "info keeps its flags and keys" command_runs_alike info part.msh "${problem[@]}"
check "grade keeps its flags and keys" command_runs_alike grade part.msh --output out.xdmf "${sizes[@]}" "${problem[@]}"
check "solve keeps its flags and keys" \
  command_runs_alike solve part.msh -o u.vtu "${sizes[@]}" --coefficient post=5 --dirichlet floor=0 --source 2
((failures == 0))
