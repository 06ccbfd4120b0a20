#!/usr/bin/env bash
# Runs every job of compare.sh on a small file as a spreadsheet saves it, and looks at what it writes.
set -euo pipefail
compare=$(cd "$(dirname "${BASH_SOURCE[0]}")/../../benchmark" && pwd)/compare.sh
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"

# A 3 x 3 x 3 grid with the spacing 0.5.
{
  echo 'Name;Z;Y;X'
  printf 'a b;%s\r\n' {0,'0,5',1}\;{0,'0,5',1}\;{0,'0,5',1}
} >grid.csv
echo '5 1 1' >far.xyz

fail() {
  echo "error: $*" >&2
  exit 1
}

run() {
  "$compare" "$1" grid.csv --repetitions 1 --threads 3 "${@:2}" >log 2>&1 || fail "$* failed: $(cat log)"
}

# expect JOB FORMAT PATTERN COUNT [OPTION...]: so many lines of the output match.
expect() {
  run "$1" --output "out.$2" "${@:5}"
  [ "$(grep -c -e "$3" "out.$2")" = "$4" ] || fail "$1: not $4 lines with '$3' in: $(cat "out.$2")"
}

refused() {
  local status=0
  "$compare" "${@:2}" >log 2>&1 || status=$?
  if [ $status != 2 ] || ! grep -q -e "$1" log; then fail "${*:2} gave $status: $(cat log)"; fi
}

row='^[0-9]'
expect hull2 svg '<path' 1
expect hull3 off '^3 ' 12
expect hull2 csv '^1,1,8$' 1
expect hull3 off '^# vertex . position 26$' 1
expect hulld ply '^3 ' 12 --skip-baselines
expect halfspaces off '^3 ' 8 --skip-baselines
expect discs csv "$row" 4 --radius 2
for job in hilbert hilbert_middle morton spatial read; do expect $job csv '^1,0.5,0,5$' 1; done
expect knn csv ',0.5,"LINESTRING Z' 54 --k 3
expect radius csv "$row" $((27 + 2 * 54)) --radius 0.6
expect range csv "$row" 343 --radius 0.6
for job in delaunay2 delaunay2_batch; do expect $job svg '<path' 8; done
for job in delaunay3 delaunay3_batch; do expect $job vtu '^[0-9]* [0-9]* [0-9]* [0-9]*$' 48; done
expect ball csv '^0.5,0.5,0.5,0.866' 1
expect boxes edges "$row" 158 --radius 0.3
expect closest_pair csv '^0,1,0.5,"LINESTRING Z (0 0 0, 0.5 0 0)"$' 1
expect bichromatic csv '^26,0,4,.*, 5 1 1)"$' 1 --other far.xyz
expect emst edges ' 0.5$' 26
expect delaunay_graph txt ' 0.5$' 54
expect gabriel csv "$row" 54
expect beta_skeleton csv "$row" 54 --beta 1.5
expect knn_graph csv ',0.5,"LINESTRING Z' 81 --k 3
expect spanner csv ',0.5,"LINESTRING Z' 54 --stretch 1.2
expect separated_pairs csv "$row" 702 --separation 100
expect thin csv "$row" 8 --radius 0.9
expect components ply ' 0$' 27 --radius 0.6
expect scan ply '^property double n[xyz]$' 3 --radius 0.1 --k 8
expect dbscan csv ',0,[0-9]*$' 7 --radius 0.6 --min-points 7
expect hdbscan csv ',-1,[0-9]*$' 27 --min-cluster-size 14
expect emst svg '<circle' 27 --columns y,2
for job in hull_depth kdtree insert erase window container pair_updates pair_metrics heap constrained remove2 \
  remove3 regular3_batch; do run $job; done

# Of three triangles, the second passes through the first.
printf '%s\n' OFF '9 3 0' '0 0 0' '4 0 0' '0 4 0' '1 1 -1' '1 1 1' '2 1 1' '0 0 5' '1 0 5' '0 1 5' \
  '3 0 1 2' '3 3 4 5' '3 6 7 8' >three.off
"$compare" self_intersections three.off --repetitions 1 --output out.off >log 2>&1 || fail "a mesh: $(cat log)"
[ "$(grep -c '^3 ' out.off)" = 2 ] || fail "not two faces at fault: $(cat out.off)"
refused 'not a mesh' self_intersections far.xyz
"$compare" do_intersect three.off --other out.off --repetitions 1 >log 2>&1 || fail "two meshes: $(cat log)"
"$compare" closest_points three.off --repetitions 1 >log 2>&1 || fail "queries on a mesh: $(cat log)"
refused 'not closed' sides three.off
for job in repair read_mesh mesh_normals bounded_hausdorff; do
  "$compare" $job three.off --repetitions 1 >log 2>&1 || fail "$job on a mesh: $(cat log)"
done
"$compare" repair three.off --repetitions 1 --output out.off >log 2>&1 || fail "a repair: $(cat log)"
[ "$(grep -c '^3 ' out.off)" = 3 ] || fail "not three faces repaired: $(cat out.off)"

tetrahedron() {
  printf '%s\n' OFF '4 4 0' "$1 $1 $1" "9 $1 $1" "$1 9 $1" "$1 $1 9" '3 '{'0 2 1','0 1 3','1 2 3','0 3 2'}
}
tetrahedron 0 >low.off
tetrahedron 1 >high.off
"$compare" intersection low.off high.off --repetitions 1 --output out.off >log 2>&1 || fail "two meshes: $(cat log)"
grep -qx '7 1 1' out.off || fail "no corner of the intersection: $(cat out.off)"

# Positions among planes, of which the first has no face. A pipe is read once.
printf '%s\n' '1 0 0 -9' {'1 0 0','-1 0 0','0 1 0','0 -1 0','0 0 1','0 0 -1'}' -1' |
  "$compare" halfspaces - --repetitions 1 --output out.csv >log 2>&1 || fail "a pipe: $(cat log)"
[ "$(grep -c '^[0-9]*,[0-9]*,1,.*,1$' out.csv)" -ge 3 ] || fail "no face of plane 1: $(cat out.csv)"
! grep -q ',0$' out.csv || fail "a face of plane 0: $(cat out.csv)"

# The summary has a line an input, with the time of a first call in another process.
run hull3 --summary --repetitions 2
grep -Eq '^hull3 grid.csv +27 +3( +[0-9.]+ [um]?s){3} +[0-9.]+x +verified$' log || fail "no summary: $(cat log)"

# The baselines' squares underflow here, and exact oracles judge.
for job in ball emst; do
  "$compare" $job --input tiny --points 300 --repetitions 1 >log 2>&1 || fail "$job: $(cat log)"
done

echo old >kept.off
echo '1 2 nan' >bad.xyz
refused 'neither a job nor a file' hul3 grid.csv
refused 'unknown option --outptu' hull3 grid.csv --outptu a.off
refused 'SVG is for 2D' hull3 grid.csv --output a.svg
refused 'bad.xyz:1: column 3' hull3 bad.xyz --output kept.off
[ "$(cat kept.off)" = old ] || fail "a failed run changed its output file"
