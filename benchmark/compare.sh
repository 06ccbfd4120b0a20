#!/usr/bin/env bash
# Installs what is missing, builds the program that has the job, and runs it.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

usage() {
  cat <<'TEXT'
usage: benchmark/compare.sh [JOB] [FILE] [OPTION...]

Times CGAL, its peers and every method of CGAL::Parallel, and checks each result against CGAL's.

JOB    hull2, hull3                      convex hulls; both by default
       hulld, hull_depth                 hulls in 2 to 8 dimensions; their dependence depth
       halfspaces, discs                 intersections of half-spaces, and of equal discs
       hilbert, hilbert_middle, morton   spatial sorts
       kdtree, knn                       building a kd-tree; the 10 nearest of every point
       insert, erase                     ten batches into, or out of, the dynamic kd-tree
       delaunay2, delaunay3              Delaunay triangulations
       delaunay2_batch, delaunay3_batch  the last tenth of the points into a triangulation of the rest
       container                         additions with 20% deletions; it takes no points
       ball                              the smallest enclosing ball
       boxes                             self-intersection of boxes around the points, or a mesh's faces
       closest_pair, pair_updates        the closest pair; keeping it under batches of 1 to n updates
       emst, delaunay_graph, gabriel     the spanning tree and other graphs, in 2D or 3D
       dbscan, hdbscan                   clusters; beside hdbscan, the well-separated pairs
FILE   points as .xyz, .pwn, .off or .ply; by default a real scan and generated points

--input NAME,...    these inputs instead: scan, cube, ball, sphere, clusters, grid, ..., or all
--points N,...      the sizes of generated inputs, such as 1e6
--dimension D,...   for the jobs in any dimension: 2, 3, 5 or 7; 3 by default
--threads N,...     the thread counts; by default 1 and all
--only NAME,...     the methods and peers to run beside CGAL, such as default,Qhull
--repetitions N     the most runs that a median is taken over; 5 by default
--epeck             use the kernel Epeck instead of Epick
--json FILE         also write the results as JSON

Exit status: 0; 1 if a result of ours differs from CGAL's; 2 for bad arguments or input.
TEXT
}

program=compare_hull suffix='' arguments=() purposes=(benchmark)
for argument in "$@"; do
  case $argument in
    -h | --help) usage && exit 0 ;;
    --epeck) suffix=_epeck ;;
    *) arguments+=("$argument") ;;
  esac
done
case ${arguments[0]:-} in
  '' | --* | hull2 | hull3) ;;
  hulld | hull_depth | halfspaces | discs) program=compare_polytopes ;;
  hilbert | hilbert_middle | morton) program=compare_sorting ;;
  kdtree | knn | insert | erase) program=compare_search ;;
  delaunay[23] | delaunay[23]_batch | container) program=compare_delaunay ;;
  emst | delaunay_graph | gabriel | hdbscan) program=compare_graphs ;;
  dbscan) program=compare_graphs purposes+=(sklearn) ;;
  closest_pair | pair_updates) program=compare_proximity ;;
  ball | boxes) program=compare_${arguments[0]} ;;
  *)
    if [ ! -e "${arguments[0]}" ]; then
      echo "error: '${arguments[0]}' is neither a job nor a file; see --help" >&2
      exit 2
    fi
    ;;
esac

"$root/package_info/install_dependencies.sh" "${purposes[@]}"
cmake -S "$root" --preset benchmark --log-level=WARNING >/dev/null
cmake --build "$root/build/benchmark" --parallel "$(getconf _NPROCESSORS_ONLN)" \
  --target "$program$suffix" >&2
exec "$root/build/benchmark/benchmark/$program$suffix" ${arguments[@]+"${arguments[@]}"}
