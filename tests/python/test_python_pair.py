"""hullpack.pair and its parts, measured with shapely."""

import copy
import json
import math
import pickle
from types import SimpleNamespace
from xml.etree import ElementTree

import numpy as np
import pytest
import shapely
from shapely import affinity
from shapely.geometry import MultiPolygon, Polygon, box, mapping, shape

import hullpack

TRIANGLE = [(0, 0), (8, 3), (1, 1)]
QUADRILATERAL = [(0, 0), (3, -3), (8, 0), (4, 1)]
BEST = 21.9543505050256
CORNER = box(0, 0, 3, 2) - box(1, 1, 3, 2)
FRAME = box(0, 0, 10, 10) - box(2, 2, 8, 8)
DOUBLES = np.array(QUADRILATERAL, dtype=float)

FORMS = {
    "lists": [list(point) for point in QUADRILATERAL],
    "closed and clockwise": [*QUADRILATERAL, QUADRILATERAL[0]][::-1],
    "doubles": DOUBLES,
    "integers": np.array(QUADRILATERAL),
    "floats": DOUBLES.astype("f4"),
    "big-endian": DOUBLES.astype(">f8"),
    "column-major": np.asfortranarray(DOUBLES),
    "strided": np.hstack([DOUBLES, DOUBLES + 1])[::-1, :2],
    "rows": list(DOUBLES),
    "shapely": Polygon(QUADRILATERAL),
    "with z": Polygon([(x, y, 7) for x, y in QUADRILATERAL]),
    "ring": Polygon(QUADRILATERAL).exterior,
    "multipolygon": MultiPolygon([Polygon(QUADRILATERAL)]),
    "feature": {"type": "Feature", "geometry": mapping(Polygon(QUADRILATERAL))},
    "protocol": SimpleNamespace(__geo_interface__=mapping(Polygon(QUADRILATERAL))),
    "part": hullpack.Part(QUADRILATERAL),
    "own polygon": hullpack.Part(QUADRILATERAL).shape,
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_of_a_shape_gives_the_optimum(form):
    packing = hullpack.pair(TRIANGLE, FORMS[form])
    assert packing.status == "optimal"
    assert packing.hull_area == pytest.approx(BEST, rel=1e-12)
    assert packing.placements[1].angle == pytest.approx(201.769, abs=1e-3)
    assert packing.utilization == pytest.approx(18.5 / BEST)


def test_one_shape_is_read_once_and_packed_with_itself():
    packing = hullpack.pair(iter(TRIANGLE), angles=iter([0, 180]))
    assert packing.hull_area == pytest.approx(5)


@pytest.mark.parametrize("mirror", [False, True])
def test_placements_shapes_and_hull_agree(mirror):
    shapes = [Polygon(TRIANGLE), Polygon([(x + 20, -y) for x, y in TRIANGLE])]
    packing = hullpack.pair(*shapes, gap=0.01, mirror=mirror)
    assert any(placement.mirror for placement in packing.placements) == mirror
    for given, (flip, angle, shift), placed in zip(
        shapes, packing.placements, map(shape, packing.shapes), strict=True
    ):
        flipped = affinity.scale(given, 1, -1 if flip else 1, origin=(0, 0))
        moved = affinity.translate(affinity.rotate(flipped, angle, origin=(0, 0)), *shift)
        assert placed.hausdorff_distance(moved) < 1e-12
        assert placed.exterior.is_ccw
    assert shapely.distance(*shape(packing).geoms) == pytest.approx(0.01)
    assert shape(packing).convex_hull.area == pytest.approx(packing.hull_area)
    assert shape(packing.hull).area == pytest.approx(packing.hull_area)


def test_holes_and_hulls():
    inside = hullpack.pair(FRAME, box(0, 0, 5, 5))
    assert inside.hull_area == pytest.approx(100)
    assert inside.convex_area > 125
    assert shape(inside.shapes[0]).equals(FRAME)
    for option in ("forbid_holes", "convex"):
        outside = hullpack.pair(FRAME, box(0, 0, 5, 5), **{option: True})
        assert outside.hull_area == pytest.approx(inside.convex_area)


def test_the_other_options_reach_the_core():
    paper = hullpack.pair(TRIANGLE, QUADRILATERAL, method="paper")
    assert paper.hull_area == pytest.approx(22.28446)
    hook = box(0, 0, 5, 4) - box(1, 1, 4, 4)
    assert hullpack.pair(hook, cutoff=1).status == "stopped"
    assert hullpack.pair(hook, time_limit=1e-9).status == "stopped"


@pytest.mark.parametrize(
    ("angles", "ranges"),
    [
        ("any", None),
        (90, ((90, 90),)),
        (np.float32(90), ((90, 90),)),
        ((0, 180), ((0, 0), (180, 180))),
        (np.arange(0, 360, 180), ((0, 0), (180, 180))),
        ([(10, 20), 90], ((10, 20), (90, 90))),
        ("10..20,90", ((10, 20), (90, 90))),
    ],
)
def test_forms_of_angles(angles, ranges):
    assert hullpack.Part(TRIANGLE, angles=angles).angles == ranges
    for placement in hullpack.pair(TRIANGLE, QUADRILATERAL, angles=angles).placements:
        assert any(low <= placement.angle <= high for low, high in ranges or [(0, 360)])


def test_a_keyword_replaces_only_its_own_rule():
    part = hullpack.Part(TRIANGLE, angles=0, mirror=True)
    assert hullpack.pair(part).hull_area > 5.1
    freed = hullpack.pair(part, angles="any")
    assert freed.hull_area == pytest.approx(5)
    assert freed.parts[0].mirror
    assert hullpack.pair(part, mirror=False).parts[0].angles == ((0, 0),)


def test_a_part_describes_itself():
    part = hullpack.Part(FRAME - box(9, 4, 10, 6))
    assert (part.area, part.outer_area, part.hull_area, part.convex) == (62, 98, 100, False)
    assert shape(part).equals(FRAME - box(9, 4, 10, 6))
    assert shape(part.hull).equals(box(0, 0, 10, 10))


def test_the_answer_is_the_programs(request, wkt):
    program = request.getfixturevalue("hullpack")
    expected = program.json("pair", wkt("a.wkt", TRIANGLE, QUADRILATERAL), "--gap", 0.5)
    packing = hullpack.pair(TRIANGLE, QUADRILATERAL, gap=0.5)
    assert (packing.status, packing.hull_area) == (expected["status"], expected["hull_area"])
    assert packing.placements[1].angle == expected["placements"][1]["angle"]
    assert hullpack.__version__ in program("--version").stdout


def test_results_pickle_and_go_on_working():
    packing = hullpack.pair(hullpack.Part(CORNER, angles=[0, 180], mirror=True), FRAME)
    for again in (pickle.loads(pickle.dumps(packing)), copy.deepcopy(packing)):
        assert again == packing
        assert hash(again) == hash(packing)
        assert again.shapes == packing.shapes
        assert hullpack.pair(*again.parts).placements == packing.placements
    assert shape(json.loads(json.dumps(packing.__geo_interface__))).is_valid


def test_results_draw_themselves():
    parts = [CORNER, TRIANGLE]
    packing = hullpack.pair(*parts, convex=True)
    for result, has_parts in [
        (packing, True),
        (packing.hull, True),
        (packing.parts[0], True),
        (hullpack.matrix(parts, convex=True), True),
        (hullpack.matrix([]), False),
        (hullpack.match(parts, [2, 1], convex=True), True),
        (hullpack.match([]), False),
    ]:
        drawn = {
            element.tag.split("}")[1]
            for element in ElementTree.fromstring(result._repr_svg_()).iter()
        }
        assert bool(drawn & {"path", "rect"}) == has_parts


@pytest.mark.parametrize(
    ("bad", "kind", "words"),
    [
        ([(0, 0), (1, 1), (2, 2)], hullpack.GeometryError, "area"),
        ([(0, 0), (2, 2), (2, 0), (0, 1)], hullpack.GeometryError, "cross"),
        ([(0, 0), (1, math.nan), (2, 0)], hullpack.GeometryError, ""),
        ([], hullpack.GeometryError, ""),
        (Polygon(), hullpack.GeometryError, "empty"),
        (shapely.Point(0, 0), hullpack.GeometryError, "Point"),
        (shapely.LineString(TRIANGLE), hullpack.GeometryError, "not closed"),
        (MultiPolygon([box(0, 0, 1, 1), box(2, 2, 3, 3)]), hullpack.GeometryError, "of 2"),
        (DOUBLES.T, TypeError, "point 0"),
        (np.ma.masked_equal(DOUBLES, 8), TypeError, "point 2"),
        ([(0, 0), (1, "2"), (2, 0)], TypeError, "point 1"),
        (set(TRIANGLE), TypeError, "not a shape"),
        ("part.dxf", TypeError, "not a shape"),
        (7, TypeError, "not a shape"),
    ],
)
def test_a_bad_shape_is_named_with_its_cause(bad, kind, words):
    with pytest.raises(kind, match=f"^part 1: .*{words}"):
        hullpack.pair(TRIANGLE, bad)


def test_a_tolerance_of_zero_asks_for_optimal_and_not_for_the_default():
    turns = np.linspace(0, 2 * np.pi, 18, endpoint=False)
    star = np.resize([10, 6], (1, 18)).T * np.stack([np.cos(turns), np.sin(turns)], axis=1)
    assert hullpack.pair(star, gap=0.5, tolerance=0, time_limit=math.inf).status == "optimal"


@pytest.mark.parametrize(
    ("options", "kind", "words"),
    [
        ({"gap": -1}, ValueError, "gap"),
        ({"gap": math.nan}, ValueError, "gap"),
        ({"gap": "2"}, TypeError, "number"),
        ({"angles": "0;90"}, ValueError, "0,180"),
        ({"angles": []}, ValueError, "empty"),
        ({"angles": [(1, 2, 3)]}, TypeError, "not an angle"),
        ({"angles": ["90"]}, TypeError, "not an angle"),
        ({"angles": [math.inf]}, ValueError, "angle"),
        ({"method": "guess"}, ValueError, "paper"),
        ({"time_limit": 0}, ValueError, "time limit"),
        ({"tolerance": -1}, ValueError, "tolerance"),
        ({"threads": -1}, ValueError, "threads"),
        ({"gaps": 1}, TypeError, "'gaps'"),
    ],
)
def test_a_bad_option_is_refused(options, kind, words):
    with pytest.raises(kind, match=words):
        hullpack.pair(TRIANGLE, **options)
