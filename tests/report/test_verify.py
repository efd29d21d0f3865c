"""`verify` passes what is right, however delicate, and catches what is not."""

import json
import math
from pathlib import Path

import pytest
from shapely import MultiPoint, Polygon

HERE = Path(__file__).parent


def box(left, bottom, right, top):
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def result_of(a, b, holes=(), turn=0, shift=0, **options):
    """A result with only the fields of the contract, of two outlines as they lie."""

    def moved(ring):
        c, s = math.cos(turn), math.sin(turn)
        return [(c * x - s * y + shift, s * x + c * y - shift) for x, y in ring]

    still = {"part": "0", "mirror": False, "angle": 0, "translation": [0, 0]}
    hull = MultiPoint(a + b).convex_hull
    return {
        "format": "hullpack-result",
        "version": 1,
        "status": "stopped",
        "hull_area": hull.area,
        "lower_bound": 0,
        "parts_area": Polygon(a, holes).area + Polygon(b).area,
        "hull": moved(hull.exterior.coords[:-1]),
        "options": {"gap": 0} | options,
        "placements": [
            still | {"outline": moved(a), "holes": [moved(hole) for hole in holes]},
            still | {"outline": moved(b), "holes": []},
        ],
    }


@pytest.mark.parametrize("name", ["pair-v1.json", "match-v1.json"])
def test_version_1_always_opens(hullpack, name):
    """These files stand for the results that users have kept. Never write them again."""
    assert hullpack("verify", HERE / name).stdout.startswith("OK")
    assert hullpack.json("verify", HERE / name)["rules_checked"]


WAVE = [(i / 100, math.sin(i / 7) / 3) for i in range(2001)]
PIMPLE = [(2 - 1e-10, 1 + 1e-6), (2 - 1e-6, 1), (2 - 1e-10, 1 - 1e-6)]  # on a long sliver
FRAME = {"a": box(0, 0, 9, 9), "holes": [box(2, 2, 7, 7)]}


@pytest.mark.parametrize(("turn", "shift"), [(0, 0), (0.7, 0), (2.1, 1e9)])
@pytest.mark.parametrize(
    "layout",
    [
        {"a": box(0, 0, 2, 2), "b": box(2, 0.3, 3, 1.1)},
        {"a": box(0, 0, 2, 2), "b": box(2 - 1e-9, 0, 4, 2)},
        {"a": box(0, 0, 2, 2), "b": [(2.3, 2.4), (4, 3), (3, 4)], "gap": 0.5},
        {"a": box(0, 0, 2, 2), "b": [(2 - 1e-8, 1), (4, 0.9), (4, 1.1)]},
        FRAME | {"b": box(2, 2, 7, 7)},
        {"a": box(0, 0, 9, 9), "holes": [[(0, 3.3), (5, 6), (5, 2)]], "b": box(-1, 0, 0, 9)},
        {"a": [*WAVE, (20, 2), (0, 2)], "b": [*WAVE, (20, -2), (0, -2)]},
    ],
    ids=["touching", "sliver", "corner gap", "sharp tip", "exact hole", "hole at the edge", "wave"],
)
def test_delicate_fits_pass(faults, layout, turn, shift):
    assert not faults(result_of(**layout, turn=turn, shift=shift))


@pytest.mark.parametrize(
    ("layout", "words"),
    [
        ({"a": box(0, 0, 2, 2), "b": box(2 - 1e-8, 0, 4, 2)}, "overlap by"),
        ({"a": box(0, 0, 2, 2), "b": [(2 - 1e-7, 1), (4, 0), (4, 2)]}, "overlap by"),
        ({"a": box(0, 0, 2, 2), "b": [(2, 0), (4, 0), (4, 2), (2, 2), *PIMPLE]}, "overlap by"),
        ({"a": box(0, 0, 2, 2), "b": box(0, 0, 2, 2)}, "overlap"),
        ({"a": box(0, 0, 9, 9), "b": box(4, 4, 5, 5)}, "overlap"),
        ({"a": box(0, 4, 9, 5), "b": box(4, 0, 5, 9)}, "overlap"),
        ({"a": box(0, 0, 2, 2), "b": box(1.999, 0, 4, 2), "shift": 1e9}, "overlap"),
        ({"a": box(0, 0, 2, 2), "b": box(0, 0, 2, 2), "shift": 1e15}, "rounding hides"),
        ({"a": box(0, 0, 2, 2), "b": box(2.3, 2.4, 4, 4), "gap": 0.5000001}, "less than the gap"),
        (FRAME | {"b": box(3, 3, 6.5, 6), "gap": 1}, "less than the gap"),
        (FRAME | {"b": box(3, 3, 6, 6), "forbid_holes": True}, "lies in a hole"),
        (FRAME | {"b": box(3, 3, 6, 6), "convex": True}, "hulls overlap"),
    ],
)
def test_bad_layouts_are_caught(faults, layout, words):
    assert words in faults(result_of(**layout, turn=0.3))


def edited(name, path, change):
    result = target = json.loads((HERE / name).read_text())
    *parents, last = [int(key) if key.isdigit() else key for key in path.split(".")]
    for key in parents:
        target = target[key]
    target[last] = change(target[last]) if callable(change) else change
    return result


def nudge(number):
    return number * (1 + 1e-5) + 1e-5


@pytest.mark.parametrize(
    ("path", "change", "words"),
    [
        ("hull_area", nudge, "hull_area is"),
        ("parts_area", nudge, "parts_area is"),
        ("utilization", 0.99, "utilization is"),
        ("convex_area", 1, "convex_area"),
        ("lower_bound", 1e9, "above the area"),
        ("lower_bound", 1, "does not prove"),
        ("hull.0.0", lambda x: x + 0.01, "not the convex hull"),
        ("hull", lambda ring: ring[1:], "not the convex hull"),
        ("options.gap", 9, "less than the gap"),
        ("placements.1.translation.0", nudge, "from where its placement puts it"),
        ("placements.1.angle", nudge, "from where its placement puts it"),
        ("placements.0.mirror", True, "is flipped"),
        ("placements.1.outline.2.1", nudge, "from where its placement puts it"),
        ("placements.1.outline", [[0, 0], [1, 1], [2, 2]], "encloses no area"),
        ("placements.0.holes", [], "not those that were read"),
        ("placements.1.part", "other", "where part"),
        ("parts.1.rules.angles", [[1, 2]], "its rules do not allow"),
    ],
)
def test_a_tampered_pair_is_caught(faults, path, change, words):
    assert words in faults(edited("pair-v1.json", path, change))


@pytest.mark.parametrize(
    ("path", "change", "words"),
    [
        ("total_hull_area", nudge, "total_hull_area is"),
        ("lower_bound", 1e12, "above the area"),
        ("pairs.0.count", lambda count: count + 1, "but its quantity is"),
        ("pairs.0.hull_area", nudge, "pair 1: hull_area is"),
        ("pairs.0.a", "ghost", "no part 'ghost'"),
        ("pairs.1.placements", lambda both: [both[0], both[0]], "overlap"),
        ("pairs.0.placements.1.angle", 33, "its rules do not allow"),
        ("singles", [], "but its quantity is"),
        ("singles.0.count", 3, "left single"),
        ("singles.0.hull_area", nudge, "single 1: hull_area is"),
        ("options.gap", nudge, "less than the gap"),
    ],
)
def test_a_tampered_job_is_caught(faults, path, change, words):
    assert words in faults(edited("match-v1.json", path, change))


@pytest.mark.parametrize(
    ("path", "change", "words"),
    [
        ("version", 2, "version 2"),
        ("format", "other", '"format" must be'),
        ("status", "perfect", '"status" must be'),
        ("hull_area", "large", '"hull_area" must be a number'),
        ("placements", [], "a list of two"),
        ("placements.0.outline", [[0, 0]], "three points"),
        ("placements.0.translation", [1e300, 0], '"translation" must be'),
        ("parts.0", None, '"id" must be'),
    ],
)
def test_a_damaged_result_is_bad_input(hullpack, path, change, words):
    text = json.dumps(edited("pair-v1.json", path, change))
    assert words in hullpack.refusal("verify", "-", input=text)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "empty"),
        ('{\n"format": "hullp', "line 2"),
        ("[]", "not a result"),
        ("[" * 9999, "line 1"),
    ],
    ids=["empty", "truncated", "other", "deep"],
)
def test_what_is_no_result_is_bad_input(hullpack, text, words):
    assert words in hullpack.refusal("verify", "-", input=text)


@pytest.mark.parametrize(
    "flags", ["", "--gap 2 --mirror", "--convex --angles 10..20", "--forbid-holes"]
)
@pytest.mark.parametrize("name", ["hook.wkt", "frame.wkt"])
def test_the_solvers_answers_pass(hullpack, examples, name, flags):
    result = hullpack.json(
        "pair", examples / name, *flags.split(), "--tolerance", "0.01", "-o", "o.json"
    )
    assert hullpack.json("verify", "o.json")["hull_area"] == pytest.approx(result["hull_area"])


def test_a_result_past_the_limit_is_refused(hullpack):
    assert "limit" in hullpack.refusal("verify", "-", input='["' + ":" * 2_100_000 + '"]')
