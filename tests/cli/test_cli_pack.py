"""`pack`: its refusals and its files, and `verify` on containers."""

import csv
import json
import signal
import time
import xml.etree.ElementTree as ET
from pathlib import Path

import ezdxf
import pytest
from shapely import Polygon, affinity, unary_union

ELL = [(0, 0), (40, 0), (40, 10), (10, 10), (10, 30), (0, 30)]
WEDGE = [(100, 100), (125, 100), (104, 118)]
OBJECTIVES = ["hull", "perimeter", "box", "square"]
QUICK = ("--effort", 0.02)


@pytest.fixture
def parts(wkt):
    return wkt("a.wkt", ELL, WEDGE).name


def placed(placement):
    shape = Polygon([ELL, WEDGE][placement["index"]])
    shape = affinity.scale(shape, 1, -1 if placement["mirror"] else 1, origin=(0, 0))
    shape = affinity.rotate(shape, placement["angle"], origin=(0, 0))
    return affinity.translate(shape, *placement["translation"])


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("--quantity 101", "hullpack nest"),
        ("--quantity 0", "every quantity is 0"),
        ("--objective circle", "hull, perimeter, box or square"),
        ("--margin 2", "--margin"),
        ("-o a.html", "a.html"),
    ],
)
def test_a_bad_job_gets_its_cause(hullpack, parts, arguments, words):
    assert words in hullpack.refusal("pack", parts, *arguments.split())


def test_pair_points_to_pack(hullpack, wkt):
    assert "hullpack pack" in hullpack.refusal("pair", wkt("a.wkt", ELL, WEDGE, ELL).name)


@pytest.mark.parametrize("objective", OBJECTIVES)
@pytest.mark.parametrize("quantities", [(1, 0), (1, 1), (3, 2)])
def test_the_result_is_as_it_says(hullpack, parts, objective, quantities):
    counts = [word for i, n in enumerate(quantities) for word in ("--quantity", f"{i}={n}")]
    rules = ("--objective", objective, "--gap", 2, "--mirror")
    result = hullpack.json("pack", parts, *counts, *rules, *QUICK, "-o", "r.json")
    assert (result["format"], result["version"]) == ("hullpack-pack", 1)
    assert [p["index"] for p in result["placements"]] == [0] * quantities[0] + [1] * quantities[1]
    shapes = [placed(placement) for placement in result["placements"]]
    assert all(a.distance(b) > 2 - 1e-7 for i, a in enumerate(shapes) for b in shapes[:i])
    container = Polygon(result["container"])
    assert container.buffer(1e-7).contains(unary_union(shapes))
    value = {"perimeter": container.length, "square": container.length / 4}
    assert result["value"] == pytest.approx(value.get(objective, container.area))
    assert result["utilization"] == pytest.approx(sum(s.area for s in shapes) / container.area)
    assert sum(quantities) > 2 or result["status"] != "stopped"
    assert hullpack.json("verify", "r.json")["value"] == pytest.approx(result["value"])


def test_two_copies_in_a_hull_are_the_pair(hullpack, parts):
    assert hullpack.json("pack", parts)["value"] == hullpack.json("pair", parts)["hull_area"]


def test_every_file_holds_every_copy(hullpack, parts, tmp_path):
    outputs = [word for name in ("r.svg", "r.dxf", "r.csv") for word in ("-o", name)]
    arguments = ("--quantity", 2, "--objective", "box", "--units", "mm", *QUICK)
    summary = hullpack("pack", parts, *arguments, *outputs).stdout
    assert "Box area" in summary
    assert "Lower bound" in summary
    assert "the least box" in "".join(ET.parse(tmp_path / "r.svg").getroot().itertext())
    assert len(ezdxf.readfile(tmp_path / "r.dxf").modelspace().query("LWPOLYLINE POLYLINE")) == 4
    assert len(list(csv.DictReader((tmp_path / "r.csv").read_text().splitlines()))) == 4


def test_an_effort_gives_the_same_bytes_on_any_threads(hullpack, parts):
    arguments = ("pack", parts, "--quantity", 3, "--json", *QUICK)
    assert (
        hullpack(*arguments, "--threads", 1).stdout == hullpack(*arguments, "--threads", 3).stdout
    )


def test_ctrl_c_writes_the_best_so_far(hullpack, parts):
    running = hullpack.start("pack", parts, "--quantity", 40, "--effort", 1e6, "-o", "r.json")
    time.sleep(0.7)
    running.send_signal(signal.SIGINT)
    assert "Interrupted" in running.communicate(timeout=60)[0]
    assert hullpack.json("verify", "r.json")["copies"] == 80


def test_a_saved_result_still_passes(hullpack):
    assert hullpack.json("verify", Path(__file__).parents[1] / "report/pack-v1.json")["copies"] == 3


def shift_all(result):
    for point in [*result["container"], *(p["translation"] for p in result["placements"])]:
        point[0] += 5


@pytest.mark.parametrize(
    ("objective", "spoil", "words"),
    [
        ("hull", lambda r: r.update(value=r["value"] * 0.99), "value is"),
        ("perimeter", lambda r: r.update(value=r["value"] * 1.01), "value is"),
        ("hull", lambda r: r.update(status="optimal"), "does not prove"),
        ("hull", lambda r: r.update(container=r["container"][:3]), "container is not"),
        (
            "hull",
            lambda r: r.update(container=[[x + 1, y] for x, y in r["container"]]),
            "container",
        ),
        ("box", shift_all, "from (0, 0)"),
        ("box", lambda r: r["placements"].pop(), "its quantity is 2"),
        ("square", lambda r: r["placements"][0].update(r["placements"][1]), "overlap"),
        ("square", lambda r: r["options"].update(gap=1), "less than the gap"),
        ("square", lambda r: r.update(utilization=1), "utilization is"),
    ],
)
def test_verify_finds_each_fault(hullpack, parts, objective, spoil, words):
    result = hullpack.json("pack", parts, "--quantity", 2, "--objective", objective, *QUICK)
    spoil(result)
    assert words in hullpack("verify", "-", input=json.dumps(result), status=1).stderr


@pytest.mark.parametrize(
    ("key", "value"),
    [("objective", "circle"), ("placements", []), ("container", 3), ("parts", [])],
)
def test_verify_refuses_a_malformed_result(hullpack, parts, key, value):
    result = hullpack.json("pack", parts) | {key: value}
    assert "standard input" in hullpack.refusal("verify", "-", input=json.dumps(result))
