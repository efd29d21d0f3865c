"""Job lists as spreadsheets save them."""

import json

import pytest

TRIANGLE = [(0, 0), (4, 0), (1, 3)]
SQUARE = [(0, 0), (2, 0), (2, 2), (0, 2)]
WANTED = [(5000, [[0, 0], [180, 180]], True), (3, [[-3, 3]], False), (1, None, False)]


@pytest.fixture
def job(tmp_path, wkt):
    """Saves a list in a folder of its own, beside plates.wkt and cad/wedge é.wkt."""
    (tmp_path / "shop" / "cad").mkdir(parents=True)
    wkt("shop/plates.wkt", SQUARE, TRIANGLE)
    wkt("shop/cad/wedge é.wkt", TRIANGLE)

    def save(text, encoding="utf-8"):
        (tmp_path / "shop" / "job.csv").write_bytes(text.encode(encoding))
        return "shop/job.csv"

    return save


def demands(result):
    return [
        (part["quantity"], part["rules"]["angles"], part["rules"]["mirror"])
        for part in result["parts"]
    ]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        'file,part,quantity,angles,mirror\nplates.wkt,0,5000,"0,180",yes\n'
        "plates.wkt,1,3,-3..3,no\ncad/wedge é.wkt\n",
        "Job 12;;;;\r\n;;;;\r\nQty;File name;Part No.;Flip;Rotations;Notes\r\n"
        '5000;plates.wkt;0;WAHR;"0;180";urgent, really\r\n3,00;;1;FALSCH;\'-3..3;\r\n'
        ";cad\\wedge é.wkt;;;;\r\n;;;;;\r\n",
        "FILE\tQUANTITY\tANGLES\tMIRROR\rplates.wkt#0\t5 000\t0 180\tx\rplates.wkt#1\t3\t-3..3\r"
        "cad/wedge é.wkt\t1\tany\rTotal\t5004",
        'plates.wkt,0,"5,000",0/180,TRUE\n# a comment\nplates.wkt,1,3.0,-3..3,0\n'
        '"cad/wedge é.wkt",,1',
    ],
    ids=["plain", "semicolons", "tabs", "no header"],
)
def test_dialects(hullpack, job, text, encoding):
    assert demands(hullpack.json("match", job(text, encoding))) == WANTED


@pytest.mark.parametrize("separator", [",", ", ", ";", "\t", "|"])
@pytest.mark.parametrize(
    "top", ["", "file,part,quantity,angles\n", "Job 12\nfile,part,qty,angles\n"]
)
def test_spaces_between_angles_divide_no_cells(hullpack, job, top, separator):
    path = job(f"{top}plates.wkt,,1,0 180\n".replace(",", separator))
    wanted = (1, [[0, 0], [180, 180]], False)
    assert demands({"parts": hullpack.rows("parts", path)}) == [wanted] * 2


@pytest.mark.parametrize(
    "text", ["Job 12\nplates.wkt\t\t1", "Job 12, steel\nfile qty\nplates.wkt 1"]
)
def test_a_title_does_not_choose_the_separator(hullpack, job, text):
    assert demands({"parts": hullpack.rows("parts", job(text))}) == [(1, None, False)] * 2


def test_every_command_takes_a_list(hullpack, job):
    path = job("file,part,quantity,angles,mirror\nplates.wkt,1,7,90,yes\n")
    wanted = (7, [[90, 90]], True)
    assert demands({"parts": hullpack.rows("parts", path)}) == [wanted]
    assert demands(hullpack.json("pair", path)) == [wanted] * 2
    assert demands(hullpack.json("explain", path)["result"]) == [wanted] * 2
    assert hullpack.json("matrix", path)["placements"][0]["angle"] == 90


def test_a_line_without_a_part_is_for_the_whole_file(hullpack, job):
    result = hullpack.json("match", job("file,quantity\nplates.wkt,7\n"))
    assert demands(result) == [(7, None, False)] * 2


def test_a_part_may_come_twice_under_other_rules(hullpack, job):
    path = job("file,part,quantity,angles\nplates.wkt,1,3,0\nplates.wkt,1,3,180\n")
    result = hullpack.json("match", path, "-o", "job.json")
    assert [(pair["indices"], pair["count"]) for pair in result["pairs"]] == [([0, 1], 3)]
    hullpack("verify", "job.json")


def test_flags_come_after_the_list(hullpack, job):
    path = job("file,part,quantity,angles\nplates.wkt,0,3,0\nplates.wkt,1,3,0\n")
    result = hullpack.json("match", path, "--quantity", "1=9", "--angles", "any")
    assert demands(result) == [(3, None, False), (9, None, False)]


def test_the_table_of_parts_is_a_job_list(hullpack, wkt):
    wkt("plates.wkt", SQUARE, TRIANGLE)
    hullpack("parts", "plates.wkt", "-o", "list.csv")
    assert hullpack.json("match", "list.csv") == hullpack.json("match", "plates.wkt")


def test_an_id_with_outer_spaces_is_found_again(hullpack, tmp_path):
    shape = {"type": "Polygon", "coordinates": [[*SQUARE, SQUARE[0]]]}
    names = ["lid 2", " lid ", "box"]
    features = [{"type": "Feature", "properties": {"name": n}, "geometry": shape} for n in names]
    (tmp_path / "a.json").write_text(
        json.dumps({"type": "FeatureCollection", "features": features})
    )
    hullpack("parts", "a.json", "-o", "list.csv")
    assert [row["id"] for row in hullpack.rows("parts", "list.csv")] == names


def test_a_table_of_points_is_not_one(hullpack, job):
    result = hullpack.json("match", job("file,part,x,y\nq,a,0,0\nq,a,4,0\nq,a,1,3\n"))
    assert result["total_hull_area"] == 6


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("missing.wkt;0;1", "no file shop/missing.wkt"),
        ("plates.wkt;7;1", "no part '7'"),
        (";;4", "names no file"),
        ("plates.wkt;0;2,5", "whole number"),
        ("plates.wkt;0;-1", "whole number"),
        ("plates.wkt;0;some", "whole number"),
        ("plates.wkt;0;5.000", "whole number"),
        ("plates.wkt;0;5,000;0,180", "whole number"),
        ("plates.wkt;0;1e12", "limit"),
        ("plates.wkt;0;1;left", "left"),
        ("plates.wkt;0;1;22,5", "one angle or two"),
        ("plates.wkt;0;1;0,18", "one angle or two"),
        ("plates.wkt;0;1;0;180", "yes or no"),
        ("plates.wkt;0;1;0;180;yes", "more cells"),
    ],
)
def test_a_bad_line_is_named(hullpack, job, line, cause):
    path = job(f"file;part;quantity;angles;mirror\nplates.wkt;1;1\n{line}\n")
    message = hullpack.refusal("match", path)
    assert cause in message and "job.csv" in message and "line 3" in message


def test_the_list_is_never_overwritten(hullpack, job):
    path = job("file\nplates.wkt\n")
    assert "overwrite" in hullpack.refusal("match", path, "-o", path)
