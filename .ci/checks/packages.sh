#!/usr/bin/env bash
# Installs the last commit as the manual says, outside the checkout, and follows the tutorials: from a git URL with the oldest SDK,
# and from the feed alone with this machine's. Then inspects the packages, and publishes a program trimmed and as Native AOT.
set -uo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
source "$root/.ci/common.sh"
source "$root/.ci/checks/tutorials/reader.sh"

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
  has_files "$HOME/feed/$name.$DslMeshVersion.nupkg" README.md LICENSE THIRD-PARTY-NOTICES.md \
    ".*/$assembly.dll" ".*/$assembly.xml" &&
    has_files "$HOME/feed/$name.$DslMeshVersion.snupkg" ".*/$assembly.pdb" &&
    unzip -p "$HOME/feed/$name.$DslMeshVersion.nupkg" "$name.nuspec" | grep "<license type=\"expression\">$licence<"
}

notices_cover_the_tool() {
  local package=$HOME/feed/DslMesh.Tool.$DslMeshVersion.nupkg assembly
  has_files "$package" licenses/LGPL-2.1.txt licenses/ThirdPartyNotices.rtf || return
  unzip -p "$package" THIRD-PARTY-NOTICES.md >notices
  for assembly in $(sed -nE 's|.*/(.*)\.dll$|\1|p' listing | grep -v '^DslMesh'); do
    grep -qF "\`$assembly\`" notices || { echo "no notice for $assembly"; return 1; }
  done
}

pins_dslmesh() {
  unzip -p "$HOME/feed/DslMesh.Solvers.$DslMeshVersion.nupkg" DslMesh.Solvers.nuspec |
    grep -F "id=\"DslMesh\" version=\"[$DslMeshVersion]\""
}

passes_tests() {
  dotnet test "$1" -c Release | tee tests.log && grep -q '^Passed!' tests.log
}

# The manual's references, and declarations of every form.
builds_from_source() {
  mkdir source && cp dslmesh/tests/DslMesh.Tests/Declarations/{Gallery.*,VectorFields}.cs source || return
  cat >source/Source.csproj <<EOF
<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <TargetFramework>net10.0</TargetFramework><LangVersion>12</LangVersion>
    <ImplicitUsings>enable</ImplicitUsings><Nullable>enable</Nullable><TreatWarningsAsErrors>true</TreatWarningsAsErrors>
    <NuGetAudit>false</NuGetAudit>
  </PropertyGroup>
  $(sed -n '/^<ItemGroup>/,/^<\/ItemGroup>/p' "$root/docs/installing.md")
</Project>
EOF
  dotnet build source -c Release
}

oldest=$(conda_prefix oldest-sdk)/lib/dotnet || exit
new_reader from-git "$oldest" || exit
check "the SDK is the oldest that the manual names" grep -F "**.NET $(dotnet --version)**" "$root/docs/installing.md"
DSLMESH_URL=file://$root check "installing from a git URL" follow "$root/docs/installing.md" "From a git URL" "From a feed" || exit
for name in "${tutorials[@]}"; do check "docs/$name.md, installed from a git URL" follow_tutorial "$name"; done
check "a project in C# 12 uses the clone as source" builds_from_source

new_reader from-feed || exit
mv ../from-git/feed feed && mv ../from-git/dslmesh/tests/packages consumers && rm -rf ../from-git
check "installing from the feed" follow "$root/docs/installing.md" "From a feed" || exit
DslMeshVersion=$(dslmesh --version)
export DslMeshVersion

# This takes as long as the rest, so it runs beside it.
(cd consumers && exec "$root/.ci/checks/packages/published.sh") >"$work/published.log" 2>&1 &
publishing=$!
for name in "${tutorials[@]}"; do check "docs/$name.md, installed from the feed" follow_tutorial "$name"; done
check "the README quotes the tutorials" follow "$root/README.md" --quotes

cd consumers
check "DslMesh has readme, licence, XML docs and symbols" is_complete DslMesh DslMesh
check "DslMesh carries the generator and its fixes" has_files "$HOME/feed/DslMesh.$DslMeshVersion.nupkg" \
  analyzers/dotnet/cs/DslMesh.Generator.dll analyzers/dotnet/cs/DslMesh.CodeFixes.dll
check "a test project uses DslMesh" passes_tests Library
check "DslMesh.Solvers has readme, licence, XML docs and symbols" is_complete DslMesh.Solvers DslMesh.Solvers
check "DslMesh.Solvers pins DslMesh" pins_dslmesh
check "DslMesh.Tool has readme, licence, XML docs and symbols" is_complete DslMesh.Tool '(dslmesh|DslMesh.Tool)' 'MIT AND LGPL-2.1-only'
check "DslMesh.Tool has the notices of all that it ships" notices_cover_the_tool

wait $publishing || failures=$((failures + 1))
cat "$work/published.log"
((failures == 0))
