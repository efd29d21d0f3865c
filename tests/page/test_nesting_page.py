"""The page that nests, opened from disk. The native program checks what it downloads."""

import json
import re
import tarfile

import ezdxf
import pytest
from nesting_page import PAGE, NestingPage

ELL = [(0, 0), (40, 0), (40, 10), (10, 10), (10, 30), (0, 30)]


@pytest.fixture
def page(browser, tmp_path):
    """At the end, checks that the page was quiet and asked for nothing."""
    yield NestingPage(browser, tmp_path / "downloads").open()
    browser.screenshot(tmp_path / "page.png")
    assert browser.problems == []
    assert {url for url in browser.requests if not url.startswith(("data:", "blob:"))} == {
        PAGE.as_uri()
    }


def row(part):
    return f".part-row[aria-label={json.dumps(part)}]"


def placements_of(result):
    return [placed for sheet in result["sheets"] for placed in sheet["placements"] * sheet["count"]]


def geojson(path, *names):
    shape = {"type": "Polygon", "coordinates": [[*ELL, ELL[0]]]}
    features = [{"type": "Feature", "properties": {"name": n}, "geometry": shape} for n in names]
    path.write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    return path


# ---- From drawings to files to cut ----


def test_a_dxf_and_an_svg_are_nested_stopped_and_downloaded(page, hullpack, examples):
    sources = [examples / "bracket.dxf", examples / "tags.svg"]
    page.drop(*sources)
    quantities = {"0": 7, "luggage-tag": 9, "key-tag": 12}
    assert page.all(".part-row .id") == list(quantities)
    for part, quantity in quantities.items():
        page.fill(f"{row(part)} .quantity", quantity)
    page.fill(f"{row('luggage-tag')} .angles", "0 180")
    page.click(f"{row('0')} .mirror")
    page.set_task("roll")
    for name, value in {"--roll": 300, "--gap": 2.5, "--margin": 4}.items():
        page.fill(f"[name='{name}']", value)
    page.choose("#seconds", 600)

    page.start()
    first = page.browser.value("page.answer.result.value")
    page.browser.wait(f"page.answer.result.value < {first}")
    assert page.text("#start") == "Stop"
    assert page.browser.of("#downloads", "disabled")
    page.stop()

    (saved,) = page.download(".json")
    result = json.loads(saved.read_text())
    assert saved.name == "job-roll.json"
    assert hullpack.json("verify", saved)["copies"] == 28
    assert result["value"] < first
    assert f"{result['value']:.5g} mm" in page.text("#status")
    assert (result["options"]["gap"], result["margin"]) == (2.5, 4)
    assert result["sheets"][0]["width"] == 300
    assert [part["rules"] for part in result["parts"]] == [
        {"angles": None, "mirror": True},
        {"angles": [[0, 0], [180, 180]], "mirror": False},
        {"angles": None, "mirror": False},
    ]

    drawn = hullpack.rows("parts", *sources)
    areas = sorted(part["area"] for part in drawn for _ in range(quantities[part["id"]]))
    same_job = ("nest", *sources, "--units", "mm", "--start", saved, "--time-limit", 0)
    rules = ("--mirror-of", "0", *(f"--quantity={id}={n}" for id, n in quantities.items()))
    for ending in (".dxf", ".cut.svg"):
        (cut,) = page.download(ending)
        parts = hullpack.rows("parts", cut)
        read_back = sorted(part["area"] for part in parts for _ in range(part["quantity"]))
        assert read_back == pytest.approx(areas, rel=2e-3)
        # Every part lies where the JSON has it.
        hullpack(*same_job, *rules, "-o", f"native{ending}")
        outlines = []
        for path in (cut, f"native{ending}"):
            hullpack("parts", path, "-o", "read.geojson")
            features = json.loads((hullpack.folder / "read.geojson").read_text())["features"]
            outlines.append([x for f in features for x in f["geometry"]["coordinates"][0][0]])
        assert outlines[0] == pytest.approx(outlines[1], abs=1e-6)


def test_sheets_come_one_to_a_file_and_as_r12(page, hullpack, examples):
    page.pick_example(1)
    assert page.text("#census") == "61 copies of 7 parts"
    page.start()
    page.stop()
    result = page.result()
    assert len(placements_of(result)) == 61
    page.click("#per-sheet")
    page.click("#r12")
    files = page.download(".dxf", len(result["sheets"]))
    assert [path.name for path in files] == ["plates-sheets-1.dxf", "plates-sheets-2.dxf"]
    for path, sheet in zip(files, result["sheets"], strict=True):
        assert ezdxf.readfile(path).dxfversion == "AC1009"
        assert len(hullpack.rows("parts", path)) == len(sheet["placements"])


def test_improving_never_loses_and_a_changed_job_starts_again(page):
    page.pick_example(2)
    assert page.all("#fabric option") == ["FLEECE", "RIB"]
    page.start()
    page.stop()
    before = page.result()
    assert {part["fabric"] for part in before["parts"]} == {"FLEECE"}
    assert page.text("#start") == "Improve"
    page.start()
    page.browser.wait("document.querySelector('#progress').value > 0.03")
    page.stop()
    assert page.result()["value"] <= before["value"]

    page.choose("#fabric", "RIB")
    assert page.text("#start") == "Start"
    assert "has changed" in page.text("#status")
    page.start()
    page.stop()
    assert page.download(".dxf")[0].name == "sweatshirt-RIB-roll.dxf"
    page.choose("[name='--units']", "cm")
    assert page.browser.of("#fabric", "value") == "RIB"


@pytest.mark.parametrize(
    ("number", "command", "field"),
    [
        (3, "repeat bracket.dxf --coil --margin 3", "value"),
        (4, "pair hook.wkt", "hull_area"),
    ],
)
def test_proofs_have_the_native_answer(page, hullpack, examples, number, command, field):
    page.pick_example(number)
    page.run()
    assert "Proved" in page.text("#status")
    assert page.text("#messages") == ""
    (saved,) = page.download(".json")
    hullpack("verify", saved)
    name, source, *options = command.split()
    native = hullpack.json(name, examples / source, *options, "--gap", 2)
    assert json.loads(saved.read_text())[field] == pytest.approx(native[field], rel=1e-4)
    assert ezdxf.readfile(page.download(".dxf")[0]).dxfversion != "AC1009"
    page.click("#r12")
    page.click("article .name")
    assert ezdxf.readfile(page.download(".dxf")[0]).dxfversion == "AC1009"
    assert page.browser.value("page.view()") == "layout"


def test_a_pair_of_two_parts(page, examples):
    page.drop(examples / "tags.svg")
    page.set_task("pair")
    page.choose("#second", "tags.svg#key-tag")
    page.run()
    assert [placed["part"] for placed in page.result()["placements"]] == ["luggage-tag", "key-tag"]


def test_a_remnant_and_stock_that_runs_out(page, hullpack, wkt):
    page.drop(wkt("ell.wkt", ELL), wkt("offcut.wkt", [(0, 0), (90, 0), (0, 80)]))
    page.click("article:nth-child(2) summary")
    page.click("article:nth-child(2) .remnant")
    assert page.all(".state") == ["1 part", "1 remnant"]
    page.fill("article .quantity", 40)
    for name, value in {"length": 45, "width": 45, "count": 2}.items():
        page.fill(f"#sheets [name={name}]", value)
    page.start()
    page.stop()
    result = page.result()
    assert [stock["name"] for stock in result["stock"]] == [None, "offcut.wkt#0"]
    left = 40 - len(placements_of(result))
    assert f"Not placed: {left} of part '0'" in page.text("#messages")
    assert len(hullpack.rows("parts", page.download(".dxf")[0])) > 0


# ---- Reading ----


def test_parts_are_read_as_the_native_program_reads_them(page, hullpack, examples):
    names = ["bracket.dxf", "garment.json", "messy.svg", "points.csv", "sweatshirt.dxf"]
    page.drop(*(examples / name for name in names))
    readings = page.browser.value("drawings.map(drawing => drawing.reading.parts)")
    for name, parts in zip(names, readings, strict=True):
        native = hullpack.rows("parts", examples / name, "--units", "mm")
        assert [(p["id"], p["vertices"]) for p in parts] == [
            (p["id"], p["vertices"]) for p in native
        ]
        assert [p["area"] for p in parts] == pytest.approx([p["area"] for p in native], rel=1e-12)
    assert all(page.all(".part-row svg", "querySelector('path').getBBox().width"))
    assert not re.search(r"--\w", " ".join(page.all(".notes li")))


def test_names_in_code_pages(page, tmp_path):
    names = {874: "ตัด", 932: "表板", 936: "切割", 949: "절단", 950: "切割", 1251: "крой"}
    for number, name in names.items():
        tags = f"""0 SECTION 2 HEADER 9 $DWGCODEPAGE 3 ANSI_{number} 0 ENDSEC
            0 SECTION 2 BLOCKS 0 BLOCK 2 {name} 0 CIRCLE 40 5 0 ENDBLK 0 ENDSEC
            0 SECTION 2 ENTITIES 0 INSERT 2 {name} 0 ENDSEC 0 EOF"""
        (tmp_path / f"{number}.dxf").write_bytes("\n".join(tags.split()).encode(f"cp{number}"))
    page.drop(*(tmp_path / f"{number}.dxf" for number in names))
    assert page.all(".id") == list(names.values())


def test_a_note_names_the_box_that_reads_a_drawing_another_way(page, examples):
    page.drop(examples / "messy.svg", examples / "tags.svg")
    page.fill(f"{row('key-tag')} .quantity", 2)
    assert "“Outermost line is a border”" in page.text(".notes")
    before = page.all(".facts")
    page.click("article summary")
    page.click("article [value=border]")
    page.wait_until_read()
    after = page.all(".facts")
    assert (before[0], after[-2:]) == ("300 × 100, 3 holes", before[-2:])
    assert before[0] not in after
    page.start()
    page.stop()
    assert len(placements_of(page.result())) == len(after) + 1


def test_a_long_list_is_shown_a_stretch_at_a_time(page, wkt):
    page.drop(wkt("many.wkt", *([(0, 0), (10 + i, 0), (0, 10)] for i in range(160))))
    assert (len(page.all(".part-row")), page.text("#census")) == (150, "160 copies of 160 parts")
    page.click(".more")
    page.fill(f"{row('159')} .quantity", 3)
    assert page.text("#census") == "162 copies of 160 parts"
    assert page.browser.of(".more", "hidden")


def test_a_job_list_may_come_before_its_drawings(page, examples):
    page.drop(examples / "job.csv")
    assert "no file hook.wkt" in page.text(".error")
    page.drop(examples / "hook.wkt", examples / "frame.wkt")
    assert page.all(".error") == ["", "", ""]
    assert page.all(".quantity", "value") == ["40", "12", "15"]
    assert page.all(".angles", "value") == ["any", "0 90 180 270", "any"]
    assert page.all(".mirror", "checked") == [True, False, False]


def test_a_job_list_may_name_folders_and_sets_a_drawing_that_is_replaced(page, examples, tmp_path):
    (tmp_path / "list.csv").write_text("file,qty\n../parts/hook.wkt,5\nC:\\jobs\\frame.wkt,3\n")
    page.drop(examples / "hook.wkt", examples / "frame.wkt", tmp_path / "list.csv")
    assert page.all(".quantity", "value") == ["5", "3", "3"]
    page.fill(f"{row('1')} .quantity", 9)
    page.click("article .remove")
    page.drop(examples / "hook.wkt")
    page.wait_for("article:nth-child(3) .quantity")
    page.wait_until_read()
    assert page.all(".quantity", "value") == ["3", "9", "5"]

    (tmp_path / "clash.csv").write_text("file,qty\nleft/hook.wkt,1\nright/hook.wkt,2\n")
    page.drop(tmp_path / "clash.csv")
    assert "hook.wkt in two folders" in page.text("article:last-child .error")
    assert page.all(".quantity", "value") == ["3", "9", "5"]

    (tmp_path / "wrong.csv").write_text("file,part\nframe.wkt,7\n")
    page.drop(tmp_path / "wrong.csv")
    assert page.text("article:last-child .error").startswith("frame.wkt has no part '7'")
    assert "states no units" in page.text("article:last-child .notes")


def test_an_edit_does_not_hide_a_later_nap_or_order(page, examples, tmp_path):
    (tmp_path / "list.csv").write_text(
        "file,part,qty\nsweatshirt.dxf,FRONT_S,2\nsweatshirt.dxf,FRONT_M,\n"
    )
    page.drop(examples / "sweatshirt.dxf", tmp_path / "list.csv")
    page.fill(f"{row('BACK_M')} .quantity", 3)
    page.click(f"{row('FRONT_M')} .mirror")
    page.click("#more summary")
    page.click("[name='--one-way']")
    page.fill("[name='--size']", "S,M=4")
    assert page.all(".angles", "value")[:4] == ["0"] * 4
    assert page.all(".quantity", "value")[:4] == ["2", "4", "0", "3"]

    page.drop(examples / "tags.svg")
    assert page.text("article:last-child .state") == "2 parts"
    page.click("article .remove")
    page.run()
    assert re.fullmatch("“Cloth with a nap” is for .*; use “Angles”", page.text("#messages"))


def test_other_parts_go_with_the_only_fabric(page, examples, tmp_path):
    style = (examples / "sweatshirt.dxf").read_text()
    (tmp_path / "fleece.dxf").write_text(style.replace("RIB", "Fleece"))
    page.drop(tmp_path / "fleece.dxf", examples / "hook.wkt")
    assert page.browser.of("#fabric-field", "hidden")
    assert page.text("#census").endswith("of 25 parts")
    page.drop(examples / "sweatshirt.dxf")
    assert page.all("#fabric option") == ["FLEECE", "no named fabric", "RIB"]
    assert page.text("#status") == "Ready. Left out: the other fabrics."


def test_an_instance_offers_its_own_stock(page, tmp_path):
    item = {"id": 0, "demand": 1, "shape": {"type": "simple_polygon", "data": ELL}}
    instance = {"items": [item], "strip_height": 75, "min_item_separation": 2}
    (tmp_path / "strip.json").write_text(json.dumps(instance))
    page.drop(tmp_path / "strip.json")
    assert "its own stock (a roll, 75 wide) is used if" in page.text(".notes")
    assert "its own gap (2) is used if" in page.text(".notes")
    page.set_task("roll")
    page.fill("[name='--roll']", "")
    page.start()
    page.stop()
    result = page.result()
    assert (result["sheets"][0]["width"], result["options"]["gap"]) == (75, 2)


def test_a_bad_file_has_its_message_and_loses_nothing_else(page, examples, tmp_path):
    page.drop(examples / "tags.svg")
    page.fill(".quantity", 5)
    bad = {
        "tags.svg": b"<svg><path d='M0 0",
        "empty.dxf": b"",
        "photo.png": b"\x89PNG\r\n\x1a\n" + bytes(range(256)),
        "crossed.wkt": b"POLYGON((0 0, 4 4, 4 0, 0 4, 0 0))",
    }
    for name, content in bad.items():
        (tmp_path / name).write_bytes(content)
    (tmp_path / "folder").mkdir()
    page.drop(*(tmp_path / name for name in [*bad, "folder"]))
    page.drop(examples / "tags.svg")
    assert page.all("article .name") == ["tags.svg", "tags (2).svg", *list(bad)[1:], "folder"]
    errors = page.all("article .error")
    assert errors[0] == ""
    assert all(errors[1:])
    assert not any("broke off" in error for error in errors)
    assert "5 files that could not be read" in page.text("#status")
    page.start()
    page.stop()
    assert len(placements_of(page.result())) == 6


def test_names_stay_text(page, hullpack, tmp_path):
    names = [
        "<img src=x onerror=alert(1)>",
        "</text><script>alert(2)</script>",
        '=a,"b";#c',
        "ü 部",
    ]
    page.drop(geojson(tmp_path / "-<b>&#'x.geojson", *names))
    assert page.text("article .name") == "-<b>&#'x.geojson"
    assert page.all(".id") == names
    page.start()
    page.stop()
    assert sorted(placed["part"] for placed in placements_of(page.result())) == sorted(names)
    assert page.all("main img, main script, article .name b") == []


@pytest.mark.parametrize(
    ("field", "text", "message"),
    [
        ("#sheets [name=width]", "8", "part '0' is 40 × 30 mm, and does not fit the stock"),
        ("#sheets [name=width]", "", "“Sheet width” needs a number"),
        ("[name='--gap']", "-1", "“Gap” needs a number that is not negative"),
        ("#sheets [name=length]", "", "“Sheet length” needs a number"),
        (".quantity", "1.5", "“Quantity” needs a whole number"),
        (".angles", "sideways", "part '0': "),
    ],
)
def test_a_wrong_setting_is_named(page, wkt, field, text, message):
    page.drop(wkt("ell.wkt", ELL))
    page.fill(field, text)
    page.run()
    assert message in page.text("#messages")
    assert not re.search(r"--\w|#parts", page.text("#messages"))
    assert page.browser.of("#downloads", "disabled")


# ---- Handling ----


def test_a_search_tells_of_changes_and_ends_with_its_drawings(page):
    page.pick_example(2)
    page.start()
    page.choose("[name='--units']", "in")
    assert "the job as it was" in page.text("#status")
    page.choose("[name='--units']", "mm")
    assert "good enough" in page.text("#status")
    page.click(".remove")
    assert page.text("#start") == "Start"


def test_settings_are_remembered_and_follow_the_units(page, examples):
    page.fill("#sheets [name=length]", 2540)
    page.click("#sheets button")
    page.fill("#sheets > :last-child [name=length]", 254)
    page.fill("[name='--gap']", 12.7)
    page.drop(examples / "bracket.dxf")
    page.fill("[name='--margin']", 3)
    for units in ("in", "mm"):
        page.choose("[name='--units']", units)
    assert page.browser.of("[name='--margin']", "value") == "3"
    page.choose("[name='--units']", "in")
    assert page.text(".facts").startswith("5.906 × 4.331")
    page.set_task("coil")
    page.open(remembering=True)
    assert page.browser.value("task()") == "coil"
    assert page.all("#sheets [name=length]", "value") == ["100", "10"]
    assert page.all("[name='--gap'], [name='--units']", "value") == ["0.5", "in"]


@pytest.mark.parametrize("stored", ["{", "7", '{"task": "x", "--units": "ell", "sheets": [3]}'])
def test_damaged_settings_give_the_defaults(page, stored):
    page.browser.value(f"localStorage.setItem(STORAGE_KEY, {json.dumps(stored)})")
    page.open(remembering=True)
    assert page.browser.value("[task(), units()]") == ["sheets", "mm"]


def test_pan_and_zoom(page):
    page.pick_example(1)
    browser = page.browser

    def picture():
        return browser.of("#viewer > svg", "getBoundingClientRect().toJSON()")

    whole = picture()
    x, y = browser.spot("#viewer", 0.55, 0.4)
    for _ in range(3):
        browser.mouse("mouseWheel", (x, y), deltaX=0, deltaY=-120, modifiers=2)
    browser.wait("zoom > 3")
    close = picture()
    assert (y - close["y"]) / close["height"] == pytest.approx(
        (y - whole["y"]) / whole["height"], abs=0.01
    )
    browser.drag((x, y), (x - 70, y - 40))
    assert (picture()["x"], picture()["y"]) == pytest.approx((close["x"] - 70, close["y"] - 40))
    browser.press("-")
    assert picture()["width"] < close["width"]
    page.click("#zoom-fit")
    assert picture() == whole


def test_the_keyboard_is_enough(page):
    browser = page.browser

    def tab_to(selector):
        for _ in range(60):
            if browser.value(f"document.activeElement.matches({json.dumps(selector)})"):
                return
            browser.press("Tab")
        pytest.fail(f"Tab does not reach {selector}")

    tab_to("#examples button")
    browser.press("Enter")
    page.wait_for(".part-row")
    page.wait_until_read()
    tab_to(".quantity")
    browser.press("9")
    tab_to("[name=task]")
    browser.press("ArrowRight")
    tab_to("#start")
    browser.press("Enter")
    browser.wait("page.answer")
    browser.press("Enter")
    page.wait_until_done()
    tab_to("#viewer")
    browser.press("+")
    assert browser.value("zoom") > 1
    tab_to("#downloads button")
    result = page.result()
    assert (result["measure"], result["parts"][0]["quantity"]) == ("length", 9)


def test_a_narrow_screen_needs_no_sideways_scrolling(page):
    page.open(width=360, height=740)
    page.pick_example(1)
    page.click("#more summary")
    page.start()
    page.stop()
    assert page.browser.value("document.documentElement.scrollWidth") <= 360
    assert max(page.all("input, select, button", "getBoundingClientRect().right")) <= 360
    assert page.download(".dxf")


def test_the_licences_and_the_sources_go_with_it(page):
    page.click("#show-licences")
    texts = dict(zip(page.all("dialog summary"), page.all("dialog pre"), strict=True))
    assert "GNU LESSER GENERAL PUBLIC LICENSE" in texts["GEOS"]
    for name in ("Hullpack", "Jansson", "expat", "Emscripten", "musl"):
        assert "Permission is hereby granted" in texts[name]
    assert all(len(text) > 500 for text in texts.values())
    with tarfile.open(PAGE.with_name(page.browser.of("dialog a", "getAttribute('href')"))) as tar:
        names = tar.getnames()
    assert {"hullpack/Makefile", "hullpack/web/main.js", "hullpack/cli/main.c"} <= set(names)
    assert any(name.startswith("hullpack/geos") for name in names)
