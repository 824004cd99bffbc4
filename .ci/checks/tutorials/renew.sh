#!/usr/bin/env bash
# Puts the output and the pictures of the working tree into the tutorials and the README. Read the difference before you commit it.
# Usage: renew.sh [TUTORIAL]...
set -uo pipefail
root=$(cd "$(dirname "$0")/../../.." && pwd)
source "$root/.ci/common.sh"
source "$root/.ci/checks/tutorials/reader.sh"
(($# == 0)) || tutorials=("$@")

check "pack" dotnet pack "$root/src" -c Release -o "$work/reader/feed" || exit
new_reader reader || exit
check "install" follow "$root/docs/installing.md" "From a feed" --renew || exit
for name in "${tutorials[@]}"; do
  check "$name" follow_tutorial "$name" --renew || continue
  for picture in $(sed -nE 's/^!\[.*\]\((.*)\)$/\1/p' "$root/docs/$name.md"); do cp "$name/$picture" "$root/docs"; done
done
check "README" follow "$root/README.md" --quotes --renew
((failures == 0))
