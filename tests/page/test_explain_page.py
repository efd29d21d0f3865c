"""The page of `hullpack explain`, used as a person would use it."""

import json
import math

import pytest

PANELS = ["parts", "map", "surface", "packing", "profile"]
ELL = [(0, 0), (4, 0), (4, 1), (1, 1), (1, 3), (0, 3)]


@pytest.fixture
def explain(browser, hullpack, tmp_path):
    """Opens the page of a command, and at the end checks that it was quiet and offline."""
    path = tmp_path / "report.html"

    def open_page(*arguments, **size):
        hullpack("explain", *arguments, "-o", path)
        browser.open(path, **size)
        return browser

    yield open_page
    browser.screenshot(tmp_path / "page.png")
    assert browser.problems == []
    assert [url for url in browser.requests if not url.startswith("data:")] == [path.as_uri()]


@pytest.fixture
def counterexample(examples):
    return examples / "paper" / "counterexample.wkt"


def visible_panels(page):
    return [name for name in PANELS if page.of(f"#{name}", "offsetHeight") > 0]


def shown_area(page):
    return float(page.of("#reading b", "textContent").split()[0])


def area_of(points):
    edges = zip(points, points[1:] + points[:1], strict=True)
    return abs(sum(a[0] * b[1] - a[1] * b[0] for a, b in edges)) / 2


def drawn_area(page, selector):
    text = page.of(f"#packing {selector}", "getAttribute('d')")
    numbers = [float(word) for word in text.strip("MZ").split()]
    return area_of(list(zip(numbers[::2], numbers[1::2], strict=True)))


def assert_drawn_as_computed(page):
    """The hull on the screen, measured against part B there, has the area that the library gave."""
    scale = area_of(page.value("result.parts[1].outline")) / drawn_area(page, ".part.b")
    assert drawn_area(page, ".hull") * scale == pytest.approx(shown_area(page), rel=2e-3)


def test_it_opens_at_the_answer(explain, counterexample):
    page = explain(counterexample)
    assert visible_panels(page) == PANELS
    assert page.of("#area", "textContent") == "21.95435"
    assert "smooth minimum" in page.of("#story", "textContent")
    assert "22.28446" in page.of("#census", "textContent")
    assert_drawn_as_computed(page)


@pytest.mark.parametrize("rules", [[], ["--mirror-a"], ["--mirror-b", "--angles", "0..40"]])
@pytest.mark.parametrize("chart", ["#map svg", "#profile svg"])
def test_pointing_moves_the_packing(explain, counterexample, chart, rules):
    page = explain(counterexample, *rules)
    answer = shown_area(page)
    areas = set()
    for across, down in [(0.2, 0.2), (0.4, 0.7), (0.75, 0.3), (0.95, 0.6)]:
        page.point(page.spot(chart, across, down))
        assert_drawn_as_computed(page)
        areas.add(shown_area(page))
    assert len(areas) == 4
    page.point((0, 0))
    assert shown_area(page) == answer


def test_a_click_holds_the_packing_and_keys_move_it(explain, counterexample):
    page = explain(counterexample)
    for chart in ["#map svg", "#profile svg"]:
        page.click(page.spot(chart, 0.3, 0.3))
        page.point((0, 0))
        held = shown_area(page)
        assert held > 22
        page.press("ArrowRight")
        assert shown_area(page) != held
        assert_drawn_as_computed(page)
        page.click(page.spot("#reset"))
        assert shown_area(page) == 21.95435


def test_dragging_turns_the_surface(explain, counterexample):
    page = explain(counterexample)
    before = page.of("canvas", "toDataURL()")
    page.point(page.spot("canvas", 0.7))
    assert page.of("canvas", "toDataURL()") == before
    page.drag(page.spot("canvas"), page.spot("canvas", 0.7))
    assert page.of("canvas", "toDataURL()") != before


def test_a_page_with_no_room_draws_without_errors(explain, counterexample):
    page = explain(counterexample)
    page.resize(1, 1)  # as in a collapsed frame, and for a moment while a screenshot is taken
    page.resize(1440, 1100)
    assert page.problems == []


def test_every_contact_can_be_chosen(explain, counterexample):
    page = explain(counterexample)
    assert page.of("#contact", "length") == 2 * 3 * 4
    maps = set()
    for index in range(24):
        page.of("#contact", f"selectedIndex = {index}")
        page.of("#contact", "dispatchEvent(new Event('change'))")
        assert_drawn_as_computed(page)
        maps.add(page.of("#map svg", "innerHTML"))
    assert len(maps) == 24
    page.click(page.spot("#parts .vertex.a"))
    assert page.of("#contact", "selectedOptions[0].text").startswith("A0:")


def test_it_can_open_at_another_contact(explain, counterexample):
    page = explain(counterexample, "--contact", "B3:A0")
    assert page.of("#contact", "selectedOptions[0].text") == "B3:A0"
    page.click(page.spot("#reset"))
    assert shown_area(page) == 21.95435


@pytest.mark.parametrize("width", [1440, 900, 360])
def test_it_fits_any_width(explain, counterexample, width):
    page = explain(counterexample, width=1200)
    page.resize(width, 760)
    assert page.value("document.documentElement.scrollWidth") <= width
    for drawing in ["#parts svg", "#map svg", "#packing svg", "#profile svg"]:
        panel = page.of(drawing, "clientWidth")
        assert panel > 200
        assert page.of(drawing, "getBBox().width") <= panel + 2


def test_a_name_stays_text(explain, tmp_path):
    name = "</script><b>{{script}}<!--&amp;"
    ring = [[0, 0], [3, 0], [1, 2], [0, 0]]
    geometry = {"type": "Polygon", "coordinates": [ring]}
    feature = {"type": "Feature", "id": name, "properties": {}, "geometry": geometry}
    (tmp_path / "part.geojson").write_text(json.dumps(feature))
    page = explain("part.geojson")
    assert page.of("#name-a", "textContent") == name
    assert page.of("#name-a", "childElementCount") == 0
    assert name in page.value("document.title")
    assert visible_panels(page) == PANELS


@pytest.mark.parametrize("flags", [[], ["--convex", "--gap", "0.2"]])
def test_outlines_and_gaps_get_the_panels_that_apply(explain, wkt, flags):
    page = explain(wkt("ell.wkt", ELL), *flags)
    assert visible_panels(page) == ["parts", "packing", "profile"]
    page.point(page.spot("#profile svg", 0.3))
    assert shown_area(page) > page.value("result.hull_area")
    assert_drawn_as_computed(page)


def test_parts_of_hundreds_of_vertices(explain, wkt, tmp_path):
    def arc(count, sweep, width):
        angles = (sweep * i / count for i in range(count))
        return [(width * math.cos(angle), math.sin(angle)) for angle in angles]

    page = explain(wkt("arcs.wkt", arc(500, 2 * math.pi, 2), arc(300, math.pi, 1.5)))
    assert visible_panels(page) == PANELS
    assert (tmp_path / "report.html").stat().st_size < 4e6
    assert "--contact" in page.of("#parts-note", "textContent")
    page.point(page.spot("#map svg", 0.6, 0.3))
    assert_drawn_as_computed(page)


def test_a_page_without_a_profile(explain, counterexample, tmp_path):
    """That is what Ctrl-C leaves, and what a caller of the library may ask for."""
    page = explain(counterexample)
    path = tmp_path / "report.html"
    data = page.of("#data", "textContent")
    path.write_text(
        path.read_text().replace(data, json.dumps(json.loads(data) | {"profile": None}))
    )
    page.open(path)
    assert visible_panels(page) == PANELS[:-1]
    page.point(page.spot("#map svg", 0.3))
    assert_drawn_as_computed(page)
