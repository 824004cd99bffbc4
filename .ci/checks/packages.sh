#!/usr/bin/env bash
# Packs the last commit from a fresh clone, and uses the packages as a user does, outside the checkout.
set -uo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
source "$root/.ci/common.sh"
cd "$work"

has_files() {
  local archive=$1 pattern
  shift
  unzip -Z1 "$archive" >listing || return
  for pattern; do
    grep -Eqx "$pattern" listing || { echo "$archive lacks $pattern"; return 1; }
  done
}

is_complete() {
  local name=$1 assembly=$2 licence=${3:-MIT}
  has_files "$work/feed/$name.$DslMeshVersion.nupkg" README.md LICENSE THIRD-PARTY-NOTICES.md \
    ".*/$assembly.dll" ".*/$assembly.xml" &&
    has_files "$work/feed/$name.$DslMeshVersion.snupkg" ".*/$assembly.pdb" &&
    unzip -p "$work/feed/$name.$DslMeshVersion.nupkg" "$name.nuspec" | grep "<license type=\"expression\">$licence<"
}

notices_cover_the_tool() {
  local package=$work/feed/DslMesh.Tool.$DslMeshVersion.nupkg assembly
  has_files "$package" licenses/LGPL-2.1.txt licenses/ThirdPartyNotices.rtf || return
  unzip -p "$package" THIRD-PARTY-NOTICES.md >notices
  for assembly in $(sed -nE 's|.*/(.*)\.dll$|\1|p' listing | grep -v '^DslMesh'); do
    grep -qF "\`$assembly\`" notices || { echo "no notice for $assembly"; return 1; }
  done
}

pins_dslmesh() {
  unzip -p "$work/feed/DslMesh.Solvers.$DslMeshVersion.nupkg" DslMesh.Solvers.nuspec |
    grep -F "id=\"DslMesh\" version=\"[$DslMeshVersion]\""
}

passes_tests() {
  dotnet test "$1" -c Release | tee tests.log && grep -q '^Passed!' tests.log
}

tool_grades() {
  tool/dslmesh grade lshape.msh -o graded.msh --degree 2 --cells 2000 --json >graded.json &&
    tool/dslmesh info graded.msh --json >info.json &&
    /usr/bin/python3 -c 'import json; cells = json.load(open("info.json"))["cells"]; assert 1600 <= cells <= 2000, cells'
}

check "clone" git clone -q "file://$root" clone || exit
check "pack" dotnet pack clone/DslMesh.sln -c Release --artifacts-path built -o feed || exit
DslMeshVersion=$(dotnet msbuild clone/src/DslMesh/DslMesh.csproj -getProperty:Version)
cp -r clone/tests/packages consumers
rm -rf clone
cd consumers

# A package folder of its own, so that an earlier build of the same version is never used.
export DslMeshVersion NUGET_PACKAGES=$work/installed
echo "<configuration><packageSources><add key=\"packed\" value=\"$work/feed\" /></packageSources></configuration>" >nuget.config

check "DslMesh has readme, licence, XML docs and symbols" is_complete DslMesh DslMesh
check "DslMesh carries the generator and its fixes" has_files "$work/feed/DslMesh.$DslMeshVersion.nupkg" \
  analyzers/dotnet/cs/DslMesh.Generator.dll analyzers/dotnet/cs/DslMesh.CodeFixes.dll
check "a test project uses DslMesh" passes_tests Library
check "a single file uses DslMesh" dotnet run SingleFile/grade.cs

check "DslMesh.Solvers has readme, licence, XML docs and symbols" is_complete DslMesh.Solvers DslMesh.Solvers
check "DslMesh.Solvers pins DslMesh" pins_dslmesh
check "a project uses DslMesh.Solvers" dotnet run -c Release --project Solvers

check "DslMesh.Tool has readme, licence, XML docs and symbols" is_complete DslMesh.Tool '(dslmesh|DslMesh.Tool)' 'MIT AND LGPL-2.1-only'
check "DslMesh.Tool has the notices of all that it ships" notices_cover_the_tool
check "DslMesh.Tool installs" dotnet tool install DslMesh.Tool --version "$DslMeshVersion" --tool-path tool
check "dslmesh grades a mesh" tool_grades

((failures == 0))
