"""Which lines are outlines, holes, slits and markings, where a drawing leaves room for doubt."""

import math
import re
from xml.etree import ElementTree

import pytest
import shapely

from drawings import Sketch, dxf_lines, read_cut_dxf, rectangle

PLATE = '<rect x="5" y="5" width="80" height="50"/>'


@pytest.fixture
def sketch(hullpack):
    return Sketch(hullpack)


class Page:
    """An SVG in millimetres, drawn in hairlines, and what the program reads in it."""

    def __init__(self, hullpack):
        self.hullpack = hullpack
        self.notes = ""

    def draw(self, body, style='stroke-width="0.05"'):
        (self.hullpack.folder / "page.svg").write_text(
            '<svg xmlns="http://www.w3.org/2000/svg" width="300mm" height="100mm" '
            f'viewBox="0 0 300 100" fill="none" stroke="red" {style}>{body}</svg>'
        )
        return self

    def areas(self, *flags, name="page.svg"):
        self.notes = self.hullpack("parts", name, "-o", "parts.wkt", *flags).stderr
        shapes = shapely.from_wkt((self.hullpack.folder / "parts.wkt").read_text().splitlines())
        return pytest.approx(sorted(shapely.area(shapes)), rel=2e-4)

    def cut(self, *flags):
        """The paths of the first of two copies in a file to cut."""
        outputs = ("-o", "two.cut.svg", "-o", "two.dxf")
        self.hullpack("pair", "page.svg", "--convex", "--angles", 0, "--gap", 2, *outputs, *flags)
        paths = ElementTree.parse(self.hullpack.folder / "two.cut.svg").findall(".//{*}path")
        return paths[: len(paths) // 2]


@pytest.fixture
def page(hullpack):
    return Page(hullpack)


def advice(notes, about):
    """The option that the note on something names."""
    [note] = [line for line in notes.splitlines() if about in line]
    return re.search(r"--assume \w+", note)[0].split()


# ---- Outlines of loose lines ----


@pytest.mark.parametrize("fault", [[(0, 0), (0, -6)], [(80, 50), (83, 50)], [(40, 0), (82, 0)]])
def test_an_outline_with_a_stub_or_overshoot_survives_what_touches_it(sketch, fault):
    sketch.lines(rectangle(0, 0, 80, 50), close=True)
    sketch.lines(fault)
    sketch.box(10, 10, 10, 10)
    sketch.box(-10, 10, 10, 20, layer="Other")
    assert sketch.areas() == [200, 3900]


def test_centre_lines_make_no_window_and_do_not_split_an_outline_with_stubs(sketch):
    sketch.lines(rectangle(0, 0, 100, 60), close=True)
    for stub in ([(0, 0), (-4, 0)], [(100, 60), (104, 60)]):
        sketch.lines(stub)
    for x, y in rectangle(10, 10, 60, 30):
        sketch.box(x - 2, y - 2, 4, 4)
    for line in (
        [(5, 10), (75, 10)],
        [(5, 40), (75, 40)],
        [(10, 5), (10, 45)],
        [(70, 5), (70, 45)],
    ):
        sketch.lines(line)
    sketch.lines([(90, -5), (90, 65)])
    assert sketch.areas() == [6000 - 64]


@pytest.mark.parametrize(
    "glyph",
    [
        "M44 40V20L34 34H49",
        "M30 40L38 19L46 40M32.66 33H43.34",
        "M30 40V20H38C44 20 44 30 38 30H30",
        "M44 20C34 18 30 28 32 35A6 6 0 1 0 31.5 31",
    ],
)
def test_a_letter_in_a_single_stroke_font_is_no_hole(page, glyph):
    assert page.draw(f'{PLATE}<path d="{glyph}"/>').areas() == [4000]
    assert "make no hole: 1" in page.notes
    assert len(page.cut()) == 1 + glyph.count("M")
    assert page.areas(name="two.cut.svg") == [4000, 4000]


def test_a_hole_with_a_lead_in_is_a_hole(page):
    assert page.draw(f'{PLATE}<path d="M40 30L30 20H50V40H30V20"/>').areas() == [3600]


def test_a_hairline_gap_is_closed_unless_a_tolerance_is_given(page, hullpack):
    page.draw('<path d="M5.3 5H85V55H5V5.2"/><path d="M20.2 20H30V30H20V20.2"/>')
    assert page.areas() == [3900]
    assert "gaps closed: 2, the widest 0.36" in page.notes
    assert "gap of 0.36" in hullpack.refusal("parts", "page.svg", "--join-tolerance", 0.1)


def test_slits_side_by_side_are_not_closed_into_a_slot(page):
    assert page.draw(f'{PLATE}<path d="M20 10V50M20.4 10V50"/>').areas() == [4000]
    assert "gaps closed" not in page.notes


def test_merging_holes_closes_no_gap(page):
    page.draw(
        f'{PLATE}<path d="M30 20H25H20V30H40V20H35Z"/><rect x="15" y="25" width="9" height="9"/>'
    )
    assert page.areas() == [4000 - 200 - 81 + 20]
    assert "gaps closed" not in page.notes


# ---- Markings ----

MARKING_LAYERS = [
    *("Gravur", "GRAVURE", "Grabado", "gravação", "Incisione", "Graveren", "Grawerowanie"),
    *("Гравировка", "Biegelinien", "Bemaßung", "LaserEngrave", "POCKET", "Pocket_3mm", "LABEL"),
    *("NOTES", "CENTER", "Center Lines", "HIDDEN", "IV_FEATURE_PROFILES_DOWN", "IV_ARC_CENTERS"),
]
CUT_LAYERS = [
    *("0", "Holes", "Center holes", "IV_INTERIOR_PROFILES", "Cut and fold", "Schnitt"),
    *("Découpe", "Marco", "Texture", "Denmark"),
]


def test_layers_are_known_by_their_names(sketch):
    for i, layer in enumerate(MARKING_LAYERS + CUT_LAYERS):
        sketch.box(20 * i, 0, 10, 10, layer="IV_OUTER_PROFILE")
        sketch.box(20 * i + 2, 2, 1, 1, layer=layer)
    found = zip(MARKING_LAYERS + CUT_LAYERS, sketch.shapes(), strict=True)
    assert [layer for layer, shape in found if shape.interiors] == CUT_LAYERS


def test_a_pocket_that_lies_on_no_part_is_a_part(page):
    pocket = '<g id="pocket"><rect id="patch" x="100" y="5" width="20" height="20"/></g>'
    assert page.draw(f'<g id="front">{PLATE}</g>{pocket}').areas() == [400, 4000]
    assert "markings" not in page.notes


FILLED = (
    '<g fill="black" stroke="none"><path d="M20 20h20v20h-20zM25 25v10h10v-10z"/>'
    '<rect x="80" y="10" width="10" height="4"/></g><rect x="60" y="30" width="5" height="4"/>'
)


@pytest.mark.parametrize(
    "style", ['stroke-width="0.2"', 'stroke-width="1" class="fixed"'], ids=["thin", "unscaled"]
)
def test_a_filled_shape_on_a_hairline_outline_is_engraved(page, style):
    sheet = "<style>.fixed * {vector-effect: non-scaling-stroke}</style>"
    backing = PLATE.replace("/>", ' fill="tan" stroke="none"/>')
    assert page.draw(sheet + backing + PLATE + FILLED, style).areas() == [3980]
    assert "taken for engravings: 2" in page.notes
    assert page.areas("--colours", "red,black") == [40, 100, 3580]


def test_a_filled_shape_in_a_bold_outline_is_a_hole(page):
    assert page.draw(PLATE + FILLED, 'stroke-width="2"').areas() == [40, 100, 3580]


# ---- What a drawing cannot tell ----


@pytest.mark.parametrize("loose", [False, True])
def test_a_border_that_the_parts_touch(sketch, loose):
    for box in ((0, 0, 200, 80), (0, 0, 50, 40), (160, 50, 40, 30), (80, 10, 30, 30), (9, 9, 5, 5)):
        sketch.lines(rectangle(*box), close=True) if loose else sketch.box(*box)
    sketch.shapes()
    assert sketch.areas(*advice(sketch.notes, "one rectangle")) == [900, 1200, 1975]


def test_each_sheet_has_a_border(sketch):
    for x in (0, 200):
        sketch.box(x, 0, 100, 80)
        sketch.box(x + 10, 10, 30, 20)
    sketch.box(400, 0, 10, 10)
    assert sketch.areas("--assume", "border") == [100, 600, 600]


@pytest.mark.parametrize("drawn", ["polyline", "lines", "split", "flange"])
def test_a_bend_line(sketch, hullpack, tmp_path, drawn):
    outline = [(0, 0), (30, 0), (90, 0), (90, 40), (30, 40), (0, 40)]
    if drawn == "flange":
        sketch.box(30, 0, 60, 40)
        sketch.lines([(30, 0), (0, 0), (0, 40), (30, 40)])
    elif drawn == "polyline":
        sketch.box(0, 0, 90, 40)
    else:
        sketch.lines(outline if drawn == "split" else rectangle(0, 0, 90, 40), close=True)
    if drawn != "flange":
        sketch.lines([(30, 0), (30, 40)])
    sketch.box(55, 10, 10, 10)
    assert len(sketch.shapes()) == 2
    option = advice(sketch.notes, "split off")
    sketch.lines([(60, 0), (60, 40)])
    assert sketch.areas(*option) == [3500]
    hullpack("pair", sketch.save(), *option, "--convex", "--gap", 1, "-o", "cut.dxf")
    document, shapes = read_cut_dxf(tmp_path / "cut.dxf")
    assert shapely.area(shapes) == pytest.approx([3500] * 2)
    bends = dxf_lines(document.modelspace(), keep=lambda line: line.dxf.layer == "MARKING")
    assert sum(math.dist(*line) for line in bends) == pytest.approx(2 * (40 + 30))


def test_the_bend_lines_round_the_bottom_of_a_tray(sketch):
    cross = shapely.box(-10, 0, 60, 30) | shapely.box(0, -10, 50, 40)
    sketch.model.add_lwpolyline(cross.exterior.coords[:-1], close=True)
    sketch.lines(rectangle(0, 0, 50, 30), close=True)
    sketch.box(10, 10, 5, 5)
    assert sketch.areas("--assume", "bends") == [cross.area - 25]


@pytest.mark.parametrize("seam", ["M12 12H78V48H12Z", "M5 12H78V48H5Z"])
def test_a_seam_line(page, seam):
    page.draw(f'{PLATE}<path d="{seam}"/><path d="M40 20V40"/><circle cx="60" cy="30" r="2"/>')
    assert page.areas() != [4000]
    option = advice(page.notes, "much of their part")
    assert page.areas(*option) == [4000]
    assert ["marking" in path.get("class", "") for path in page.cut(*option)] == [1, 1, 1, 0]


def test_reliefs(sketch):
    sketch.model.add_lwpolyline(
        [(0, 0), (80, 0), (80, 20), (30, 20), (30, 50), (0, 50)], close=True
    )
    sketch.model.add_circle((30, 20), 2)
    sketch.box(50, -1, 2, 5)
    assert len(sketch.shapes()) == 3
    area = 2500 - 3 * math.pi - 8
    assert sketch.areas(*advice(sketch.notes, "overlap")) == pytest.approx([area], rel=1e-4)


def test_a_job_list_says_what_to_assume_of_each_file(page, hullpack, tmp_path):
    page.draw(f'{PLATE}<rect x="10" y="10" width="20" height="10"/>')
    (tmp_path / "plate.svg").write_bytes((tmp_path / "page.svg").read_bytes())
    lines = "file,quantity,assume\npage.svg,2,border\nplate.svg,1,\n"
    (tmp_path / "job.csv").write_text(lines)
    assert page.areas(name="job.csv") == [200, 3800]
    (tmp_path / "job.csv").write_text(lines + "plate.svg,1,seams\n")
    assert "say that on its first line" in hullpack.refusal("parts", "job.csv")


def test_the_picture_shows_each_line_in_its_role(page, hullpack, tmp_path):
    fold = '<path d="M45 0V55" stroke-dasharray="2 1"/>'
    page.draw(f'{PLATE}{fold}<path d="M20 10V40"/><path d="M90 10V50"/>')
    hullpack("parts", "page.svg", "-o", "picture.svg")
    picture = ElementTree.parse(tmp_path / "picture.svg")
    assert {"cut", "marking", "skipped"} <= {text.text for text in picture.findall(".//{*}text")}

    def lengths(role):
        [path] = picture.findall(f".//{{*}}svg/{{*}}path[@class='{role}']")
        lines = [[float(x) for x in line.split()] for line in path.get("d").split("M")[1:]]
        return sorted(math.dist(line[:2], line[2:]) for line in lines)

    [slit] = lengths("cut")
    drawn = [30 * length / slit for length in lengths("marking") + lengths("skipped")]
    assert drawn == pytest.approx([50, 5, 40], abs=0.1)


def test_an_unknown_assumption_is_refused(sketch):
    sketch.box(0, 0, 10, 10)
    assert "'holes' cannot be assumed; use border" in sketch.refusal("--assume", "border,holes")


# ---- What is cut as it was drawn ----


def test_slits_are_trimmed_but_lines_across_the_part_or_a_hole_are_not_cut(page, tmp_path):
    slits = "M20 4V25M20 30V58M24 10V50"
    across = "M70 0V60M40 5V60M50 30H66M58 22V58"
    page.draw(f'{PLATE}<circle cx="58" cy="30" r="4"/><path d="{slits}{across}"/>')
    assert page.areas() == [4000 - 16 * math.pi]
    assert "slits trimmed to their parts: 2" in page.notes
    page.cut()
    lines = read_cut_dxf(tmp_path / "two.dxf")[0].modelspace().query("LINE")
    lengths = sorted(line.dxf.start.distance(line.dxf.end) for line in lines)
    assert lengths == pytest.approx([20, 20, 25, 25, 40, 40])


@pytest.mark.parametrize(("kind", "size"), [("cubic", 0.02), ("cubic", 1.5), ("arc", 0.1)])
def test_kerf_loops_stay_in_their_paths(page, size, kind):
    def loop(x, y, dx, dy):
        """Runs on past (x, y) along (dx, dy), and comes back through it, having turned right."""
        a, b = f"{x + size * dx} {y + size * dy}", f"{x + size * dy} {y - size * dx}"
        if kind == "cubic":
            return f"L{x} {y}C{a} {b} {x} {y}"
        return f"L{a}A{size} {size} 0 1 0 {b}"

    outline = f"M5 5V55H45{loop(45, 35, 0, -1)}H85V5Z"
    window = f"M25 10{loop(40, 10, 1, 0)}{loop(40, 30, 0, 1)}{loop(10, 30, -1, 0)}"
    page.draw(f'<path d="{outline}{window}{loop(10, 10, 0, -1)}Z"/>')
    assert page.areas() == [2600]
    assert not page.notes
    curves = [len(re.findall("[CA]", path.get("d"))) for path in page.cut()]
    assert len(curves) == 2
    assert curves[0] == 4 * curves[1] > 0
    for name in ("two.cut.svg", "two.dxf"):
        assert page.areas(name=name) == [2600, 2600]
        assert not re.search("lines|gaps|holes", page.notes)


def test_a_loop_outside_a_corner_is_covered_by_the_part(page, tmp_path):
    page.draw('<path d="M5 5H87A2 2 0 1 0 85 3V55H5Z"/>').areas()
    [shape] = shapely.from_wkt((tmp_path / "parts.wkt").read_text().splitlines())
    assert shape.bounds[2:] == pytest.approx((89, 99), abs=0.02)
    assert not shape.interiors
    assert len(page.cut()) == 1
