"""`hullpack explain` and the state that `pair` reports, re-measured with shapely."""

import json
import math
import re
from xml.etree import ElementTree

import pytest
from shapely import MultiPoint, Polygon, affinity

SVG = "{http://www.w3.org/2000/svg}"
ELL = [(0, 0), (4, 0), (4, 1), (1, 1), (1, 3), (0, 3)]
TYPES = {
    "type-1": ["I"],
    "type-2": ["II"],
    "type-3": ["III"],
    "type-4": ["IV"],
    "type-5": ["V"],
    "degenerate": ["I", "II", "III"],
    "counterexample": [],
}


@pytest.fixture
def counterexample(examples):
    return examples / "paper" / "counterexample.wkt"


def place(ring, placement):
    shape = affinity.scale(Polygon(ring), 1, -1 if placement["mirror"] else 1, origin=(0, 0))
    shape = affinity.rotate(shape, placement["angle"], origin=(0, 0))
    return affinity.translate(shape, *placement["translation"])


def hull_area(shapes):
    return MultiPoint([p for shape in shapes for p in shape.exterior.coords]).convex_hull.area


def wave(terms, theta):
    radians = math.radians(theta)
    return terms[0] + terms[1] * math.cos(radians) + terms[2] * math.sin(radians)


def shapes_at(data, mosaic, theta, t):
    """As docs/theory/paper.md says to place the parts at a point of a map."""
    shapes = [place(*pair) for pair in zip(data["hulls"], mosaic["placements"], strict=True)]
    p = mosaic["contact"]["part"]
    turned = affinity.rotate(shapes[p], -theta, origin=(0, 0))
    shapes[p] = affinity.translate(turned, t * mosaic["edge_length"])
    return shapes


def texts_of(path):
    return ["".join(text.itertext()) for text in ElementTree.parse(path).iter(f"{SVG}text")]


def captions_of(path):
    return [text for text in texts_of(path) if re.match(r"\([a-e]\) ", text)]


@pytest.mark.parametrize("name", TYPES)
def test_each_example_is_of_its_type(hullpack, examples, name):
    path = examples / "paper" / f"{name}.wkt"
    exact = hullpack.json("pair", path)
    paper = hullpack.json("pair", path, "--method", "paper")
    assert exact["state"]["types"] == TYPES[name]
    assert exact["state"]["hold"] == ("singular" if TYPES[name] else "smooth_minimum")
    assert (paper["hull_area"] == pytest.approx(exact["hull_area"], rel=1e-9)) == bool(TYPES[name])
    assert paper["status"] == "stopped"
    assert exact["state"]["words"] in hullpack("explain", path).stdout


@pytest.mark.parametrize("flags", [[], ["--contact", "a2:b1"], ["--mirror-a", "--angles", "0..50"]])
def test_the_data_can_be_measured_again(hullpack, examples, flags):
    data = hullpack.json("explain", examples / "paper" / "type-4.wkt", *flags)
    [mosaic] = data["mosaics"]
    assert (data["packed_mosaic"] == 0) == ("--contact" not in flags)
    for cell in mosaic["cells"]:
        theta, t = cell["theta"], cell["t"]
        area = wave(cell["base"], theta) + t * wave(cell["slope"], theta)
        assert hull_area(shapes_at(data, mosaic, theta, t)) == pytest.approx(area)
    for point in mosaic["critical_points"]:
        a, b = shapes_at(data, mosaic, point["theta"], point["t"])
        assert hull_area([a, b]) == pytest.approx(point["area"])
        assert a.distance(b) < 1e-9
    samples = data["profile"]["samples"]
    for sample in samples[::29]:
        shapes = [Polygon(data["hulls"][0]), place(data["hulls"][1], sample)]
        assert hull_area(shapes) == pytest.approx(sample["hull_area"])
    least = min(sample["hull_area"] for sample in samples if sample["allowed"])
    assert least == pytest.approx(data["result"]["hull_area"], rel=1e-9)


def test_the_summary_shows_what_the_paper_misses(hullpack, counterexample):
    summary = hullpack("explain", counterexample, "--stats").stdout
    for words in ["21.95435", "smooth minimum", "vertex 3 of B on edge 1 of A", "lowest 22.28446"]:
        assert words in summary
    assert re.search(r"\d+ states visited, \d+ pruned", summary)


def test_the_figure_has_the_panels_that_apply(hullpack, counterexample, wkt, tmp_path):
    hullpack("explain", counterexample, "-o", "all.svg")
    hullpack("explain", counterexample, "--gap", 0.5, "-o", "gap.svg")
    hullpack("explain", wkt("ell.wkt", ELL), "--tolerance", 0.05, "-o", "ell.svg")
    counts = [len(captions_of(tmp_path / f"{name}.svg")) for name in ["all", "gap", "ell"]]
    assert counts == [5, 3, 3]


def test_outputs_are_the_same_for_any_threads(hullpack, counterexample, tmp_path):
    for threads in (1, 3):
        hullpack("explain", counterexample, "--threads", threads, "-o", f"{threads}.html")
    assert (tmp_path / "1.html").read_bytes() == (tmp_path / "3.html").read_bytes()


def test_a_name_stays_text(hullpack, tmp_path):
    name = "</script><b>"
    geometry = {"type": "Polygon", "coordinates": [[[0, 0], [3, 0], [1, 2], [0, 0]]]}
    feature = {"type": "Feature", "id": name, "properties": {}, "geometry": geometry}
    (tmp_path / "part.geojson").write_text(json.dumps(feature))
    hullpack("explain", "part.geojson", "-o", "figure.svg", "-o", "page.html")
    assert f"part.geojson#{name}" in texts_of(tmp_path / "figure.svg")
    assert name not in (tmp_path / "page.html").read_text()


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--contact", "A1:A2"], "for example --contact B3:A0"),
        (["--contact", "B1:"], "for example --contact B3:A0"),
        (["--contact", ""], "for example --contact B3:A0"),
        (["--contact", "A3:B0"], "the hull of A has no vertex 3; choose from 0 to 2"),
        (["-o", "out.dxf"], ".html"),
    ],
)
def test_bad_usage_is_explained(hullpack, counterexample, flags, words):
    assert words in hullpack.refusal("explain", counterexample, *flags)
