"""Point lists, as they are typed or saved from a spreadsheet."""

import json

import pytest

# Each is the triangle (0, 0), (4.5, 0), (4.5, 4), of area 9.
TRIANGLES = [
    "0 0\n4.5 0\n4.5 4",
    "  0   0\n4.5\t0\n\t4.5 \t 4  \n\n\n",
    "0,0\r4.5,0\r4.5,4\r",
    "0,0\r\r\n4.5,0\r\r\n4.5,4\r\r\n",
    "0, 0\n4.5, 0\n4.5, 4\n0, 0\n",
    "0 0\n4,5 0\n4,5 4",
    "0,0 0,0\n4,5 0,0\n4,5 4,0",
    "0;0\n4,5;0\n4,5;4",
    "0|0\n4.5|0\n4.5|4",
    "0\t0\n4,5\t0\n4,5\t4",
    '"0","0"\n"4,5","0"\n"4,5","4"',
    "sep=;\nx;y\n0;0\n4.5;0\n4.5;4",
    "\ufeffX,Y,,\n0,0,,\n4.5,0,,\n4.5,4,,\n,,,\n",
    "y x\n0 0\n0 4.5\n4 4.5",
    "Gusset, rev. 2\nDrawn 2024-05-01\n\n0 0\n4.5 0\n4.5 4\nEnd of list",
    "Gusset;;\n2024;12\n\nX;Y;Remark\n0;0;start\n4,5;0;\n4,5;4;tip\n",
    "# the x and y of each corner\n0 0 # origin\n4.5 0\n# top\n4.5 4",
    "Job;A17;3\nRev A2;5\nx;y\n0;0\n4,5;0\n4,5;4",
    "# x y\n0 0\n4.5 0\n4.5 4",
    "0 0\n\n4.5 0\n\n4.5 4",
    "0 0 7\n4.5 0 7\n4.5 4 7",
    "1 0 0\n2 4.5 0\n3 4.5 4",
    "A 0 0\nB 4.5 0\nC 4.5 4",
    "id,x,y\n10,0,0\n20,4.5,0\n30,4.5,4",
    "x;y\n1 000;0\n1.004,5;0\n1\u00a0004,5;4",
    "x;y\n1.000;0\n1.004,5;0\n1.004,5;4",
    'x,y\n"1,000",0\n"1,004.5",0\n"1,004.5",4',
    "Rev 2 of 3\nx\ty\n1 100\t0\n1 104,5\t0\n1 104,5\t4",
    "x;y\n1 100;2 100\n1 104,5;2 100\n1 104,5;2 104",
    "Rev. 2\nqty\tx\ty\n3\t0\t0\n\t4,5\t0\n\t4,5\t4",
    "Gusset, steel\n0,0 100\n4,5 100\n4,5 104",
    "0 0\n4.5\t0\n4.5\t4",
    "x\ty\n0\t0\n4.5 0\n4.5\t4",
    "A\t0 0\nB\t4.5 0\nC\t4.5 4",
    "Rev. 2\n0\t\t0\n4.5\t0\n4.5\t4",
    "0 0\n\u22124.5 0\n-4.5E+00 4",
    "0,0 4.5,0 4.5,4\n",
    "0 0, 4.5 0, 4.5 4",
    "(0,0) (4.5,0) (4.5,4)",
    "(0, 0)\n(4.5, 0)\n(4.5, 4)\n",
    "[[0, 0],\n [4.5, 0], [4.5, 4]]",
]


@pytest.mark.parametrize("text", TRIANGLES)
def test_one_part(hullpack, text):
    row = hullpack.json("parts", "-", input=text)
    assert (row["id"], row["area"], row["vertices"]) == ("0", 9, 3)


@pytest.mark.parametrize(
    ("text", "ids"),
    [
        ("0 0\n4 0\n4 3\n\n0 0\n2 0\n2 1", ["0", "1"]),
        ("Part 1\n0 0\n4 0\n4 3\nPart 2\n0 0\n2 0\n2 1", ["Part 1", "Part 2"]),
        ("7 0 0\n7 4 0\n7 4 3\n9 0 0\n9 2 0\n9 2 1", ["7", "9"]),
        ("7;1;0;0\n7;2;4;0\n7;3;4;3\n9;1;0;0\n9;2;2;0\n9;3;2;1", ["7", "9"]),
        ("polyNo;pointNo;X;Y\r7;1;0;0\r7;2;4;0\r7;3;4;3\r9;1;0;0\r9;2;2;0\r9;3;2;1", ["7", "9"]),
        ('x,y,Part\n0,0,"a, ""b"""\n4,0,\n\n4,3,\nx,y,Part\n0,0,c\n2,0,c\n2,1,c', ['a, "b"', "c"]),
        ("Teil;X;Y\nl leg;0;0\nl leg;4;0\nl leg;4;3\nb;0;0\nb;2;0\nb;2;1", ["l leg", "b"]),
        ("part,x,y\n#a,0,0\n#a,4,0\n#a,4,3\n# next\n%b,0,0\n%b,2,0\n%b,2,1", ["#a", "%b"]),
        ("[[(0, 0), (4, 0), (4, 3)], [(0, 0), (2, 0), (2, 1)]]", ["0", "1"]),
    ],
)
def test_two_parts(hullpack, text, ids):
    rows = hullpack.rows("parts", "-", input=text)
    assert [(row["id"], row["area"]) for row in rows] == list(zip(ids, [6, 1], strict=True))


def test_holes_quantities_and_units(hullpack):
    rings = [[(0, 0), (9, 0), (9, 9), (0, 9)], [(1, 1), (3, 1), (3, 2)]]
    lines = [f"plate,5,{i},{x},{y}" for i, ring in enumerate(rings) for x, y in ring]
    text = "\n".join(["part,qty,ring,x (cm),y (cm)", *lines])
    row = hullpack.json("parts", "-", input=text)
    assert (row["quantity"], row["holes"], row["area"], row["units"]) == (5, 1, 80, "cm")
    assert hullpack.json("parts", "-", "--units", "mm", input=text)["area"] == 8000


def test_files_are_brought_to_one_unit(hullpack, tmp_path):
    square = "\n0 0\n1 0\n1 1\n0 1\n"
    (tmp_path / "metric").write_text("x [mm] y [mm]" + square)
    for header, area, note in [("x_in y_in", 25.4**2, "from in to mm"), ("x y", 1, "no units")]:
        done = hullpack("pair", "metric", "-", "--json", input=header + square)
        assert json.loads(done.stdout)["parts_area"] == pytest.approx(1 + area)
        assert note in done.stderr


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("0 0\n4 O\n4 3\n0 3", "line 2: 'O'"),
        ("0 O\n4 0\n4 3\n0 3", "line 1: 'O'"),
        ("0 0\n4 0\nl 3\n0 3", "line 3"),
        ("about 0,0\n4,0\n4,3\n0,3", "line 1: 'about 0'"),
        ("\uff10,0\n4,0\n4,3\n0,3", "line 1"),
        ("part;point;x\n1;1;0\n1;2;4\n1;3;4", "line 1: a column for x or y is missing"),
        ("0 0\n4 0\n4 3\nO 3", "line 4"),
        ("0 0\n4 0\nnan nan\n0 3", "line 3: 'nan'"),
        ("0 0\n4 0\n4 3\n0", "line 4"),
        ("x,y\n0,0\n4,\n4,3\n0,3", "line 3: column 2 is empty"),
        ("x,y\n0,0\n4,5,0\n4,3", "line 3 has 3 cells"),
        ("x;y\n0;0\n1,234;0\n4;3", "may mean 1234 or 1.234"),
        ("x;y\n0;0\n1.234;0\n4;3", "may mean 1.234 or 1234"),
        ("0 0 1\n40 0 2\n40 30 3", "name the columns"),
        ("point,x,y\n1,0,0\n3,4,3\n2,4,0\n4,0,3", "out of order"),
        ("part,x,y\na,0,0\na,4,0\na,4,3\nb,1,1\nb,2,1", "from line 5: part b"),
        ("(0,0) (4,0) (4,3)\n(0,0) (2,0) (2,1)", "blank line between parts"),
        ("[[0, 0], [4, 0], [4, 3]", "cut short"),
        ("0 0; 4,5 0; 4,5 4", "two numbers on each line"),
        ("Dear Sir,\nthe parts follow.", "no points found"),
    ],
)
def test_doubt_is_refused(hullpack, text, words):
    assert words in hullpack.refusal("parts", "-", input=text)


def test_skipped_rows_are_reported(hullpack):
    notes = hullpack("parts", "-", input="Gusset\n0 0\n4 0\n4 3\nThe end").stderr
    assert "'Gusset'" in notes
    assert "line 5: skipped 'The end'" in notes
    notes = hullpack("parts", "-", input="part;x;y\n1;0;0\n1;4;0\n1;4;3\n2;0;0").stderr
    assert "line 5: skipped a last part" in notes
    assert "'1.250' is taken" in hullpack("parts", "-", input="0\t0\n1.250\t0\n0\t3").stderr


SPELLINGS = [
    ("Leg", "leg"),
    ("\u00c4rmel", "A\u0308rmel"),
    ("\u0419", "\u0438\u0306"),
    ("ŁĘK", "łęk"),
]


def labelled(labels):
    corners = ["0,0", "4,0", "4,3", "0,3"] * 2
    return "part,x,y\n" + "".join(f"{a},{b}\n" for a, b in zip(labels, corners, strict=False))


@pytest.mark.parametrize(("name", "other"), SPELLINGS)
@pytest.mark.parametrize("place", [1, 3])
def test_a_name_that_is_spelt_in_two_ways_within_a_part(hullpack, name, other, place):
    text = labelled([other if i == place else name for i in range(4)])
    row = hullpack.json("parts", "-", input=text)
    assert (row["id"], row["area"]) == (name, 12)
    assert "taken as one" in hullpack("parts", "-", input=text).stderr


@pytest.mark.parametrize(("name", "other"), [*SPELLINGS, ("cote", "c\u00f4te")])
def test_whole_parts_with_like_names_stay_apart(hullpack, name, other):
    done = hullpack("parts", "-", input=labelled([name] * 4 + [other] * 4))
    assert "2 parts" in done.stdout
    assert ("only in letter case or in how an accent" in done.stderr) == (name != "cote")
