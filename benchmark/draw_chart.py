#!/usr/bin/env python3
"""Draws the default methods' speed-ups, at the most threads timed, from compare.sh's JSON.

usage: benchmark/draw_chart.py FILE.json... > chart.svg
"""
import json
import math
import sys
from xml.sax.saxutils import escape

LABELS, BARS, ROW, TOP = 330, 360, 22, 34


def speed_ups(paths):
    """The verified rows of the default method, by label, in the files' order."""
    best = {}
    for path in paths:
        with open(path, encoding="utf-8") as file:
            for row in json.load(file):
                label = f"{row['job']}: {row['points']:,}, {row['input'].split(',')[0]}"
                is_wanted = row["method"] == "default" and row["result"] == "verified"
                if is_wanted and row["threads"] >= best.get(label, row)["threads"]:
                    best[label] = row
    return best


def chart(rows):
    ratios = [row["speedup"] for row in rows.values()]
    first = min(0, math.floor(math.log10(min(ratios))))
    last = max(1, math.ceil(math.log10(max(ratios))))
    threads = " or ".join(str(count) for count in sorted({row["threads"] for row in rows.values()}))
    bottom = TOP + ROW * len(rows)

    def place(ratio):
        return round(LABELS + BARS * (math.log10(ratio) - first) / (last - first), 1)

    yield (f"<svg xmlns='http://www.w3.org/2000/svg' width='{LABELS + BARS + 40}' "
           f"height='{bottom + 26}' font-family='sans-serif' font-size='13'>")
    yield "<rect width='100%' height='100%' fill='white'/>"
    yield f"<text x='{LABELS}' y='20'>Times as fast as CGAL, on {threads} threads (log scale)</text>"
    for power in range(first, last + 1):
        x = place(10**power)
        yield f"<path d='M{x} {TOP}V{bottom}' stroke='#ccc'/>"
        yield f"<text x='{x}' y='{bottom + 16}' text-anchor='middle'>{10**power}</text>"
    for number, (label, row) in enumerate(rows.items()):
        y, ratio = TOP + ROW * number + ROW // 2, row["speedup"]
        yield f"<text x='{LABELS - 8}' y='{y + 4}' text-anchor='end'>{escape(label)}</text>"
        yield f"<path d='M{place(1)} {y}H{place(ratio)}' stroke='#0072b2' stroke-width='15'/>"
        yield f"<text x='{place(max(ratio, 1)) + 5}' y='{y + 4}'>{ratio:.{1 if ratio < 10 else 0}f}</text>"
    yield "</svg>"


if __name__ == "__main__":
    found = speed_ups(sys.argv[1:])
    if not found:
        sys.exit("error: no verified row of a default method\n" + __doc__)
    print("\n".join(chart(found)))
