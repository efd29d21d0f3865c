"""hullpack matrix: rows, shards, resuming and the heat map."""

import csv
import fcntl
import json
import math
import random
import resource
import signal
import time
import xml.etree.ElementTree as ET

import pytest

SVG = "{http://www.w3.org/2000/svg}"


def ovals(count, corners=5, seed=1):
    chance = random.Random(seed)
    for _ in range(count):
        width, height = chance.uniform(1, 5), chance.uniform(1, 5)
        turns = (math.tau * (i + chance.uniform(0, 0.7)) / corners for i in range(corners))
        yield [(width * math.cos(turn), height * math.sin(turn)) for turn in turns]


@pytest.fixture
def parts(wkt):
    return wkt("parts.wkt", *ovals(6))


def test_rows_are_those_of_pair_in_order(hullpack, examples):
    source = examples / "garment.json"
    ids = [part["id"] for part in hullpack.rows("parts", source)]
    rows = hullpack.rows("matrix", source, "--convex", "--gap", 2)
    assert [(row["a"], row["b"]) for row in rows] == [
        (a, b) for i, a in enumerate(ids) for b in ids[i:]
    ]
    pair = hullpack.json("pair", f"{source}#{ids[0]}", f"{source}#{ids[1]}", "--convex", "--gap", 2)
    for key in ("status", "hull_area", "lower_bound", "utilization"):
        assert rows[1][key] == pair[key]
    for ours, theirs in zip(rows[1]["placements"], pair["placements"], strict=True):
        assert ours == {key: theirs[key] for key in ("part", "mirror", "angle", "translation")}


def test_threads_do_not_change_a_byte(hullpack, examples):
    sources = examples / "hook.wkt", examples / "frame.wkt"
    outputs = {
        hullpack("matrix", *sources, "--json", "--tolerance", 0.01, "--threads", threads).stdout
        for threads in (1, 3, 16)
    }
    assert len(outputs) == 1


def test_parts_with_one_id_get_different_names(hullpack, wkt):
    one, two = ovals(2)
    wkt("a.wkt", one, two)
    wkt("b.wkt", two)
    rows = hullpack.rows("matrix", "a.wkt", "b.wkt", "b.wkt")
    assert [row["b"] for row in rows[:4]] == ["a.wkt#0", "1", "b.wkt#0@2", "b.wkt#0@3"]


def test_the_table_for_people(hullpack, parts):
    lines = hullpack("matrix", parts).stdout.splitlines()
    assert lines[0].split() == ["a", "b", "hull", "area", "utilization", "status"]
    assert sum(line.endswith("optimal") for line in lines) == 21
    assert "21 pairs of 6 parts." in lines


def test_shards_together_are_one_run(hullpack, parts):
    whole = hullpack("matrix", parts, "--json").stdout.splitlines()
    for i in range(3):
        shard = hullpack("matrix", parts, "--json", "--shard", f"{i + 1}/3").stdout
        assert shard.splitlines() == whole[i::3]
    assert hullpack("matrix", parts, "--json", "--shard", "30/30").stdout == ""


@pytest.mark.parametrize("shard", ["1/1", "2/3"])
def test_it_resumes_from_wherever_it_was_cut(hullpack, parts, tmp_path, shard):
    command = "matrix", parts, "--shard", shard, "-o", "rows.jsonl", "-o", "rows.csv", "--json"
    whole = hullpack(*command).stdout
    table = (tmp_path / "rows.csv").read_text()
    line = whole.index("\n")
    for size in (0, 3, 40, line, line + 1, line + 2, len(whole) // 2, len(whole)):
        (tmp_path / "rows.jsonl").write_text(whole[:size])
        assert hullpack(*command).stdout == whole
        assert (tmp_path / "rows.jsonl").read_text() == whole
        assert (tmp_path / "rows.csv").read_text() == table


def test_old_rows_are_kept_and_not_solved_again(hullpack, parts, tmp_path):
    first = hullpack.rows("matrix", parts)[0] | {"hull_area": 12345}
    (tmp_path / "rows.jsonl").write_text(json.dumps(first) + "\n")
    done = hullpack("matrix", parts, "-o", "rows.jsonl", "--json")
    assert json.loads(done.stdout.splitlines()[0])["hull_area"] == 12345
    assert "resuming" in done.stderr


@pytest.mark.parametrize(
    ("stop", "status"), [(signal.SIGKILL, -signal.SIGKILL), (signal.SIGINT, 130)]
)
def test_a_stopped_run_resumes_to_the_same_rows(hullpack, wkt, tmp_path, stop, status):
    command = "matrix", wkt("many.wkt", *ovals(100)), "--angles", 0, "--json", "--threads", 1
    whole = hullpack(*command).stdout
    # It cannot finish first, since it waits for us to read its standard output.
    with hullpack.start(*command, "-o", "rows.jsonl") as process:
        process.stdout.read(100_000)
        process.send_signal(stop)
        process.communicate()
    assert process.returncode == status
    journal = tmp_path / "rows.jsonl"
    assert journal.read_text() and whole.startswith(journal.read_text())
    assert hullpack(*command, "-o", journal).stdout == whole == journal.read_text()


@pytest.mark.parametrize("old", [None, "every row"])
def test_ctrl_c_writes_the_rows_so_far_but_not_over_a_file(hullpack, wkt, tmp_path, old):
    table = tmp_path / "rows.csv"
    if old:
        table.write_text(old)
    command = "matrix", wkt("many.wkt", *ovals(100)), "--angles", 0, "--json", "--threads", 1
    with hullpack.start(*command, "-o", table) as process:
        shown = process.stdout.read(100_000)
        process.send_signal(signal.SIGINT)
        time.sleep(0.1)  # until its next look at Ctrl-C is due; meanwhile it waits for us
        shown += process.stdout.read()
    assert process.returncode == 130
    if old:
        assert table.read_text() == old
    else:
        assert len(table.read_text().splitlines()) - 1 == len(shown.splitlines()) < 5050


def test_a_full_disk_loses_no_row(hullpack, parts, tmp_path):
    def shrink_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))

    done = hullpack("matrix", parts, "-o", "rows.jsonl", status=3, preexec_fn=shrink_disk)
    assert "rows.jsonl" in done.stderr
    assert "resuming" in hullpack("matrix", parts, "-o", "rows.jsonl").stderr
    assert (tmp_path / "rows.jsonl").read_text() == hullpack("matrix", parts, "--json").stdout


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["other.wkt"], "other parts"),
        (["parts.wkt", "other.wkt"], "other parts"),
        (["parts.wkt", "--gap", "1"], "other rules"),
        (["parts.wkt", "--convex"], "other rules"),
        (["parts.wkt", "--mirror-of", "5"], "other rules"),
        (["parts.wkt", "--angles", "0,180"], "other rules"),
        (["parts.wkt", "--tolerance", "0.1"], "another tolerance"),
        (["parts.wkt", "--shard", "1/2"], "another shard"),
    ],
)
def test_rows_of_another_run_are_refused(hullpack, parts, wkt, tmp_path, arguments, cause):
    wkt("other.wkt", *ovals(6, seed=2))
    rows = hullpack("matrix", parts, "--json").stdout[:-50]
    (tmp_path / "rows.jsonl").write_text(rows)
    message = hullpack.refusal("matrix", *arguments, "-o", "rows.jsonl")
    assert cause in message and "rows.jsonl, line" in message and "remove the file" in message
    assert (tmp_path / "rows.jsonl").read_text() == rows


def test_rows_from_before_a_reader_changed_are_explained_and_kept(hullpack, examples, tmp_path):
    job = ("matrix", examples / "sweatshirt.dxf", "--convex", "-o", "rows.jsonl")
    hullpack(*job, "--angles", "any")
    rows = (tmp_path / "rows.jsonl").read_text()
    assert "off their grain, as --angles any does" in hullpack.refusal(*job)
    assert "an earlier version read a drawing" in hullpack.refusal(
        *job, "--curve-tolerance", 2, "--units", "in"
    )
    hullpack(*job, "--angles", "any")
    assert (tmp_path / "rows.jsonl").read_text() == rows


@pytest.mark.parametrize("text", ["notes", '{"a": 1}', '{"b": [', "{\n}\n", '{"a": ' * 20000])
def test_a_file_that_is_not_rows_is_left_alone(hullpack, parts, tmp_path, text):
    (tmp_path / "mine.json").write_text(text)
    assert "mine.json, line 1" in hullpack.refusal("matrix", parts, "-o", "mine.json")
    assert (tmp_path / "mine.json").read_text() == text


def test_two_runs_cannot_share_a_file(hullpack, parts, tmp_path):
    with (tmp_path / "rows.jsonl").open("w") as busy:
        fcntl.flock(busy, fcntl.LOCK_EX)
        assert "another run" in hullpack("matrix", parts, "-o", "rows.jsonl", status=3).stderr


def test_the_table_and_the_map_keep_names_as_text(hullpack, tmp_path):
    ids = ["=1+1", '</text>,"b"']
    items = [
        {"id": name, "demand": 1, "shape": {"type": "simple_polygon", "data": ring}}
        for name, ring in zip(ids, ovals(2), strict=True)
    ]
    (tmp_path / "odd.json").write_text(json.dumps({"items": items}))
    rows = hullpack.rows("matrix", "odd.json", "-o", "map.svg", "-o", "rows.csv")
    table = list(csv.DictReader((tmp_path / "rows.csv").read_text().splitlines()))
    assert [float(line["hull_area"]) for line in table] == [row["hull_area"] for row in rows]
    assert (table[1]["part_a"], table[1]["part_b"]) == ("'=1+1", ids[1])
    tips = [tip.text for tip in ET.parse(tmp_path / "map.svg").iter(SVG + "title")]
    assert f"{ids[0]} + {ids[1]}: {rows[1]['utilization']:.1%}" in tips


def test_a_large_map_stays_small(hullpack, wkt, tmp_path):
    hullpack("matrix", wkt("many.wkt", *ovals(151)), "--angles", 0, "-o", "map.svg")
    picture = ET.parse(tmp_path / "map.svg")
    assert 76**2 < len(list(picture.iter(SVG + "rect"))) < 77**2
    assert any("blocks of 2 × 2" in text.text for text in picture.iter(SVG + "text"))
