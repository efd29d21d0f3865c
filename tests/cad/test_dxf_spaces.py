"""DXF drawings that are not in model space's XY plane, or not in Unicode."""

import math

import pytest
import shapely
from ezdxf.math import Matrix44

from drawings import Sketch, apart


@pytest.fixture
def sketch(hullpack):
    return Sketch(hullpack)


def draw_plate(sketch, layout):
    """One of each kind of entity, and no symmetry."""
    layout.add_lwpolyline([(0, 0, 0), (90, 0, 0.3), (90, 40, 0)], "xyb")
    layout.add_spline([(90, 40), (70, 55), (40, 45)])
    layout.add_polyline3d([(40, 45), (30, 60), (20, 50)])
    layout.add_open_spline([(20, 50), (10, 60), (-5, 40), (0, 30)])
    layout.add_line((0, 30), (0, 0))
    layout.add_ellipse((60, 20), (9, 4), 0.5)
    sketch.document.blocks.new("hole", base_point=(1, 1)).add_circle((3, 1), 4)
    layout.add_blockref("hole", (15, 15), {"rotation": 30}).grid((1, 2), (1, 12))


def at_origin(shape):
    return shapely.transform(shape, lambda points: points - shape.bounds[:2])


@pytest.mark.parametrize(
    ("turn", "plane"),
    [
        (Matrix44.x_rotate(math.pi / 2), "XZ plane"),
        (Matrix44.x_rotate(math.pi / 2) @ Matrix44.z_rotate(math.pi / 2), "YZ plane"),
        (Matrix44.x_rotate(-0.7), "tilted plane"),
    ],
)
def test_a_drawing_in_one_plane_is_read_in_that_plane(sketch, turn, plane):
    draw_plate(sketch, sketch.model)
    [level] = sketch.shapes()
    for entity in sketch.model:
        entity.transform(turn @ Matrix44.translate(5, 70, -20))
    [shape] = sketch.shapes()
    assert len(shape.interiors) == 3
    assert apart(at_origin(shape), at_origin(level)) < 0.02
    [note] = sketch.notes.splitlines()
    assert plane in note


def test_a_tilted_ellipse_among_level_lines_is_seen_from_above(sketch):
    sketch.box(100, 0, 10, 10)
    sketch.model.add_ellipse((0, 0), (20, 0), 0.5).rotate_x(math.acos(0.25))
    assert sketch.areas() == pytest.approx([100, math.pi * 20 * 10 * 0.25], rel=2e-3)


@pytest.mark.parametrize("current", [True, False])
def test_paper_space_is_read_when_the_model_is_empty(sketch, current):
    draw_plate(sketch, sketch.document.layout() if current else sketch.document.new_layout("B"))
    [shape] = sketch.shapes()
    assert len(shape.interiors) == 3
    assert "paper space is read" in sketch.notes
    sketch.model.add_3dface([(0, 0), (9, 0), (0, 9)])  # then the layout is only a picture of it
    assert "1 3DFACE" in sketch.refusal()


PAGES = {
    "GB2312": ("gbk", "切割"),
    "big5": ("big5", "切割"),
    "KSC5601": ("cp949", "절단"),
    "JOHAB": ("johab", "절단"),
    "ANSI_1361": ("johab", "절단"),
    "DOS932": ("cp932", "表板"),
    "dos866": ("cp866", "крой"),
    "ISO8859-2": ("iso8859_2", "śruba"),
    "iso8859_5": ("iso8859_5", "крой"),
    "mac-roman": ("mac_roman", "Träger"),
    "ANSI_1200": ("cp1252", "Träger"),
    "undefined": ("cp1252", "Träger"),
}


@pytest.mark.parametrize("page", PAGES)
def test_code_pages_by_name(hullpack, tmp_path, page):
    codec, name = PAGES[page]
    tags = f"""0 SECTION 2 HEADER 9 $DWGCODEPAGE 3 {page} 0 ENDSEC
        0 SECTION 2 BLOCKS 0 BLOCK 2 {name} 0 CIRCLE 40 5 0 ENDBLK 0 ENDSEC
        0 SECTION 2 ENTITIES 0 INSERT 2 {name} 0 ENDSEC 0 EOF"""
    (tmp_path / "a.dxf").write_bytes("\n".join(tags.split()).encode(codec))
    assert hullpack.json("parts", "a.dxf")["id"] == name
