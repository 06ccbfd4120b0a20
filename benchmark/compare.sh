#!/usr/bin/env bash
# Installs what is missing, builds the program that has the job, and runs it.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
preset=${CGAL_PARALLEL_BENCHMARK_PRESET:-benchmark}

job_table() {
  sed '/^#/d; s/ *| */|/g' "$root/benchmark/jobs.txt"
}

usage() {
  cat <<'TEXT'
usage: benchmark/compare.sh [JOB] [FILE] [OPTION...]

Times CGAL, its peers and every method of CGAL::Parallel, and checks each result against CGAL's.
With no arguments it prints the --summary of the hulls.

TEXT
  printf '%-32s %-42s %s\n' JOB 'what it does' --output
  job_table | while IFS='|' read -r names _ _ formats _ purpose; do
    printf '%-32s %-42s %s\n' "${names// /, }" "$purpose" "$formats"
  done | sed 's/ *$//'
  cat <<'TEXT'

FILE   a text table (.xyz .pwn .pts .txt .csv .tsv), a scan (.las .laz .pcd .ptx .npy) or a mesh
       (.ply .off .obj .stl .vtk .node); a pipe, or - for the standard input;
       by default a real scan and generated points

--summary              a line an input: the default method beside CGAL; hulls of 1M points, not 10M
--all                  with no other argument: the hulls by every method and peer, on 10M points
--output FILE          write the result, in the format that the extension names
--skip-baselines       run only CGAL::Parallel, unchecked; add --only default for one method
--columns C,...        the file's coordinates, by name or by number from 1
--ragged               accept rows that differ in how many numbers they have
--dimension D,...      3 by default, or 2 for a file that has no more. Give one above 3 alone:
                       the job is compiled for it
--input NAME,...       these inputs instead: scan, cube, ball, sphere, clusters, grid, ..., or all
--points N,...         the sizes of generated inputs, such as 1e6
--threads N,...        the thread counts; by default 1 and all
--ranks N,...          run over MPI on so many ranks, of one thread or of --threads, beside one
                       process. For hull2, hull3, ball, closest_pair, kdtree, knn, radius, dbscan,
                       delaunay2, delaunay3 and read; without a job, for all of those
--only NAME,...        the methods and peers to run beside CGAL, such as default,Qhull
--repetitions N        the most runs that a median is taken over; 5 by default
--epeck                use the kernel Epeck instead of Epick
--json FILE            also write the times as JSON

--k N                  knn, knn_graph, and the checks of kdtree, insert and erase; 10
                       Point sets: 18, but 6 for the spacing, 24 for outliers, 60 for bilateral
--radius R             radius, range, dbscan, boxes, discs; by default from the points' extent,
                       but 0.025 for dbscan without a file. Point sets: a neighbor_radius; for scan and
                       thin a cell's side, by default the spacing; for components twice that
--length L             remesh; by default the mean edge, and three times that
--iterations N         remesh; 1. scale_space; 4
--ratio R              simplify: the share of edges that stay; 0.1
--min-points N         dbscan; 10
--min-cluster-size N   hdbscan; 10
--beta B               beta_skeleton; 2
--stretch T            spanner; 4
--separation S         separated_pairs; 2
--other FILE           or a second FILE. bichromatic: the second set; by default the second half of the points
                       do_intersect: the second mesh; by default a torus
                       Hausdorff distances: likewise; by default a coarser, smoothed copy
                       Booleans: likewise; by default a turned copy, and a nearly equal one
                       parts_to_print: the second part; by default a turned copy

Exit status: 0; 1 if a result of ours differs from CGAL's; 2 for bad arguments or input.
TEXT
}

refuse() {
  echo "error: $1; see --help" >&2
  exit 2
}

is_input() {
  [ "$1" = - ] || [ -e "$1" ]
}

[ $# -gt 0 ] || set -- --summary

# What is mistyped is refused here, before anything is installed or compiled.
help=$(usage) suffix='' dimension='' ranks='' flag='' arguments=() words=() purposes=(benchmark)
for argument in "$@"; do
  [[ $argument =~ ^--(epeck$|ranks$|ranks=) || $flag == --ranks ]] || arguments+=("$argument")
  value=$argument
  if [ -z "$flag" ]; then
    case $argument in
      -h | --help) echo "$help" && exit 0 ;;
      --epeck) suffix=_epeck && continue ;;
      --skip-baselines | --ragged | --summary | --all) continue ;;
      -?*)
        flag=${argument%%=*} value=${argument#*=}
        [[ $help == *$'\n'"$flag "[A-Z]* ]] || refuse "unknown option $argument"
        [[ $argument == *=* ]] || continue
        ;;
      *) words+=("$argument") && continue ;;
    esac
  fi
  if [ "$flag" = --dimension ]; then
    dimension=$value
  elif [ "$flag" = --ranks ]; then
    [[ $value =~ ^[1-9][0-9]{0,3}(,[1-9][0-9]{0,3})*$ ]] || refuse "--ranks takes numbers from 1 to 9999"
    ranks=$value
  elif [ "$flag" = --columns ] && [ -z "$dimension" ]; then
    commas=${value//[^,]/}
    dimension=$((${#commas} + 1))
  fi
  flag=''
done
[ -z "$flag" ] || refuse "$flag needs a value"

# `usual` has the dimensions that the program has, where it can be compiled for others.
program='' usual='' takes='' files=${#words[@]}
while IFS='|' read -r names owner flags _ built _; do
  [[ " $names " != *" ${words[0]:-} "* ]] || program=$owner usual=$built takes=$flags
done < <(job_table)
if [ -z "$program" ]; then
  [ "$files" = 0 ] || is_input "${words[0]}" || refuse "'${words[0]}' is neither a job nor a file"
  program=hull files=$((files + 1))
fi
[[ ${words[0]:-} != dbscan || " $* " == *' --skip-baselines '* ]] || purposes+=(sklearn)
[[ " $* " != *' --only'*Open3D* ]] || purposes+=(open3d)
[[ " $* " != *' --only'*GUDHI* ]] || purposes+=(gudhi)
[[ $files -le 2 || ($files = 3 && $takes == *--other*) ]] || refuse "give one job and then one file"
for ((k = ${#words[@]} - files + 1; k < ${#words[@]}; ++k)); do
  is_input "${words[k]}" || refuse "${words[k]}: no such file"
done

if [ -n "$ranks" ]; then
  [ -z "$suffix" ] || refuse "--ranks is for Epick"
  [[ ${words[0]:-ball} =~ ^(hull[23]|delaunay[23]|ball|closest_pair|kdtree|knn|radius|dbscan|read)$ ]] ||
    is_input "${words[0]}" || refuse "${words[0]} does not run over MPI"
  program=distributed usual='' purposes=(benchmark mpi)
fi

[[ -z $suffix || ! $program =~ mesh_processing|remeshing|reconstruction|programs ]] || refuse "${words[0]} is for Epick"

settings=(--log-level=WARNING)

if [[ -n $usual && $dimension =~ ^([4-9]|[1-5][0-9]|6[0-4])$ && ! $dimension =~ ^[$usual]$ ]]; then
  [ -z "$suffix" ] || refuse "--epeck is for 2D and 3D"
  suffix=_other settings+=("-DONLY_DIMENSION=$dimension")
fi

"$root/package_info/install_dependencies.sh" "${purposes[@]}" </dev/null
[ -z "$ranks" ] || command -v mpiexec >/dev/null || refuse "--ranks needs MPI, and there is no mpiexec"
cmake -S "$root" --preset "$preset" "${settings[@]}" >/dev/null
executable=$root/build/$preset/benchmark/compare_$program$suffix
[ -e "$executable" ] || echo "Building ${executable#"$root"/}, which takes a minute or two." >&2
log=$(GLIBC_TUNABLES=glibc.malloc.hugetlb=1 cmake --build "$root/build/$preset" \
  --parallel "$(getconf _NPROCESSORS_ONLN)" --target "compare_$program$suffix" 2>&1) ||
  { echo "$log" >&2 && exit 2; }
[ -n "$ranks" ] || exec "$executable" ${arguments[@]+"${arguments[@]}"}

# The one process needs all cores, so no rank is bound to one.
while read -r setting; do
  [[ $setting == '#'* ]] || export "${setting?}"
done <"$root/test/support/cmake/mpi_settings.txt"
for count in ${ranks//,/ }; do
  mpiexec -n "$count" "$executable" ${arguments[@]+"${arguments[@]}"} </dev/null
done
