# Sourced after .ci/common.sh. Runs DOLFINx and builds against MFEM, both from conda-forge.
export PYTHONDONTWRITEBYTECODE=1 OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1
export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_btl=self,sm OMPI_MCA_pml=ob1

# dolfinx_python PROCESSES ARGUMENT...
dolfinx_python() {
  local prefix launcher=()
  prefix=$(conda_prefix dolfinx) || return
  (($1 == 1)) || launcher=(mpirun -n "$1" --oversubscribe)
  PATH=$prefix/bin:$PATH XDG_CACHE_HOME=$work/cache timeout 300 "${launcher[@]}" python "${@:2}"
}

# mfem_build SOURCE PROGRAM
mfem_build() {
  local prefix
  prefix=$(conda_prefix mfem) || return
  g++ -std=c++17 -I. "$1" -o "$2" -I"$prefix/include" -L"$prefix/lib" -Wl,-rpath,"$prefix/lib" -Wl,-rpath-link,"$prefix/lib" \
    -lmfem -lHYPRE -lmpi
}
