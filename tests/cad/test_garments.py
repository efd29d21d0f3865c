"""Garment files (AAMA, ASTM D6673): quantities, sizes, fabrics, halves, grain and notches."""

import json
import math

import ezdxf
import pytest
import shapely
from ezdxf.disassemble import recursive_decompose
from shapely import affinity

from drawings import Sketch, rectangle

PANEL = [(0, 0), (300, 0), (300, 80), (120, 200), (0, 150)]  # of area 46,200, with no symmetry
BOX = rectangle(0, 0, 300, 200)


class Style(Sketch):
    def __init__(self, hullpack, *texts):
        super().__init__(hullpack, "R12", units=0)
        for text in ("Style Name: test", "Units: METRIC", *texts):
            self.model.add_text(text, dxfattribs={"layer": "1"})

    def piece(self, name, *texts, outline=PANEL, close=True, size=None, lines=(), **insert):
        """`lines` are pairs of a layer and some points."""
        block = self.document.blocks.new(f"{name}_{size}" if size else name)
        for text in (f"Piece Name: {name}", *texts, *([f"SIZE: {size}"] if size else [])):
            block.add_text(text, dxfattribs={"layer": "1"})
        block.add_polyline2d(outline, close=close, dxfattribs={"layer": "1"})
        for layer, points in lines:
            block.add_polyline2d(points, dxfattribs={"layer": str(layer)})
        self.model.add_blockref(block.name, (0, 0), dxfattribs=insert)
        return block

    def quantities(self, *flags):
        return {part["id"]: part["quantity"] for part in self.parts(*flags)}

    def placed_lines(self, layer, *flags):
        """The lines of a layer, in the file to cut of a pair."""
        self.hullpack("pair", self.save(), "--convex", "-o", "cut.dxf", *flags)
        model = ezdxf.readfile(self.hullpack.folder / "cut.dxf").modelspace()
        return [(line.dxf.start, line.dxf.end) for line in model.query(f"LINE[layer=='{layer}']")]

    def notches(self):
        """Those of the first part, which stays in place, as sorted (x0, y0, x1, y1)."""
        lines = self.placed_lines(4, "--angles", 0, "--gap", 1)
        first = lines[: len(lines) // 2]
        return sorted(tuple(round(v, 6) for v in (a.x, a.y, b.x, b.y)) for a, b in first)


def same(shape, other):
    return shape.symmetric_difference(other).area < 1e-6 * shape.area


def closed(points):
    return [*points, points[0]]


# ---- Quantities ----


def test_every_size_has_the_quantity_and_fabric_of_the_sample(hullpack):
    style = Style(hullpack, "Sample Size: 38")
    style.piece("leg", size="36")
    style.piece("leg", "QUANTITY: 4", "Material: denim", size="38")
    style.piece("leg", "Quantity: 1", size="40")
    style.piece("fly", size="36")
    read = [(part["size"], part["fabric"], part["quantity"]) for part in style.parts()]
    assert read == [("36", "denim", 4), ("38", "denim", 4), ("40", "denim", 4), ("36", "", 1)]
    style.shapes()
    assert "size 40 of 'leg' takes the quantity of the sample" in style.notes


def test_without_a_sample_size_any_size_may_state_them(hullpack):
    style = Style(hullpack)
    for size, texts in (("S", []), ("M", ["Quantity: 2"]), ("L", ["Quantity: 3"])):
        style.piece("leg", *texts, size=size)
    assert style.quantities() == {"leg_S": 2, "leg_M": 2, "leg_L": 3}


@pytest.mark.parametrize(
    ("stated", "expected"),
    [
        ("2,0", {"a": (2, False)}),
        ("1,3", {"a": (1, False), "a-mirrored": (3, True)}),
        (" 0 , 2", {"a": (2, True)}),
    ],
)
def test_right_and_left(hullpack, stated, expected):
    style = Style(hullpack)
    style.piece("a", f"Quantity:{stated}")
    drawn = shapely.Polygon(PANEL)
    hands = [drawn, affinity.scale(drawn, 1, -1)]
    assert style.quantities() == {name: count for name, (count, _) in expected.items()}
    for shape, (_, mirrored) in zip(style.shapes(), expected.values(), strict=True):
        assert same(shape, hands[mirrored])


def test_zero_leaves_a_piece_out_unless_all_have_it(hullpack):
    style = Style(hullpack, "Sample Size: M")
    for name in ("guide", "template"):
        style.piece(name, "Quantity: 0", size="M")
        style.piece(name, size="L")
    assert list(style.quantities().values()) == [1] * 4
    style.piece("front", "Quantity: 2", size="M")
    assert len(style.shapes()) == 1
    assert "left out piece 'guide', whose quantity is 0 (and 3 more like it)" in style.notes


@pytest.mark.parametrize("text", ["Quantity: two", "Quantity: 1.5", "Quantity: 1,1,1", "Tilt: 5"])
def test_what_is_not_understood_is_reported(hullpack, text):
    style = Style(hullpack)
    style.piece("a", text, "Rotation: 0")
    assert len(style.shapes()) == 1
    assert f"'{text}'" in style.notes


# ---- A block is one piece ----

WINDOW = closed(rectangle(20, 20, 30, 30))


@pytest.mark.parametrize("layer", [1, 11])
@pytest.mark.parametrize(
    "lines",
    [
        [[(150, 0), (150, 200)]],
        [[(x, 0), (x, 200)] for x in (100, 200)] + [[(0, y), (300, y)] for y in (80, 120)],
        [closed(rectangle(100, 0, 50, 200))],
        [closed(rectangle(280, 90, 60, 20))],
        [closed(rectangle(400, 0, 20, 20))],
    ],
)
def test_inner_lines_do_not_divide_a_piece(hullpack, layer, lines):
    style = Style(hullpack)
    style.piece("a", outline=BOX, lines=[(11, WINDOW)] + [(layer, line) for line in lines])
    (shape,) = style.shapes()
    window = shapely.Polygon(WINDOW)
    assert same(shape, shapely.Polygon(BOX) - window)


def test_a_cut_out_within_a_cut_out_is_no_piece(hullpack):
    style = Style(hullpack)
    style.piece("a", outline=BOX, lines=[(11, WINDOW), (11, closed(rectangle(30, 30, 9, 9)))])
    assert len(style.shapes()) == 1
    assert "--layers 1,11" in style.notes
    assert len(style.shapes("--layers", "1,11")) == 2


def test_a_piece_with_an_open_boundary_is_named(hullpack):
    style = Style(hullpack)
    style.piece("good")
    style.piece("torn", close=False)
    assert len(style.shapes()) == 1
    assert "piece 'torn' has no closed boundary" in style.notes


def test_a_boundary_that_crosses_itself_is_named(hullpack):
    style = Style(hullpack)
    style.piece("twisted", outline=[(0, 0), (300, 200), (300, 0), (0, 100)])
    assert len(style.shapes()) == 2
    assert "the boundary of piece 'twisted' is faulty" in style.notes


# ---- Halves ----


@pytest.mark.parametrize("degrees", [0, 37])
@pytest.mark.parametrize(
    ("outline", "close", "mirror"),
    [
        (PANEL, True, [(0, 0), (300, 0)]),
        (PANEL[2:] + PANEL[:2], True, [(200, 0), (100, 0)]),
        ([*PANEL[1:], PANEL[0]], False, [(0, 0), (300, 0)]),  # the edge on the fold is not drawn
        ([(0, 0.05), (90, -0.05), *PANEL[1:]], True, [(-50, 0), (400, 0)]),
    ],
)
def test_a_half_is_unfolded(hullpack, outline, close, mirror, degrees):
    style = Style(hullpack)
    on_fold = closed(rectangle(200, 0, 20, 10))
    lines = [(6, mirror), (11, WINDOW), (11, on_fold)]
    style.piece("a", outline=outline, close=close, lines=lines, rotation=degrees)
    half = shapely.Polygon(PANEL) - shapely.Polygon(WINDOW) - shapely.Polygon(on_fold)
    whole = half | affinity.scale(half, 1, -1, origin=(0, 0))
    (shape,) = style.shapes()
    assert same(shape, affinity.rotate(whole, degrees, origin=(0, 0)))
    assert "unfolded" in style.notes


def test_unfolding_doubles_the_marks_but_not_the_grain(hullpack):
    style = Style(hullpack)
    block = style.piece("a", lines=[(6, [(0, 0), (300, 0)]), (7, [(50, 50), (150, 50)])])
    block.add_point((0, 100, 5), {"layer": "4"})
    block.add_point((300, 0, 5), {"layer": "4"})
    assert style.notches() == [(0, -100, 5, -100), (0, 100, 5, 100), (300, 0, 295, 0)]
    assert len(style.placed_lines(7)) == 2


@pytest.mark.parametrize(("y", "told"), [(100, False), (10, True), (-10, True)])
def test_a_mirror_line_off_the_edge_unfolds_nothing(hullpack, y, told):
    style = Style(hullpack)
    style.piece("a", outline=BOX, lines=[(6, [(0, y), (300, y)])])
    assert [shape.area for shape in style.shapes()] == [60_000]
    assert ("is not unfolded" in style.notes) == told


def test_a_size_has_the_axes_of_its_sample(hullpack):
    style = Style(hullpack, "Sample Size: M")
    style.piece("a", size="S")
    style.piece("a", size="M", lines=[(6, [(0, 0), (300, 0)]), (7, [(50, 20), (50, 90)])])
    small, sample = style.parts()
    assert (small["area"], small["rules"]) == (sample["area"], sample["rules"])


# ---- Grain ----


@pytest.mark.parametrize(
    ("grain", "flags"),
    [(90, []), (150, ["--mirror"]), (215, ["--one-way", "--mirror"]), (0, ["--tilt", 3])],
)
def test_grain_lines_end_up_along_x(hullpack, grain, flags):
    style = Style(hullpack)
    tip = (100 + 40 * math.cos(math.radians(grain)), 80 + 40 * math.sin(math.radians(grain)))
    style.piece("a", "Quantity: 1,1", lines=[(7, [(100, 80), tip])])
    lines = style.placed_lines(7, *flags, "-o", "result.json")
    hullpack("verify", "result.json")
    assert len(lines) == 2
    period = 360 if "--one-way" in flags else 180
    for start, end in lines:
        lean = math.remainder((end - start).angle_deg, period)
        assert abs(lean) <= (3 if "--tilt" in flags else 0) + 1e-6


def test_the_rule_of_the_grain(hullpack, wkt):
    style = Style(hullpack)
    style.piece("a", lines=[(7, [(55, 25), (50, 20), (50, 120)])])  # with the barb of an arrow
    style.piece("b")

    def angles(*flags):
        return [part["rules"]["angles"] for part in style.parts(*flags)]

    assert angles() == [[[90, 90], [270, 270]], None]
    assert angles("--one-way", "--tilt", 2) == [[[268, 272]], None]
    assert angles("--angles", "any") == [None, None]
    style.shapes()
    assert "piece 'b' has no grain line" in style.notes
    assert "45 degrees" in style.refusal("--tilt", 60)
    assert "use --angles" in hullpack.refusal("parts", wkt("a.wkt", BOX), "--one-way")


# ---- Notches ----


def test_notches_point_inwards(hullpack):
    style = Style(hullpack)
    block = style.piece("a", outline=BOX[::-1])
    for point, angle in [
        ((20, 0, 4), None),
        ((300, 50, 4), None),
        ((40, 0, -4), 90),
        ((60, 0, 4), 270),
        ((80, 0, 4), 0),
        ((100, 200, 5), math.degrees(math.atan2(-4, 3))),
        ((120, 200, 0), None),
    ]:
        block.add_point(point, {"layer": "4"} | ({} if angle is None else {"angle": angle + 360}))
    block.add_line((-6, 70), (0, 70), {"layer": "4"})
    assert style.notches() == [
        (0, 70, 6, 70),
        (20, 0, 20, 4),
        (40, 0, 40, 4),
        (60, 0, 60, 4),
        (80, 0, 80, 4),
        (100, 200, 103, 196),
        (120, 200, 120, 197),
        (300, 50, 296, 50),
    ]


# ---- Fabrics and sizes ----


@pytest.fixture
def jacket(hullpack):
    style = Style(hullpack, "Sample Size: M")
    for name, fabric, quantity in (
        ("front", "Shell", 1),
        ("facing", "Lining", 1),
        ("back", "shell", 2),
    ):
        style.piece(name, size="S")
        style.piece(name, f"Fabric: {fabric}", f"Quantity: {quantity}", size="M")
    style.piece("label", outline=BOX)
    return style


def test_choosing_fabrics_and_sizes(jacket):
    assert jacket.quantities("--fabric", "lining,none") == {
        "facing_S": 1,
        "facing_M": 1,
        "label": 1,
    }
    assert jacket.quantities("--fabric", "SHELL", "--size", "s, M=3") == {
        "front_S": 1,
        "front_M": 3,
        "back_S": 2,
        "back_M": 6,
    }
    assert "from: Shell, Lining, none" in jacket.refusal("--fabric", "Shell,Rib")
    assert "no size 'XL'" in jacket.refusal("--size", "S,XL")
    assert "not a number of garments" in jacket.refusal("--size", "S=many")


def test_pair_refuses_two_fabrics(hullpack, jacket, wkt):
    path = jacket.save()
    assert "'Shell' and 'Lining'" in hullpack.refusal("pair", f"{path}#front_S", f"{path}#facing_S")
    hullpack("pair", f"{path}#front_S", f"{path}#back_S")
    hullpack("pair", f"{path}#front_S", wkt("a.wkt", BOX))


def test_matrix_keeps_fabrics_apart(hullpack, jacket, tmp_path):
    path = jacket.save()
    fabrics = {part["id"]: part["fabric"].lower() for part in jacket.parts()}
    rows = hullpack.rows("matrix", path, "-o", "all.jsonl")
    assert len(rows) == 10 + 3 + 1
    assert all(fabrics[row["a"]] == fabrics[row["b"]] for row in rows)
    shards = [row for i in (1, 2, 3) for row in hullpack.rows("matrix", path, "--shard", f"{i}/3")]
    assert sorted(map(json.dumps, shards)) == sorted(map(json.dumps, rows))
    whole = (tmp_path / "all.jsonl").read_text()
    (tmp_path / "all.jsonl").write_text("".join(whole.splitlines(keepends=True)[:6]))
    assert "14 pairs of 7 parts" in hullpack("matrix", path, "-o", "all.jsonl").stdout
    assert (tmp_path / "all.jsonl").read_text() == whole


def test_match_keeps_fabrics_apart(hullpack, jacket):
    result = hullpack.json("match", jacket.save(), "--size", "M")
    fabrics = {part["id"]: part["fabric"].lower() for part in result["parts"]}
    assert [(fabrics[pair["a"]], fabrics[pair["b"]]) for pair in result["pairs"]] == [
        ("shell",) * 2
    ]
    assert sorted(fabrics[single["part"]] for single in result["singles"]) == [
        "",
        "lining",
        "shell",
    ]
    hullpack("verify", "-", input=json.dumps(result))
    result["parts"][0]["fabric"] = result["parts"][2]["fabric"] = "Lining"
    assert "left single" in hullpack("verify", "-", input=json.dumps(result), status=1).stderr


def test_the_notes_do_not_grow_with_the_pieces(hullpack):
    def note_count(count):
        style = Style(hullpack)
        for i in range(count):
            lines = [(6, [(0, 0), (300, 0)]), (11, [(100, 0), (100, 200)])]
            style.piece(f"p{i}", "Quantity: 1,1", lines=lines)
        style.shapes()
        return style.notes.count("\n")

    assert note_count(8) == note_count(2)


# ---- A whole order ----


def test_the_example_is_nested_as_a_marker_for_each_fabric(hullpack, examples, tmp_path):
    order = [examples / "sweatshirt.dxf", "--size", "S,M=2", "--one-way"]
    result = hullpack.json("nest", *order, "--roll", 1500, "--effort", 0.05, "-o", "cut.dxf")
    hullpack("verify", "-", input=json.dumps(result))
    each = {
        "FLEECE": ["FRONT_{}", "BACK_{}", "SLEEVE_{}", "SLEEVE_{}-mirrored", "POCKET_{}"],
        "RIB": ["CUFF_{}", "CUFF_{}", "HEM_{}", "HEM_{}", "COLLAR_{}"],
    }
    assert {
        sheet["fabric"]: sorted(placement["part"] for placement in sheet["placements"])
        for sheet in result["sheets"]
    } == {
        fabric: sorted(name.format(size) for name in names for size in "SMM")
        for fabric, names in each.items()
    }
    outlines = {part["id"]: shapely.Polygon(part["outline"]) for part in result["parts"]}
    assert same(outlines["BACK_M"], affinity.scale(outlines["BACK_M"], 1, -1))
    assert same(outlines["SLEEVE_M-mirrored"], affinity.scale(outlines["SLEEVE_M"], 1, -1))
    assert not same(outlines["SLEEVE_M-mirrored"], outlines["SLEEVE_M"])
    model = ezdxf.readfile(tmp_path / "cut.dxf").modelspace()
    grains = [line for line in recursive_decompose(model) if line.dxf.layer == "7"]
    assert len(grains) == 30
    assert all((line.dxf.end - line.dxf.start).normalize().isclose((1, 0)) for line in grains)
