"""Damaged DXF files, and those past a limit."""

import math

import pytest

from drawings import Sketch

CIRCLE = "0 CIRCLE 10 0 20 0 40 5"


def text_of(entities, blocks=""):
    tags = f"0 SECTION 2 BLOCKS {blocks} 0 ENDSEC 0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 EOF"
    return "\n".join(tags.split()) + "\n"


def block(name, entities):
    return f"0 BLOCK 2 {name} {entities} 0 ENDBLK "


def spline(more):
    return f"0 SPLINE 10 0 20 0 10 1 20 1 10 2 20 0 {more}"


DAMAGED = {
    "line 16, CIRCLE: the value 'nan' of group 40": text_of("0 CIRCLE 10 0 40 nan"),
    "line 12, CIRCLE: a coordinate is not a number or is beyond": text_of("0 CIRCLE 40 1e300"),
    "line 15: 'CIRCLE' stands where a DXF group code should": text_of(f"0 LINE 8 {CIRCLE}"),
    "lacks its x or its y": text_of("0 LWPOLYLINE 10 0 10 1 20 1"),
    "has 2 knots and needs 6": text_of(spline("71 2 40 0 40 1")),
    "knots do not rise": text_of(spline("71 2 40 0 40 0 40 0 40 1 40 0 40 1")),
    "positive weight": text_of(spline("71 2 41 1 41 0 41 1")),
    "too few points": text_of(spline("71 3")),
    "its degree is 99": text_of(spline("71 99")),
    "block 'a' contains itself": text_of(
        "0 INSERT 2 a", block("a", "0 INSERT 2 b") + block("b", "0 INSERT 2 a")
    ),
    "cut short": text_of(CIRCLE)[:-18],
    "no part found: lines of text skipped": text_of("0 TEXT 1 hello"),
}


@pytest.mark.parametrize("cause", DAMAGED)
def test_damage_is_named(hullpack, cause):
    assert cause in hullpack.refusal("parts", "-", input=DAMAGED[cause])


def test_a_binary_file_that_is_cut_short(hullpack):
    sketch = Sketch(hullpack, "R12", units=0)
    sketch.box(0, 0, 1, 1)
    path = sketch.save("bin")
    whole = path.read_bytes()
    for size in (22, 25, len(whole) // 2, len(whole) - 2):
        path.write_bytes(whole[:size])
        assert "cut short" in hullpack.refusal("parts", path)


def test_what_editors_and_exporters_do_to_the_text(hullpack):
    text = text_of("0 INSERT 2 caf\\U+00E9", block("café", "999 remark 0 circle 40 5,0"))
    text = "\n999\nmade by hand\n" + text.replace("\n", " \r\n") + "trailing words"
    [part] = hullpack.rows("parts", "-", input=text)
    assert (part["id"], part["area"]) == ("café", pytest.approx(25 * math.pi, rel=1e-3))


@pytest.mark.parametrize(
    ("entities", "area"),
    [
        (spline("10 1 20 -1 70 1 71 2"), 2 * 5 / 6),
        (spline("71 2 41 0 41 0 41 0 0 LINE 11 2"), 2 / 3),
        (f"0 SPLINE 10 9 20 9 {CIRCLE}", 25 * math.pi),
    ],
    ids=["closed without knots", "weights of 0", "one point"],
)
def test_splines_as_lax_exporters_write_them(hullpack, entities, area):
    part = hullpack.json("parts", "-", input=text_of(entities))
    assert part["area"] == pytest.approx(area, rel=1e-3)


def test_arrays_of_arrays_are_past_the_limit(hullpack):
    blocks = "".join(block(i, f"0 INSERT 2 {i + 1} 70 30000 44 1") for i in range(60))
    assert "limit of" in hullpack.refusal("parts", "-", input=text_of("0 INSERT 2 0", blocks))


def test_a_curve_tolerance_too_fine_to_meet(hullpack):
    message = hullpack.refusal("parts", "-", "--curve-tolerance", 1e-20, input=text_of(CIRCLE))
    assert "raise --curve-tolerance" in message
