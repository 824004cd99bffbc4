#!/bin/sh
# Usage: run.sh CASE SIZE. Builds and runs one peer on one thread, and prints one JSON line. docs/performance.md defines the cases.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
name=${1:?usage: run.sh CASE SIZE}
size=${2:?usage: run.sh CASE SIZE}

need() {
  for package; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' ||
      { echo "The peer needs the Debian package $package: apt-get install --no-install-recommends $package" >&2; exit 3; }
  done
}

build=$(mktemp -d)
trap 'rm -rf "$build"' EXIT
trap 'exit 130' INT TERM
export OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1

case $name in
  uniform[23]d | graded[23]d)
    need gcc libc6-dev libalberta-dev
    case $name in *2d) dim=2 ;; *) dim=3 ;; esac
    gcc -O3 -march=native -DDIM_OF_WORLD=$dim -DALBERTA_DEBUG=0 "$here/alberta_nvb.c" -o "$build/nvb" \
      -lalberta_${dim}d -lalberta_utilities -lm
    "$build/nvb" "${name%?d}" "$size" ;;
  eval)
    need gcc libc6-dev
    # The option asks for the widest vectors that the processor has; gcc knows it on x86 only.
    case $(uname -m) in x86_64) width=-mprefer-vector-width=512 ;; *) width= ;; esac
    gcc -O3 -march=native -ffast-math $width "$here/eval_corner.c" -o "$build/eval" -lm
    "$build/eval" gcc "$size" ;;
  interpolate-p[1-9] | error-p[1-9] | solve-p[1-9])
    need gcc python3-dolfinx
    XDG_CACHE_HOME=$build /usr/bin/python3 "$here/dolfinx_cases.py" "$name" "$size" ;;
  *)
    echo "run.sh: no case $name" >&2
    exit 2 ;;
esac
