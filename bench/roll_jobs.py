"""Generated jobs on a roll, and runs of `hullpack nest`, for the races."""

import json
import subprocess
import sys
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from shapely import Point, Polygon, box, union_all

Points = NDArray[np.float64]
Json = dict[str, Any]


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
        sys.exit("a race is of one fabric on one roll: give --roll, and files of one fabric")
    return result
