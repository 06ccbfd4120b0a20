#!/usr/bin/env python3
"""Measures the manual's figures, and writes them into doc/benchmarks.md, the README and its chart.

usage: benchmark/figures.py [JOB...]

With jobs, or many_cores or ranks, only their figures are replaced. That needs the processor of the others.
The JSON of each run is kept in build/figures, and only the missing runs are made. Delete that folder
to measure anew, which takes about 50 minutes on two cores.
"""
import json
import os
import re
import subprocess
import sys
from pathlib import Path

import draw_chart

ROOT = Path(__file__).resolve().parent.parent
FOLDER = ROOT / "build" / "figures"

WANTED = sys.argv[1:]
THREADS = int(os.environ.get("OMP_NUM_THREADS", os.cpu_count()))

MAIN = [
    "hull2 --input cube --points 1e7 --only default",
    "hull3 --input cube,ball --points 1e7 --only default",
    "hull3 --input sphere --points 1e6 --only default",
    "ball --input cube --points 1e7 --only default,sampling,orthant_scan,class",
    "hilbert --input cube --points 1e7 --only default,CGAL+TBB",
    "morton --input cube --points 1e7",
    "kdtree --input cube --points 1e6 --only default",
    "knn --input cube --points 1e6 --only default,one_by_one,nanoflann",
    "boxes --input cube --points 1e6 --only default,CGAL+TBB",
    "delaunay2 --input cube --points 1e6",
    "delaunay3 --input cube --points 1e6 --only default,indices,CGAL+TBB",
    *(f"regular{d} --input cube --points 1e6" for d in (2, 3)),
    "constrained --points 1e6",
    "remove3 --input cube --points 1e6",
    "self_intersections --input torus --points 1e6",
    *(f"{job} --input torus --points 1e6" for job in ("aabb_tree", "closest_points", "first_hits", "sides")),
    "closest_pair --input cube --points 1e6",
    "emst --input cube --points 1e6 --only default",
    "dbscan --input cube --points 1e6 --only default",
    *(f"{job} --input noisy_surface --points 1e6 --only default,{peers}" for job, peers in [
        ("spacing", "CGAL+TBB,Open3D"), ("outliers", "CGAL+TBB,Open3D"), ("thin", "Open3D"),
        ("pca_normals", "CGAL+TBB,Open3D"), ("jet_normals", "CGAL+TBB"), ("orient", "Open3D")]),
]
# Rows of MAIN, by how their labels begin, and what a program has to change to get their gain.
HEADLINE = {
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
OTHERS = [
    *(f"{job} --input scan --only default" for job in ("hull2", "hull3", "delaunay2", "delaunay3")),
    *(f"{job} --input ball --points 5e5" for job in ("hull2", "hull3")),
    "ball --dimension 2 --input ball --points 1e6",
    "ball --input sphere --points 1e6 --only default",
    *(f"{job} --input cube --points 1e6 --only default" for job in ("spatial", "hilbert_middle")),
    "kdtree --input clusters --points 1e6",
    "knn --input ball --points 2e5",
    *(f"{job} --input cube --points 2e5" for job in ("radius", "range", "bichromatic", "pair_metrics")),
    "heap --points 1e6",
    "window --input cube --points 1e6",
    "insert --input cube --points 1e6 --only default,rebuild,nanoflann_dynamic,in_place",
    "emst --input ball --points 1e5",
    *(f"{job} --dimension 2 --input cube --points 2e5" for job in ("knn_graph", "beta_skeleton", "spanner", "separated_pairs")),
    "hdbscan --input cube --points 2e5 --min-cluster-size 50",
    "discs --input ball --points 1e6",
    "generate",
    "erase --input cube --points 1e6 --only default,by_number,in_boxes,rebuild,nanoflann_dynamic",
    "delaunay3 --input clusters,grid,ellipsoid --points 3e5 --only default",
    *(f"{job} --input clusters,grid --points 3e5 --only default" for job in ("delaunay2", "regular2", "regular3")),
    *(f"{job} --input scan" for job in ("regular2", "regular3", "constrained")),
    "constrained --input cube,clusters,grid --points 3e5",
    *(f"regular{d}_batch --input cube --points 3e5" for d in (2, 3)),
    "remove2 --input cube --points 1e6",
    *(f"delaunay{d}_batch --input cube --points 3e5 --only default" for d in (2, 3)),
    *(f"{job} --dimension 2 --input cube --points 1e6 --only default" for job in ("delaunay_graph", "gabriel")),
    *(f"{job} --input noisy_surface --points 2e5 --only default" for job in ("components", "jet_smooth", "bilateral")),
    "ball_of_spheres",
    "self_intersections --input scan,spindle --only default,soup,whether,whether_soup",
    "do_intersect --input torus --points 1e6",
    *(f"{job} --input scan" for job in ("aabb_tree", "first_hits")),
    *(f"{job} --input scan --only default" for job in ("closest_points", "sides")),
    "container",
    "boxes --input mixed_sizes,rods --points 2e5 --only default,segment_tree,two_ranges",
    "hulld --dimension 4,5 --input gaussian --points 1e5",
    "hulld --dimension 6 --input gaussian --points 2e4",
    "halfspaces --input ball,sphere --points 2e5",
    "read",
    *(f"{job} --dimension 2,5,7 --input cube --points 1e5 --only default"
      for job in ("hilbert", "morton", "kdtree", "knn", "ball", "closest_pair")),
    *(f"{job} --epeck --input cube --points 2e4 --only default" for job in ("hull2", "hull3", "delaunay2", "delaunay3")),
]
ALONE = [
    "hull_depth --dimension 2,3,4 --points 1e3,1e4,1e5",
]
EXPERIMENTS = ["reservations --input ball,sphere --points 3e5"]
UPDATES = ["pair_updates --input cube --points 2e5"]
LOADED = [
    *(f"{job} --input cube --points 1e6" for job in ("hull2", "hull3", "ball", "hilbert", "kdtree", "window", "closest_pair")),
    *(f"{job} --input cube --points 2e5" for job in ("knn", "boxes", "delaunay2", "delaunay3", "emst", "dbscan")),
    "hull3 --input sphere --points 2e5",
    "pca_normals --input noisy_surface --points 2e5",
    "self_intersections --input torus --points 2e5",
]
HARD = [
    "hull2 --input sphere,collinear,cylinder --points 3e4",
    "hilbert --input copies,one_point --points 3e4",
    "spatial --input collinear,cylinder --points 3e4",
    "hilbert_middle --input clusters,one_point --points 3e4",
    "knn --input paraboloid,cospherical,tiny --points 3e4",
    "delaunay2 --input sphere,nearly_flat --points 3e4",
    "ball --input sphere,cylinder,cospherical --points 3e4",
    "ball --input sphere --points 100,1000,10000",
    "ball_of_spheres --input cube --points 100,1000,10000",
    "emst --input copies,collinear,one_point --points 5e3",
    "do_intersect --input torus,scan --points 2000",
    "boxes --input grid,mixed_sizes --points 100",
    *(f"{job} --input cube --points 10,100,1000" for job in ("hilbert", "kdtree", "delaunay2", "delaunay3", "boxes", "ball")),
]


def is_wanted(job):
    return not WANTED or job in WANTED


def kept(name, make):
    path = FOLDER / re.sub(r"\W+", "_", name)
    if not path.exists():
        print(name, flush=True)
        make(path)
    return path


def measure(runs, options=""):
    """The path of each run's JSON."""
    def compare(arguments):
        command = [ROOT / "benchmark" / "compare.sh", *arguments.split(), "--repetitions", "3", "--json"]
        return kept(arguments, lambda path: subprocess.run([*command, path], check=True, stdout=subprocess.DEVNULL))
    return [compare(f"{run} {options}") for run in runs if is_wanted(run.split()[0])]


def tables_of(paths):
    """The rows of each job on each input, the baseline first, under a label."""
    tables = {}
    for path in paths:
        for row in json.loads(path.read_text(encoding="utf-8")):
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


def default_table(tables):
    lines = []
    for label, rows in tables.items():
        one, best = runs_of(rows)[0], runs_of(rows)[-1]
        lines.append([label, duration(rows[0]["seconds"]), duration(best["seconds"]), duration(best["first_seconds"]),
                      ratio(one), ratio(best), f"{megabytes(rows[0])}, {megabytes(best)}"])
    return markdown(["job, points and input", "baseline", "ours", "first call", "1 thread", "all threads",
                     "peak memory: baseline, ours"], lines)


def methods_table(tables):
    lines = []
    for label, rows in tables.items():
        others = [name for name in dict.fromkeys(row["method"] for row in rows[1:]) if name != "default"]
        if others:
            lines.append([label, ", ".join(f"`{name}` {ratio(runs_of(rows, name)[-1])}" for name in others)])
    return markdown(["job, points and input", "against CGAL"], lines)


def many_cores(path):
    build = ROOT / "build" / "benchmark"
    subprocess.run(["cmake", "--build", build, "--target", "many_cores"], check=True, stdout=subprocess.DEVNULL)
    path.write_bytes(subprocess.run([build / "benchmark" / "many_cores"], check=True, capture_output=True).stdout)


def over_ranks(arguments):
    """The lines that compare.sh prints."""
    command = [ROOT / "benchmark" / "compare.sh", *arguments.split()]
    text = kept(arguments, lambda path: path.write_bytes(subprocess.run(command, check=True, capture_output=True).stdout))
    return text.read_text().splitlines()


def rank_tables():
    if not is_wanted("ranks"):
        return {}
    share, counts = 250000, (2, 8, 32)
    usage = {}
    for ranks in counts:
        for line in over_ranks(f"--ranks {ranks} --input cube,clusters --points {share * ranks} --repetitions 1 --skip-baselines")[1:]:
            job, shape, *_, most, held, peak, sent, _ = line.split()
            usage.setdefault((job, shape), []).append((most, held, f"{float(peak):.0f}", f"{float(sent):.1f}"))
    growth = 1e9 / 256 / share
    return {
        "ranks": "\n".join(["```", *over_ranks("--ranks 2 --repetitions 3"), "```"]),
        "rank_usage": markdown(["input and job", "share", "held", "peak memory, MB", "sent, MB"],
                               [[f"{shape}, `{job}`", *map(", ".join, zip(*rows))] for (job, shape), rows in usage.items()]),
        "billion": markdown(["estimate for a rank", "points held", "peak memory", "sent"],
                            [[f"`{job}`", f"{float(rows[-1][1]) * share * growth / 1e6:.1f} million",
                              *(f"{float(megabytes) * growth:,.0f} MB" for megabytes in rows[-1][2:])]
                             for (job, shape), rows in usage.items() if shape == "cube"]),
    }


def machine():
    described = subprocess.run(["lscpu"], check=True, capture_output=True, text=True).stdout
    field = dict(re.findall(r"^\s*([^:]+):\s+(.*)$", described, re.MULTILINE))
    return f"The processor is an {field['Model name']} of family {field.get('CPU family', '?')}, and all threads are {THREADS}."


def merged(old, new):
    """The table `new`, with the lines of `old` for the jobs that were not measured."""
    def job(line):
        return line.split("`")[1]
    before, (heading, rule, *fresh) = old.splitlines()[2:], new.splitlines()
    order = list(dict.fromkeys(map(job, before + fresh)))
    lines = [line for line in before if not is_wanted(job(line))] + fresh
    return "\n".join([heading, rule, *sorted(lines, key=lambda line: order.index(job(line)))])


def fill(page, **parts):
    """Replaces the parts that are not None, and returns them."""
    path = ROOT / page
    text = path.read_text(encoding="utf-8")
    for name, part in parts.items():
        before, rest = text.split(f"<!-- {name} -->\n")
        old, after = rest.split("\n<!-- end -->", 1)
        if WANTED and name == "machine" and part != old:
            sys.exit(f"error: the other figures are of another machine. {old}")
        if part is not None:
            parts[name] = merged(old, part) if WANTED and part.startswith("| job") else part
            text = f"{before}<!-- {name} -->\n{parts[name]}\n<!-- end -->{after}"
    path.write_text(text, encoding="utf-8")
    return parts


def updates_table():
    for label, rows in tables_of(measure(UPDATES)).items():
        last_runs = {row["method"]: row for row in rows}
        return markdown([label, "a batch", "against starting again on one thread"],
                        [[f"`{name}`", duration(row["seconds"]), ratio(row)] for name, row in last_runs.items()])
    return None


def load_table():
    """Times as multiples of that on one thread under the same load."""
    def multiples(rows):
        return [f"{row['seconds'] / rows[0]['seconds']:.2f}" for row in rows[1:]]
    options = "--skip-baselines --only default --threads"
    idle = tables_of(measure(LOADED, f"{options} 1,{8 * THREADS}"))
    busy = [subprocess.Popen([sys.executable, "-c", "while True: pass"]) for _ in range(max(1, THREADS // 2))]
    try:
        loaded = tables_of(measure(LOADED, f"{options} 1,{THREADS}"))
    finally:
        for process in busy:
            process.kill()
    return markdown(["job, points and input", "half of the cores busy", "8 threads a core"],
                    [[label, *multiples(loaded[label]), *multiples(rows)] for label, rows in idle.items()])


def main():
    FOLDER.mkdir(parents=True, exist_ok=True)
    fill("doc/benchmarks.md", machine=machine())
    first, others = tables_of(measure(MAIN)), tables_of(measure(OTHERS))
    alone = [[f"`{row['job']}`, {row['points']:,}, {row['input']}", duration(row["seconds"])]
             for path in measure(ALONE, "--skip-baselines") for rows in tables_of([path]).values() for row in rows[-1:]]
    hard = tables_of(measure(HARD, "--threads 1 --only default"))
    survey = kept("many_cores", many_cores).read_text().strip("\n") if is_wanted("many_cores") else None
    parts = fill("doc/benchmarks.md",
                 main=default_table(first), others=default_table(others), methods=methods_table({**first, **others}),
                 alone=markdown(["job, points and input", "all threads"], alone), updates=updates_table(), loaded=load_table(),
                 experiments=markdown(["job, points and input", "without", "with", "ratio"],
                                      [[label, duration(rows[0]["seconds"]), duration(rows[1]["seconds"]), ratio(rows[1])]
                                       for label, rows in tables_of(measure(EXPERIMENTS)).items()]), **rank_tables(),
                 many_cores=survey and f"```\n{survey}\n```",
                 slower=markdown(["job, points and input", "CGAL", "ours", "against CGAL"],
                                 [[label, duration(cgal["seconds"]), duration(ours["seconds"]), ratio(ours)]
                                  for label, (cgal, ours) in hard.items() if ours["speedup"] < 1]))
    write_headline(parts["main"])


def write_headline(main_table):
    """The README's table and chart, from some rows of the manual's."""
    rows = [re.split(r" ?\| ?", line)[1:] for line in main_table.splitlines()[2:]]
    chosen = [(next(row for row in rows if row[0].startswith(label)), label, call) for label, call in HEADLINE.items()]
    fill("README.md", headline=markdown(["benchmark, points and input", "call", "CGAL", "CGAL::Parallel", "speed-up"],
                                        [[label, call, row[1], row[2], row[5]] for row, label, call in chosen]))
    bars = {label.replace("`", "").replace(",", ":", 1): {"speedup": float(row[5].strip("x").replace(",", "")), "threads": THREADS}
            for row, label, _ in chosen}
    chart = "\n".join(draw_chart.chart(bars))
    (ROOT / "doc" / "figures" / "speed_ups.svg").write_text(chart + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
