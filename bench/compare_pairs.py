"""Usage: compare_pairs.py BUILD PLOT.svg

Packs seeded ovals of growing size with the exact search, a grid of 360 turns, the paper's search
and SciPy's differential evolution. Prints each one's time and the area that it loses, and plots
the times.
"""

import itertools
import json
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from numpy.typing import NDArray
from scipy.optimize import differential_evolution
from scipy.spatial import ConvexHull

Points = NDArray[np.float64]

PARTS_OF_SIZE = {4: 8, 16: 6, 64: 4, 256: 3, 1024: 2}
METHODS = ["Hullpack", "The paper's search", "A grid of 360 turns", "Differential evolution"]


@dataclass
class Tally:
    """Means over all pairs: processor time, and the share by which the area is too large."""

    seconds: float
    loss: float


def oval(random: np.random.Generator, vertices: int) -> Points:
    angles = np.sort(random.uniform(0, 2 * np.pi, vertices))
    points = np.c_[np.cos(angles), np.sin(angles)] * random.uniform(20, 100, 2)
    return np.asarray(points - points.mean(axis=0))


def outward_normals(polygon: Points) -> Points:
    edges = np.roll(polygon, -1, axis=0) - polygon
    return np.stack([edges[:, 1], -edges[:, 0]], axis=1)


def touching_area(choice: Points, a: Points, b: Points) -> float:
    """Turns B, and draws it out of A along a heading until an edge of either parts them. So every
    choice is allowed, and the optimizer needs no penalty."""
    turn, heading = choice
    b = b @ np.array([[np.cos(turn), np.sin(turn)], [-np.sin(turn), np.cos(turn)]])
    direction = np.array([np.cos(heading), np.sin(heading)])
    normals = np.r_[outward_normals(a), -outward_normals(b)]
    normals = normals[normals @ direction > 0]
    depths = (normals @ a.T).max(axis=1) - (normals @ b.T).min(axis=1)
    distance = (depths / (normals @ direction)).min()
    return float(ConvexHull(np.r_[a, b + distance * direction]).volume)


def evolve(parts: list[Points], exact_areas: list[float]) -> Tally:
    start = time.thread_time()
    areas = [
        differential_evolution(touching_area, [(0, 2 * np.pi)] * 2, args=pair, seed=1).fun
        for pair in itertools.combinations_with_replacement(parts, 2)
    ]
    seconds = (time.thread_time() - start) / len(areas)
    return Tally(seconds, float(np.mean(np.divide(areas, exact_areas) - 1)))


def output_of(*command: str | Path) -> list[str]:
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout.splitlines()


def race(build: Path, parts: list[Points]) -> list[Tally]:
    """In the order of METHODS."""
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "ovals.wkt")
        rings = (", ".join(f"{x} {y}" for x, y in [*part, part[0]]) for part in parts)
        file.write_text("".join(f"POLYGON (({ring}))\n" for ring in rings))
        rows = output_of(build / "hullpack", "matrix", file, "--convex", "--json")
        figures = output_of(build / "bench_rivals", file)[1].split()[1:6]
    microseconds, grid, grid_loss, paper, paper_loss = (float(f.rstrip("x")) for f in figures)
    seconds = microseconds / 1e6
    return [
        Tally(seconds, 0),
        Tally(paper * seconds, paper_loss),
        Tally(grid * seconds, grid_loss),
        evolve(parts, [json.loads(row)["hull_area"] for row in rows]),
    ]


def plot(table: dict[int, list[Tally]], path: str) -> None:
    plt.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "hullpack"})
    figure, axes = plt.subplots(figsize=(7.5, 4.2), layout="constrained")
    for index, method in enumerate(METHODS):
        seconds = [tallies[index].seconds for tallies in table.values()]
        axes.loglog(list(table), seconds, "o-", label=method, linewidth=1.5 if index else 3)
    axes.set_xticks(list(table), [str(size) for size in table])
    axes.set_yticks([1e-5, 1e-3, 1e-1, 10], ["10 µs", "1 ms", "0.1 s", "10 s"])
    axes.minorticks_off()
    axes.set(xlabel="Vertices in each part", ylabel="Processor time for one pair")
    axes.grid(alpha=0.3)
    figure.legend(loc="outside upper center", ncols=len(METHODS), frameon=False, fontsize=9)
    figure.savefig(path, metadata={"Date": None, "Creator": None})


def main(build: str, plot_path: str) -> None:
    random = np.random.default_rng(1)
    table = {}
    print(f"{'vertices':>8}", *(f"{method:>26}" for method in METHODS))
    for size, count in PARTS_OF_SIZE.items():
        table[size] = race(Path(build), [oval(random, size) for _ in range(count)])
        cells = (f"{1e3 * tally.seconds:11.3f} ms {tally.loss:11.5%}" for tally in table[size])
        print(f"{size:8}", *cells, flush=True)
    plot(table, plot_path)


if __name__ == "__main__":
    main(*sys.argv[1:])
