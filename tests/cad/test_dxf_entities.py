"""Each kind of DXF entity, against what ezdxf makes of it."""

import math
import random

import pytest
import shapely

from drawings import Sketch, apart, dxf_lines, enclosed, rectangle

TOLERANCE = 0.01


@pytest.fixture
def sketch(hullpack):
    return Sketch(hullpack)


def assert_as_ezdxf(sketch):
    """Each part covers ezdxf's, and lies within the curve tolerance of it."""
    expected = enclosed(dxf_lines(sketch.model))
    shapes = sketch.shapes("--curve-tolerance", TOLERANCE)
    assert len(shapes) == len(expected) > 0
    for truth in expected:
        shape = max(shapes, key=lambda shape: shape.intersection(truth).area)
        assert len(shape.interiors) == len(truth.interiors)
        assert apart(shape, truth) < 1.3 * TOLERANCE
        assert shapely.distance(shapely.points(shapely.get_coordinates(truth)), shape).max() < 1e-9


@pytest.mark.parametrize("form", ["asc", "bin"])
@pytest.mark.parametrize("version", ["R12", "R2000", "R2007", "R2018"])
def test_every_version_in_text_and_binary(hullpack, version, form):
    sketch = Sketch(hullpack, version, units=0)
    block = sketch.document.blocks.new("Träger")
    block.add_polyline2d(rectangle(0, 0, 100, 100), close=True).set_xdata("ACAD", [(1071, -5)])
    sketch.model.add_blockref("Träger", (-3.5, 7))
    [part] = sketch.parts(form=form)
    assert (part["id"], part["area"], part["vertices"]) == ("Träger", 10000, 4)


@pytest.mark.parametrize(
    ("code", "name", "side"), [(4, "mm", 100), (5, "cm", 10), (1, "in", 100 / 25.4)]
)
def test_a_100_mm_square_comes_in_at_its_size(hullpack, code, name, side):
    sketch = Sketch(hullpack, units=code)
    sketch.box(0, 0, side, side)
    assert [(part["units"], part["area"]) for part in sketch.parts()] == [(name, side * side)]
    assert sketch.areas("--units", "mm") == pytest.approx([10000])


@pytest.mark.parametrize("up", [1, -1])
def test_arcs_and_bulges_under_either_extrusion(sketch, up):
    plane = {"extrusion": (0, 0, up)}
    corners = [(10, 0, 0.3), (60, 0, -0.4), (60, 40, 0), (30, 50, 1.7), (10, 40, -0.2)]
    sketch.model.add_lwpolyline(corners, "xyb", close=True, dxfattribs=plane)
    sketch.model.add_circle((30, 20), 5, dxfattribs=plane)
    moved = [(x + 100, y, bulge) for x, y, bulge in corners]
    sketch.model.add_polyline2d(moved, "xyb", close=True, dxfattribs=plane)
    sketch.model.add_arc((200, 0), 20, 270, 180, dxfattribs=plane)
    sketch.lines([(up * 180, 0), (up * 200, 0), (up * 200, -20)])
    ellipse = sketch.model.add_ellipse((300, 0), (30, 10), 0.4, 5, 2.5, dxfattribs=plane)
    sketch.lines([ellipse.start_point, ellipse.end_point])
    assert_as_ezdxf(sketch)


def test_rounded_corners_stay_round(sketch):
    quarter = math.tan(math.pi / 8)
    corners = [(10, 0, 0), (90, 0, quarter), (100, 10, 0), (100, 40, quarter)]
    corners += [(100 - x, 50 - y, bulge) for x, y, bulge in corners]
    sketch.model.add_lwpolyline(corners, "xyb", close=True)
    [shape] = sketch.shapes()
    assert 0 < shape.area - (5000 - (4 - math.pi) * 100) < 0.5
    assert shape.bounds == (0, 0, 100, 50)


@pytest.mark.parametrize("degree", [1, 2, 3, 5, 9])
def test_splines_do_not_go_flat(sketch, degree):
    chance = random.Random(degree)

    def wobbly(x):
        radii = [chance.uniform(25, 40) for _ in range(12)]
        return [(x + r * math.cos(i / 2), r * math.sin(i / 2), 0) for i, r in enumerate(radii)]

    weights = [chance.uniform(0.5, 2) for _ in range(12)]
    knots = (
        [0] * degree + [0, *sorted(chance.random() for _ in range(11 - degree)), 1] + [1] * degree
    )
    points = wobbly(0)
    sketch.model.add_rational_spline(points, weights, degree, knots)
    sketch.lines([points[0], points[-1]])
    sketch.model.add_spline().set_closed(wobbly(100), degree)
    if degree > 1:
        assert_as_ezdxf(sketch)
    else:
        assert sorted(part["vertices"] for part in sketch.parts()) == [12, 12]


@pytest.mark.parametrize("tangents", [{}, {"start_tangent": (0, 1), "end_tangent": (-0.6, -0.8)}])
def test_a_spline_through_fit_points(sketch, tangents):
    points = [(0, 0), (5, 30), (40, 25), (50, 45), (80, 0)]
    sketch.model.add_spline(points, dxfattribs=tangents)
    sketch.lines([points[0], points[-1]])
    assert_as_ezdxf(sketch)


def test_a_closed_spline_through_fit_points_is_smooth_all_round(sketch):
    points = [(50 * math.cos(i * math.pi / 6), 50 * math.sin(i * math.pi / 6)) for i in range(12)]
    sketch.model.add_spline(points).closed = True
    assert apart(*sketch.shapes(), shapely.Point(0, 0).buffer(50, 64)) < 0.03


def test_a_smoothed_polyline_leaves_out_its_frame(sketch):
    polyline = sketch.model.add_polyline2d([], close=True)
    polyline.append_vertices(rectangle(-5, -5, 20, 20), dxfattribs={"flags": 16})
    polyline.append_vertices(rectangle(0, 0, 10, 10), dxfattribs={"flags": 8})
    assert sketch.areas() == [100]


@pytest.mark.parametrize(
    "placing",
    [
        {"rotation": 30},
        {"yscale": -1},
        {"xscale": -2, "yscale": 0.7, "rotation": 100},
        {"extrusion": (0, 0, -1), "rotation": 20},
    ],
)
def test_nested_blocks_scaled_and_mirrored(sketch, placing):
    hole = sketch.document.blocks.new("hole", base_point=(1, 2))
    hole.add_circle((1, 2), 3)
    plate = sketch.document.blocks.new("plate", base_point=(5, 5))
    plate.add_lwpolyline([(0, 0, 0), (50, 0, 0.5), (50, 30, 0), (0, 20, -0.3)], "xyb", close=True)
    plate.add_blockref("HOLE", (20, 10), dxfattribs={"xscale": 2})
    sketch.model.add_blockref("plate", (7, 9), dxfattribs=placing)
    sketch.model.add_blockref("plate", (300, 9))
    assert_as_ezdxf(sketch)
    assert [part["id"] for part in sketch.parts()] == ["plate", "plate-2"]


def test_an_arrayed_hole_appears_each_time(sketch):
    sketch.document.blocks.new("hole").add_lwpolyline(rectangle(0, 0, 1, 1), close=True)
    sketch.box(-100, 0, 200, 100)
    array = sketch.model.add_blockref("hole", (10, 10), {"rotation": 90, "xscale": 2, "yscale": 2})
    array.grid((3, 4), (10, 20))
    [shape] = sketch.shapes()
    corners = {hole.bounds[:2] for hole in shape.interiors}
    assert corners == {(8 - 10 * row, 10 + 20 * column) for row in range(3) for column in range(4)}


def test_what_is_no_outline_is_skipped_and_reported(sketch):
    sketch.box(0, 0, 100, 50)
    sketch.model.add_point((9, 9))
    sketch.model.add_linear_dim((0, -10), (0, 0), (100, 0)).render()
    sketch.model.add_hatch().paths.add_polyline_path(rectangle(1, 1, 5, 5))
    sketch.document.layers.add("old").off()
    sketch.box(10, 10, 5, 5, layer="old")
    sketch.box(20, 10, 5, 5, invisible=1)
    sketch.box(30, 10, 5, 5, extrusion=(0, 1, 0))
    sketch.document.layout().add_circle((50, 25), 5)
    sketch.document.add_xref_def("other.dxf", "other")
    sketch.model.add_blockref("other", (0, 0))
    assert [shape.area for shape in sketch.shapes()] == [5000]
    for what in (
        "POINT",
        "DIMENSION",
        "HATCH",
        "on hidden",
        "invisible",
        "not in the XY",
        "in paper",
        "references",
    ):
        assert f"1 {what}" in sketch.notes
    assert sketch.areas("--layers", "OLD") == [25]


@pytest.mark.parametrize("inserted", [True, False])
def test_garment_pieces(hullpack, inserted):
    sketch = Sketch(hullpack, "R12", units=0)
    sketch.model.add_text("Units: ENGLISH")
    for name, size in (("front", 30), ("pocket", 8)):
        piece = sketch.document.blocks.new(name)
        piece.add_text(f"Piece Name: {name}")
        piece.add_text("Quantity: 3")
        for layer, corner, side in (
            ("1", 0, size),
            ("14", 1, size - 2),
            ("11", 2, 1),
            ("84", 0, size),
        ):
            piece.add_polyline2d(
                rectangle(corner, corner, side, side), close=True, dxfattribs={"layer": layer}
            )
        if inserted:
            sketch.model.add_blockref(name, (size == 8 and 10, size == 8 and 10))
    read = [(part["id"], part["area"], part["quantity"], part["units"]) for part in sketch.parts()]
    assert read == [("front", 899, 3, "in"), ("pocket", 63, 3, "in")]
    assert sketch.areas("--layers", "14") == [36, 784]
