"""`pair` and `parts`: sources, rules, summaries and formats."""

import csv
import json
from xml.etree import ElementTree

import pytest
import shapely
from shapely.geometry import Polygon, shape

TRIANGLE = [(0, 0), (8, 3), (1, 1)]
KITE = [(0, 0), (3, -3), (8, 0), (4, 1)]
SCALENE = [(0, 0), (5, 0), (7, 3)]
SCALENE_FLIPPED = [(x, -y) for x, y in SCALENE]
AWKWARD = '=</svg><b>&"é\x1b[2J,'


def ids(result):
    return [placement["part"] for placement in result["placements"]]


def rules(result):
    return [part["rules"] for part in result["parts"]]


def placed(result):
    return [Polygon(each["outline"], each["holes"]) for each in result["placements"]]


def picture_text(path):
    return [element.text for element in ElementTree.parse(path).iterfind(".//{*}text")]


def test_the_contract(hullpack, wkt):
    result = hullpack.json("pair", wkt("two.wkt", TRIANGLE, KITE))
    assert (result["format"], result["version"]) == ("hullpack-result", 1)
    assert result["status"] == "optimal"
    assert result["hull_area"] == pytest.approx(21.9543505050256, rel=1e-12)
    assert result["parts_area"] == 18.5
    assert result["utilization"] == 18.5 / result["hull_area"]
    assert Polygon(result["hull"]).area == pytest.approx(result["hull_area"])
    assert ids(result) == ["0", "1"]
    assert placed(result)[0].equals(Polygon(TRIANGLE))
    assert result["placements"][1]["angle"] == pytest.approx(201.769, abs=1e-3)


def test_the_output_is_the_same_for_any_thread_count(hullpack, examples):
    arguments = ["pair", examples / "hook.wkt", "--json", "--stats", "--threads"]
    assert hullpack(*arguments, 1).stdout == hullpack(*arguments, 3).stdout


def test_sources(hullpack, wkt):
    text = wkt("no#1.wkt", TRIANGLE, KITE).read_text()
    assert ids(hullpack.json("pair", "no#1.wkt")) == ["0", "1"]
    assert ids(hullpack.json("pair", "no#1.wkt#1")) == ["1", "1"]
    assert ids(hullpack.json("pair", "-#1", "-#0", input=text)) == ["1", "0"]
    wkt("-dash.wkt", KITE)
    assert hullpack("pair", "--", "-dash.wkt").stdout.startswith("Hull area")


def test_more_than_two_parts_are_listed(hullpack, examples):
    message = hullpack.refusal("pair", examples / "garment.json")
    assert "sleeve" in message
    assert "garment.json#front" in message


def test_files_are_brought_to_one_unit(hullpack, tmp_path):
    square = '<svg xmlns="http://www.w3.org/2000/svg" width="1in" height="1in" viewBox="0 0 1 1">'
    (tmp_path / "mm.svg").write_text(square + '<rect width="1" height="1"/></svg>')
    header = "0 SECTION 2 HEADER 9 $INSUNITS 70 1 0 ENDSEC 0 SECTION 2 ENTITIES"
    outline = "0 LWPOLYLINE 8 0 90 4 70 1 10 0 20 0 10 1 20 0 10 1 20 1 10 0 20 1 0 ENDSEC 0 EOF"
    (tmp_path / "in.dxf").write_text("\n".join(f"{header} {outline}".split()) + "\n")
    for first, second, units, side in (
        ("mm.svg", "in.dxf", "mm", 25.4),
        ("in.dxf", "mm.svg", "in", 1),
    ):
        result = hullpack.json("pair", first, second)
        assert (result["units"], result["hull_area"]) == (units, pytest.approx(2 * side**2))
    assert [row["units"] for row in hullpack.rows("parts", "mm.svg", "in.dxf")] == ["mm", "in"]


def test_particular_rules_win_over_general_ones(hullpack, examples):
    garment = examples / "garment.json"
    pair = ["pair", f"{garment}#front", f"{garment}#sleeve", "--convex"]
    grain = {"angles": [[0, 0], [180, 180]], "mirror": False}
    assert rules(hullpack.json(*pair)) == [grain, grain]
    assert rules(hullpack.json(*pair, "--mirror-of", "garment.json#sleeve")) == [
        grain,
        grain | {"mirror": True},
    ]
    result = hullpack.json(*pair, "--angles-of", "front=10..20", "--angles", "any", "--mirror-a")
    assert rules(result) == [
        {"angles": [[10, 20]], "mirror": True},
        {"angles": None, "mirror": False},
    ]
    assert 10 <= result["placements"][0]["angle"] <= 20


def test_a_part_and_its_copy_can_have_different_rules(hullpack, wkt):
    result = hullpack.json("pair", wkt("a.wkt", SCALENE), "--angles-a", "30", "--angles-b", "-150")
    assert [each["angle"] % 360 for each in result["placements"]] == pytest.approx([30, 210])
    assert result["hull_area"] == pytest.approx(15)


def test_the_summary_says_when_a_files_rule_was_applied(hullpack, examples):
    front = f"{examples / 'garment.json'}#front"
    assert "0,180 (from the file)" in hullpack("pair", front, "--convex").stdout
    assert "file" not in hullpack("pair", front, "--convex", "--angles", "0").stdout


def test_the_summary_says_what_interlocking_saved(hullpack, examples):
    hulls = hullpack.json("pair", examples / "hook.wkt", "--convex")["hull_area"]
    outlines = hullpack.json("pair", examples / "hook.wkt")["hull_area"]
    assert outlines < hulls
    assert f"saves {1 - outlines / hulls:.1%}" in hullpack("pair", examples / "hook.wkt").stdout


def test_holes_can_be_forbidden(hullpack, examples):
    inside = hullpack.json("pair", examples / "frame.wkt")
    outside = hullpack.json("pair", examples / "frame.wkt", "--forbid-holes")
    assert inside["hull_area"] == pytest.approx(9400)
    assert outside["hull_area"] > 11000


def test_every_format_holds_the_same_placed_parts(hullpack, wkt, tmp_path):
    source = wkt("two.wkt", SCALENE, SCALENE_FLIPPED)
    names = ["o.json", "o.wkt", "o.geojson", "o.csv"]
    outputs = [word for name in names for word in ("-o", name)]
    result = hullpack.json(
        "pair", source, "--mirror", "--angles", "0,180", "--gap", "0.5", *outputs
    )
    assert result["placements"][1]["mirror"]
    assert json.loads((tmp_path / "o.json").read_text()) == result
    features = json.loads((tmp_path / "o.geojson").read_text())["features"]
    rows = list(csv.DictReader((tmp_path / "o.csv").read_text().splitlines()))
    for polygons in (
        shapely.from_wkt((tmp_path / "o.wkt").read_text()).geoms,
        [shape(feature["geometry"]) for feature in features],
        [Polygon((r["x"], r["y"]) for r in rows if r["part"] == part) for part in "AB"],
    ):
        assert all(a.equals(b) for a, b in zip(polygons, placed(result), strict=True))
    assert all(shape(feature["geometry"]).exterior.is_ccw for feature in features)


@pytest.mark.parametrize("name", ["o.wkt", "o.geojson", "o.csv", "o.cut.svg", "o.dxf"])
def test_what_is_written_reads_back(hullpack, examples, name):
    hullpack("pair", examples / "frame.wkt", "--convex", "--gap", "1", "-o", name)
    parts = sorted((row["area"], row["holes"]) for row in hullpack.rows("parts", name))
    assert parts == [(pytest.approx(1775), 0), (pytest.approx(4960.5), 1)]


def test_the_picture_shows_the_figures_the_gap_and_a_flip(hullpack, wkt, tmp_path):
    source = wkt("two.wkt", SCALENE, SCALENE_FLIPPED)
    summary = hullpack(
        "pair", source, "--mirror", "--angles", "0,180", "--gap", "0.5", "-o", "o.svg"
    ).stdout
    assert ".cut.svg" in summary
    area = summary.split()[2].rstrip(",")
    assert {area, "gap", "0.5", "flipped", "waste"} <= set(picture_text(tmp_path / "o.svg"))
    hullpack("pair", source, "-o", "o.svg")
    assert not {"gap", "flipped"} & set(picture_text(tmp_path / "o.svg"))


def test_parts(hullpack, examples, tmp_path):
    frame, other = hullpack.rows("parts", examples / "frame.wkt")
    expected = {"id": "0", "quantity": 1, "units": None, "vertices": 5, "holes": 1}
    expected |= {"area": 4960.5, "outer_area": 9400, "hull_area": 9400}
    assert expected.items() <= frame.items()
    assert other["convex"]
    table = hullpack("parts", examples / "garment.json", "-o", "parts.svg").stdout
    for name in "front", "sleeve", "collar":
        assert name in table
        assert name in picture_text(tmp_path / "parts.svg")


@pytest.mark.parametrize("command", ["pair", "parts"])
def test_names_stay_text(hullpack, tmp_path, command):
    item = {"id": AWKWARD, "demand": 1, "shape": {"type": "simple_polygon", "data": KITE}}
    (tmp_path / "in.json").write_text(json.dumps({"items": [item]}))
    name = hullpack.json("parts", "in.json")["id"]
    assert name.startswith('=</svg><b>&"é')
    summary = hullpack(command, "in.json", "-o", "o.svg", "-o", "o.csv").stdout
    assert "\x1b" not in summary
    assert any(text.startswith("=</svg><b>&") for text in picture_text(tmp_path / "o.svg"))
    assert "'" + name in list(csv.reader((tmp_path / "o.csv").read_text().splitlines()))[1]
