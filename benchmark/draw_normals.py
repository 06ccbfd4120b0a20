#!/usr/bin/env python3
"""Draws point clouds side by side as a PNG, seen along the z axis and shaded by their normals.
A normal that points away from the viewer is orange.

usage: benchmark/draw_normals.py PICTURE.png CLOUD.csv...    (as compare.sh --output writes them)
"""
import csv
import struct
import sys
import zlib

SIDE, MARGIN = 320, 12


def panel(path):
    with open(path, encoding="utf-8") as table:
        points = sorted(([float(row[name]) for name in ("z", "x", "y", "nz")] for row in csv.DictReader(table)))
    low = [min(point[axis] for point in points) for axis in (1, 2)]
    extent = max(max(point[axis + 1] for point in points) - low[axis] for axis in (0, 1))
    radius = min(MARGIN - 1, round(0.9 * SIDE / len(points) ** 0.5))
    disc = [(i, j) for i in range(-radius, radius + 1) for j in range(-radius, radius + 1) if i * i + j * j <= radius * radius]
    rows = [[b"\xff\xff\xff"] * SIDE for _ in range(SIDE)]
    for _, x, y, facing in points:
        color = bytes(round(c * (0.35 + 0.65 * abs(facing))) for c in ((150, 205, 245) if facing > 0 else (240, 130, 30)))
        across, up = (MARGIN + round((value - start) / extent * (SIDE - 2 * MARGIN)) for value, start in zip((x, y), low))
        for i, j in disc:
            rows[SIDE - 1 - up - j][across + i] = color
    return rows


def chunk(kind, data):
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


def main(picture, *clouds):
    lines = b"".join(b"\0" + b"".join(sum(row, [])) for row in zip(*map(panel, clouds)))
    header = struct.pack(">IIBBBBB", SIDE * len(clouds), SIDE, 8, 2, 0, 0, 0)
    with open(picture, "wb") as out:
        out.write(b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + chunk(b"IDAT", zlib.compress(lines, 9)) + chunk(b"IEND", b""))


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
