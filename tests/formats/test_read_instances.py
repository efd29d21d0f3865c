"""The instances of other nesters: their rules, stock and spacing, and what is not applied."""

import json
import math

import ezdxf
import pytest
import shapely

WEDGE = [[0, 0], [12, 0], [0, 5]]
ELL = [[0, 0], [6, 0], [6, 1], [1, 1], [1, 3], [0, 3]]


def rectangle(x, y, width, height):
    data = {"x_min": x, "y_min": y, "width": width, "height": height}
    return {"type": "rectangle", "data": data}


def jagua(item=(), **fields):
    return json.dumps({"items": [{"id": 1, "demand": 2, "shape": WEDGE} | dict(item)]} | fields)


def polygon(points):
    return {"type": "polygon", "vertices": [{"x": x, "y": y} for x, y in points]}


def box(width, height, **more):
    return {"type": "rectangle", "width": width, "height": height} | more


def packingsolver(*items, bins=(), objective="bin-packing", **fields):
    lists = {"bin_types": bins or [box(90, 40)], "item_types": items or [polygon(WEDGE)]}
    return json.dumps({"objective": objective} | lists | fields)


def listing(hullpack, text):
    """What `parts` prints below its table, in one line, and its notes."""
    done = hullpack("parts", "-", input=text)
    return " ".join(done.stdout.partition("\n\n")[2].split()), done.stderr


# ---- jagua-rs, sparrow and spyrrow ----


def test_spyrrow_has_bare_rings_and_rules_of_its_own(hullpack):
    item = {"id": "a", "shape": [*WEDGE, WEDGE[0]], "rotation_step": 180, "reflection_axis": 30}
    row = hullpack.json("parts", "-", input=jagua(item | {"allowed_orientations": None}))
    assert (row["id"], row["quantity"], row["area"]) == ("a", 2, 30)
    assert row["rules"] == {"angles": [[0, 0], [180, 180]], "mirror": True, "mirror_axis": 30}


@pytest.mark.parametrize("command", ["pair", "match"])
def test_the_separation_is_the_default_gap(hullpack, tmp_path, command):
    text = jagua(min_item_separation=1.5)
    assert "the gap is 1.5" in hullpack(command, "-", "-o", "a.json", input=text).stderr
    assert json.loads((tmp_path / "a.json").read_text())["options"]["gap"] == 1.5
    hullpack("verify", "a.json")
    assert hullpack.json(command, "-", "--gap", 0, input=text)["options"]["gap"] == 0
    assert "distance" in hullpack.refusal(command, "-", input=jagua(min_item_separation=-1))


@pytest.mark.parametrize("axis", [0, 20, 90, 135])
@pytest.mark.parametrize("angles", [[0], [40], [10, 100]])
def test_a_reflection_is_a_flip_and_a_turn_by_twice_its_axis(hullpack, tmp_path, axis, angles):
    def solve(shapes, orientation):
        items = [{"shape": shape, "orientation": orientation} for shape in shapes]
        hullpack("pair", "-", "-o", "a.json", input=json.dumps({"items": items}))
        hullpack("verify", "a.json")
        return json.loads((tmp_path / "a.json").read_text())

    plain = {"rotation": {"mode": "discrete", "angles": angles}}
    cosine, sine = math.cos(math.radians(2 * axis)), math.sin(math.radians(2 * axis))
    image = [[cosine * x + sine * y, sine * x - cosine * y] for x, y in WEDGE]
    hands = [(WEDGE, WEDGE), (WEDGE, image), (image, image)]
    least = min(solve(shapes, plain)["hull_area"] for shapes in hands)
    result = solve([WEDGE], plain | {"reflection_axes": [axis]})
    assert result["hull_area"] == pytest.approx(least)
    for placement in result["placements"]:
        assert round(placement["angle"] - 2 * axis * placement["mirror"], 6) % 360 in angles


def test_verify_knows_the_mirror_axis(hullpack):
    orientation = {"rotation": {"mode": "discrete", "angles": [0]}, "reflection_axes": [90]}
    result = hullpack.json("pair", "-", input=jagua({"orientation": orientation}))
    assert result["hull_area"] == pytest.approx(60)
    for part in result["parts"]:
        del part["rules"]["mirror_axis"]
    assert "do not allow" in hullpack("verify", "-", input=json.dumps(result), status=1).stderr


@pytest.mark.parametrize(("angles", "told"), [([0], True), ([0, 180], False)])
def test_a_second_axis_is_reported_if_it_adds_anything(hullpack, angles, told):
    orientation = {"rotation": {"mode": "discrete", "angles": angles}, "reflection_axes": [0, 90]}
    assert ("reflection_axes" in listing(hullpack, jagua({"orientation": orientation}))[1]) == told


def test_jagua_stock(hullpack):
    assert listing(hullpack, jagua(strip_height=40, min_item_separation=2, name="n")) == (
        "1 part. Stock a roll, 40 wide Gap 2 Margin 2",
        "",
    )
    assert "a roll, 7 wide" in listing(hullpack, jagua(Strip={"Height": 7}))[0]
    bins = [
        {"shape": rectangle(0, 0, 50, 30), "stock": 3},
        {"shape": rectangle(0, 0, 9, 9), "stock": 0},
        {"shape": rectangle(0, 0, 60, 20), "zones": [{"shape": rectangle(5, 5, 2, 2)}], "stock": 1},
        {"shape": rectangle(0, 0, 70, 20), "zones": [{"shape": rectangle(60, -5, 30, 30)}]},
    ]
    assert listing(hullpack, jagua(bins=bins)) == (
        "1 part. Stock 3 sheets of 50 × 30 1 remnant of 60 × 20, with flaws "
        "unlimited sheets of 60 × 20",
        "",
    )


@pytest.mark.parametrize(
    "stock",
    [
        {"strip_height": 0},
        {"bins": [{"shape": rectangle(0, 0, 9, 9)}, {"shape": [[0, 0], [4, 4], [4, 0], [0, 3]]}]},
        {"bins": [{"shape": WEDGE, "zones": [{"shape": rectangle(-1, -1, 20, 20)}]}]},
    ],
)
def test_faulty_stock_loses_no_part(hullpack, stock):
    summary, notes = listing(hullpack, jagua(**stock))
    assert summary == "1 part."
    assert "its stock is not used" in notes


def test_what_is_not_applied_is_named_once(hullpack):
    items = [{"shape": WEDGE, "priority": 2, "min_quality": 1, "locked": False}] * 30
    zoned = {"shape": rectangle(0, 0, 50, 30), "zones": [{"shape": ELL}], "cost": 5}
    notes = listing(hullpack, json.dumps({"items": items, "bins": [zoned] * 2, "kerf": 1}))[1]
    assert notes.endswith(': "priority", "kerf", "cost", "min_quality"\n')
    assert notes.count("\n") == 1


def test_skipped_items_share_a_note(hullpack):
    items = [{"shape": WEDGE, "demand": int(i == 0)} for i in range(30)]
    notes = listing(hullpack, json.dumps({"items": items}))[1]
    assert notes.endswith("skipped item 1, whose demand is 0 (and 28 more like it)\n")


# ---- packingsolver ----


def slot(clockwise):
    """Two half discs of radius 2, on a rectangle of 10 by 4."""
    corners = [(0, 0), (10, 0), (10, 4), (0, 4)][:: -1 if clockwise else 1]
    elements = []
    for a, b in zip(corners, corners[1:] + corners[:1], strict=True):
        ends = {"start": {"x": a[0], "y": a[1]}, "end": {"x": b[0], "y": b[1]}}
        arc = {"type": "CircularArc", "center": {"x": a[0], "y": 2}}
        arc |= {"orientation": "Clockwise"} if clockwise else {"anticlockwise": True}
        elements.append(ends | (arc if a[0] == b[0] else {"type": "LineSegment"}))
    return {"type": "general", "elements": elements}


def test_packingsolver_shapes(hullpack):
    disc = {"type": "circle", "x": 5, "y": 5, "radius": 3}
    items = [
        (polygon(WEDGE[::-1]) | {"copies": 4}, 30),
        (disc, 9 * math.pi),
        (box(10, 10, holes=[disc]), 100 - 9 * math.pi),
        (slot(False), 40 + 4 * math.pi),
        ({"shapes": [slot(True)]}, 40 + 4 * math.pi),
        ({"shapes": [box(6, 1), box(1, 3)]}, 8),
    ]
    rows = hullpack.rows("parts", "-", input=packingsolver(*(item for item, _ in items)))
    assert [(row["id"], row["quantity"]) for row in rows[:2]] == [("0", 4), ("1", 1)]
    for row, (_, area) in zip(rows, items, strict=True):
        assert area <= row["area"] <= area * 1.001
        assert (row["curve_tolerance"] > 0) == (area % 1 > 0)
        assert row["rules"] == {"angles": [[0, 0]], "mirror": False}


def test_packingsolver_arcs_are_cut_as_arcs(hullpack, tmp_path):
    hullpack("pair", "-", "-o", "a.dxf", input=packingsolver({"type": "circle", "radius": 3}))
    circles = ezdxf.readfile(tmp_path / "a.dxf").modelspace().query("CIRCLE")
    assert [circle.dxf.radius for circle in circles] == pytest.approx([3, 3])


def turns(*ranges):
    listed = [{"start": a, "end": b, "mirror": mirror} for a, b, mirror in ranges]
    return {"allowed_rotations": listed}


@pytest.mark.parametrize(
    ("rule", "angles", "axis", "note"),
    [
        (turns((0, 360, False)), [[0, 360]], None, ""),
        ({"allow_mirroring": True}, [[0, 0]], 90, ""),
        (turns((5, 9, True), (90, 90, False), (90, 90, True), (5, 9, False)), None, 90, ""),
        (turns((0, 0, False), (90, 90, True)), [[0, 0]], 135, ""),
        (turns((0, 0, False), (0, 9, True)), [[0, 0]], None, "not applied"),
    ],
)
def test_packingsolver_rules(hullpack, rule, angles, axis, note):
    text = packingsolver(polygon(ELL) | rule)
    rules = hullpack.json("parts", "-", input=text)["rules"]
    assert rules["angles"] == (angles or [[90, 90], [5, 9]])
    assert (rules["mirror"], rules.get("mirror_axis")) == (axis is not None, axis)
    notes = listing(hullpack, text)[1]
    assert note in notes
    assert bool(note) == bool(notes)


def test_an_item_that_may_only_be_mirrored(hullpack, tmp_path):
    hullpack("parts", "-", "-o", "a.wkt", input=packingsolver(polygon(ELL) | turns((0, 0, True))))
    read = shapely.from_wkt((tmp_path / "a.wkt").read_text())
    assert read.equals(shapely.Polygon([(-x, y) for x, y in ELL]))


def test_packingsolver_stock(hullpack):
    flawed = box(50, 30, copies=2, defects=[{"type": "circle", "x": 9, "y": 9, "radius": 1}])
    bins = [box(90, 40, copies=-1, item_bin_minimum_spacing=3), flawed]
    text = packingsolver(bins=bins, parameters={"item_item_minimum_spacing": 0.5})
    assert listing(hullpack, text) == (
        "1 part. Stock unlimited sheets of 90 × 40 2 remnants of 50 × 30, with flaws "
        "Gap 0.5 Margin 3",
        "",
    )
    assert "a roll, 40 wide" in listing(hullpack, packingsolver(objective="open-dimension-x"))[0]
    assert "along y" in listing(hullpack, packingsolver(objective="open-dimension-y"))[1]
    bins = [box(9, 9, fixed_items=[{"item_type_id": 0}])]
    text = packingsolver(polygon(ELL) | {"profit": 3}, bins=bins, objective="knapsack")
    assert '"profit", "objective: knapsack", "fixed_items"' in listing(hullpack, text)[1]


@pytest.mark.parametrize(
    ("item", "words"),
    [
        ({"type": "star"}, "'star'"),
        ({"type": "circle", "radius": 0}, "positive radius"),
        (polygon([]), "no area"),
        ({"shapes": []}, "not a list of shapes"),
        (slot(False) | {"elements": slot(False)["elements"][:3]}, "do not meet"),
        (polygon(WEDGE) | turns((9, 0, False)), "backwards"),
    ],
)
def test_a_faulty_packingsolver_item(hullpack, item, words):
    message = hullpack.refusal("parts", "-", input=packingsolver(item))
    assert "item_types[0]" in message
    assert words in message
