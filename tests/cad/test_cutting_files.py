"""DXF and SVG to cut, as ezdxf and svgelements read them."""

import math
from collections import Counter
from xml.etree import ElementTree

import pytest
import shapely

from drawings import (
    MILLIMETRES,
    Sketch,
    apart,
    dxf_lines,
    enclosed,
    read_cut_dxf,
    rectangle,
    svg_lines,
)

LABEL = "{http://www.inkscape.org/namespaces/inkscape}label"
BOTH = ("-o", "cut.dxf", "-o", "a.cut.svg")


@pytest.fixture
def sketch(hullpack):
    return Sketch(hullpack)


def draw_every_curve(sketch):
    model = sketch.model
    model.add_lwpolyline([(0, 0, 0.2), (80, 0, -0.3), (80, 40, 0)], "xyb")
    model.add_rational_spline(
        [(80, 40), (70, 60), (50, 40), (40, 70), (20, 50)], [1, 2, 0.7, 1.5, 3], 4
    )
    model.add_rational_spline([(20, 50), (0, 50), (0, 30)], [1, 0.6, 2], 2)
    model.add_open_spline([(0, 30), (5, 20), (-9, 10), (0, 0)])
    model.add_circle((15, 15), 4)
    model.add_ellipse((35, 35), (6, 3), 0.5)
    ellipse = model.add_ellipse((50, 15), (-9, 4), 0.6, 1, 5.5)
    sketch.lines([ellipse.start_point, ellipse.end_point])
    arc = model.add_arc((20, 35), 4, 10, 340)
    sketch.lines([arc.start_point, arc.end_point])


def placed(result):
    return [shapely.Polygon(each["outline"], each["holes"]) for each in result["placements"]]


def cornered(shapes):
    """Moved together to the origin, since an SVG's page starts at its parts."""
    x, y, *_ = shapely.total_bounds(shapes)
    return [shapely.transform(shape, lambda points: points - (x, y)) for shape in shapes]


def assert_same(shapes, expected, tolerance):
    assert len(shapes) == len(expected)
    for truth in expected:
        assert min(apart(shape, truth) for shape in shapes) < tolerance


def test_true_curves_lie_where_the_result_says_and_keep_the_gap(hullpack, sketch, tmp_path):
    draw_every_curve(sketch)
    [part] = sketch.parts()
    result = hullpack.json("pair", sketch.save(), "--gap", 2, "--tolerance", 0.05, *BOTH)
    document, from_dxf = read_cut_dxf(tmp_path / "cut.dxf")
    from_svg = enclosed(svg_lines(tmp_path / "a.cut.svg"))
    assert_same(from_dxf, placed(result), 0.015)
    assert_same(cornered(from_svg), cornered(from_dxf), 0.005)
    for a, b in (from_dxf, from_svg):
        assert a.distance(b) == pytest.approx(2.01, abs=0.011)
    # The polygons keep the gap exactly, and the curves never leave them.
    first, second = placed(result)
    assert first.distance(second) > 2 - 1e-7
    on_curves = shapely.points(shapely.get_coordinates(from_dxf))
    assert shapely.distance(on_curves, first | second).max() < 1e-9
    kinds = Counter(entity.dxftype() for entity in document.modelspace())
    assert kinds == {"SPLINE": 4, "LWPOLYLINE": 4, "ELLIPSE": 6, "CIRCLE": 2, "LINE": 2}
    for name in ("cut.dxf", "a.cut.svg"):
        areas = [again["area"] for again in hullpack.rows("parts", name)]
        assert areas == pytest.approx([part["area"]] * 2, rel=3e-4)


def test_a_mirrored_part_is_cut_as_it_is_shown(hullpack, sketch, tmp_path):
    draw_every_curve(sketch)
    for entity in sketch.model:
        entity.scale_uniform(0.4).translate(20, 5, 0)
    sketch.lines([(0, 0), (300, 0), (0, 90)], close=True)
    flags = ("--mirror", "--angles", 0, "--gap", 1, "--convex")
    result = hullpack.json("pair", f"{sketch.save()}#4", *flags, *BOTH)
    assert [each["mirror"] for each in result["placements"]].count(True) == 1
    assert_same(read_cut_dxf(tmp_path / "cut.dxf")[1], placed(result), 0.04)
    assert_same(
        cornered(enclosed(svg_lines(tmp_path / "a.cut.svg"))), cornered(placed(result)), 0.04
    )


@pytest.mark.parametrize("units", MILLIMETRES)
def test_a_100_mm_square_goes_out_at_its_size(hullpack, tmp_path, units):
    sketch = Sketch(hullpack, units=units)
    side = 100 / MILLIMETRES[units]
    sketch.box(3, 4, side, side)
    hullpack("pair", sketch.save(), "--gap", 1, *BOTH)
    document, shapes = read_cut_dxf(tmp_path / "cut.dxf")
    assert document.units == units
    assert shapely.area(shapes) == pytest.approx([side * side] * 2)
    assert shapely.area(enclosed(svg_lines(tmp_path / "a.cut.svg"))) == pytest.approx([1e4] * 2)


def test_pixels_go_out_as_millimetres(hullpack, tmp_path):
    (tmp_path / "a.svg").write_text('<svg><rect width="96" height="96"/></svg>')
    hullpack("pair", "a.svg", "--gap", 1, *BOTH)
    document, shapes = read_cut_dxf(tmp_path / "cut.dxf")
    assert (document.units, shapes[0].area) == (4, pytest.approx(25.4**2))


def test_a_plain_polygon(hullpack, tmp_path):
    (tmp_path / "a.wkt").write_text("POLYGON((0 0,9 0,7 6,0 5,0 0),(1 1,2 1,1 2,1 1))")
    result = hullpack.json("pair", "a.wkt", "--gap", 1, *BOTH)
    assert_same(read_cut_dxf(tmp_path / "cut.dxf")[1], placed(result), 1e-9)
    assert_same(
        cornered(enclosed(svg_lines(tmp_path / "a.cut.svg"))), cornered(placed(result)), 1e-5
    )


def test_layers_colours_and_markings_are_kept_and_nothing_else(hullpack, sketch, tmp_path):
    sketch.document.layers.add("Außen", color=1)
    sketch.box(0, 0, 100, 50, layer="Außen")
    sketch.model.add_circle((20, 20), 5, {"layer": "Etch", "true_color": 0x123456})
    sketch.lines([(50, -10), (50, 60)], layer="Außen", linetype="DASHED")
    sketch.lines([(-10, 40), (110, 40)], layer="Außen")
    sketch.lines([(70, 10), (70, 20)], layer="Außen")
    sketch.lines([(0, -20), (100, -20)], layer="Etch")
    result = hullpack.json("pair", sketch.save(), "--gap", 1, *BOTH)
    model = read_cut_dxf(tmp_path / "cut.dxf")[0].modelspace()
    assert Counter(
        (each.dxftype(), each.dxf.layer, each.rgb or each.dxf.color) for each in model
    ) == {
        ("LWPOLYLINE", "Außen", 1): 2,
        ("LINE", "Außen", 1): 2,
        ("LINE", "MARKING", 5): 2,
        ("CIRCLE", "Etch", (0x12, 0x34, 0x56)): 2,
    }
    material = shapely.union_all(placed(result)).buffer(1e-6)
    assert all(material.covers(shapely.LineString(line)) for line in dxf_lines(model))
    page = ElementTree.parse(tmp_path / "a.cut.svg")
    layers = {
        (group.get(LABEL), path.get("stroke"))
        for group in page.iter()
        for path in group
        if path.get("d")
    }
    assert layers == {("Außen", "#ff0000"), ("MARKING", "#0000ff"), ("Etch", "#123456")}


def test_markings_read_back_as_markings(hullpack, sketch):
    sketch.box(0, 0, 100, 50, layer="A")
    sketch.box(10, 10, 5, 5, layer="B")
    hullpack("pair", sketch.save(), "--layers", "A", *BOTH)
    for name in ("cut.dxf", "a.cut.svg"):
        assert [part["area"] for part in hullpack.rows("parts", name)] == pytest.approx([5000] * 2)


def test_names_stay_text(hullpack, tmp_path):
    name = "&lt;/g&gt;&quot;&#10;0&#10;EOF"
    (tmp_path / "a.svg").write_text(
        f'<svg><g id="{name}"><rect data-name="{name}" width="9" height="9"/></g></svg>'
    )
    hullpack("match", "a.svg", *BOTH)
    assert "__g__ 0 EOF" in read_cut_dxf(tmp_path / "cut.dxf")[0].layers
    assert '</g>" 0 EOF' in {
        each.get(LABEL) for each in ElementTree.parse(tmp_path / "a.cut.svg").iter()
    }


def test_each_pair_of_a_job_is_a_block_or_a_group(hullpack, sketch, tmp_path):
    for i in range(7):
        sketch.model.add_lwpolyline(
            [(50 * i, 0, 0), (50 * i + 20 + i, 0, 0.2), (50 * i, 30, 0)], "xyb", close=True
        )
    hullpack("match", sketch.save(), "--convex", "--angles", "0,180", "--gap", 1, *BOTH)
    document, shapes = read_cut_dxf(tmp_path / "cut.dxf")
    assert [len(insert.block()) for insert in document.modelspace()] == [2, 2, 2, 1]
    assert sorted(shapely.area(shapes)) == pytest.approx(sketch.areas(), rel=1e-3)
    assert min(a.distance(b) for i, a in enumerate(shapes) for b in shapes[:i]) > 1 - 1e-9
    assert [len(group) for group in ElementTree.parse(tmp_path / "a.cut.svg").getroot()] == [
        2,
        2,
        2,
        1,
    ]
    assert_same(cornered(enclosed(svg_lines(tmp_path / "a.cut.svg"))), cornered(shapes), 0.005)


def test_a_garment_keeps_its_grain_line_and_notches(hullpack, tmp_path):
    sketch = Sketch(hullpack, "R12", units=0)
    piece = sketch.document.blocks.new("front")
    piece.add_text("Piece Name: front")
    piece.add_polyline2d(rectangle(0, 0, 40, 60), close=True, dxfattribs={"layer": "1"})
    piece.add_line((20, 10), (20, 90), {"layer": "7"})
    piece.add_point((0, 30, 4), {"layer": "4", "angle": 0})
    hullpack("pair", sketch.save(), "--gap", 1, *BOTH)
    lines = read_cut_dxf(tmp_path / "cut.dxf")[0].modelspace().query("LINE")
    lengths = {line.dxf.layer: line.dxf.start.distance(line.dxf.end) for line in lines}
    assert lengths == pytest.approx({"7": 50, "4": 4})


def test_notches_and_drill_holes_that_state_no_size(hullpack, tmp_path):
    sketch = Sketch(hullpack, "R12", units=0)
    piece = sketch.document.blocks.new("front")
    piece.add_text("Piece Name: front")
    piece.add_polyline2d(rectangle(0, 0, 40, 60), close=True, dxfattribs={"layer": "1"})
    piece.add_point((0, 30), {"layer": "4", "angle": 180})
    piece.add_point((20, 60), {"layer": "80"})
    piece.add_point((20, 20), {"layer": "13"})
    piece.add_point((20, 40, 8), {"layer": "13"})
    piece.add_point((40, 60), {"layer": "2"})
    assert "3 POINT" in hullpack("parts", sketch.save()).stderr  # without units, 3 mm has no size
    sketch.model.add_text("Units: METRIC")
    assert hullpack.json("pair", sketch.save(), "--gap", 1, *BOTH)["parts_area"] == 4800
    model = read_cut_dxf(tmp_path / "cut.dxf")[0].modelspace()
    lengths = Counter()
    for entity in model:
        lengths[entity.dxf.layer] += shapely.MultiLineString(dxf_lines([entity])).length / 2
    expected = {"1": 200, "4": 3, "80": 3, "13": 11 * math.pi}
    assert lengths == pytest.approx(expected, rel=1e-3)
