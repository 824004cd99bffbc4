# Sourced after .ci/common.sh. Sets up a reader of the manual, who has what the tutorials ask for and nothing of the checkout.
source "$root/.ci/checks/solutions/peers.sh"
tutorials=(verifying grading numbers first-problem)
machine_home=$HOME machine_path=$PATH
export XDG_CACHE_HOME=${XDG_CACHE_HOME:-$HOME/.cache}
export NUGET_HTTP_CACHE_PATH=${NUGET_HTTP_CACHE_PATH:-$HOME/.local/share/NuGet/http-cache}
export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_GENERATE_ASPNET_CERTIFICATE=false MSBUILDDISABLENODEREUSE=1

# new_reader NAME [SDK_FOLDER]: moves into an empty home, so that no earlier build of the same version is ever used.
new_reader() {
  unset DOTNET_CLI_HOME NUGET_PACKAGES XDG_DATA_HOME
  export HOME=$work/$1 DOTNET_ROOT=${2:-$(dirname "$(realpath "$(PATH=$machine_path command -v dotnet)")")}
  export PATH=$HOME/.dotnet/tools:$DOTNET_ROOT:$work/bin:$machine_path
  mkdir -p "$HOME/.nuget/NuGet" "$work/bin" && cd "$HOME" || return
  if cp "$machine_home/.nuget/NuGet/NuGet.Config" .nuget/NuGet 2>/dev/null; then
    dotnet nuget remove source dslmesh >/dev/null
  fi

  local dolfinx
  MFEM=$(conda_prefix mfem) && dolfinx=$(conda_prefix dolfinx) || return
  export MFEM
  printf '#!/bin/sh\nPATH="%s/bin:$PATH" XDG_CACHE_HOME="%s/cache" exec python "$@"\n' "$dolfinx" "$work" >"$work/bin/python"
  chmod +x "$work/bin/python"
}

follow() { timeout 600 /usr/bin/python3 "$root/.ci/checks/tutorials/follow.py" "$@"; }

# follow_tutorial NAME [OPTION]: in the empty folder ~/NAME.
follow_tutorial() { (mkdir "$HOME/$1" && cd "$HOME/$1" && follow "$root/docs/$1.md" "${@:2}"); }
