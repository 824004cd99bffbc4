# Sourced by .ci/run and the scripts in .ci/checks. Gives them $work, a folder outside the checkout that lasts until they end.
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
failures=0

# check NAME COMMAND...: prints "ok NAME", or the command's output and "FAIL NAME".
check() {
  local name=$1
  shift
  if "$@" >"$work/check.log" 2>&1; then
    echo "ok $name"
  else
    sed 's/^/    /' "$work/check.log"
    echo "FAIL $name"
    failures=$((failures + 1))
    return 1
  fi
}

# conda_prefix mfem|dolfinx|oldest-sdk: prints the folder of that program's conda-forge environment, which it installs on first use.
conda_prefix() {
  local prefix=${XDG_CACHE_HOME:-$HOME/.cache}/dslmesh/$1 wanted
  case $1 in
    mfem) wanted=(mfem=4.8) ;;
    dolfinx) wanted=(fenics-dolfinx) ;;
    oldest-sdk) wanted=(dotnet-sdk=10.0.100) ;;
  esac
  if [[ ! -e $prefix/.complete ]]; then
    rm -rf "$prefix"
    micromamba create --yes --quiet --prefix "$prefix" --override-channels --channel conda-forge "${wanted[@]}" >&2 || return
    touch "$prefix/.complete"
  fi
  echo "$prefix"
}
