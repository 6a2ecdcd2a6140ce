#!/usr/bin/env python3
"""Draws Figure 2 of Green, Munguía and Bader from `triadic count --explain`, and prints its table.

Usage: balance-chart.py CHART.svg GRAPH...
"""
import html
import json
import pathlib
import subprocess
import sys

TRIADIC = pathlib.Path(__file__).resolve().parents[2] / "triadic"
COLORS = {"even": "#999999", "vertex": "#e69f00", "edge": "#0072b2", "dynamic": "#009e73"}
LEFT, TOP, HEIGHT, BAR, GROUP = 50, 70, 200, 34, 170


def balance(graph, scheme):
    """The least-loaded worker over the most-loaded: by comparisons, and by the estimate."""
    flags = ["--json", "--explain", "--kernel", "unoriented", "--workers", "40"]
    output = subprocess.check_output([TRIADIC, "count", graph, *flags, "--balance", scheme])
    explain = json.loads(output)["explain"]
    estimates = [worker["estimated"] for worker in explain["workers"]]
    return explain["least_over_most"], min(estimates) / max(estimates)


def text(x, y, words, anchor="middle"):
    return f'<text x="{x}" y="{y:.0f}" text-anchor="{anchor}">{html.escape(words)}</text>'


def box(x, y, width, height, color):
    return f'<rect x="{x}" y="{y:.1f}" width="{width}" height="{height:.1f}" fill="{color}"/>'


def chart(results):
    width, bottom = LEFT + GROUP * len(results) + 10, TOP + HEIGHT
    yield (f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{bottom + 35}"'
           ' font-family="sans-serif" font-size="12">')
    yield box(0, 0, width, bottom + 35, "white")
    yield text(LEFT, 20, "Comparisons of the least-loaded of 40 workers over the most-loaded", "start")
    for i, (scheme, color) in enumerate(COLORS.items()):
        yield box(LEFT + 90 * i, 31, 11, 11, color)
        yield text(LEFT + 90 * i + 16, 41, scheme, "start")
    for tick in (0, 0.25, 0.5, 0.75, 1):
        yield box(LEFT, bottom - tick * HEIGHT, width - LEFT - 10, 1, "#dddddd")
        yield text(LEFT - 8, bottom - tick * HEIGHT + 4, f"{tick:g}", "end")
    for g, (name, row) in enumerate(results.items()):
        yield text(LEFT + GROUP * g + GROUP // 2, bottom + 20, name)
        for i, (scheme, (actual, _)) in enumerate(row.items()):
            x, y = LEFT + GROUP * g + (GROUP - 4 * BAR) // 2 + BAR * i, bottom - actual * HEIGHT
            yield box(x + 1, y, BAR - 2, actual * HEIGHT, COLORS[scheme])
            yield text(x + BAR // 2, y - 4, f"{actual:.2f}")
    yield "</svg>\n"


def main(target, *graphs):
    results = {
        pathlib.Path(graph).name.split(".")[0]: {scheme: balance(graph, scheme) for scheme in COLORS}
        for graph in graphs
    }
    pathlib.Path(target).write_text("\n".join(chart(results)), encoding="utf-8")
    for name, row in results.items():
        print(name, *(f"{s} {a:.3f} (estimated {e:.3f})" for s, (a, e) in row.items()), sep=" | ")


if __name__ == "__main__":
    main(*sys.argv[1:]) if len(sys.argv) > 2 else sys.exit(__doc__)
