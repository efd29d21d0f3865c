"""SVG: sizes, styles, clones and faults, and its geometry against svgelements."""

import io
import json
import math
import random

import numpy as np
import pytest
import svgelements
from shapely.geometry import Polygon, shape

PAGE = 'width="400mm" height="400mm" viewBox="0 0 400 400"'
SQUARE = '<rect x="10" y="10" width="20" height="20"/>'
OTHER = 'x="50" y="10" width="10" height="10"'
CURVES = 1e-3  # how far flattening may move a curve in these tests


def svg(body, root=PAGE):
    namespaces = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'
    return f"<svg {namespaces} {root}>\n{body}\n</svg>"


def rows(hullpack, text, *options):
    return hullpack.rows("parts", "-", "--curve-tolerance", CURVES, *options, input=text)


def areas(hullpack, body, *options):
    return sorted(row["area"] for row in rows(hullpack, svg(body), *options))


def polygons(hullpack, text):
    hullpack("parts", "-", "--curve-tolerance", CURVES, "-o", "out.geojson", input=text)
    features = json.loads((hullpack.folder / "out.geojson").read_text())["features"]
    return {feature["properties"]["id"]: shape(feature["geometry"]) for feature in features}


# ---- Against another reader ----


def sample(segment):
    count = 2 if isinstance(segment, svgelements.Linear) else 400
    return np.array(segment.npoint(np.linspace(0, 1, count)), float)


def assert_as_svgelements(hullpack, body):
    """Each shape with an id must be a part with that id, in the same place."""
    text = svg(body)
    ours = polygons(hullpack, text)
    # At this resolution a user unit is one of its pixels. It keeps y pointing down.
    root = 'width="400" height="400" viewBox="0 0 400 400"'
    drawing = svgelements.SVG.parse(io.StringIO(svg(body, root)), reify=False)
    shapes = [item for item in drawing.elements() if isinstance(item, svgelements.Shape)]
    assert len(ours) == len(shapes)
    for item in shapes:
        path = svgelements.Path(item.segments(transformed=False))
        points = np.vstack([sample(segment) for segment in path[1:]])
        m = item.transform
        points = points @ [[m.a, m.b], [m.c, m.d]] + [m.e, m.f]
        theirs = Polygon(points * [1, -1] + [0, 400])
        difference = ours[item.id].symmetric_difference(theirs.buffer(0))
        assert difference.area < 2 * CURVES * theirs.length, item.id


SHAPES = [
    '<rect x="-8" y="-5" width="16" height="11"',
    '<rect x="-8" y="-5" width="16" height="11" rx="3" ry="2"',
    '<rect x="-8" y="-5" width="16" height="11" ry="4"',
    '<circle cx="1" cy="2" r="7"',
    '<ellipse cx="1" cy="2" rx="8" ry="3"',
    '<polygon points="0,0 9,1 3-7"',
    '<polyline points="0 0 9 1 3 -7 0 0"',
    '<path d="M0 0H9V4L5 5 3 8Z"',
    '<path d="m-4-4 8 0v4h-3l-.5.5-1e0,3z"',
    '<path d="M-8 0C-8-6-2-6 0-4S8-6 8 0Q8 5 4 5T0 7T-4 6Z"',
    '<path d="m-8 0c0-6 6-6 8-4s8-2 8 4q0 5-4 5t-4 2z"',
    '<path d="M-8 0L0-5S8-6 8 0L5 5T0 7Z"',
    '<path d="M-4 0A6 4 30 0 0 4 1Z"',
    '<path d="M-4 0A6 4 30 0 1 4 1Z"',
    '<path d="M-4 0A6 4 -70 1 0 2 1Z"',
    '<path d="M-4 0a6 4 200 118 1z"',
    '<path d="M-6 0A1 2 10 0 1 6 2A0 5 0 0 1 0 7Z"',
]


def random_transform(dice):
    def size():
        return dice.choice([-1, 1]) * dice.uniform(0.8, 1.2)

    steps = [
        f"rotate({dice.uniform(-400, 400)})",
        f"rotate({dice.uniform(0, 360)} 1,-2)",
        f"scale({size()}, {size()})",
        f"scale({size()})",
        f"skewX({dice.uniform(-20, 20)})",
        f"skewY({dice.uniform(-20, 20)})",
        f"matrix({size()} .1 -.2 {size()} 1 2)",
    ]
    return " ".join(dice.sample(steps, 2))


@pytest.mark.parametrize("seed", range(4))
def test_shapes_under_nested_transforms(hullpack, seed):
    dice = random.Random(seed)
    assert_as_svgelements(
        hullpack,
        "\n".join(
            f'<g transform="translate({100 * i} 50) {random_transform(dice)}">'
            f'{tag} id="s{i}" transform="{random_transform(dice)}"/></g>'
            for i, tag in enumerate(SHAPES)
        ),
    )


@pytest.mark.parametrize("rule", ["xMidYMid", "none", "xMinYMax", "xMaxYMin slice"])
def test_nested_viewports(hullpack, rule):
    assert_as_svgelements(
        hullpack,
        f'<svg x="30" y="40" width="100" height="60" viewBox="-10 -5 20 20" '
        f'preserveAspectRatio="{rule}"><polygon id="a" points="0,0 9,1 3,7"/></svg>',
    )


# ---- What users of other nesters report ----


def square(side):
    return f'<rect width="{side}" height="{side}"/>'


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (svg(square(100)), []),
        (svg(square(1000), 'width="20cm" viewBox="0 0 2000 3000"'), []),
        (svg(square(254), 'width="4in" height="4in" viewBox="5,5,258.064,258.064"'), []),
        (svg(square(100), 'width="200mm" height="900mm" viewBox="0 0 200 200"'), []),
        (svg(square("100mm"), 'width="210mm" height="297mm"'), []),
        (svg(square("25%")), []),
        (svg(square(10), 'style="width:20cm; height:20cm" viewBox="0 0 20 20"'), []),
        (svg(square(100), f'{PAGE} style="width:100%; height:300px"'), []),
        (svg(square(100 * 96 / 25.4), 'width="800" height="800"'), []),
        (svg(square(100 * 72 / 25.4), 'width="400pt" height="400pt" viewBox="0 0 400 400"'), []),
        ("<!-- Generator: Adobe Illustrator 24.0 -->" + svg(square(100 * 72 / 25.4), ""), []),
        (svg(square(100 * 72 / 25.4), 'data-name="Layer 1" viewBox="0 0 400 400"'), []),
        (svg(square(100 * 90 / 25.4), 'width="210mm" inkscape:version="0.91 r13725"'), []),
        (svg(square(100 * 96 / 25.4), 'width="800" inkscape:version="0.92.4"'), []),
        (svg(square(1000), 'width="1200px" inkscape:version="0.48"'), ["--dpi", 254]),
        (svg(square(100 * 96 / 25.4), ""), ["--units", "mm"]),
    ],
)
def test_a_100_mm_square_comes_in_at_its_size(hullpack, text, options):
    (row,) = rows(hullpack, text, *options)
    assert (row["units"], row["area"]) == ("mm", pytest.approx(100 * 100, rel=1e-9))


def test_a_file_without_a_size_keeps_its_numbers(hullpack):
    (row,) = rows(hullpack, svg(SQUARE, 'width="100%" viewBox="0 0 50 50"'))
    assert (row["units"], row["area"]) == ("px", 400)


def test_a_part_is_read_as_it_looks(hullpack):
    part = polygons(hullpack, svg('<path id="L" d="M0 380V400H10Z"/>'))["L"]
    assert part.equals(Polygon([(0, 20), (0, 0), (10, 0)]))


def test_arcs_stay_in_place_under_a_y_flip(hullpack):
    body = '<g transform="matrix(1 0 0 -1 0 400)"><path id="a" d="M0 0H20A10 10 0 0 1 0 0"/></g>'
    assert polygons(hullpack, svg(body))["a"].bounds == pytest.approx((0, 0, 20, 10), abs=CURVES)


def test_clones_do_not_vanish(hullpack):
    body = """<use id="early" xlink:href="#tab" x="100" transform="scale(2)"/>
        <defs><rect id="tab" width="10" height="5"/><g id="twice"><use href="#tab"/>
          <use href="#tab" y="10"/></g></defs>
        <symbol id="tile" viewBox="0 0 1 1"><rect width="1" height="1"/></symbol>
        <use href="#twice" y="50"/><use id="tiled" href="#tile" y="100" width="30" height="40"/>"""
    parts = polygons(hullpack, svg(body))
    assert sorted(part.area for part in parts.values()) == [50, 50, 200, 900]
    assert parts["early"].bounds == (200, 390, 220, 400)
    assert parts["tiled"].bounds == (0, 265, 30, 295)


def test_a_cloned_hole_appears_every_time(hullpack):
    clones = "".join(f'<use href="#hole" x="{10 * i}"/>' for i in range(1, 5))
    body = f'<rect width="60" height="10"/><circle id="hole" cx="5" cy="5" r="2"/>{clones}'
    (row,) = rows(hullpack, svg(body))
    assert (row["holes"], row["area"]) == (5, pytest.approx(600 - 20 * math.pi, rel=1e-3))


def test_a_smooth_curve_mirrors_only_its_own_kind(hullpack):
    # After a cubic curve, T has no handle to mirror, and is straight.
    assert areas(hullpack, '<path d="M0 0C0 30 30 30 30 0T0 0"/>') == pytest.approx([540], rel=1e-3)


def test_splines_do_not_go_flat(hullpack):
    # The areas under these arches are 2/3 of 30 * 15, and 3/5 of 30 * 30.
    body = '<path d="M0 0Q15 30 30 0Z"/><path d="M50 0C50 30 80 30 80 0Z"/>'
    assert areas(hullpack, body) == pytest.approx([300, 540], rel=1e-3)


@pytest.mark.parametrize(
    ("radii", "product"), [('rx="4"', 16), ('ry="4"', 16), ('rx="6" ry="2"', 12), ('rx="99"', 200)]
)
def test_rounded_corners_stay_round(hullpack, radii, product):
    expected = 800 - (4 - math.pi) * product
    assert areas(hullpack, f'<rect width="40" height="20" {radii}/>') == pytest.approx(
        [expected], rel=2e-4
    )


# ---- What is cut ----


def test_subpaths_are_holes_and_lines_are_chained(hullpack):
    assert areas(hullpack, '<path d="M0 0H30V30H0Zm5 5h10v10h-10z M50 0h5v4z"/>') == [10, 800]
    lines = '<line x2="40"/><path d="M40 30V0"/><polyline points="0,0 0,30 40,30"/>'
    assert areas(hullpack, f'<g stroke="red" fill="none">{lines}</g>') == [1200]


@pytest.mark.parametrize(
    "hidden",
    [
        f'<rect {OTHER} display="none"/>',
        f'<g style="fill:red; DISPLAY : None"><rect {OTHER} display="inline"/></g>',
        f'<g visibility="hidden"><rect {OTHER}/></g>',
        f'<rect {OTHER} opacity="0"/>',
        f'<rect {OTHER} fill="none"/>',
        '<rect width="100%" height="100%" fill="#eee"/>',
        '<rect width="400" height="400" fill="white"/>',
        '<path d="M 0 400 L 400 400 L 400 0 L 0 0 z" style="fill: #ffffff"/>',
        f'<rect {OTHER} fill="rgba(0, 0, 0, 0)"/>',
        f'<rect {OTHER} fill="#ffffff00" stroke="hsl(9deg 50% 50% / 0%)"/>',
        f'<svg width="0" height="0"><rect {OTHER}/></svg>',
        f'<rect {OTHER} requiredExtensions="x"/>',
        f'<rect class="a b" {OTHER}/><style>/* }} */ .c, .b {{ display: none }}</style>',
        f"<style><![CDATA[ svg g > rect {{display:none}} ]]></style><a><g><rect {OTHER}/></g></a>",
        f'<style>#k{{display:none}} .k{{display:block}}</style><rect id="k" class="k" {OTHER}/>',
        f'<style>[k="1"]{{opacity:0!important}}</style><rect k="1" style="opacity:1" {OTHER}/>',
        f'<style>#k *{{fill:none}} g *{{fill:red}}</style><g id="k"><a><rect {OTHER}/></a></g>',
        f'<style>[k]>*{{opacity:0}} *{{fill:red}}</style><g k=""><rect {OTHER}/></g>',
        f'<style>.k{{opacity:0!important}} .k{{opacity:1}}</style><rect class="k" {OTHER}/>',
        '<text><textPath href="#p">label</textPath></text>',
        '<image href="photo.png"/>',
        '<use href="other.svg#part"/>',
        '<use href="#missing"/>',
    ],
)
def test_what_is_skipped_is_reported(hullpack, hidden):
    done = hullpack("parts", "-", "--json", input=svg(SQUARE + hidden))
    assert json.loads(done.stdout)["area"] == 400
    assert "line 2: skipped" in done.stderr


@pytest.mark.parametrize(
    "shown",
    [
        f'<g visibility="hidden"><rect {OTHER} visibility="visible"/></g>',
        f'<style>.k{{display:none}}</style><rect class="k" style="display:inline" {OTHER}/>',
        f'<style>.k{{display:none}} .k{{display:inline}}</style><rect class="k" {OTHER}/>',
        f'<style>g > rect, .kk {{display:none}}</style><g><a><rect class="k" {OTHER}/></a></g>',
        f'<style>.a{{fill:none}} .b{{fill:none}} .a{{fill:red}}</style><g class="a b">'
        f"<rect {OTHER}/></g>",
        f'<rect {OTHER} fill="rgb(0, 0, 0)"/>',
        f'<rect {OTHER} fill="#00000080"/>',
        f'<g stroke="red"><rect {OTHER} fill="none" stroke="inherit"/></g>',
        f'<switch><foreignObject requiredExtensions="x"/><rect {OTHER}/><circle r="3"/></switch>',
        f'<clipPath id="c"><circle r="3"/></clipPath><rect {OTHER} clip-path="url(#c)"/>',
        '<path d="M50 0h10v10h-10" fill="red"/>',
        '<rect style="x:50px; width:5px; height:5px; transform:scale(2) rotate(0.25turn)"/>',
    ],
)
def test_what_a_viewer_shows_is_read(hullpack, shown):
    assert areas(hullpack, SQUARE + shown) == [100, 400]


def test_a_white_part_that_fills_the_page_is_no_background(hullpack):
    frame = '<path fill="white" d="M0 0H400V400H0Z M5 5H395V395H5Z"/>'
    assert areas(hullpack, frame + SQUARE) == [400, 400**2 - 390**2]
    assert areas(hullpack, f'<path fill="white" d="M400 0V400H0Z"/>{SQUARE}') == [400, 80000]


def test_transform_origin(hullpack):
    body = '<rect id="a" width="10" height="20" transform="rotate(180)" transform-origin="center"/>'
    assert polygons(hullpack, svg(body))["a"].bounds == (390, 0, 400, 20)


@pytest.mark.parametrize(
    "red", ["red", "#F00", "#ff0000", "rgb(100%, 0%, 0%)", "hsl(360 100% 50%)", "currentColor"]
)
def test_layers_and_colours_choose_what_is_cut(hullpack, red):
    body = f"""<g inkscape:groupmode="layer" inkscape:label="Outer" color="red" stroke="{red}">
        {SQUARE}</g><g id="Logo"><rect x="15" y="15" width="5" height="5" fill="blue"/></g>"""
    assert areas(hullpack, body) == [375]
    assert areas(hullpack, body, "--colours", "#ff0000") == [400]
    assert areas(hullpack, body, "--layers", "Outer") == [400]
    assert areas(hullpack, body, "--layers", "Logo") == [25]


def test_dashed_lines_are_not_cut(hullpack):
    fold = '<rect x="15" y="15" width="5" height="5" stroke="red" stroke-dasharray="{}"/>'
    assert areas(hullpack, SQUARE + fold.format("2,1")) == [400]
    assert areas(hullpack, SQUARE + fold.format("2,0")) == [375]


def test_prefixes_and_entities(hullpack):
    text = """\n<?xml version="1.0"?>
        <!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd" [<!ENTITY side "20">]>
        <s:svg xmlns:s="http://www.w3.org/2000/svg">
        <s:rect width="&side;" height="&side;"/></s:svg>"""
    assert rows(hullpack, text)[0]["area"] == 400


# ---- Faults ----


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ('<path d="M0 0L10 0 10"/>', "line 2, <path>: its path data ends"),
        ('<path d="M0 0L10 0 NaN 5Z"/>', "character 11"),
        ('<path d="M0 0H9V9Z 5 5"/>', "broken"),
        ('<path d="L1 1"/>', "character 1,"),
        (f"""{SQUARE}<path style="d: path('M0 0H9V9Z')"/>""", "path data is in a style"),
        ('<polygon points="0,0 9,0 9,9 5"/>', "pairs"),
        ('<rect width="-5" height="5"/>', "width is negative"),
        ('<rect width="5,5" height="5"/>', 'width="5,5"'),
        ('<circle r="2em"/>', 'r="2em"'),
        (f'<g transform="rotate(1 2)">{SQUARE}</g>', "not a transform"),
        (f'<g transform="scale(1e300)">{SQUARE}</g>', "1e30"),
        ('<g id="a"><use href="#a"/></g>', "clone of itself"),
        ("<rect", "line 3: broken XML"),
        ("<text>only</text>", "convert it to paths"),
    ],
)
def test_a_fault_is_never_half_read(hullpack, body, words):
    assert words in hullpack.refusal("parts", "-", input=svg(body))


def test_an_external_entity_is_never_opened(hullpack, tmp_path):
    (tmp_path / "more.xml").write_text(SQUARE)
    text = '<!DOCTYPE svg [<!ENTITY more SYSTEM "more.xml">]>' + svg("&more;")
    assert "external entity, 'more.xml'" in hullpack.refusal("parts", "-", input=text)
    text = '<!DOCTYPE svg SYSTEM "more.dtd">' + svg(SQUARE + "&more;")
    assert "&more; is not defined" in hullpack.refusal("parts", "-", input=text)


# ---- As a browser draws it ----


def notes(hullpack, body):
    return hullpack("parts", "-", input=svg(body)).stderr


@pytest.mark.parametrize("no_width", ['stroke-width="0"', 'style="stroke-width: 0.0mm"'])
def test_a_stroke_of_no_width_is_not_drawn(hullpack, no_width):
    page = f'<g stroke="red" {no_width}><rect width="400" height="400" fill="#fff"/></g>'
    frame = f'<rect width="90" height="90" fill="none" stroke="red" {no_width}/>'
    assert areas(hullpack, page + frame + SQUARE) == [400]
    # With nothing else to see, such strokes are hairlines, but the page is still no part.
    assert areas(hullpack, page + frame, "--colours", "red") == [8100]


def test_the_default_fill_closes_a_path_unless_others_continue_it(hullpack):
    bowl = '<path d="M200 9a10 10 0 0 0 20 0"/>'
    found = areas(hullpack, f'<polyline points="50,0 80,0 80,10"/>{bowl}{SQUARE}')
    assert found == pytest.approx([150, 50 * math.pi, 400], rel=1e-3)
    pieces = '<path d="M220 9V0H200"/><line x1="200" x2="200" y2="9"/>' + bowl
    assert areas(hullpack, pieces) == pytest.approx([180 + 50 * math.pi], rel=1e-3)


@pytest.mark.parametrize(
    ("body", "clipped"),
    [
        (f'<svg width="25" height="90">{SQUARE}</svg>', True),
        (f'<svg width="25" height="90"><svg width="99" height="99">{SQUARE}</svg></svg>', True),
        ('<symbol id="s"><circle r="5"/></symbol><use href="#s" x="50" y="50"/>', True),
        (f'<svg width="25" height="90" overflow="visible">{SQUARE}</svg>', False),
        (f'<g transform="rotate(9)"><svg width="30" height="30">{SQUARE}</svg></g>', False),
    ],
)
def test_a_viewport_that_clips_is_reported(hullpack, body, clipped):
    assert ("edge of a viewport" in notes(hullpack, body)) == clipped


@pytest.mark.parametrize("options", [[], ["--dpi", 72]])
def test_an_inch_within_a_view_box_is_96_user_units(hullpack, options):
    text = svg('<rect width="1in" height="0.5in"/>', f'{PAGE} inkscape:version="0.48"')
    assert rows(hullpack, text, *options)[0]["area"] == pytest.approx(96 * 48)


def test_style_rules_that_are_not_applied_make_one_note(hullpack):
    rules = "".join(f"a:nth-child({i}) {{fill: red}} @media print {{}}" for i in range(9))
    [note] = notes(hullpack, f"<style>{rules}</style>{SQUARE}").splitlines()
    assert "and 17 more are not applied" in note
