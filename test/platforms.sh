#!/usr/bin/env bash
# Builds the compact tests for other platforms, on Debian, and runs them, under emulation where needed.
#
# usage: test/platforms.sh [aarch64] [windows] [libc++]
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
platforms=("$@")
[ $# -gt 0 ] || platforms=(aarch64 windows libc++)
package_info/install_dependencies.sh test "${platforms[@]}"

# Only headers are taken from this system, so exact numbers are Boost's and not GMP's.
for platform in "${platforms[@]}"; do
  out=$PWD/build/$platform
  case $platform in
    aarch64) compile=(aarch64-linux-gnu-g++ -Wno-psabi) run=(qemu-aarch64 -L /usr/aarch64-linux-gnu) ;;
    windows) compile=(x86_64-w64-mingw32-g++-posix -static '-Wa,-mbig-obj')
      run=(env "WINEPREFIX=$out/wine" WINEDEBUG=-all LC_ALL=C.UTF-8 wine) ;;
    libc++) compile=(clang++ -stdlib=libc++) run=(env) ;;
    *) echo "error: '$platform' is not aarch64, windows or libc++" >&2 && exit 2 ;;
  esac
  [ "$platform" = libc++ ] || compile+=(-frounding-math)
  # Debian's libc++ is too old for the reader, whose tests are in io/.
  filter=.
  [ "$platform" != libc++ ] || filter='^[^i]'
  cmake --preset test -B "$out" -DCGAL_PARALLEL_COMPACT_TESTS=ON "-DCGAL_PARALLEL_TEST_FILTER=$filter" --log-level=WARNING >/dev/null
  mkdir -p "$out/headers"
  ln -sf /usr/include/{CGAL,boost} "$out/headers"
  gtest=/usr/src/googletest/googletest
  folders=(test/*/ test/support/oracles)
  "${compile[@]}" -std=c++17 -O1 -fopenmp -Wall -Wextra -DCGAL_DISABLE_GMP -DCGAL_NO_CORE -Iinclude -Itest \
    "${folders[@]/#/-I}" -isystem "$out/headers" -isystem $gtest/include -isystem $gtest \
    "$out/test/compact_joined.cpp" test/support/{allocations,oracles/hull_oracle}.cpp \
    $gtest/src/gtest{-all,_main}.cc -o "$out/compact.exe"
  OMP_WAIT_POLICY=passive "${run[@]}" "$out/compact.exe" --gtest_brief=1
done
