"""Text, line types and the pens of markings in files to cut; and plain R12."""

import math
from collections import Counter
from xml.etree import ElementTree

import ezdxf
import pytest
from ezdxf.enums import TextEntityAlignment

from drawings import Sketch, apart, dxf_lines, enclosed, read_cut_dxf

SVG = "{http://www.w3.org/2000/svg}"
PAGE = '<svg width="400mm" height="400mm" viewBox="0 0 200 200">{}</svg>'
PLATE = '<rect width="100" height="60" fill="none" stroke="black"/>'
AS_DRAWN = ("--angles", 0, "--convex")


@pytest.fixture
def sketch(hullpack):
    return Sketch(hullpack)


def cut_alone(hullpack, source, *flags):
    """The file to cut for a source with one part, which is moved to the origin but not turned."""
    hullpack("match", source, *AS_DRAWN, "--r12", *flags, "-o", "cut.dxf")
    return read_cut_dxf(hullpack.folder / "cut.dxf")[0]


def labels(document):
    """The anchor, its place and the height of each text."""
    return {
        ezdxf.decode_dxf_unicode(text.plain_text()): (
            text.get_placement()[0].name,
            *(round(value, 6) for value in (*text.get_placement()[1].vec2, text.dxf.height)),
        )
        for text in document.modelspace().query("TEXT")
    }


# ---- Text ----


def test_every_kind_of_dxf_text_stays_in_its_place(hullpack, sketch):
    model = sketch.model
    sketch.box(0, 0, 100, 60)
    model.add_text("%%c8 %%ubore", height=4).set_placement((5, 5))
    model.add_text("top", height=4).set_placement((95, 58), align=TextEntityAlignment.TOP_RIGHT)
    paragraph = model.add_mtext(r"{\fArial|b1;\H2x;Rev B}\P1\S1#2; in", {"char_height": 1.5})
    paragraph.set_location((50, 40), attachment_point=2)
    model.add_mtext("seven words", {"char_height": 3, "width": 12, "insert": (5, 50)})
    sketch.document.blocks.new("stamp").add_attdef("NO")
    stamp = model.add_blockref("stamp", (60, 10))
    stamp.add_attrib("NO", "P-9", (60, 10), {"height": 2})
    stamp.add_attrib("COST", "secret", (70, 10)).is_invisible = True
    model.add_text("unseen", dxfattribs={"width": 1e-300, "insert": (50, 20)})
    assert labels(cut_alone(hullpack, sketch.save())) == {
        "Ø8 bore": ("LEFT", 5, 5, 4),
        "top": ("RIGHT", 95, 54, 4),
        "Rev B": ("CENTER", 50, 37, 3),
        "11/2 in": ("CENTER", 50, 32, 3),
        "seven": ("LEFT", 5, 47, 3),
        "words": ("LEFT", 5, 42, 3),
        "P-9": ("LEFT", 60, 10, 2),
    }


def test_svg_text_stays_in_its_place(hullpack, tmp_path):
    text = """<g style="font: bold 10px serif"><text x="50" y="20" text-anchor="middle">
        Side <tspan fill="red">A</tspan><tspan x="50" dy="2em" font-size="50%">of 4</tspan>
        <tspan display="none">draft</tspan></text></g>"""
    (tmp_path / "a.svg").write_text(PAGE.format(PLATE + text))
    assert labels(cut_alone(hullpack, "a.svg", "-o", "a.cut.svg")) == {
        "Side A": ("CENTER", 100, 80, 14),
        "of 4": ("CENTER", 100, 60, 7),
    }
    written = ElementTree.parse(tmp_path / "a.cut.svg").iter(f"{SVG}text")
    assert [(each.text, each.get("font-family"), each.get("font-size")) for each in written] == [
        ("Side A", "serif", "20"),
        ("of 4", "serif", "10"),
    ]


def test_text_goes_with_the_part_that_it_is_on_or_with_none(hullpack, sketch):
    sketch.box(0, 0, 100, 60)
    sketch.box(50, 10, 40, 40)
    sketch.box(60, 20, 20, 20)
    for text, at in {
        "frame": (5, 5),
        "in": (65, 25),
        "scrap": (52, 12),
        "overhang": (95, 2),
    }.items():
        sketch.model.add_text(text, height=2).set_placement(at)
    assert "skipped as not within a part: 2" in hullpack("parts", sketch.save()).stderr
    assert list(labels(cut_alone(hullpack, f"{sketch.save()}#0"))) == ["frame"]
    assert list(labels(cut_alone(hullpack, f"{sketch.save()}#1"))) == ["in"]


@pytest.mark.parametrize("written", ["first.dxf", "first.cut.svg"])
def test_text_on_a_flipped_part_can_be_read_and_covers_the_same_place(hullpack, sketch, written):
    sketch.lines([(0, 0), (300, 0), (0, 90)], close=True)
    shape = {"oblique": 15, "width": 0.8}
    sketch.model.add_text("R2", height=9, rotation=20, dxfattribs=shape).set_placement((30, 10))
    sketch.lines([(30, 10), (30 + 20 * math.cos(math.pi / 9), 10 + 20 * math.sin(math.pi / 9))])
    result = hullpack.json("pair", sketch.save(), "--mirror", *AS_DRAWN, "--gap", 1, "-o", written)
    assert [each["mirror"] for each in result["placements"]].count(True) == 1
    hullpack("pair", written, *AS_DRAWN, "--gap", 1, "-o", "cut.dxf")
    model = read_cut_dxf(hullpack.folder / "cut.dxf")[0].modelspace()
    anchors = set()
    for text, underline in zip(model.query("TEXT"), model.query("LINE"), strict=True):
        anchor, at, _ = text.get_placement()
        anchors.add(anchor.name)
        along = (underline.dxf.end - underline.dxf.start) * (1 if anchor.name == "LEFT" else -1)
        assert at.isclose(underline.dxf.start)
        assert text.dxf.rotation == pytest.approx(along.angle_deg % 360)
        assert (text.dxf.height, text.dxf.width, text.dxf.oblique) == pytest.approx((9, 0.8, 15))
        assert (text.dxf.text_generation_flag, text.dxf.extrusion) == (0, (0, 0, 1))
    assert anchors == {"LEFT", "RIGHT"}


def test_text_is_never_taken_for_a_code(hullpack, tmp_path):
    strings = ["50%%d ^I \\U+00E9", "</text> & 0", "EOF", "Größe 側"]
    body = "".join(
        f'<text x="5" y="{10 + 10 * i}" font-size="3">'
        + string.replace("&", "&amp;").replace("<", "&lt;")
        + "</text>"
        for i, string in enumerate(strings)
    )
    (tmp_path / "0.svg").write_text(PAGE.format(PLATE + body), encoding="utf-8")
    hullpack("match", "0.svg", "-o", "1.dxf")
    hullpack("match", "1.dxf", "-o", "2.dxf", "--r12")
    hullpack("match", "2.dxf", "-o", "3.cut.svg")
    assert (tmp_path / "2.dxf").read_bytes().isascii()
    written = ElementTree.parse(tmp_path / "3.cut.svg").iter(f"{SVG}text")
    assert [each.text for each in written] == strings


# ---- Line types and pens ----


def patterns(document):
    return {
        name: [tag.value for tag in document.linetypes.get(name).pattern_tags.tags.find_all(49)]
        for name in {each.dxf.linetype for each in document.modelspace()} - {"BYLAYER"}
    }


def test_line_types_keep_their_names_and_true_lengths(hullpack, sketch, tmp_path):
    sketch.document.header["$LTSCALE"] = 2
    sketch.document.linetypes.add("VALLEY", [4, -0.5, 2, -1, 0, -0.5])
    sketch.document.layers.add("bend", linetype="VALLEY")
    sketch.box(0, 0, 100, 60)
    sketch.lines([(20, 0), (20, 60)], layer="bend")
    sketch.lines([(40, 0), (40, 60)], layer="bend", ltscale=0.5)
    sketch.lines([(60, 0), (60, 60)], linetype="HIDDEN")  # which the file does not define
    found = patterns(cut_alone(hullpack, sketch.save(), "-o", "a.cut.svg"))
    assert found.pop("HIDDEN") == [4, -2]
    assert all(name.startswith("VALLEY") for name in found)
    assert sorted(found.values()) == [[2, -1, 0, -1], [4, -2, 0, -2]]
    paths = ElementTree.parse(tmp_path / "a.cut.svg").iter(f"{SVG}path")
    assert [path.get("stroke-dasharray") for path in paths] == ["4 2 0 2", "2 1 0 1", "4 2", None]


def test_no_marking_has_the_layer_or_colour_of_any_cut(hullpack, tmp_path):
    fold = '<g id="creases"><path d="M30 0V60" stroke="{}" stroke-dasharray="3"/></g>'
    (tmp_path / "a.svg").write_text(PAGE.format(PLATE + fold.format("blue")))
    other = f'<g id="creases">{PLATE}</g>'.replace("black", "blue") + fold.format("#010101")
    (tmp_path / "b.svg").write_text(PAGE.format(other))
    hullpack("pair", "a.svg", "b.svg", "--gap", 1, "-o", "cut.dxf")
    document = read_cut_dxf(tmp_path / "cut.dxf")[0]
    assert patterns(document) == {"DASHED": [6, -6]}
    pens = Counter((each.dxf.layer, each.dxf.color) for each in document.modelspace())
    assert pens == {("0", 7): 1, ("creases", 5): 1, ("MARKING", 3): 2}


@pytest.mark.parametrize("name", ["a.dxf", "a.cut.svg"])
def test_what_was_chosen_as_a_cut_reads_back_as_one(hullpack, sketch, name):
    sketch.box(0, 0, 100, 60)
    sketch.box(10, 10, 10, 10, layer="score")
    sketch.box(30, 10, 10, 10, linetype="DASHED")
    hullpack("match", sketch.save(), "--layers", "0,score", "-o", name)
    assert hullpack.json("parts", name)["area"] == pytest.approx(5800)


# ---- Curves ----


def draw_splines(sketch):
    model = sketch.model
    model.add_open_spline([(0, 0), (30, -20), (40, 10), (70, -10), (90, 0)], 2)
    model.add_rational_spline([(90, 0), (110, 10), (80, 30), (90, 50)], [1, 3, 0.5, 1])
    model.add_open_spline([(90, 50), (70, 80), (50, 30), (30, 70), (10, 60), (0, 50)], 5)
    model.add_open_spline([(0, 50), (0, 50), (-20, 20), (0, 0)])
    model.add_ellipse((40, 25), (15, 5), 0.3)
    model.add_circle((15, 25), 4)
    return enclosed(dxf_lines(model, 300))[0]


def test_every_spline_is_a_plain_cubic(hullpack, sketch, tmp_path):
    truth = draw_splines(sketch)
    hullpack("pair", sketch.save(), *AS_DRAWN, "--gap", 1, "-o", "cut.dxf")
    document, shapes = read_cut_dxf(tmp_path / "cut.dxf")
    splines = document.modelspace().query("SPLINE")
    assert len(splines) == 2 * 3  # the first two meet smoothly, and the others at corners
    assert {(spline.dxf.degree, len(spline.weights)) for spline in splines} == {(3, 0)}
    assert min(apart(shape, truth) for shape in shapes) < 1e-3


def test_r12_has_only_lines_and_arcs_and_follows_the_curves(hullpack, sketch, tmp_path):
    truth = draw_splines(sketch)
    hullpack("pair", sketch.save(), *AS_DRAWN, "--gap", 1, "-o", "cut.dxf", "--r12")
    document, shapes = read_cut_dxf(tmp_path / "cut.dxf")
    kinds = Counter(entity.dxftype() for entity in document.modelspace())
    assert document.dxfversion == "AC1009"
    assert kinds.keys() <= {"LINE", "ARC", "CIRCLE"}
    assert kinds["CIRCLE"] == 2
    assert kinds["LINE"] < kinds["ARC"] < 800
    assert min(apart(shape, truth) for shape in shapes) < 1e-5 * math.hypot(110, 80)
    lines = (tmp_path / "cut.dxf").read_text().splitlines()
    assert not {"5", "100", "330", "420"} & set(lines[::2])
    assert not [value for value in lines[1::2] if "e-" in value]


def test_r12_keeps_layers_apart_whose_names_it_cannot_hold(hullpack, sketch):
    sketch.box(0, 0, 100, 60, layer="外形")
    sketch.box(10, 10, 5, 5, layer="穴あ")
    sketch.box(20, 10, 5, 5, layer="a name that is far too long for R12")
    layers = {each.dxf.layer for each in cut_alone(hullpack, sketch.save()).modelspace()}
    assert len(layers) == 3
    assert all(name.isascii() and len(name) <= 31 and " " not in name for name in layers)


def test_r12_needs_a_dxf(hullpack, wkt):
    source = wkt("a.wkt", [(0, 0), (1, 0), (0, 1)])
    assert "--r12 is for DXF" in hullpack.refusal("pair", source, "--r12", "-o", "a.svg")


def test_a_very_flat_arc_never_becomes_a_circle(hullpack, sketch):
    sketch.model.add_lwpolyline([(0, 0, 0), (50, 0, 1e-6), (50, 40, 0)], "xyb", close=True)
    cut_alone(hullpack, sketch.save())
    assert hullpack.json("parts", "cut.dxf")["area"] == pytest.approx(1000, rel=1e-5)
