"""Past each limit a file is refused with the limit's figure, and before the work is done."""

import pytest


def doubling_clones(leaf, levels):
    groups = (f'<g id="g{i + 1}"><use href="#g{i}"/><use href="#g{i}"/></g>' for i in range(levels))
    return f'<svg><defs><g id="g0">{leaf}</g>{"".join(groups)}</defs><use href="#g{levels}"/></svg>'


def clone_chain():
    links = "".join(f'<use id="u{i}" href="#u{i + 1}"/>' for i in range(200))
    return f'<svg><defs>{links}</defs><use href="#u0"/></svg>'


def doubling_entities():
    entities = "".join(f'<!ENTITY e{i + 1} "&e{i};&e{i};">' for i in range(40))
    return f'<!DOCTYPE svg [<!ENTITY e0 "{"x" * 999}">{entities}]><svg><desc>&e40;</desc></svg>'


CASES = {
    "wkt depth": (lambda: "GEOMETRYCOLLECTION(" * 100_000, "limit of 128"),
    "wkt vertices": (lambda: "POLYGON((" + "0 0," * 4_000_000 + "0 0))", "4000000 vertices"),
    "json depth": (lambda: '{"a":' * 100_000, "limit of 128"),
    "json values": (lambda: '{"a":[' + "{}," * 1_500_000 + "0]}", "6000000 JSON values"),
    "json angles": (
        lambda: '{"items":[{"allowed_orientations":[' + "0," * 720 + "0]}]}",
        "720 allowed angles",
    ),
    "name": (lambda: f"part,x,y\n{'n' * 501},0,0\n,4,0\n,4,3", "500 bytes"),
    "columns": (lambda: "a," * 20_000, "16384 columns"),
    "xml depth": (lambda: "<svg>" + "<g>" * 100_000, "limit of 128"),
    "xml attributes": (lambda: "<svg " + 'a="" ' * 100_001 + "/>", "100000 attributes"),
    "xml entities": (doubling_entities, "entities expand"),
    "clone depth": (clone_chain, "limit of 128"),
    "clone count": (lambda: doubling_clones("<desc/>" * 999, 30), "1000000 elements"),
    "clone size": (lambda: doubling_clones(f'<path d="{" " * 999_999}"/>', 30), "150 MB"),
}


@pytest.mark.parametrize("case", CASES)
def test_limit(hullpack, case):
    make, words = CASES[case]
    assert words in hullpack.refusal("parts", "-", input=make())


def test_a_huge_file_is_not_even_read(hullpack, tmp_path):
    with (tmp_path / "huge.wkt").open("wb") as file:
        file.truncate(256_000_001)
    assert "limit of 256 MB" in hullpack.refusal("parts", "huge.wkt")


def test_notes_are_counted_past_a_hundred(hullpack):
    done = hullpack("parts", "-", input="POLYGON((0 0,4 0,4 3))" + "\nPOINT(0 0)" * 150)
    assert "50 more notes" in done.stderr
