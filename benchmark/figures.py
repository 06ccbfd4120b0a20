#!/usr/bin/env python3
"""Measures the manual's figures, and writes them into doc/benchmarks.md, the README and its chart.

usage: benchmark/figures.py

The JSON of each job is kept in build/figures, so that an interrupted run goes on where it was. Delete
that folder to measure anew, which takes about 30 minutes on two cores.
"""
import json
import os
import re
import subprocess
from pathlib import Path

import draw_chart

ROOT = Path(__file__).resolve().parent.parent
FOLDER = ROOT / "build" / "figures"
THREADS = int(os.environ.get("OMP_NUM_THREADS", os.cpu_count()))

# The arguments of compare.sh for each table. A job runs the default method, and the peers after a +.
FAMILIES = {
    "programs": ["scan_to_surface", "parts_to_print", "atoms_to_filtration", "lidar_to_terrain"],
    "hulls": [
        "hull2 --input cube --points 1e7",
        "hull3 --input cube,ball --points 1e7",
        "hull3 --input sphere --points 1e6",
        *(f"hull{d} --input scan +Qhull" for d in (2, 3)),
        "hull3 --epeck --input cube --points 2e4",
        "hulld --dimension 5 --input gaussian --points 1e5 +Qhull",
        "halfspaces --input ball --points 2e5",
    ],
    "balls": [
        "ball --input cube --points 1e7 +class",
        "ball --input scan,sphere --points 1e6 +class",
        "ball --dimension 7 --input cube --points 1e5",
        "ball_of_spheres --input cube --points 1e6",
    ],
    "sorts": [
        "hilbert --input cube --points 1e7 +CGAL+TBB",
        "hilbert --input scan +CGAL+TBB",
        *(f"{job} --input cube --points 1e6" for job in ("spatial", "hilbert_middle", "morton")),
    ],
    "trees": [
        "kdtree --input cube,scan --points 1e6 +nanoflann",
        "knn --input cube,scan --points 1e6 +one_by_one,nanoflann",
        *(f"{job} --input cube --points 2e5" for job in ("radius", "range")),
        "window --input cube --points 1e6",
    ],
    "boxes": ["boxes --input cube --points 1e6 +CGAL+TBB", "boxes --input mixed_sizes,rods --points 2e5"],
    "triangulations": [
        "delaunay2 --input cube,scan --points 1e6 +indices",
        "delaunay3 --input cube,scan --points 1e6 +indices,CGAL+TBB",
        *(f"regular{d} --input cube --points 1e6" for d in (2, 3)),
        "constrained --points 1e6",
        "remove3 --input cube --points 3e5",
    ],
    "alpha_shapes": [
        "alpha2 --input cube,scan --points 56e4",
        "alpha3 --input noisy_surface,scan --points 2e5",
        "alpha_fixed --input cube --points 45e4",
        "alpha_complex --input noisy_surface,scan --points 2e5 +class,GUDHI",
    ],
    "graphs": [
        *(f"{job} --input cube,scan --points 1e6" for job in ("closest_pair", "emst")),
        "dbscan --input cube --points 1e6",
        "gabriel --dimension 2 --input cube --points 1e6",
    ],
    "point_sets": [
        "pca_normals --input noisy_surface,scan --points 1e6 +CGAL+TBB,Open3D",
        *(f"{job} --input noisy_surface,scan --points 2e5 +Open3D" for job in ("spacing", "outliers", "thin", "orient")),
        *(f"{job} --input scan" for job in ("jet_normals", "jet_smooth", "bilateral")),
    ],
    "meshes": [
        "self_intersections --input torus --points 1e6 +CGAL+TBB",
        "do_intersect --input torus --points 1e6",
        *(f"{job} --input torus --points 1e6 +Embree" for job in ("aabb_tree", "first_hits")),
        "closest_points --input torus --points 1e6 +one_by_one",
        "sides --input torus --points 1e6",
        *(f"{job} build/data/meshes/bunny00.off +Embree" for job in ("aabb_tree", "first_hits")),
        *(f"{job} build/data/meshes/bunny00.off" for job in ("self_intersections", "closest_points")),
    ],
    "mesh_processing": [
        "repair --input armadillo,torus --points 56e4",
        *(f"{job} --input armadillo" for job in ("read_mesh", "write_mesh", "copy_mesh", "mesh_components", "mesh_normals")),
        *(f"{job} --input armadillo,torus" for job in ("hausdorff", "bounded_hausdorff")),
    ],
    "booleans": ["union", "clip"],
    "remeshing": ["remesh", "simplify +meshoptimizer"],
    "reconstruction": [
        "poisson +Open3D",
        *(f"{job} --points 18e4" for job in ("advancing_front", "scale_space")),
        *(f"{job} build/data/points_3/ball.ply" for job in ("poisson", "advancing_front", "scale_space")),
    ],
    "files": ["read"],
}
# Rows of those, by how their labels begin, and what a program has to change to get their gain.
HEADLINE = {
    "`scan_to_surface`, 500,000, armadillo": "program",
    "`parts_to_print`, 208,000, armadillo": "program",
    "`atoms_to_filtration`, 200,000, atoms": "program",
    "`lidar_to_terrain`, 500,000, hills": "program",
    "`hull3`, 10,000,000, ball": "prefix",
    "`hilbert`, 10,000,000, cube in 3D": "prefix",
    "`kdtree`, 1,000,000, cube in 3D": "prefix",
    "`knn`, 1,000,000, cube in 3D": "batch",
    "`boxes`, 1,000,000, cube": "prefix",
    "`delaunay2`, 1,000,000, cube": "prefix",
    "`delaunay3`, 1,000,000, cube": "prefix",
    "`constrained`, 1,000,000, outlines": "prefix",
    "`self_intersections`, 1,002,982, torus": "prefix",
    "`closest_points`, 1,002,982, torus, 200k queries near it": "batch",
    "`first_hits`, 1,002,982, torus, 200k queries in its box": "batch",
    "`pca_normals`, 1,000,000, noisy_surface, k 18": "prefix",
}


def compare(arguments, *more):
    """The file in which compare.sh has left its JSON or, over MPI, its lines."""
    path = FOLDER / re.sub(r"\W+", "_", arguments)
    if not path.exists():
        print(arguments, flush=True)
        command = [ROOT / "benchmark" / "compare.sh", *arguments.split(), "--repetitions", "3", *more]
        done = subprocess.run([*command, path] if more else command, check=True, stdout=subprocess.PIPE, cwd=ROOT)
        if not more:
            path.write_bytes(done.stdout)
    return path.read_text(encoding="utf-8")


def measure(runs):
    """The rows of each job on each input, the baseline first, under a label."""
    tables = {}
    for run in runs:
        arguments, _, peers = run.partition(" +")
        for row in json.loads(compare(f"{arguments} --only default,{peers}".rstrip(","), "--json")):
            shape = re.sub(r", \d+ kB", "", row["input"])
            tables.setdefault(f"`{row['job']}`, {row['points']:,}, {shape}", []).append(row)
    return tables


def duration(seconds):
    if seconds is None:
        return ""
    unit, factor = ("s", 1) if seconds >= 0.9995 else ("ms", 1e3) if seconds >= 0.9995e-3 else ("µs", 1e6)
    return f"{seconds * factor:.3g} {unit}"


def ratio(row):
    value = row["speedup"]
    return "differs" if value is None else f"{value:,.0f}x" if value >= 9.95 else f"{value:#.2g}x"


def megabytes(row):
    return "" if row["peak_bytes"] is None else f"{row['peak_bytes'] / 1e6:,.0f} MB"


def runs_of(rows, method="default"):
    return sorted((row for row in rows if row["method"] == method), key=lambda row: row["threads"])


def markdown(heading, lines):
    return "\n".join("| " + " | ".join(cells) + " |" for cells in [heading, ["---"] * len(heading), *lines])


def family_table(tables):
    lines = []
    for label, rows in tables.items():
        one, best = runs_of(rows)[0], runs_of(rows)[-1]
        others = [name for name in dict.fromkeys(row["method"] for row in rows[1:]) if name not in ("default", "Open3D")]
        lines.append([label, duration(rows[0]["seconds"]), duration(best["seconds"]), duration(best["first_seconds"]),
                      ratio(one), ratio(best), f"{megabytes(rows[0])}, {megabytes(best)}",
                      ", ".join(f"`{name}` {ratio(runs_of(rows, name)[-1])}" for name in others)])
    return markdown(["job, points and input", "CGAL", "ours", "first call", "1 thread", "all threads",
                     "memory: CGAL, ours", "others"], lines)


def remarks(tables):
    """What each method has said of its result, on the most threads."""
    return markdown(["job, points and input", "method", "time", "result"],
                    [[label if row is rows[0] else "", row["method"], duration(row["seconds"]), row.get("remark", "")]
                     for label, rows in tables.items() for row in rows
                     if row is runs_of(rows, row["method"])[-1] and ("remark" in row or row is rows[0])])


def against_open3d(tables):
    """For each job, the lowest of our gains over it."""
    gains = {}
    for rows in tables.values():
        for peer in runs_of(rows, "Open3D")[-1:]:
            gains.setdefault(peer["job"], []).append(peer["seconds"] / runs_of(rows)[-1]["seconds"])
    return markdown([f"`{job}`" for job in gains], [[ratio({"speedup": min(own)}) for own in gains.values()]])


def machine():
    described = subprocess.run(["lscpu"], check=True, capture_output=True, text=True).stdout
    field = dict(re.findall(r"^\s*([^:]+):\s+(.*)$", described, re.MULTILINE))
    wide = "with" if "avx512_vbmi2" in field.get("Flags", "") else "without"
    return (f"The processor is an {field['Model name']} of family {field.get('CPU family', '?')}, {wide} AVX-512, "
            f"and all threads are {THREADS}.")


def fill(page, **parts):
    path = ROOT / page
    text = path.read_text(encoding="utf-8")
    for name, part in parts.items():
        before, rest = text.split(f"<!-- {name} -->\n")
        text = f"{before}<!-- {name} -->\n{part}\n<!-- end -->{rest.split('<!-- end -->', 1)[1]}"
    path.write_text(text, encoding="utf-8")


def write_headline(tables):
    """The README's table and chart."""
    chosen = {label: next(rows for full, rows in tables.items() if full.startswith(label)) for label in HEADLINE}
    best = {label: runs_of(rows)[-1] for label, rows in chosen.items()}
    fill("README.md", headline=markdown(
        ["benchmark, points and input", "call", "CGAL", "CGAL::Parallel", "speed-up"],
        [[label, HEADLINE[label], duration(rows[0]["seconds"]), duration(best[label]["seconds"]), ratio(best[label])]
         for label, rows in chosen.items()]))
    chart = draw_chart.chart({label.replace("`", "").replace(",", ":", 1): row for label, row in best.items()})
    (ROOT / "doc" / "figures" / "speed_ups.svg").write_text("\n".join(chart) + "\n", encoding="utf-8")


def main():
    FOLDER.mkdir(parents=True, exist_ok=True)
    families = {name: measure(runs) for name, runs in FAMILIES.items()}
    fill("doc/benchmarks.md", machine=machine(), **{name: family_table(tables) for name, tables in families.items()},
         stages=remarks(families["programs"]), surfaces=remarks(families["reconstruction"]),
         open3d=against_open3d(families["point_sets"]), ranks=f"```\n{compare('--ranks 2 --points 2e6')}```")
    write_headline({label: rows for tables in families.values() for label, rows in tables.items()})


if __name__ == "__main__":
    main()
