"""`repeat`: its refusals and its files, and `verify` on endless patterns."""

import csv
import json
import re
import xml.etree.ElementTree as ET
from pathlib import Path

import ezdxf
import pytest
from shapely import Polygon, unary_union

ELL = [(0, 0), (40, 0), (40, 10), (10, 10), (10, 30), (0, 30)]
COIL = ("--coil", "--gap", 2, "--margin", 3)


@pytest.fixture
def part(wkt):
    return wkt("a.wkt", ELL).name


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("two.wkt", "hullpack repeat two.wkt#0"),
        ("a.wkt --up 3", "1 or 2"),
        ("a.wkt --up 2 --angles 0", "half turn"),
        ("a.wkt --margin 2", "add --coil"),
        ("a.wkt --max-width 50", "add --coil"),
        ("a.wkt --coil --max-width 0", "no area"),
        ("a.wkt --coil --max-width 35 --margin 3 --angles 0", "will do is 36"),
        ("a.wkt --repeats 0", "above 0"),
        ("a.wkt --repeats 1001", "limit of 1,000,000"),
    ],
)
def test_a_bad_job_gets_its_cause(hullpack, wkt, arguments, words):
    wkt("a.wkt", ELL)
    wkt("two.wkt", ELL, ELL[:3])
    assert words in hullpack.refusal("repeat", *arguments.split())


def test_the_least_width_that_is_named_will_do(hullpack, part):
    refusal = hullpack.refusal("repeat", part, *COIL, "--max-width", 20)
    least = float(re.search(r"will do is ([\d.]+)", refusal)[1])
    assert hullpack.json("repeat", part, *COIL, "--max-width", least)["width"] <= least * (1 + 1e-9)
    hullpack.refusal("repeat", part, *COIL, "--max-width", least * (1 - 1e-5))


def test_the_summary_and_the_picture_compare_the_patterns(hullpack, part, tmp_path):
    summary = hullpack("repeat", part, *COIL, "-o", "r.svg", "-o", "r.json").stdout
    result = json.loads((tmp_path / "r.json").read_text())
    picture = "".join(ET.parse(tmp_path / "r.svg").getroot().itertext())
    for key in ["boxes", "one_up", "two_up"]:
        percent = f"{result[key]['utilization']:.1%}"
        assert re.search(f"{key.replace('_', ' ')} .* {percent}", summary)
        assert percent in picture
    assert result["value"] == min(result["one_up"]["value"], result["two_up"]["value"])
    assert result["bound_covers"] == ["one_up", "half_turn"]
    assert f"pitch {result['vectors'][0][0]:.5g}" in picture
    assert f"width {result['width']:.5g}" in picture
    assert "angle of the part" in picture
    hullpack("verify", "r.json")


@pytest.mark.parametrize(("terms", "cells"), [(COIL, 4), (("--gap", 2), 16)])
def test_a_file_to_cut_has_the_chosen_repeats(hullpack, part, tmp_path, terms, cells):
    result = hullpack.json("repeat", part, *terms, "--repeats", 4, "-o", "r.dxf", "-o", "r.csv")
    drawing = ezdxf.readfile(tmp_path / "r.dxf")
    assert not drawing.audit().has_errors
    shapes = [Polygon(entity.get_points("xy")) for entity in drawing.modelspace()]
    assert (
        len(shapes)
        == cells * result["up"]
        == len(list(csv.DictReader((tmp_path / "r.csv").open())))
    )
    assert min(a.distance(b) for i, a in enumerate(shapes) for b in shapes[:i]) == pytest.approx(2)
    left, bottom, _, top = unary_union(shapes).bounds
    assert (left, bottom) == pytest.approx((result["margin"],) * 2)
    assert not result["coil"] or top == pytest.approx(result["width"] - 3)


@pytest.mark.parametrize("terms", [COIL, ()])
def test_verify_agrees_on_hulls(hullpack, part, terms):
    hullpack("repeat", part, *terms, "--convex", "-o", "r.json")
    hullpack("verify", "r.json")


def test_version_1_always_opens(hullpack):
    """This file stands for the results that users have kept. Never write it again."""
    path = Path(__file__).parents[1] / "report/repeat-v1.json"
    assert hullpack("verify", path).stdout.startswith("OK")


def pattern_of(outline, vectors, width=None, **members):
    """A result with one copy in a cell, where it was drawn."""
    (x, y), (u, v) = vectors[0], (0, width) if width else vectors[1]
    still = {"part": "0", "index": 0, "mirror": False, "angle": 0, "translation": [0, 0]}
    rules = {"angles": None, "mirror": False}
    return {
        "format": "hullpack-repeat",
        "version": 1,
        "status": "stopped",
        "value": abs(x * v - y * u),
        "lower_bound": 0,
        "coil": bool(width),
        "margin": 0,
        "up": 1,
        "width": width,
        "vectors": vectors,
        "placements": [still],
        "parts": [{"id": "0", "quantity": 1, "rules": rules, "outline": outline, "holes": []}],
    } | members


SQUARE = [(0, 0), (2, 0), (2, 2), (0, 2)]
SLANT = [(0, 0), (1, 0), (31, 2), (30, 2)]


@pytest.mark.parametrize(
    ("pattern", "words"),
    [
        (pattern_of(SQUARE, [(2, 0), (0, 2)]), ""),
        (pattern_of(SQUARE, [(2, 0), (2001, 2)]), ""),
        (pattern_of(SLANT, [(1, 0)], 2), ""),
        (pattern_of(SLANT, [(0.999, 0)], 2), "overlap"),
        # Neither vector alone makes an overlap, but their difference does.
        (pattern_of(SQUARE, [(9, 0), (10, 1)]), "a repeat of copy 1"),
        (pattern_of(SQUARE, [(900, 0), (1801, 1)]), "a repeat of copy 1"),
        (pattern_of(SQUARE, [(2, 0), (4, 0)]), "overlap"),
        (pattern_of(SQUARE, [(3, 0), (0, 2.5)], options={"gap": 1}), "0.5 apart"),
        (pattern_of(SQUARE, [(2, 0)], 1.5), "off the stock"),
        (pattern_of(SQUARE, [(2, 0)], 3, margin=0.5), "less than the margin"),
        (pattern_of(SQUARE, [(2, 0)], 3, max_width=2.5), "more than the max_width"),
        (pattern_of(SQUARE, [(2, 0)], 2, value=3.9), "value is 3.9"),
        (pattern_of(SQUARE, [(2, 0)], 2, status="optimal"), "does not prove"),
        (pattern_of(SQUARE, [(2, 0)], 2, boxes=pattern_of(SQUARE, [(1.5, 0)], 2)), "boxes: copy 1"),
    ],
)
def test_verify_checks_the_endless_pattern(hullpack, pattern, words):
    verdict = hullpack.json("verify", "-", input=json.dumps(pattern), status=int(bool(words)))
    assert words in "\n".join(verdict["faults"])
