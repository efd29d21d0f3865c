"""From loose lines to outlines, holes and markings."""

import math
import random
import re

import pytest
import shapely

from drawings import Sketch, rectangle


@pytest.fixture
def sketch(hullpack):
    return Sketch(hullpack)


@pytest.mark.parametrize("seed", range(8))
def test_shuffled_reversed_doubled_and_jittered_lines(sketch, seed):
    chance = random.Random(seed)
    jitter = [0, 1e-9, 1e-4, 0.02][seed % 4]

    def star(low, high):
        radii = [chance.uniform(low, high) for _ in range(25)]
        return [(r * math.cos(i / 4), r * math.sin(i / 4)) for i, r in enumerate(radii)]

    rings = [star(60, 100), star(20, 40)]
    lines = [[ring[i - 1], ring[i]] for ring in rings for i in range(len(ring))]
    lines += chance.sample(lines, 10)
    chance.shuffle(lines)
    for line in lines:
        sketch.lines(
            [[x + chance.uniform(-jitter, jitter) for x in end] for end in chance.sample(line, 2)]
        )
    [shape] = sketch.shapes()
    assert len(shape.interiors) == 1
    assert (
        shape.symmetric_difference(shapely.Polygon(rings[0], rings[1:])).area < 1e-6 + 1500 * jitter
    )


def test_overshoots_are_trimmed(sketch):
    for line in (
        [(-3, 0), (104, 0)],
        [(100, -2), (100, 55)],
        [(101, 50), (-7, 50)],
        [(0, 50.01), (0, 0.03)],
    ):
        sketch.lines(line)
    [shape] = sketch.shapes()
    assert shape.hausdorff_distance(shapely.box(0, 0, 100, 50)) < 1e-3


def test_an_arc_is_trimmed_where_the_true_curves_cross(sketch):
    sketch.model.add_arc((0, 0), 50, 0, 180)
    sketch.lines([(-60, 30), (60, 30)])
    [shape] = sketch.shapes()
    assert shape.bounds[:3] == pytest.approx((-40, 30, 40), abs=1e-9)


def test_copies_that_are_split_differently(sketch):
    sketch.model.add_circle((0, 0), 50)
    sketch.model.add_arc((0, 0), 50, 10, 133)
    sketch.model.add_circle((0, 0), 10)
    sketch.model.add_arc((0, 0), 10, 17, 197)
    sketch.model.add_arc((0, 0), 10, 197, 17)
    assert sketch.areas() == pytest.approx([math.pi * 2400], rel=1e-3)


@pytest.mark.parametrize("drawn", ["divided", "attached", "twice", "crossing"])
def test_parts_that_share_a_cut_line(sketch, drawn):
    if drawn == "divided":
        sketch.box(0, 0, 30, 10)
        sketch.lines([(10, 0.01), (10, 10)])
    elif drawn == "attached":
        sketch.box(0, 0, 10, 10)
        sketch.lines([(10, 0), (30, 0), (30, 10), (10, 10)])
    elif drawn == "twice":
        sketch.lines(rectangle(0, 0, 10, 10), close=True)
        sketch.lines(rectangle(10, 0, 20, 10), close=True)
    else:
        for y in (0, 10):
            sketch.lines([(-1, y), (31, y)])
        for x in (0, 10, 30):
            sketch.lines([(x, -1), (x, 11)])
    sketch.box(2, 2, 1, 1)
    assert sketch.areas() == pytest.approx([99, 200], rel=1e-5)


def test_the_middle_of_a_grid_is_a_part_but_a_void_between_outlines_is_not(sketch):
    for i in range(4):
        sketch.lines([(0, 10 * i), (30, 10 * i)])
        sketch.lines([(10 * i, 0), (10 * i, 30)])
    for box in ((100, 0, 20, 10), (120, 0, 10, 20), (110, 20, 20, 10), (100, 10, 10, 20)):
        sketch.box(*box)
    assert sketch.areas() == [100] * 9 + [200] * 4


@pytest.mark.parametrize(
    ("reach", "attributes"),
    [(5, {}), (0, {"linetype": "DASHED"}), (0, {"layer": "Biegung"}), (0, {"color": 3})],
)
def test_centre_lines_and_bend_lines_do_not_split_a_part(sketch, reach, attributes):
    sketch.lines([(0, 0), (50, 0), (100, 0), (100, 50), (50, 50), (0, 50)], close=True)
    sketch.box(45, 20, 10, 10)
    sketch.lines([(50, -reach), (50, 50 + reach)], **attributes)
    assert sketch.areas() == sketch.areas("--layers", "0,Biegung") == [4900]


def test_an_island_in_a_hole_is_a_part(sketch):
    for inset in (30, 0, 20, 10):
        sketch.box(inset, inset, 100 - 2 * inset, 100 - 2 * inset)
    assert [shape.area for shape in sketch.shapes()] == [3600, 2000]
    assert "parts that lie in a hole of another: 1" in sketch.notes


def test_a_border_is_pointed_out_but_a_drilled_plate_is_not(sketch):
    sketch.box(0, 0, 100, 50, color=1)
    sketch.model.add_circle((20, 25), 15)
    assert sketch.shapes()
    assert "sheet's border" not in sketch.notes
    sketch.box(50, 10, 30, 30)
    assert len(sketch.shapes()) == 1
    assert "a part with 2 holes; if the outermost outline is a sheet's border" in sketch.notes
    assert len(sketch.shapes("--colours", 7)) == 2


def test_holes_that_run_together_or_into_the_outline(sketch):
    sketch.box(0, 0, 100, 50)
    for box in ((10, 10, 20, 20), (20, 20, 20, 20), (60, 0, 10, 10)):
        sketch.box(*box)
    [shape] = sketch.shapes()
    assert (shape.area, len(shape.interiors)) == (4200, 1)


def test_overlapping_outlines_stay_whole(sketch):
    sketch.box(0, 0, 20, 20)
    sketch.box(10, 10, 30, 30)
    assert [shape.area for shape in sketch.shapes()] == [400, 900]
    assert "overlap" in sketch.notes


@pytest.mark.parametrize("gaps", [1, 2])
@pytest.mark.parametrize("hole", [False, True])
def test_a_gap_is_reported_with_the_flag_that_closes_it(sketch, gaps, hole):
    sketch.lines([(0, 20), (0, 0), (100, 0), (100, 25)])
    sketch.lines([(100, 25.5 if gaps == 2 else 25), (100, 50), (0, 50), (0, 21.5)])
    if hole:
        sketch.box(10, 10, 10, 10)
    message = sketch.refusal()
    assert re.search(r"gap of 1\.5 at \(0, 2(0|1\.5)\), LINE on layer 0, line \d+", message)
    flag = re.search(r"--join-tolerance [\d.]+", message)[0]
    assert sketch.areas(*flag.split()) == [5000 - 100 * hole]


def test_an_open_outline_beside_a_good_one_is_reported(sketch):
    sketch.box(0, 0, 50, 50)
    sketch.lines([(50, 0), (100, 0), (100, 50), (52, 50)])
    assert [shape.area for shape in sketch.shapes()] == [2500]
    assert "gap of 2 at (52, 50)" in sketch.notes
    assert sketch.areas("--join-tolerance", 2.1) == pytest.approx([2500, 2500])


def test_layers_and_colours_choose_what_is_cut(sketch):
    sketch.document.layers.add("Outer", color=1)
    sketch.box(0, 0, 100, 50, layer="Outer")
    sketch.box(10, 10, 1, 1, layer="Holes", color=1)
    sketch.box(20, 10, 2, 1, layer="Logo", true_color=0x123456)
    sketch.box(30, 10, 4, 1, layer="Laser engrave", color=3)
    assert sketch.areas() == [4997]
    assert sketch.areas("--layers", "outer, Holes") == [4999]
    assert sketch.areas("--colours", "red") == [4999]
    assert sketch.areas("--colours", "1,#123456") == [4997]
    assert sketch.areas("--colours", "rgb(255, 0, 0), green") == [4995]
    assert "Outer, Holes, Logo, Laser engrave" in sketch.refusal("--layers", "cut")
    assert "red,#0000ff" in sketch.refusal("--colours", "reddish")


def test_flattening_outward_may_close_a_slit_or_cross_a_cusp(sketch):
    hearts = [(0, 0, 1), (-40, 0, 0), (0, -60, 0), (40, 0, 1)]
    sketch.model.add_lwpolyline(hearts, "xyb", close=True)
    sketch.model.add_open_spline([(100, 0), (160, 50), (100, 50), (160, 0)])
    sketch.lines([(160, 0), (160, -10), (100, -10), (100, 0)])
    heart, spike = sketch.shapes("--curve-tolerance", 0.5)
    assert heart.area == pytest.approx(2400 + 400 * math.pi, rel=3e-3)
    assert spike.distance(shapely.Point(130, 37.5)) < 1e-6


def test_a_drawing_far_from_the_origin_with_a_stray_line_there(sketch):
    sketch.lines([(0, 0), (1, 0)])
    sketch.lines(rectangle(5e6, 7e6, 100, 50), close=True)
    sketch.model.add_circle((5e6 + 10, 7e6 + 10), 1)
    assert sketch.areas() == pytest.approx([5000 - math.pi], abs=0.03)


def test_a_spline_that_crosses_itself_is_split_there(sketch):
    sketch.model.add_open_spline([(0, 0), (100, 80), (-60, 80), (40, 0)])
    sketch.lines([(40, 0), (0, 0)])
    below, above = sorted(sketch.shapes(), key=lambda shape: shape.bounds[1])
    assert below.bounds[3] == pytest.approx(above.bounds[1], abs=1e-6)
    assert "split off" in sketch.notes


def test_an_outline_without_area_is_skipped(sketch):
    sketch.box(0, 0, 10, 10)
    sketch.box(20, 0, 10, 1e-13)
    assert [shape.area for shape in sketch.shapes()] == [100]
    assert "skipped" in sketch.notes
