"""`nest`: its stock, its refusals and its files. How well it nests is tested with the core."""

import csv
import json
import os
import pty
import signal
import time
import xml.etree.ElementTree as ET

import ezdxf
import pytest
from shapely import Polygon, affinity, box

QUICK = ("--time-limit", 0, "--threads", 1)
ELL = [(0, 0), (40, 0), (40, 10), (10, 10), (10, 30), (0, 30)]
WEDGE = [(0, 0), (25, 0), (0, 15)]


@pytest.fixture
def job(wkt):
    """The arguments for a dozen copies."""
    wkt("a.wkt", ELL, WEDGE)
    return ("nest", "a.wkt", "--quantity", 6, *QUICK)


def polygon_of(ring, placement):
    flipped = affinity.scale(Polygon(ring), 1, -1 if placement["mirror"] else 1, origin=(0, 0))
    turned = affinity.rotate(flipped, placement["angle"], origin=(0, 0))
    return affinity.translate(turned, *placement["translation"])


def assert_same_shapes(found, sheet):
    expected = [polygon_of([ELL, WEDGE][p["index"]], p) for p in sheet["placements"]]
    assert len(found) == len(expected)
    assert all(a.hausdorff_distance(b) < 1e-9 for a, b in zip(found, expected, strict=True))


def outlines_of(entities):
    return [Polygon(entity.get_points("xy")) for entity in entities]


def load(path):
    return json.loads(path.read_text())


@pytest.mark.parametrize(
    ("text", "size"),
    [
        ("2500x1250", (2500, 1250, None)),
        ("2500 x 1250 : 3", (2500, 1250, 3)),
        ("2500×1250", (2500, 1250, None)),
        ("96x48in:2", (2438.4, 1219.2, 2)),
        ('8ft X 48"', (2438.4, 1219.2, None)),
        ("2.5mx1.25m", (2500, 1250, None)),
        ("960pxx480px", (254, 127, None)),
    ],
)
def test_sizes_of_sheet(hullpack, job, text, size):
    [stock] = hullpack.json(*job, "--units", "mm", "--sheet", text)["stock"]
    assert (stock["length"], stock["width"], stock["count"]) == size


def test_parts_without_units_take_the_stocks(hullpack, job):
    done = hullpack(*job, "--roll", "60in", "--json")
    result = json.loads(done.stdout)
    assert (result["units"], result["sheets"][0]["width"]) == ("in", 60)
    assert "--units" in done.stderr


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("", "--roll WIDTH or --sheet"),
        ("--sheet 2500x", "the width is missing"),
        ("--sheet x1250", "the length is missing"),
        ("--sheet 2500", "the width must follow"),
        ("--sheet 0x100", "no area"),
        ("--sheet -5x100", "negative"),
        ("--sheet 2,500x1250", "comma"),
        ("--sheet 100x100parsec", "'parsec' is not a unit"),
        ("--sheet 100x100x3", "'x3' at its end"),
        ("--sheet 100x100:0", "whole number from 1"),
        ("--sheet 1e40x100", "limit"),
        ("--sheet missing.dxf#1", "missing.dxf"),
        ("--sheet a.wkt#0:0", "whole number from 1"),
        ("--roll 0", "no area"),
        ("--roll wide", "not a number"),
        ("--roll 100 --sheet 100x100", "a roll or on sheets"),
        ("--roll 100 --margin 50", "leaves nothing"),
        ("--sheet 35x35 --angles 0", "part '0' is 40 × 30"),
        ("--roll 20", "part '0' is 40 × 30"),
        ("--roll 100 --quantity 500001", "limit of 1,000,000 copies"),
        ("--roll 100 --quantity 18446744073709551615", "limit of 1,000,000 copies"),
        ("--roll 100 --quantity 0", "every quantity is 0"),
        ("--roll 100 --per-sheet", "files to cut"),
        ("--sheet 99x99 -o a.sparrow.json", "on a roll"),
        ("--roll 100 --start a.wkt", "not one whole JSON object"),
    ],
)
def test_a_bad_job_gets_its_cause(hullpack, job, arguments, words):
    assert words in hullpack.refusal(*job, *arguments.split())


def test_the_files_agree(hullpack, job, tmp_path):
    names = ["j.json", "j.csv", "j.svg", "j.dxf"]
    terms = ("--sheet", "80x60", "--gap", 2, "--margin", 3, "--mirror")
    summary = hullpack(*job, *terms, *(word for name in names for word in ("-o", name))).stdout
    result = load(tmp_path / "j.json")
    sheets = result["sheets"]
    assert len(sheets) > 1
    assert f"{result['value']} of 80 × 60" in summary
    assert hullpack.json("verify", "j.json")["copies"] == 12

    rows = list(csv.DictReader((tmp_path / "j.csv").open()))
    assert [(int(row["sheet"]), int(row["count"]), float(row["x"])) for row in rows] == [
        (i + 1, sheet["count"], p["translation"][0])
        for i, sheet in enumerate(sheets)
        for p in sheet["placements"]
    ]
    words = "".join(ET.parse(tmp_path / "j.svg").getroot().itertext())
    assert all(f"Sheet {i + 1}" in words for i in range(len(sheets)))

    drawing = ezdxf.readfile(tmp_path / "j.dxf")
    assert not drawing.audit().has_errors
    for i, (insert, sheet) in enumerate(zip(drawing.modelspace(), sheets, strict=True)):
        assert insert.dxf.name == f"sheet{i + 1}_x{sheet['count']}"
        assert_same_shapes(outlines_of(insert.block()), sheet)


def test_a_file_for_each_sheet_holds_its_parts_and_nothing_else(hullpack, job, tmp_path):
    terms = ("--units", "mm", "--sheet", "80x60", "--margin", 3, "--per-sheet")
    sheets = hullpack.json(*job, *terms, "-o", "j.dxf", "-o", "j.cut.svg")["sheets"]
    assert len(list(tmp_path.glob("j*"))) == 2 * len(sheets)
    for i, sheet in enumerate(sheets):
        drawing = ezdxf.readfile(tmp_path / f"j-{i + 1}.dxf")
        assert_same_shapes(outlines_of(drawing.modelspace()), sheet)
        page = ET.parse(tmp_path / f"j-{i + 1}.cut.svg").getroot()
        assert (page.get("width"), page.get("height")) == ("80mm", "60mm")
        outlines = []
        for path in page.findall(".//{*}path"):
            numbers = [float(word) for word in path.get("d").split() if word not in "MLZ"]
            outlines.append(
                Polygon(zip(numbers[::2], (60 - y for y in numbers[1::2]), strict=True))
            )
        assert_same_shapes(outlines, sheet)
    assert "j-2.dxf is left" in hullpack(*job, "--roll", 99, "--per-sheet", "-o", "j.dxf").stderr
    refusal = hullpack.refusal("nest", "j-2.dxf", "--roll", 99, "--per-sheet", "-o", "j.dxf")
    assert "would overwrite the input" in refusal


def test_a_sparrow_solution_is_an_instance_too(hullpack, job, tmp_path):
    result = hullpack.json(*job, "--roll", 70, "--angles", "0,180", "-o", "j.sparrow.json")
    instance = load(tmp_path / "j.sparrow.json")
    assert instance["solution"]["strip_width"] == result["value"]
    shapes = []
    for item in instance["solution"]["layout"]["placed_items"]:
        how = item["transformation"]
        placement = {"mirror": False, "angle": how["rotation"], "translation": how["translation"]}
        shapes.append(polygon_of(instance["items"][item["item_id"]]["shape"]["data"], placement))
    assert_same_shapes(shapes, result["sheets"][0])
    again = hullpack.json("nest", "j.sparrow.json", *QUICK)
    assert again["stock"] == result["stock"]
    assert [part["rules"] for part in again["parts"]] == [p["rules"] for p in result["parts"]]


@pytest.mark.parametrize("rule", ["--convex", "--forbid-holes"])
def test_verify_agrees_under_the_rules_that_change_a_shape(hullpack, examples, rule):
    frames = (examples / "frame.wkt", "--quantity", 2)
    hullpack("nest", *frames, "--roll", 200, rule, *QUICK, "-o", "j.json")
    hullpack("verify", "j.json")


def test_stock_that_runs_out(hullpack, job, tmp_path):
    done = hullpack(*job, "--sheet", "60x40:1", "-o", "j.json", "-o", "j.csv", status=4)
    result = load(tmp_path / "j.json")
    left = sum(entry["count"] for entry in result["unplaced"])
    assert left + len(result["sheets"][0]["placements"]) == 12
    assert f"{left} copies are not placed" in done.stderr
    assert "NOT PLACED" in done.stdout
    assert "\nunplaced," in (tmp_path / "j.csv").read_text()
    assert hullpack.json("verify", "j.json")["unplaced"] == left


def test_a_remnant_is_used_where_it_was_drawn(hullpack, job, tmp_path):
    flaw = box(1060, -470, 1070, -460)
    remnant = box(1000, -500, 1200, -380) - box(1150, -420, 1200, -380) - flaw
    (tmp_path / "2nd.wkt").write_text(remnant.wkt)
    result = hullpack.json(*job, "--sheet", "2nd.wkt#0:2", "--margin", 2, "-o", "j.json")
    assert result["stock"][0]["count"] == 2
    for placement in result["sheets"][0]["placements"]:
        polygon = polygon_of([ELL, WEDGE][placement["index"]], placement)
        assert remnant.contains(polygon)
        assert remnant.boundary.distance(polygon) > 2 - 1e-6
    hullpack("verify", "j.json")
    assert hullpack.json(*job, "--start", "j.json")["stock"] == result["stock"]


def test_a_round_remnant_lies_inside_its_curve(hullpack, job, tmp_path):
    drawing = ezdxf.new()
    drawing.modelspace().add_circle((0, 0), 100)
    drawing.saveas(tmp_path / "disc.dxf")
    [stock] = hullpack.json(*job, "--sheet", "disc.dxf")["stock"]
    assert 99.9 < max(abs(complex(*point)) for point in stock["outline"]) <= 100
    assert stock["count"] == 1


def test_carrying_on(hullpack, job, wkt):
    first = hullpack.json(*job, "--roll", 70, "--gap", 1, "--margin", 2, "-o", "j.json")
    wkt("a.wkt", WEDGE, ELL)  # the same parts, in another order and so under other ids
    second = hullpack.json(*job, "--start", "j.json", "-o", "j.json")
    assert (second["options"]["gap"], second["margin"], second["stock"]) == (1, 2, first["stock"])
    assert second["value"] <= first["value"] * (1 + 1e-12)
    assert "j.json" in hullpack.refusal(*job, "--start", "j.json", "--gap", 9)
    assert "--start j.json" in hullpack.refusal("nest", "j.json")
    assert "other stock" in hullpack.refusal(*job, "--start", "j.json", "--sheet", "500x70")

    wkt("a.wkt", WEDGE, [(0, 0), (9, 0), (0, 9)])
    assert (
        "6 of its copies are left out" in hullpack(*job, "--start", "j.json", "-o", "k.json").stderr
    )
    assert hullpack.json("verify", "k.json")["copies"] == 12
    wkt("a.wkt", [(0, 0), (9, 0), (0, 9)])
    assert "none of its parts" in hullpack.refusal(*job, "--start", "j.json")


@pytest.mark.parametrize(("nudge", "known"), [(2e-14, True), (1e-9, False)])
def test_a_start_knows_parts_that_another_machine_rounded_otherwise(
    hullpack, job, wkt, nudge, known
):
    hullpack(*job, "--roll", 70, "-o", "j.json")
    wkt("a.wkt", [(x + nudge * (x == 40), y) for x, y in ELL], WEDGE)
    assert ("left out" not in hullpack(*job, "--start", "j.json").stderr) == known


def test_each_fabric_has_a_marker_of_its_own(hullpack, tmp_path):
    drawing = ezdxf.new("R12")
    drawing.modelspace().add_text("Units: METRIC", dxfattribs={"layer": "1"})
    for name, fabric, ring in [("a", "SHELL", ELL), ("b", "LINING", ELL), ("c", "shell", WEDGE)]:
        block = drawing.blocks.new(name)
        for text in (f"Piece Name: {name}", f"Material: {fabric}", "Quantity: 3"):
            block.add_text(text, dxfattribs={"layer": "1"})
        block.add_polyline2d(ring, close=True, dxfattribs={"layer": "1"})
        drawing.modelspace().add_blockref(name, (0, 0))
    drawing.saveas(tmp_path / "g.dxf")
    summary = hullpack("nest", "g.dxf", "--roll", 70, *QUICK, "-o", "j.json", "-o", "j.dxf").stdout
    result = load(tmp_path / "j.json")
    markers = {s["fabric"]: sorted(p["part"] for p in s["placements"]) for s in result["sheets"]}
    assert markers == {"SHELL": [*"aaaccc"], "LINING": [*"bbb"]}
    assert result["value"] == sum(sheet["length"] for sheet in result["sheets"])
    assert summary.count("Length") == 2
    assert "sheet2_LINING_x1" in ezdxf.readfile(tmp_path / "j.dxf").blocks
    hullpack("verify", "j.json")
    again = hullpack.json("nest", "g.dxf", "--start", "j.json", *QUICK)
    assert again["value"] <= result["value"] * (1 + 1e-12)
    assert "--fabric" in hullpack.refusal("nest", "g.dxf", "--roll", 70, "-o", "j.sparrow.json")


def test_an_effort_gives_the_same_bytes_on_any_threads(hullpack, job):
    words = ("nest", "a.wkt", "--quantity", 3, "--roll", 70, "--effort", 0.01, "--json")
    assert hullpack(*words, "--threads", 1).stdout == hullpack(*words, "--threads", 3).stdout


def test_a_terminal_sees_progress_and_ctrl_c_writes_the_best_so_far(hullpack, job):
    screen, terminal = pty.openpty()
    words = (*job, "--roll", 70, "--time-limit", 100, "-o", "j.json")
    with hullpack.start(*words, stderr=terminal) as process:
        os.close(terminal)
        shown = b""
        while b"Ctrl-C" not in shown:
            shown += os.read(screen, 1000)
        process.send_signal(signal.SIGINT)
        assert "Interrupted" in process.communicate(timeout=60)[0]
    os.close(screen)
    assert b"utilization" in shown
    assert process.returncode == 130
    assert hullpack.json("verify", "j.json")["copies"] == 12


def test_checkpoints_outlive_a_search_that_is_killed(hullpack, job, tmp_path):
    outputs = ("-o", "j.dxf", "-o", "j.svg", "-o", "j.json")
    words = (*job, "--roll", 70, "--time-limit", 100, "--checkpoints", *outputs)
    with hullpack.start(*words) as process:
        lengths = set()
        while len(lengths) < 2 and process.poll() is None:
            if (tmp_path / "j.json").exists():
                lengths.add(load(tmp_path / "j.json")["value"])
            time.sleep(0.02)
        process.terminate()
    assert process.returncode == -signal.SIGTERM
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a.wkt", "j.json", "j.svg"]
    assert hullpack.json("verify", "j.json")["copies"] == 12
    kept = load(tmp_path / "j.json")
    assert kept["value"] < max(lengths)
    assert hullpack.json(*job, "--start", "j.json")["sheets"] == kept["sheets"]


def test_checkpoints_need_a_file_and_one_fabric(hullpack, job, examples):
    assert "-o job.json" in hullpack.refusal(*job, "--roll", 70, "--checkpoints", "-o", "j.dxf")
    garment = ("nest", examples / "sweatshirt.dxf", "--roll", 1600, *QUICK, "--checkpoints")
    assert "one fabric at a time" in hullpack.refusal(*garment, "-o", "j.json")
    result = hullpack.json(*garment, "--fabric", "RIB", "-o", "j.json")
    assert result["markers"][0]["fabric"] == "RIB"


def test_names_stay_text(hullpack, tmp_path):
    name = '=<b>&"]},'
    polygon = {"type": "Polygon", "coordinates": [[*ELL, ELL[0]]]}
    feature = {"type": "Feature", "properties": {"name": name}, "geometry": polygon}
    (tmp_path / "a.geojson").write_text(json.dumps(feature))
    hullpack(
        "nest", "a.geojson", "--roll", 50, *QUICK, "-o", "j.svg", "-o", "j.csv", "-o", "j.json"
    )
    assert name in "".join(ET.parse(tmp_path / "j.svg").getroot().itertext())
    assert next(csv.DictReader((tmp_path / "j.csv").open()))["part"] == "'" + name
    hullpack("verify", "j.json")
