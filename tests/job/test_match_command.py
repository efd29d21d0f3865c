"""hullpack match: totals, shards and what it writes."""

import csv
import itertools
import json
import random
import xml.etree.ElementTree as ET

import ezdxf
import networkx
import pytest

SVG = "{http://www.w3.org/2000/svg}"


def triangles(count, seed=1):
    chance = random.Random(seed)
    return [
        [(0, 0), (chance.uniform(2, 9), 0), (chance.uniform(0, 9), chance.uniform(2, 9))]
        for _ in range(count)
    ]


def best_total(rows, copies, alone):
    """By networkx, on one vertex for each copy, and one for nobody if their number is odd."""
    areas = {frozenset((row["a"], row["b"])): row["hull_area"] for row in rows}
    areas |= {frozenset((name, None)): area for name, area in alone.items()}
    copies = copies + [None] * (len(copies) % 2)
    graph = networkx.Graph()
    for (i, a), (j, b) in itertools.combinations(enumerate(copies), 2):
        graph.add_edge(i, j, weight=areas[frozenset((a, b))])
    return sum(graph.edges[edge]["weight"] for edge in networkx.min_weight_matching(graph))


@pytest.mark.parametrize(
    ("kinds", "quantity", "rules"),
    [(61, 1, []), (40, 1, ["--angles", "0,180", "--mirror"]), (15, 3, ["--gap", 0.3])],
)
def test_the_total_is_that_of_networkx(hullpack, wkt, kinds, quantity, rules):
    source = wkt("parts.wkt", *triangles(kinds))
    alone = {part["id"]: part["hull_area"] for part in hullpack.rows("parts", source)}
    best = best_total(hullpack.rows("matrix", source, *rules), list(alone) * quantity, alone)
    result = hullpack.json("match", source, "--quantity", quantity, *rules, "-o", "job.json")
    assert result["status"] == "optimal"
    assert result["total_hull_area"] == pytest.approx(best, rel=1e-12)
    assert len(result["singles"]) == kinds * quantity % 2
    hullpack("verify", "job.json")


def test_large_quantities(hullpack, wkt):
    result = hullpack.json("match", wkt("parts.wkt", *triangles(20)), "--quantity", 5000)
    assert [(pair["a"], pair["count"]) for pair in result["pairs"]] == [
        (pair["b"], 2500) for pair in result["pairs"]
    ]
    assert result["utilization"] == pytest.approx(1)  # a triangle and its twin leave no waste


def test_copies_drawn_side_by_side_are_one_kind(hullpack, wkt):
    hook = [(0, 0), (4, 0), (4, 1), (1, 1), (1, 3), (0, 3)]
    source = wkt(
        "hooks.wkt", *([(x + 7.1 * i, y - 3.3 * i) for x, y in hook] for i in range(-2, 3))
    )
    summary = hullpack("match", source, "--mirror", "--gap", 0.1, "-o", "job.json").stdout
    assert "5 of 1 kind, in 2 pairs and 1 single" in summary
    hullpack("verify", "job.json")


def test_only_gains_leaves_the_rest_single(hullpack, examples, wkt):
    sources = examples / "hook.wkt", wkt("disc.wkt", [(0, 0), (300, 0), (400, 200), (0, 300)])
    result = hullpack.json("match", *sources, "--quantity", 4, "--only-gains", "-o", "job.json")
    assert [(pair["indices"], pair["count"]) for pair in result["pairs"]] == [([0, 0], 2)]
    assert [(single["index"], single["count"]) for single in result["singles"]] == [(1, 4)]
    assert result["lower_bound"] <= result["total_hull_area"] < result["apart_area"]
    hullpack("verify", "job.json")


def test_shards_are_read_and_not_solved_again(hullpack, examples):
    job = examples / "job.csv", "--tolerance", 0.01
    shards = [f"shard{i}.jsonl" for i in range(1, 8)]  # the last has no row
    for i, shard in enumerate(shards):
        hullpack("matrix", *job, "--shard", f"{i + 1}/7", "-o", shard)
    done = hullpack("match", *job, *shards, "--stats", "--json")
    assert " 0 searches" in done.stderr
    direct = hullpack.json("match", *job)["total_hull_area"]
    assert json.loads(done.stdout)["total_hull_area"] == pytest.approx(direct, rel=0.01)

    done = hullpack("match", *job, *shards[1:], "--json")
    assert "5 of the 6 pairs" in done.stderr
    assert json.loads(done.stdout)["total_hull_area"] == pytest.approx(direct, rel=0.01)


def test_shards_give_the_same_bytes_for_convex_parts(hullpack, wkt):
    source = wkt("parts.wkt", *triangles(9))
    for i in (1, 2):
        hullpack("matrix", source, "--shard", f"{i}/2", "-o", f"{i}.jsonl")
    whole = hullpack("match", source, "--json").stdout
    assert hullpack("match", "2.jsonl", source, "1.jsonl", "--json").stdout == whole


def test_rows_that_do_not_fit_are_refused(hullpack, wkt):
    source = wkt("parts.wkt", *triangles(3))
    hullpack("matrix", source, "-o", "rows.json")
    assert "other rules" in hullpack.refusal("match", source, "rows.json", "--gap", 1)
    assert "other parts" in hullpack.refusal("match", f"{source}#1", "rows.json")
    assert "not their parts" in hullpack.refusal("match", "rows.json")
    assert "overwrite" in hullpack.refusal("match", source, "rows.json", "-o", "rows.json")
    assert "-o rows.json" in hullpack.refusal("matrix", source, "rows.json")


def test_a_job_without_copies_is_refused(hullpack, examples):
    assert "quantity" in hullpack.refusal("match", examples / "hook.wkt", "--quantity", 0)


def test_threads_do_not_change_a_byte(hullpack, examples):
    command = "match", examples / "job.csv", "--tolerance", 0.01, "--json", "--threads"
    assert hullpack(*command, 1).stdout == hullpack(*command, 4).stdout


def test_every_output_shows_the_same_job(hullpack, examples, tmp_path):
    names = "job.json", "pairs.csv", "sheet.svg", "pairs.dxf", "pairs.cut.svg"
    outputs = [word for name in names for word in ("-o", name)]
    result = hullpack.json("match", examples / "job.csv", "--gap", 2, "--tolerance", 0.01, *outputs)
    lots = result["pairs"] + result["singles"]
    assert json.loads((tmp_path / "job.json").read_text()) == result
    hullpack("verify", "job.json")

    table = list(csv.DictReader((tmp_path / "pairs.csv").read_text().splitlines()))
    assert [(int(line["count"]), float(line["hull_area"])) for line in table] == [
        (lot["count"], lot["hull_area"]) for lot in lots
    ]
    assert table[-1]["status"] == "single" and table[-1]["y_b"] == ""

    texts = [text.text for text in ET.parse(tmp_path / "sheet.svg").iter(SVG + "text")]
    assert [text for text in texts if text[0] == "×"] == [f"× {lot['count']}" for lot in lots]

    drawing = ezdxf.readfile(tmp_path / "pairs.dxf")
    assert not drawing.audit().has_errors
    assert [entity.dxftype() for entity in drawing.modelspace()] == ["INSERT"] * len(lots)
    assert len(ET.parse(tmp_path / "pairs.cut.svg").getroot().findall(SVG + "g")) == len(lots)
