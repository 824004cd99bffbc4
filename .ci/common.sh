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
