"""`verify` on layouts that are built here, so that each fault is known."""

import json
import random
from pathlib import Path

import pytest
from shapely import Polygon, affinity

HERE = Path(__file__).parent


def box(left, bottom, right, top):
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


SQUARE = [box(0, 0, 2, 2)]
FRAME = [box(0, 0, 6, 6), box(1, 1, 5, 5)]
TAB = [
    [(0, 0), (4, 0), (4, 1), (5, 1), (5, 2), (4, 2), (4, 3), (0, 3), (0, 2), (1, 2), (1, 1), (0, 1)]
]
REMNANT = [[(0, 0), (20, 0), (20, 10), (10, 10), (10, 20), (0, 20)], box(4, 4, 5, 5)]


def placed(rings, x, y, angle=0):
    turned = affinity.rotate(Polygon(rings[0], rings[1:]), angle, origin=(0, 0))
    return affinity.translate(turned, x, y)


def part_of(rings, index, quantity):
    rules = {"angles": None, "mirror": False}
    shape = {"outline": rings[0], "holes": rings[1:]}
    return {"id": f"p{index}", "quantity": quantity, "rules": rules} | shape


def placement_of(index, x, y, angle=0):
    return {
        "part": f"p{index}",
        "index": index,
        "mirror": False,
        "angle": angle,
        "translation": [x, y],
    }


def layout_of(shapes, copies, remnant=None, margin=0, side=20, **options):
    """One square sheet, with true figures. A copy is (index, x, y) or (index, x, y, angle)."""
    polygons = [placed(shapes[index], *where) for index, *where in copies]
    stock = {"length": side, "width": side, "count": 1}
    area = side * side
    if remnant:
        stock |= {"outline": remnant[0], "holes": remnant[1:]}
        area = placed(remnant, 0, 0).area
    parts_area = sum(polygon.area for polygon in polygons)
    figures = {"status": "optimal", "value": 1, "lower_bound": 1, "utilization": parts_area / area}
    end = max(side - margin - max(polygon.bounds[2] for polygon in polygons), 0)
    sheet = {"stock": 0, "length": side, "width": side, "count": 1, "free_end": end}
    return figures | {
        "format": "hullpack-nest",
        "version": 1,
        "measure": "sheets",
        "parts_area": parts_area,
        "stock_area": area,
        "margin": margin,
        "options": {"gap": 0} | options,
        "stock": [stock],
        "markers": [dict(figures)],
        "unplaced": [],
        "sheets": [sheet | {"placements": [placement_of(*copy) for copy in copies]}],
        "parts": [
            part_of(rings, i, sum(copy[0] == i for copy in copies))
            for i, rings in enumerate(shapes)
        ],
    }


def test_version_1_always_opens(hullpack):
    """This file stands for the results that users have kept. Never write it again."""
    assert hullpack("verify", HERE / "nest-v1.json").stdout.startswith("OK")


@pytest.mark.parametrize(
    ("shapes", "copies", "terms", "words"),
    [
        ([SQUARE], [(0, 0, 0), (0, 2, 0), (0, 2, 2), (0, 18, 18)], {}, ""),
        ([SQUARE], [(0, 0, 0), (0, 2 - 1e-10, 0)], {}, ""),
        ([SQUARE], [(0, 0, 0), (0, 2 - 1e-7, 0)], {}, "overlap by"),
        ([SQUARE], [(0, 3, 3), (0, 9, 9), (0, 3, 3)], {}, "copy 1 (part 'p0') and copy 3"),
        ([SQUARE], [(0, 3, 3), (0, 5, 5, 180)], {}, "overlap"),
        ([SQUARE], [(0, 0, 0), (0, 5, 6)], {"gap": 5}, ""),
        ([SQUARE], [(0, 0, 0), (0, 5, 6)], {"gap": 5.0001}, "5 apart, less than the gap"),
        ([TAB], [(0, 0, 0), (0, 4, 0), (0, 8, 0)], {}, ""),
        ([TAB], [(0, 0, 0), (0, 4, 1e-6)], {}, "overlap"),
        ([FRAME, SQUARE], [(0, 0, 0), (1, 1, 1), (1, 3, 3)], {}, ""),
        ([FRAME, SQUARE], [(0, 0, 0), (1, 2, 2)], {"forbid_holes": True}, "overlap"),
        ([FRAME, SQUARE], [(1, 2, 2), (0, 0, 0)], {"convex": True}, "overlap"),
        ([FRAME[:1], SQUARE], [(0, 0, 0), (1, 2, 2)], {}, "overlap"),
        ([SQUARE], [(0, 18.5, 1)], {}, "lies 0.5 off the stock"),
        ([SQUARE], [(0, 1, 17)], {"margin": 1}, ""),
        ([SQUARE], [(0, 1, 17.5)], {"margin": 1}, "less than the margin"),
        ([SQUARE], [(0, 8, 18), (0, 5, 4), (0, 18, 0)], {"remnant": REMNANT}, ""),
        ([SQUARE], [(0, 14, 14)], {"remnant": REMNANT}, "outside of the stock overlap"),
        ([SQUARE], [(0, 54, 14)], {"remnant": REMNANT}, "outside of the stock overlap"),
        ([SQUARE], [(0, 8.5, 8.5)], {"remnant": REMNANT}, "outside of the stock overlap"),
        ([SQUARE], [(0, 3.5, 3.5)], {"remnant": REMNANT}, "a flaw overlap"),
        ([FRAME], [(0, 2, 2)], {"remnant": REMNANT, "margin": 1}, ""),
        ([SQUARE], [(0, 5.5, 4)], {"remnant": REMNANT, "margin": 1}, "a flaw are 0.5 apart"),
    ],
)
def test_geometry(faults, shapes, copies, terms, words):
    found = faults(layout_of(shapes, copies, **terms))
    assert words in found if words else not found


@pytest.mark.parametrize("seed", range(6))
def test_the_faults_are_those_that_shapely_finds(hullpack, seed):
    dice = random.Random(seed)
    shapes, gap = [SQUARE, FRAME, TAB], seed % 2 * 0.7
    copies = [
        (i % 3, dice.uniform(9, 51), dice.uniform(9, 51), dice.uniform(0, 360)) for i in range(45)
    ]
    polygons = [placed(shapes[index], *where) for index, *where in copies]
    expected = {
        f"sheet 1: copy {i + 1} (part 'p{i % 3}') and copy {j + 1} (part 'p{j % 3}')"
        for j, b in enumerate(polygons)
        for i, a in enumerate(polygons[:j])
        if a.distance(b) <= gap
    }
    text = json.dumps(layout_of(shapes, copies, side=60, gap=gap))
    found = hullpack.json("verify", "-", input=text, status=1)["faults"]
    assert {fault[: fault.index("') ", 40) + 2] for fault in found} == expected


def change(result, path, value):
    *steps, last = (int(step) if step.isdigit() else step for step in path.split("/"))
    for step in steps:
        result = result[step]
    result[last] = value


@pytest.mark.parametrize(
    ("path", "value", "words"),
    [
        ("value", 2, "value is 2, but it measures 1"),
        ("markers/0/value", 2, "marker 1: value is 2"),
        ("lower_bound", 2, "above the value"),
        ("lower_bound", 0.5, "does not prove"),
        ("utilization", 0.5, "utilization is 0.5"),
        ("stock_area", 300, "stock_area is 300"),
        ("sheets/0/count", 2, "used 2 times, but its count is 1"),
        ("sheets/0/length", 21, "length is 21"),
        ("sheets/0/free_end", 15, "free_end is 15, but it measures 14"),
        ("sheets/0/fabric", "silk", "not that of its marker"),
        ("sheets/0/placements/0/part", "other", "'other' is placed where"),
        ("sheets/0/placements/0/mirror", True, "is flipped"),
        ("parts/0/rules/angles", [[90, 90]], "do not allow"),
        ("parts/0/quantity", 3, "is 2, but its quantity is 3"),
        ("parts/0/fabric", "lining", "is of fabric 'lining'"),
        ("unplaced", [{"index": 0, "count": 1}], "must be stopped"),
    ],
)
def test_a_false_figure_is_found(faults, path, value, words):
    result = layout_of([SQUARE], [(0, 1, 5), (0, 4, 5)])
    change(result, path, value)
    assert words in faults(result)


@pytest.mark.parametrize(
    ("path", "value"),
    [
        ("sheets/0/placements/0/index", 1),
        ("sheets/0/placements/0/index", -1),
        ("sheets/0/placements/0/translation", [1]),
        ("sheets/0/placements/0/part", "x" * 40000),
        ("sheets/0/placements/0", 7),
        ("sheets/0/stock", 1),
        ("sheets/0/count", 0),
        ("sheets/0", []),
        ("stock/0/width", 0),
        ("measure", "length"),
        ("margin", -1),
        ("parts/0/outline", [[0, 0], [1, 1], [2, 2]]),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_damaged_layout_is_refused(hullpack, path, value):
    result = layout_of([SQUARE], [(0, 1, 5), (0, 4, 5)])
    change(result, path, value)
    assert "must be" in hullpack.refusal("verify", "-", input=json.dumps(result))


def test_placements_are_found_however_the_text_is_laid_out(hullpack):
    result = layout_of([SQUARE], [(0, 1, 5), (0, 4, 5)])
    name = '\\"], "placements": [{'
    result["parts"][0]["id"] = name
    for placement in result["sheets"][0]["placements"]:
        placement |= {"part": name, "note": {"sheets": [{"placements": [1, 2]}]}}
    text = json.dumps(result, indent=2, sort_keys=True)
    assert hullpack.json("verify", "-", input=text)["copies"] == 2
    assert f"line {text.count(chr(10)) + 1}" in hullpack.refusal("verify", "-", input=text + "x")
    assert "whole" in hullpack.refusal("verify", "-", input=text[: text.index('"translation"')])
