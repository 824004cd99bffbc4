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
  mfem-*)
    need g++
    mfem=${MFEM:-${XDG_CACHE_HOME:-$HOME/.cache}/dslmesh/mfem}
    [ -f "$mfem/include/mfem.hpp" ] ||
      { echo "The peer needs MFEM: micromamba create -y -p $mfem -c conda-forge mfem=4.8" >&2; exit 3; }
    # It takes long to compile, and several cases use it.
    [ "$here/mfem_cases" -nt "$here/mfem_cases.cpp" ] ||
      g++ -std=c++17 -O3 -march=native "$here/mfem_cases.cpp" -o "$here/mfem_cases" -I"$mfem/include" -L"$mfem/lib" \
        -Wl,-rpath,"$mfem/lib" -Wl,-rpath-link,"$mfem/lib" -lmfem -lHYPRE -lmpi
    OMPI_MCA_btl=self OMPI_MCA_pml=ob1 "$here/mfem_cases" "${name#mfem-}" "$size" ;;
  *)
    echo "run.sh: no case $name" >&2
    exit 2 ;;
esac
