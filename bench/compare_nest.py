"""Races `hullpack nest` against sparrow on a roll, and plots utilization against time.

Each gets one thread and the same time, side by side. Both plan their search for the time that they
are given, so each point of the plot is a run of its own. The jobs are generated, unless files are
named: each file is then one job, and states its own roll or gets that of --roll.
"""

import argparse
import json
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
import spyrrow
from numpy.typing import NDArray
from shapely import Point, Polygon, box, union_all

Points = NDArray[np.float64]
Json = dict[str, Any]
Race = list[tuple[float, float]]  # Hullpack's utilization and sparrow's, for each time


def panel(random: np.random.Generator) -> Points:
    """Like a piece of a garment: tapered, with a curve scooped from one or two corners."""
    length, width = random.uniform(150, 700), random.uniform(100, 400)
    taper = random.uniform(0, 0.3, 2) * width
    shape = Polygon([(0, 0), (length, taper[0]), (length, width - taper[1]), (0, width)])
    for y in [0, width][: random.integers(1, 3)]:
        shape -= Point(0, y).buffer(random.uniform(0.2, 0.45) * min(length, width), 6)
    return np.array(shape.exterior.coords)


def bracket(random: np.random.Generator) -> Points:
    """Like a plate of sheet metal: a bar with one or two arms."""
    length, thickness = random.uniform(150, 450), random.uniform(40, 90)
    starts = random.uniform(0, length - thickness, random.integers(1, 3))
    arms = [box(x, 0, x + thickness, random.uniform(100, 300)) for x in starts]
    return np.array(union_all([box(0, 0, length, thickness), *arms]).exterior.coords)


def generated_jobs(folder: Path) -> list[Path]:
    random = np.random.default_rng(1)
    jobs = {
        "40 panels on the grain": ([panel(random) for _ in range(10)], 4, [0, 180], 1500),
        "60 brackets, any angle": ([bracket(random) for _ in range(12)], 5, None, 1250),
        "200 of one panel": ([panel(random)], 200, None, 2500),
        "600 panels on the grain": ([panel(random) for _ in range(10)], 60, [0, 180], 4000),
    }
    for name, (outlines, demand, angles, width) in jobs.items():
        shapes = [{"type": "simple_polygon", "data": outline.tolist()} for outline in outlines]
        items = [
            {"id": index, "demand": demand, "allowed_orientations": angles, "shape": shape}
            for index, shape in enumerate(shapes)
        ]
        (folder / f"{name}.json").write_text(json.dumps({"strip_height": width, "items": items}))
    return [folder / f"{name}.json" for name in jobs]


def start_nest(command: list[str], seconds: float) -> "subprocess.Popen[str]":
    limits = ["--threads", "1", "--time-limit", str(seconds), "--json", "--quiet"]
    return subprocess.Popen([*command, *limits], stdout=subprocess.PIPE, text=True)


def result_of(nester: "subprocess.Popen[str]") -> Json:
    output = nester.communicate()[0]
    if nester.returncode != 0:
        sys.exit(nester.returncode)
    result: Json = json.loads(output)
    if result["measure"] != "length" or len(result["markers"]) > 1:
        sys.exit("sparrow lays out one fabric on one roll: give --roll, and files of one fabric")
    return result


def sparrow_item(index: int, part: Json) -> spyrrow.Item:
    """sparrow has no holes, flips or ranges of angles: it gets each range's ends and middle."""
    ranges = part["rules"]["angles"]
    angles = ranges and sorted({angle for ends in ranges for angle in (*ends, sum(ends) / 2)})
    outline = [(x, y) for x, y in part["outline"]]
    return spyrrow.Item(str(index), outline, part["quantity"], angles)


def sparrow_utilization(job: Json, seconds: int, seed: int) -> float:
    items = [sparrow_item(i, part) for i, part in enumerate(job["parts"]) if part["quantity"]]
    config = spyrrow.StripPackingConfig(
        early_termination=False,
        total_computation_time=seconds,
        min_items_separation=job["options"]["gap"] or None,
        num_workers=1,
        seed=seed,
    )
    width, margins = job["stock"][0]["width"], 2 * job["margin"]
    length = spyrrow.StripPackingInstance("job", width - margins, items).solve(config).width
    return float(job["parts_area"] / ((length + margins) * width))


def race(command: list[str], times: list[int], seed: int) -> Race:
    job = result_of(start_nest(command, 0.01))
    results = []
    for seconds in times:
        nester = start_nest([*command, "--seed", str(seed)], seconds)
        theirs = sparrow_utilization(job, seconds, seed)
        results.append((100 * result_of(nester)["utilization"], 100 * theirs))
    return results


def plot(races: dict[str, Race], times: list[int], path: Path) -> None:
    plt.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "hullpack"})
    rows = (len(races) + 1) // 2
    figure = plt.figure(figsize=(7.5, 0.5 + 2.4 * rows), layout="constrained")
    for index, (name, results) in enumerate(races.items()):
        axes = figure.add_subplot(rows, min(len(races), 2), index + 1)
        ours, theirs = zip(*results, strict=True)
        lines = axes.semilogx(times, ours, "o-", linewidth=3) + axes.semilogx(times, theirs, "o-")
        axes.set_xticks(times, [f"{seconds} s" for seconds in times])
        axes.minorticks_off()
        axes.set_title(name, fontsize=10, parse_math=False)
        axes.set_ylabel("Utilization, %")
        axes.grid(alpha=0.3)
    figure.legend(
        lines, ["Hullpack", "sparrow"], loc="outside upper center", ncols=2, frameon=False
    )
    figure.savefig(path, metadata={"Date": None, "Creator": None})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("hullpack")
    parser.add_argument("plot", type=Path)
    parser.add_argument("files", nargs="*", type=Path)
    parser.add_argument("--roll", help="the width, for files that state none")
    parser.add_argument("--seconds", type=int, nargs="+", default=[1, 3, 10])
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_intermixed_args()
    stock = ["--roll", args.roll] if args.roll else []
    races = {}
    print(f"{'Hullpack / sparrow, %':28}", *(f"{seconds:13} s" for seconds in args.seconds))
    with tempfile.TemporaryDirectory() as folder:
        for file in args.files or generated_jobs(Path(folder)):
            command = [args.hullpack, "nest", str(file), *stock]
            races[file.stem] = race(command, args.seconds, args.seed)
            cells = (f"{ours:7.2f} /{theirs:6.2f}" for ours, theirs in races[file.stem])
            print(f"{file.stem:28}", *cells, flush=True)
    plot(races, args.seconds, args.plot)


if __name__ == "__main__":
    main()
