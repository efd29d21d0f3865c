"""WKT, jagua-rs JSON, GeoJSON and ESICUP XML, and the encodings that any of them may come in."""

import json

import pytest

TRIANGLE = [[0, 0], [4, 0], [4, 3]]
FRAME = [[[0, 0], [10, 0], [10, 10], [0, 10]], [[2, 2], [4, 2], [4, 4], [2, 4]]]
SIMPLE = {"type": "simple_polygon", "data": TRIANGLE}


def areas(hullpack, text, *options):
    return [row["area"] for row in hullpack.rows("parts", "-", *options, input=text)]


def instance(**item):
    return json.dumps({"items": [{"id": 7, "shape": SIMPLE} | item]})


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("POLYGON((0 0,4 0,4 3,0 0))", [6]),
        ("polygon ((0 0, 4 3, 4 3, 4 0, 2 0))", [6]),
        ("POLYGON\n(\n (0 0,\n 10 0,\n\t10 10, 0 10),\n (2 2, 4 2, 4 4, 2 4)\n)\n", [96]),
        ("# two\nPOLYGON((0 0,4 0,4 3));\n\nSRID=25832;POLYGON((0 0,2 0,2 1))", [6, 1]),
        ("POLYGON((0 0,4 0,4 3))POLYGON((0 0,2 0,2 1))", [6, 1]),
        ("MULTIPOLYGON(((0 0,4 0,4 3)),((5 0,7 0,7 1)))", [6, 1]),
        ("GEOMETRYCOLLECTION(POINT(1 1),POLYGON Z ((0 0 9,4 0 9,4 3 9,0 0 9)))", [6]),
        ("POLYGON EMPTY\nLINESTRING(0 0,4e0 0,+4 3.,0 0)", [6]),
        ("POLYGON ZM ((0 0 1 NaN,4 0 1 2,4 3 1 2),EMPTY)", [6]),
        ("LINESTRING(0 0,9 9) MULTIPOINT((1 1),2 2,EMPTY) LINEARRING(0 0,4 0,4 3)", [6]),
        ("MULTIPOLYGON(EMPTY,((0 0,4 0,4 3))) MULTILINESTRING((0 0,1 1))", [6]),
    ],
)
def test_wkt(hullpack, text, expected):
    assert areas(hullpack, text) == expected


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (" \n", "empty"),
        ("POLYGON((0 0,4 0,4 3))\nPOLYGON((0 0,4 0,4", "line 2: the file ends"),
        ("POLYGON((0 0,4 0,4 3)) and more", "'and more' is not a WKT"),
        ("POLYGON((0 0,\n4 0 4 3,0 3))", "line 2: a point with 4 numbers"),
        ("POLYGON((0 0,4,5 0,4 3))", "decimals with a dot"),
        ("POLYGON((0 0,4 0,4 x))", "'x))' is not a finite number"),
        ("POLYGON((0 0,4 0,4 nan,0 0))", "'nan,0 0))' is not a finite number"),
        ("POLYGON((0 0,4 0,4-1 3))", "'4-1 3))' is not a finite number"),
        ("POLYGON((0 0,4 0,4 3,))", "is not a point"),
        ("POLYGON(0 0,4 0,4 3)", "is not an opening bracket"),
        ("POLYGON((0 0,4 0,4 3)(1 1))", "is not a comma"),
        ("MULTIPOLYGON(((0 0,4 0,4 3)),\n((0 0,\n1 1,2 2)))", "line 2: part 1"),
        ("CURVEPOLYGON(CIRCULARSTRING(0 0,4 0,0 0))", "curves are not read"),
        ("POLYGON((0 0,4 4,4 0,0 3))", "cross"),
        ("POLYGON((0 0,1 1,2 2))", "no area"),
        ("LINESTRING(0 0,4 0,4 3)", "no part found"),
        ('{"items": [{"id": 0,\n"shape"', "line 2"),
        ('{"items": [], "items": []}', "duplicate"),
        ('{"parts": 1}', "neither"),
        (instance(demand=1.5), "whole number"),
        (instance(demand=-1), "whole number"),
        (instance(allowed_orientations="any"), "items[0]: its angles are not a list"),
        (instance(orientation={"rotation": {"mode": "stepped", "step": 7}}), "divide 360"),
        (instance(shape={"type": "circle"}), "'circle'"),
        (instance(shape=SIMPLE | {"data": [[0, 0], [1], [1, 1]]}), "point 1"),
        ('{"type": "Polygon"}', "coordinates"),
        ("<nesting><lot><piece></lot></nesting>", "mismatched tag"),
        ("<nesting><lot><piece><component idPolygon='p'/></piece></lot></nesting>", '"p"'),
        ("<html></html>", "not DXF, SVG"),
    ],
)
def test_bad_input_names_its_cause(hullpack, text, words):
    message = hullpack.refusal("parts", "-", input=text)
    assert "standard input" in message
    assert words in message


@pytest.mark.parametrize("backwards", [False, True])
@pytest.mark.parametrize(
    ("path", "holes", "area"),
    [
        ("0 5,2 5,2 6,4 6,4 4,2 4,2 5,0 5", 1, 96),
        ("0 10,2 6,4 6,4 4,2 4,2 6,1 8,0 10", 1, 96),  # from a corner, with a point on the way back
        ("0 6,4 6,4 4,2 4,2 6,0 6", 1, 96),  # in line with an edge of the hole
        ("0 5,2 5,3 6,4 5,6 5,7 6,7 4,6 5,4 5,3 4,2 5,0 5", 2, 97),  # on from one hole to the next
        ("0 5,2 6,2 4,0 5", 1, 98),  # a channel of no length
    ],
)
def test_a_channel_of_no_width_leads_to_a_hole(hullpack, path, holes, area, backwards):
    points = f"0 0,10 0,10 10,0 10,{path}".split(",")[:: -1 if backwards else 1]
    for text in (f"POLYGON(({','.join(points)}))", "\n".join(points)):
        row = hullpack.json("parts", "-", input=text)
        assert (row["holes"], row["area"], row["outer_area"]) == (holes, area, 100)


@pytest.mark.parametrize("path", ["0 5,-2 5,-3 6,-3 4,-2 5,0 5", "0 5,-2 5,-3 4,-3 6,-2 5,0 5"])
def test_a_channel_that_leads_outside_is_refused(hullpack, path):
    hullpack.refusal("parts", "-", input=f"POLYGON((0 0,10 0,10 10,0 10,{path}))")


def test_skipped_geometry_is_reported(hullpack):
    assert (
        "line 2: skipped"
        in hullpack("parts", "-", input="POLYGON((0 0,4 0,4 3))\nPOINT(1 1)").stderr
    )


def test_every_jagua_shape(hullpack):
    rectangle = {"x_min": -1, "y_min": 2, "width": 3, "height": 5}
    frame = {"outer": FRAME[0], "inner": FRAME[1:]}
    shapes = [
        SIMPLE,
        {"type": "rectangle", "data": rectangle},
        {"type": "polygon", "data": frame},
        {"type": "multi_polygon", "data": [frame, {"outer": TRIANGLE}]},
        SIMPLE,
    ]
    demands = [1, 2, 3.0, 4, 0]
    items = [{"id": 10 + i, "demand": demands[i], "shape": shapes[i]} for i in range(5)]
    rows = hullpack.rows("parts", "-", input=json.dumps({"items": items, "strip_height": 9}))
    assert [(row["id"], row["quantity"], row["area"]) for row in rows] == [
        ("10", 1, 6),
        ("11", 2, 15),
        ("12", 3, 96),
        ("13.1", 4, 96),
        ("13.2", 4, 6),
    ]


def test_older_jagua_spelling(hullpack):
    item = {"Demand": 3, "Shape": {"Type": "SimplePolygon", "Data": TRIANGLE}}
    (row,) = hullpack.rows("parts", "-", input=json.dumps({"Items": [item]}))
    assert (row["id"], row["quantity"], row["area"]) == ("0", 3, 6)


@pytest.mark.parametrize(
    ("rule", "angles"),
    [
        ({}, "any"),
        ({"allowed_orientations": None}, "any"),
        ({"allowed_orientations": []}, "0"),
        ({"allowed_orientations": [0.0, 180.0]}, "0,180"),
        ({"orientation": {"rotation": {"mode": "continuous"}}}, "any"),
        ({"orientation": {"rotation": {"mode": "discrete", "angles": [90]}}}, "90"),
        ({"orientation": {"rotation": {"mode": "stepped", "step": 120}}}, "0,120,240"),
    ],
)
def test_jagua_angles(hullpack, rule, angles):
    from_file = hullpack.rows("parts", "-", input=instance(**rule))
    assert from_file == hullpack.rows("parts", "-", "--angles", angles, input=instance())


def test_geojson(hullpack):
    def feature(kind, coordinates, **more):
        return {"type": "Feature", "geometry": {"type": kind, "coordinates": coordinates}} | more

    features = [
        feature("Polygon", FRAME, properties={"name": "leg", "quantity": 4}),
        feature("Point", [0, 0]),
        {"type": "Feature", "geometry": None, "properties": None},
        feature("MultiPolygon", [[TRIANGLE], FRAME], id=5),
        feature("Polygon", [[[*point, 1] for point in TRIANGLE]], properties={"name": "leg"}),
    ]
    collection = json.dumps({"type": "FeatureCollection", "features": features})
    for text in (collection, "\n".join(map(json.dumps, features)), json.dumps(features)):
        rows = hullpack.rows("parts", "-", input=text)
        assert [(row["id"], row["quantity"], row["area"]) for row in rows] == [
            ("leg", 4, 96),
            ("5.1", 1, 6),
            ("5.2", 1, 96),
            ("leg-2", 1, 6),
        ]
    assert "feature 1: skipped a Point" in hullpack("parts", "-", input=collection).stderr


def test_json_integers_of_any_length(hullpack):
    assert hullpack.json("parts", "-", input=instance(id=2**62 + 1))["id"] == str(2**62 + 1)
    assert areas(hullpack, instance(checksum=2**64) + instance()) == [6, 6]


def test_our_own_geojson_reads_back_with_its_units(hullpack):
    hullpack("parts", "-", "--units", "cm", "-o", "a.geojson", input=instance(demand=3))
    row = hullpack.json("parts", "a.geojson", "--units", "mm")
    assert (row["id"], row["quantity"], row["area"]) == ("7", 3, 600)


def esicup(name, declaration=""):
    def polygon(key, ring):
        segments = "".join(
            f'<segment x0=" {a[0]}" y0="{a[1]}" x1="{b[0]}" y1="{b[1]}"/>\n'
            for a, b in zip(ring, [*ring[1:], ring[0]], strict=True)
        )
        return f'<polygon id="{key}"><lines>{segments}</lines></polygon>'

    return f"""{declaration}<nesting xmlns="http://www.fe.up.pt/~esicup/nesting.xsd"><problem>
        <boards><piece id="board"><component idPolygon="big"/></piece></boards>
        <lot><piece id="{name}" quantity="8">
          <orientation><enumeration angle="0"/><enumeration angle="180"/></orientation>
          <component idPolygon="big" type="0" xOffset="20" yOffset="0"/>
          <component idPolygon="small" type="-1" xOffset="21" yOffset="1"/>
        </piece></lot></problem>
        <polygons>{polygon("big", FRAME[0])}{polygon("small", TRIANGLE)}</polygons></nesting>"""


def test_esicup(hullpack):
    text = esicup("yoke")
    (row,) = hullpack.rows("parts", "-", input=text)
    assert (row["id"], row["quantity"], row["area"]) == ("yoke", 8, 94)
    assert [row] == hullpack.rows("parts", "-", "--angles", "0,180", input=text)
    assert "a roll, 10 wide" in hullpack("parts", "-", input=text).stdout
    sheets = text.replace('id="board"', 'id="board" quantity="3"')
    assert "3 sheets of 10 × 10" in hullpack("parts", "-", input=sheets).stdout


@pytest.mark.parametrize("newline", ["\r", "\r\n"])
@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-16-le", "utf-32", "cp1252"]
)
def test_encodings(hullpack, tmp_path, encoding, newline):
    (tmp_path / "a").write_bytes(esicup("Ärmel €").replace("\n", newline).encode(encoding))
    done = hullpack("parts", "a", "--json")
    assert json.loads(done.stdout)["id"] == "Ärmel €"
    assert ("Windows-1252" in done.stderr) == (encoding == "cp1252")


@pytest.mark.parametrize(("encoding", "name"), [("windows-1251", "рукав"), ("Shift_JIS", "袖")])
def test_declared_encoding(hullpack, tmp_path, encoding, name):
    declaration = f"<?xml version='1.0' encoding='{encoding}'?>"
    (tmp_path / "a.xml").write_bytes(esicup(name, declaration).encode(encoding))
    assert hullpack.json("parts", "a.xml")["id"] == name


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"AC1032\0\0\0\0\0", "DWG"),
        (b"PK\3\4\x14\0", "save the sheet as CSV"),
        (b"%PDF-1.5\n", "PDF"),
        (b"0 0\n4 0\n4\0 3\n", "line 3: a zero byte"),
        ("0 0\n4 0\n4 30".encode("utf-16")[:-1], "cut short"),
    ],
)
def test_what_is_not_text(hullpack, tmp_path, content, words):
    (tmp_path / "a.dxf").write_bytes(content)
    assert words in hullpack.refusal("parts", "a.dxf")


@pytest.mark.parametrize(
    ("name", "content", "kind", "way_out"),
    [
        ("a.txt", b"IN;SP1;PU0,0;PD400,0,400,300,0,0;PU;", "HPGL", "DXF"),
        ("a.txt", b"\x1b%-1B\x1b.(;IN;\nPU 0 0;\nPD 400 0;\nPD 400 300;\n", "HPGL", "DXF"),
        ("a.txt", b"PU 0 0\nPD 400 0\nPD 400 300\n", "HPGL", "DXF"),
        ("a.PLT", b"ZZ;XX;", "HPGL", "DXF"),
        ("a.dwg", b"AC2.10\0\0\1", "DWG", "DXF"),
        ("a.pdf", b"\n\n%PDF-1.4\n", "PDF", "SVG"),
        ("a.ai", b"%PDF-1.5\n", "Illustrator (AI)", "SVG"),
        ("a.ai", b"%!PS-Adobe-3.0\n", "Illustrator AI", "SVG"),
        ("a.xlsx", b"PK\3\4\x14\0", "XLSX", "CSV"),
    ],
)
def test_a_foreign_format_is_named(hullpack, tmp_path, name, content, kind, way_out):
    (tmp_path / name).write_bytes(content)
    message = hullpack.refusal("parts", name)
    assert kind in message
    assert way_out in message


def test_a_foreign_name_does_not_hide_a_point_list(hullpack, tmp_path):
    (tmp_path / "a.plt").write_text("PA;0;0\nPA;4;0\nPA;4;3\nPD;0;0\nPD;2;0\nPD;2;1")
    assert [row["area"] for row in hullpack.rows("parts", "a.plt")] == [6, 1]


def test_content_outweighs_the_name(hullpack, tmp_path):
    (tmp_path / "a.json").write_text("POLYGON((0 0,4 0,4 3))")
    assert hullpack.json("parts", "a.json")["area"] == 6
    assert "line 1" in hullpack.refusal("parts", "a.json", "--format", "json")
    assert "not a format" in hullpack.refusal("parts", "a.json", "--format", "dwg")


def test_names_cannot_steer_a_terminal(hullpack):
    assert hullpack.json("parts", "-", input=instance(id="a\x1b[2J\nb"))["id"] == "a [2J b"
    assert "\x1b" not in hullpack.refusal("parts", "-", input="POLYGON((0 0,4 0,4 3))\x1b[2J")
