#!/usr/bin/env bash
# Installs the Debian or Ubuntu packages that are missing for the given purposes; on other systems it
# names them. Also unpacks CGAL's data set, which holds the real scans, into build/data.
#
# usage: package_info/install_dependencies.sh [test] [benchmark] [mpi] [sklearn] [open3d] [gudhi] [ci] [aarch64] [windows] [libc++]
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

needed=(g++ cmake ninja-build libcgal-dev libboost-program-options-dev)
optional=()
for purpose in "$@"; do
  case $purpose in
    test) needed+=(libgtest-dev libeigen3-dev) optional+=(ccache libcgal-demo) ;;
    mpi) command -v mpiexec >/dev/null && command -v mpicxx >/dev/null || optional+=(libopenmpi-dev openmpi-bin) ;;
    benchmark) needed+=(libeigen3-dev)
      optional+=(libcgal-demo libqhull-dev libnanoflann-dev libtbb-dev libembree-dev libmeshoptimizer-dev) ;;
    sklearn) optional+=(python3-sklearn) ;;
    open3d) optional+=(python3-open3d) ;;
    gudhi) optional+=(python3-gudhi) ;;
    ci) needed+=(git clang clang-format clang-tidy libomp-dev libclang-rt-dev shellcheck doxygen
      pkg-config qtbase5-dev) ;;
    aarch64) needed+=(g++-aarch64-linux-gnu qemu-user) ;;
    windows) needed+=(g++-mingw-w64-x86-64-posix wine wine64) ;;
    libc++) needed+=(clang libomp-dev libc++-14-dev libc++abi-14-dev) ;;
    *) echo "usage: $0 [test] [benchmark] [mpi] [sklearn] [open3d] [gudhi] [ci] [aarch64] [windows] [libc++]" >&2 && exit 2 ;;
  esac
done

if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
  echo "This is not Debian or Ubuntu, so nothing is installed. Have the equivalents of:" >&2
  echo "  needed: ${needed[*]}" >&2
  echo "  optional: ${optional[*]:-none}" >&2
  echo "For the real scans, set CGAL_DATA_DIR to the data folder of a CGAL release." >&2
  exit 0
fi

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# Installs those of its arguments that are missing, and fails if it cannot.
updated=false
install_missing() {
  local package missing=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${Status}' "$package" 2>/dev/null) == *' ok installed'* ]] ||
      missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  echo "Installing ${missing[*]}" >&2
  $updated || as_root apt-get update -qq >&2 || true
  updated=true
  as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null && return 0
  echo "Could not install them. As root, run: apt-get install ${missing[*]}" >&2
  return 1
}

install_missing "${needed[@]}"
for package in "${optional[@]}"; do
  install_missing "$package" || echo "Going on without $package." >&2
done

if [ $# -gt 0 ] && [ -z "${CGAL_DATA_DIR:-}" ] && [ ! -d "$root/build/data" ]; then
  mkdir -p "$root/build"
  scratch=$(mktemp -d "$root/build/unpacking.XXXXXX")
  trap 'rm -rf "$scratch"' EXIT
  archive=/usr/share/doc/libcgal-dev/data.tar.gz
  # Minimal container images drop /usr/share/doc while installing, so read the package itself.
  if [ ! -f $archive ] && (cd "$scratch" && apt-get download -qq libcgal-demo && dpkg-deb -x ./*.deb .); then
    archive=$(find "$scratch" -name data.tar.gz -print -quit)
  fi
  if [ -f "$archive" ]; then
    tar -xzf "$archive" -C "$scratch" && mv "$scratch/data" "$root/build/data"
  else
    echo "CGAL's data set was not found; set CGAL_DATA_DIR to use the real scans." >&2
  fi
fi
