"""Past each limit a file is refused with the limit's figure, and before the work is done.

Below them, work is counted against budgets, so a file that takes quadratic work would be refused.
"""

import resource
import subprocess

import pytest


@pytest.fixture(scope="module")
def gigabyte(program):
    """Options that cap a run's memory, unless a sanitizer needs more just to start."""

    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))

    trial = subprocess.run([program, "--version"], preexec_fn=cap, capture_output=True, check=False)
    return {"preexec_fn": cap} if trial.returncode == 0 else {}


def doubling_clones(leaf, levels):
    groups = (f'<g id="g{i + 1}"><use href="#g{i}"/><use href="#g{i}"/></g>' for i in range(levels))
    return f'<svg><defs><g id="g0">{leaf}</g>{"".join(groups)}</defs><use href="#g{levels}"/></svg>'


def clone_chain():
    links = "".join(f'<use id="u{i}" href="#u{i + 1}"/>' for i in range(200))
    return f'<svg><defs>{links}</defs><use href="#u0"/></svg>'


def doubling_entities():
    entities = "".join(f'<!ENTITY e{i + 1} "&e{i};&e{i};">' for i in range(40))
    return f'<!DOCTYPE svg [<!ENTITY e0 "{"x" * 999}">{entities}]><svg><desc>&e40;</desc></svg>'


def swelling_attribute():
    return f'<!DOCTYPE svg [<!ENTITY e "{"x" * 12_000_000}">]><svg a="{"&e;" * 95}"/>'


def dxf(section, tags):
    return f"0 SECTION 2 {section} {tags}0 ENDSEC 0 EOF ".replace(" ", "\n")


def loose_lines(ends):
    return dxf("ENTITIES", "".join("0 LINE 10 {} 20 {} 11 {} 21 {} ".format(*e) for e in ends))


def grid():
    return loose_lines(e for i in range(600) for e in [(i, 0, i, 600), (0, i, 600, i)])


def block_chain():
    links = "".join(f"0 BLOCK 2 {i} 0 INSERT 2 {i + 1} 0 ENDBLK " for i in range(200))
    return dxf("BLOCKS", f"{links}0 ENDSEC 0 SECTION 2 ENTITIES 0 INSERT 2 0 ")


def arrayed(entities, side):
    insert = f"0 SECTION 2 ENTITIES 0 INSERT 2 a 70 {side} 71 {side} 44 9 45 9 "
    return dxf("BLOCKS", f"0 BLOCK 2 a {entities} 0 ENDBLK 0 ENDSEC {insert}")


CASES = {
    "wkt depth": (lambda: "GEOMETRYCOLLECTION(" * 100_000, "limit of 128"),
    "wkt vertices": (lambda: "POLYGON((" + "0 0," * 4_000_000 + "0 0))", "4000000 vertices"),
    "wkt geometries": (lambda: "POINT EMPTY " * 1_000_001, "1000000 geometries"),
    "wkt parts": (lambda: "POLYGON((0 0,4 0,4 3))" * 100_001, "100000 parts"),
    "xml size": (lambda: "<svg>" + " " * 100_000_000, "100 MB"),
    "quantity": (lambda: "part,qty,x,y\na,1000000001,0,0\n,,4,0\n,,4,3", "limit of 1000000000"),
    "lines": (lambda: "\n" * 8_000_000 + "0 0", "8000000 lines"),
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
    "xml entities in an attribute": (swelling_attribute, "entities expand"),
    "xml elements": (lambda: "<svg>" + "<g/>" * 1_000_000, "1000000 elements"),
    "styles": (lambda: f"<svg><style>{'a,' * 500_001}a{{x:0}}</style></svg>", "1000000 terms"),
    "curves": (lambda: f'<svg><path d="M0 0h{"1 " * 1_200_001}"/></svg>', "1200000 lines"),
    "drawn parts": (
        lambda: arrayed("0 LWPOLYLINE 70 1 10 0 20 0 10 4 20 0 10 4 20 3", 317),
        "100000 parts",
    ),
    "dxf names": (
        lambda: dxf("TABLES", "".join(f"0 LAYER 2 {i} " for i in range(200_001))),
        "200000 blocks, layers",
    ),
    "dxf copies": (lambda: arrayed(f"0 TEXT 1 {'x' * 999_999}", 21), "400 MB"),
    "dxf entities": (lambda: arrayed("0 CIRCLE 40 1", 30_000), "1000000 entities"),
    "dxf depth": (block_chain, "limit of 128"),
    "dxf tags": (lambda: dxf("ENTITIES", "0 LWPOLYLINE " + "10 1 " * 8_000_001), "8000000 tags"),
    "crossings": (grid, "250000 places"),
    "heaped lines": (
        lambda: loose_lines((i, 0, i + 1e5, 1e5) for i in range(30_000)),
        "over one another",
    ),
    "clone depth": (clone_chain, "limit of 128"),
    "clone count": (lambda: doubling_clones("<desc/>" * 999, 30), "1000000 elements"),
    "clone size": (lambda: doubling_clones(f'<path d="{" " * 999_999}"/>', 30), "150 MB"),
}


@pytest.mark.parametrize("case", CASES)
def test_limit(hullpack, gigabyte, case):
    make, words = CASES[case]
    assert words in hullpack.refusal("parts", "-", input=make(), **gigabyte)


JOBS = {
    "lines": (lambda: "file\n" + "a.wkt\n" * 100_001, "100000 lines"),
    "size": (lambda: "file,qty,note\n" + f"a.wkt,1,{'n' * 400}\n" * 40_000, "16 MB"),
    "size without a header": (lambda: "a.wkt,0,1\n" * 1_600_001, "16 MB"),
    "copies": (lambda: "file,qty\na.wkt,1000000001", "limit of 1000000000"),
    "kinds": (lambda: "file\na.wkt", "limit of 5000"),
}


@pytest.mark.parametrize("case", JOBS)
def test_limit_of_a_job(hullpack, gigabyte, tmp_path, wkt, case):
    make, words = JOBS[case]
    wkt("a.wkt", *([(0, 0), (4 + i, 0), (4, 3)] for i in range(5001)))
    (tmp_path / "job.csv").write_text(make())
    assert words in hullpack.refusal("match", "job.csv", **gigabyte)


def test_a_table_of_points_may_be_larger_than_a_job_list(hullpack, tmp_path):
    (tmp_path / "points.csv").write_text("x,y\n0,0\n4,0\n4,3\n" + f"# {'n' * 400}\n" * 40_000)
    assert hullpack.json("parts", "points.csv")["area"] == 6


def test_as_many_parts_as_the_limit(hullpack, gigabyte):
    done = hullpack("parts", "-", input="POLYGON((0 0,4 0,4 3))" * 100_000, **gigabyte)
    assert "100,000 parts" in done.stdout


def test_a_huge_file_is_not_even_read(hullpack, gigabyte, tmp_path):
    with (tmp_path / "huge.wkt").open("wb") as file:
        file.truncate(256_000_001)
    assert "limit of 256 MB" in hullpack.refusal("parts", "huge.wkt", **gigabyte)


def test_notes_of_one_kind_are_counted(hullpack):
    done = hullpack("parts", "-", input="POLYGON((0 0,4 0,4 3))" + "\nPOINT(0 0)" * 150)
    assert "(and 149 more like it)" in done.stderr


def test_signs_of_equality_in_text_are_no_attributes(hullpack):
    text = f'<svg><desc>{"QQ== " * 60_000}</desc><rect width="2" height="3"/></svg>'
    assert hullpack.json("parts", "-", input=text)["area"] == 6


@pytest.mark.parametrize("selector", [".all", ".all.c{0}", ".c{0}.all", "#g{0} *", '[k="{0}"]'])
def test_a_style_rule_for_each_shape(hullpack, selector):
    shape = '<g id="g{0}"><circle class="all c{0}" k="{0}" r="9"/></g>'
    body = "".join(
        f"<style>{selector.format(i)}{{fill:none}}</style>{shape.format(i)}" for i in range(6000)
    )
    done = hullpack("parts", "-", input=f'<svg>{body}<rect width="2" height="3"/></svg>')
    assert "and 5999 more: skipped" in done.stderr


def squares(side):
    return "".join(f"M{i % side * 10} {i // side * 10}h5v5h-5z" for i in range(side**2))


def test_one_long_marking_across_many_parts(hullpack):
    rows = "".join("h5" * 140 + "v10" + "h-5" * 140 + "v10" for _ in range(35))
    marking = f'<path d="M-2 2{rows}" stroke="red" stroke-dasharray="1"/>'
    done = hullpack("parts", "-", input=f'<svg><path d="{squares(70)}"/>{marking}</svg>')
    assert "markings trimmed to their parts: 1," in done.stderr


def test_a_keyhole_in_a_perforated_plate(hullpack):
    text = f'<svg><path d="M-5-5h410v410h-410z M3 3h4v4h-4z {squares(40)}"/></svg>'
    part = hullpack.json("parts", "-", input=text)
    assert (part["holes"], part["area"]) == (1600, pytest.approx(410**2 - 1600 * 25 - 12))
