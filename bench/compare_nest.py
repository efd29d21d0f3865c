"""Races `hullpack nest` against sparrow on a roll, and plots utilization against time.

Each gets one thread and the same time, side by side. Both plan their search for the time that they
are given, so each point of the plot is a run of its own. The jobs are generated, unless files are
named: each file is then one job, and states its own roll or gets that of --roll.
"""

import argparse
import tempfile
from pathlib import Path

import matplotlib.pyplot as plt
import spyrrow

from roll_jobs import Json, generated_jobs, result_of, start_nest

Race = list[tuple[float, float]]  # Hullpack's utilization and sparrow's, for each time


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
