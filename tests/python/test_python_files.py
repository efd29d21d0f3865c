"""read, write and verify, and the searches that came with them: nest, repeat and pack."""

import json
import math
import os
import pickle
import signal
import subprocess
from xml.etree import ElementTree

import pytest
from shapely.geometry import box, shape

import hullpack

pytestmark = pytest.mark.filterwarnings("ignore::hullpack.JobWarning")

ELL = box(0, 0, 30, 20) - box(10, 10, 30, 20)
KITE = [(0, 0), (8, 3), (9, 9), (1, 5)]
QUICK = {"effort": 0.01, "threads": 1}


@pytest.fixture
def command(program, tmp_path):
    def run(*arguments):
        words = [program, *map(str, arguments)]
        subprocess.run(words, cwd=tmp_path, check=True, capture_output=True)

    return run


@pytest.fixture
def bracket(examples):
    return hullpack.read(examples / "bracket.dxf")


# ---- The same files as the command's ----


@pytest.mark.parametrize(
    ("file", "words", "solve"),
    [
        (
            "bracket.dxf",
            "nest --roll 20in --quantity 3 --gap 2 --margin 1 --effort 0.01",
            lambda parts: hullpack.nest(
                parts, [3] * len(parts), roll="20in", gap=2, margin=1, **QUICK
            ),
        ),
        (
            "job.csv",
            "nest --sheet 900x600 --effort 0.01",
            lambda parts: hullpack.nest(parts, sheets=(900, 600), **QUICK),
        ),
        (
            "sweatshirt.dxf",
            "nest --roll 1600 --effort 0.01",
            lambda parts: hullpack.nest(parts, roll=1600, **QUICK),
        ),
        (
            "hook.wkt",
            "repeat --coil --convex --effort 0.01",
            lambda parts: hullpack.repeat(parts, coil=True, convex=True, **QUICK),
        ),
        (
            "hook.wkt",
            "pack --quantity 3 --objective box --effort 0.01",
            lambda parts: hullpack.pack(parts, [3], objective="box", **QUICK),
        ),
        ("hook.wkt", "pair --convex", lambda parts: hullpack.pair(parts[0], convex=True)),
        ("garment.json", "match --convex", lambda parts: hullpack.match(parts, convex=True)),
    ],
)
def test_writes_what_the_command_writes(command, examples, tmp_path, file, words, solve):
    result = solve(hullpack.read(examples / file))
    again = pickle.loads(pickle.dumps(result))
    assert again == result
    assert hullpack.verify(result)
    command(*words.split(), examples / file, "-o", "c.dxf", "-o", "c.cut.svg", "-o", "c.json")
    for ending in ("dxf", "cut.svg", "json"):
        again.write(tmp_path / f"p.{ending}")
        assert (tmp_path / f"p.{ending}").read_text() == (tmp_path / f"c.{ending}").read_text()
    result.write(tmp_path / "picture.svg")
    assert (tmp_path / "picture.svg").read_text() == result._repr_svg_()
    assert ElementTree.fromstring(result._repr_svg_()).findall(".//{*}path")


def test_a_matrix_and_parts_write_too(command, examples, tmp_path):
    parts = hullpack.read(examples / "garment.json")
    for result, words in [
        (parts, "parts"),
        (hullpack.matrix(parts, convex=True), "matrix --convex"),
    ]:
        command(*words.split(), examples / "garment.json", "-o", "c.csv")
        result.write(tmp_path / "p.csv")
        assert (tmp_path / "p.csv").read_text() == (tmp_path / "c.csv").read_text()


# ---- Reading ----


def test_parts_go_by_position_and_by_name(bracket):
    part = bracket[0]
    assert (bracket[part.name], bracket[:1][0], part.units) == (part, part, "mm")
    assert hullpack.Part(part, quantity=4, angles=[0]).name == part.name
    with pytest.raises(KeyError, match=part.name):
        bracket["nothing"]


def test_files_share_their_units(examples, bracket):
    inches = hullpack.read(examples / "bracket.dxf", examples / "hook.wkt", units="in")
    assert {part.units for part in inches} == {"in"}
    assert inches[0].area == pytest.approx(bracket[0].area / 25.4**2, rel=1e-3)
    with pytest.raises(ValueError, match="some parts are in mm and some in in"):
        hullpack.nest([*bracket, *inches], roll=1000)


def test_notes_are_warnings(examples):
    with pytest.warns(hullpack.JobWarning) as heard:
        parts = hullpack.read(examples / "messy.svg")
    assert tuple(str(warning.message) for warning in heard) == parts.notes


def test_bad_files_say_why(examples, tmp_path):
    with pytest.raises(FileNotFoundError):
        hullpack.read(tmp_path / "none.dxf")
    (tmp_path / "bad.wkt").write_text("POLYGON((0 0, 1")
    with pytest.raises(ValueError, match=r"bad\.wkt"):
        hullpack.read(tmp_path / "bad.wkt")
    with pytest.raises(ValueError, match="garment pieces"):
        hullpack.read(examples / "hook.wkt", one_way=True)


def test_a_part_pickled_with_only_its_rules_still_opens():
    part, old = hullpack.Part(KITE, mirror=True), hullpack.Part.__new__(hullpack.Part)
    old.__setstate__(part.__getstate__()[:3])
    assert (old, old.quantity) == (part, 1)


# ---- Nesting ----


def test_the_file_gives_the_stock_and_the_gap_unless_the_caller_does(tmp_path):
    job = {
        "parameters": {"item_item_minimum_spacing": 2},
        "bin_types": [{"type": "rectangle", "width": 90, "height": 40, "copies": 3}],
        "item_types": [{"type": "rectangle", "width": 30, "height": 20, "copies": 2}],
    }
    (tmp_path / "job.json").write_text(json.dumps(job))
    parts = list(hullpack.read(tmp_path / "job.json"))
    layout = hullpack.nest(parts, **QUICK)
    assert (layout.stocks, layout.gap) == ((hullpack.Stock(90, 40, 3),), 2)
    assert layout.quantities == (2,)
    assert shape(layout.shapes()[0]).distance(shape(layout.shapes()[1])) >= 2 - 1e-9
    assert hullpack.nest(parts, roll=20, gap=0, **QUICK).value == pytest.approx(60)


def test_messages_name_keywords_that_work(tmp_path):
    path = tmp_path / "plate.svg"
    page = '<svg xmlns="http://www.w3.org/2000/svg"><path fill="none" stroke="red" d="{}"/></svg>'
    path.write_text(page.format("M0 5V60H100V0H0"))
    with pytest.raises(ValueError, match=r"with join_tolerance=5\.?\d*, .* layers= or colours=$"):
        hullpack.read(path)
    path.write_text(page.format("M0 0V60H100V0Z M50 0V60"))
    notes = " ".join(hullpack.read(path).notes)
    assert 'add assume="bends"' in notes and "dpi= gives" in notes and "--" not in notes
    assert len(hullpack.read(path, assume="bends")) == 1


def test_fabrics_are_kept_apart(examples):
    parts = hullpack.read(examples / "sweatshirt.dxf")
    layout = hullpack.nest(parts, roll=1600, **QUICK)
    assert len(layout.markers) == len({part.fabric for part in parts}) > 1
    for marker in layout.markers:
        assert {parts[copy.part].fabric for copy in marker.sheets[0].copies} == {marker.fabric}
    with pytest.raises(ValueError, match="does not mix fabrics"):
        hullpack.pack(parts)


def test_each_fabric_is_matched_apart_as_by_the_program(examples, command, tmp_path):
    parts = hullpack.read(examples / "sweatshirt.dxf")
    matching = hullpack.match(parts, convex=True)
    assert all(parts[pair.a].fabric == parts[pair.b].fabric for pair in matching.pairs)
    assert hullpack.verify(matching).copy_count == sum(part.quantity for part in parts)
    command("match", examples / "sweatshirt.dxf", "--convex", "-o", "match.json")
    total = hullpack.verify(tmp_path / "match.json").value
    assert matching.total_hull_area == pytest.approx(total)


def test_sheets_run_out_and_remnants_hold_their_parts(tmp_path):
    remnant = box(100, 100, 135, 125)
    with pytest.warns(hullpack.JobWarning, match="no room for 2 of 5"):
        layout = hullpack.nest([box(0, 0, 30, 20)], [5], sheets=[remnant, (31, 21, 2)], **QUICK)
    assert layout.unplaced == (2,)
    (index,) = (index for index, sheet in enumerate(layout.sheets) if sheet.stock == 0)
    assert remnant.buffer(1e-9).contains(shape(layout.shapes(index)[0]))
    layout.write(tmp_path / "one.dxf", sheet=index, r12=True)
    assert len(hullpack.read(tmp_path / "one.dxf")) == 1
    assert hullpack.verify(layout).unplaced_count == 2


def test_a_start_is_improved_on_its_own_terms():
    first = hullpack.nest([ELL, KITE], [4, 3], roll=50, gap=1, margin=2, **QUICK)
    second = hullpack.nest([ELL, KITE], [4, 3], start=first, seed=2, **QUICK)
    assert (second.stocks, second.gap, second.margin) == (first.stocks, 1, 2)
    assert second.value <= first.value
    with pytest.raises(ValueError, match="start from"):
        hullpack.nest([KITE, ELL], start=first)


def test_a_start_may_be_a_file_of_other_parts_and_stock(tmp_path):
    path, remnant, rushed = tmp_path / "first.json", box(9, 9, 45, 35), {"time_limit": 1e-9}
    first = hullpack.nest([ELL, KITE], [4, 3], sheets=[remnant, (60, 45)], gap=1, margin=2, **QUICK)
    first.write(path)
    second = hullpack.nest([KITE, ELL], [3, 4], start=path, **rushed)
    assert (len(second.stocks), second.gap, second.margin) == (2, 1, 2)
    assert second.value <= first.value
    assert hullpack.verify(second).copy_count == 7

    for start in (first, path):
        swapped = hullpack.nest(
            [ELL, KITE], [4, 3], sheets=[(60, 45), remnant], start=start, **rushed
        )
        assert swapped.value <= first.value
        with pytest.raises(ValueError, match="other stock"):
            hullpack.nest([ELL, KITE], roll=60, start=start)
    with pytest.warns(hullpack.JobWarning, match="3 of its copies are left out"):
        hullpack.nest([ELL], start=str(path), **rushed)
    with pytest.raises(ValueError, match="none of its parts"):
        hullpack.nest([box(0, 0, 1, 1)], start=path)
    hullpack.pair(KITE).write(path)
    with pytest.raises(ValueError, match="not a layout"):
        hullpack.nest([KITE], start=path)


def test_a_container_is_improved_on_its_own_terms():
    first = hullpack.pack([ELL, KITE], [3, 2], objective="box", gap=1, **QUICK)
    second = hullpack.pack([ELL, KITE], [3, 2], start=first, time_limit=1e-9)
    assert (second.objective, second.gap) == ("box", 1)
    assert second.value <= first.value * (1 + 1e-10)
    with pytest.raises(ValueError, match="start from: two parts overlap"):
        hullpack.pack([ELL, KITE], [3, 2], start=first, gap=2)
    with pytest.raises(ValueError, match="must begin with"):
        hullpack.pack([KITE, ELL], start=first)
    with pytest.raises(TypeError, match="Container"):
        hullpack.pack([KITE, ELL], start="first.json")


@pytest.mark.parametrize(
    ("keywords", "kind", "words"),
    [
        ({}, ValueError, "needs to know the stock"),
        ({"roll": 50, "sheets": (50, 50)}, ValueError, "only one"),
        ({"roll": 5}, ValueError, "part 'ell' does not fit"),
        ({"roll": "wide"}, ValueError, "60in"),
        ({"roll": math.nan}, ValueError, "stock|width"),
        ({"sheets": (50, 50, 0)}, ValueError, "count"),
        ({"sheets": 50}, TypeError, "not a sheet"),
        ({"roll": 50, "quantities": [0]}, ValueError, "no copies"),
        ({"roll": 50, "quantities": [1, 2]}, ValueError, "2 quantities"),
        ({"roll": 50, "effort": 0}, ValueError, "effort"),
        ({"roll": 50, "seed": -1}, ValueError, "seed"),
    ],
)
def test_a_bad_job_says_why(keywords, kind, words):
    with pytest.raises(kind, match=words):
        hullpack.nest([hullpack.Part(ELL, name="ell")], **keywords)


@pytest.mark.parametrize(
    "solve",
    [
        lambda **more: hullpack.nest([ELL, KITE], [9, 9], roll=70, **more),
        lambda **more: hullpack.pack([ELL, KITE], [4, 4], **more),
        lambda **more: hullpack.repeat(
            shape(hullpack.Part(KITE)) | ELL, gap=1, tolerance=0, **more
        ),
    ],
)
def test_progress_and_ctrl_c_stop_a_search(solve):
    endless = {"time_limit": 100, "threads": 1}
    heard = []
    result = solve(progress=lambda now: heard.append(now) or False, **endless)
    assert result.status == "stopped"
    assert result.value <= heard[0].value
    assert hullpack.verify(result)
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            solve(progress=lambda _: os.kill(os.getpid(), signal.SIGINT), **endless)
    finally:
        signal.signal(signal.SIGINT, previous)


# ---- Writing and verifying ----


def test_a_refused_file_changes_nothing(examples, tmp_path):
    drawing = tmp_path / "in.dxf"
    drawing.write_bytes((examples / "bracket.dxf").read_bytes())
    layout = hullpack.nest(hullpack.read(drawing), roll=1000, **QUICK)
    for name, keywords, kind, words in [
        ("in.dxf", {}, ValueError, "overwrite an input"),
        ("out.pdf", {}, ValueError, r"\.cut\.svg"),
        ("out.wkt", {}, ValueError, r"\.dxf"),
        ("out.svg", {"r12": True}, ValueError, "DXF"),
        ("out.dxf", {"sheet": 1}, IndexError, "no sheet 1"),
        ("none/out.dxf", {}, OSError, "make its folder"),
    ]:
        with pytest.raises(kind, match=words):
            layout.write(tmp_path / name, **keywords)
    assert list(tmp_path.iterdir()) == [drawing]
    assert drawing.read_bytes() == (examples / "bracket.dxf").read_bytes()


def test_verify_finds_a_fault_in_a_file(tmp_path):
    path = tmp_path / "job.json"
    hullpack.nest([ELL], [3], roll=50, **QUICK).write(path)
    assert hullpack.verify(path).copy_count == 3
    result = json.loads(path.read_text())
    result["options"]["gap"] = 15
    path.write_text(json.dumps(result))
    verdict = hullpack.verify(path)
    assert not verdict
    assert "gap" in " ".join(verdict.faults)
    path.write_text("")
    with pytest.raises(ValueError, match=r"job\.json"):
        hullpack.verify(path)
    with pytest.raises(TypeError, match="not a Matrix"):
        hullpack.verify(hullpack.matrix([KITE]))


def test_without_the_libraries_the_solvers_work_and_the_rest_says_what_to_install(monkeypatch):
    monkeypatch.setattr(hullpack._core, "HAS_FILES", False)
    layout = hullpack.nest([ELL], [3], roll=50, **QUICK)
    for result, paths in [
        (layout, 3),
        (hullpack.pack([KITE], [3], **QUICK), 3),
        (hullpack.repeat(KITE, up=2), 2),
        (hullpack.match([KITE], [2]), 2),
        (hullpack.matrix([KITE]), 2),
    ]:
        assert len(ElementTree.fromstring(result._repr_svg_()).findall(".//{*}path")) == paths
    for call in (hullpack.read, layout.write, hullpack.verify):
        with pytest.raises(ImportError, match="libgeos-dev"):
            call("job.json")
