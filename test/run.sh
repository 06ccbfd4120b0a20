#!/usr/bin/env bash
# Installs what is missing, builds the tests and examples, and runs them. Arguments go to CTest:
# `test/run.sh -R Hull_2` runs some of the tests.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

package_info/install_dependencies.sh test mpi
cores=$(getconf _NPROCESSORS_ONLN)
cmake --preset test --log-level=WARNING >/dev/null
# Huge pages make the compiler faster.
GLIBC_TUNABLES=glibc.malloc.hugetlb=1 cmake --build build/test --parallel "$cores"
ctest --test-dir build/test --parallel "$cores" --output-on-failure --no-tests=error "$@"
[[ $(ctest --test-dir build/test -N -R '^distributed') == *distributed.on_* ]] ||
  echo "The tests over MPI were left out, as MPI was not found." >&2
