"""Nothing that goes wrong may damage a file."""

import json
import math
import os
import pty
import resource
import select
import signal

import pytest

KITE = [(0, 0), (3, -3), (8, 0), (4, 1)]


@pytest.fixture
def old(wkt, tmp_path):
    """An input, a.wkt, and an earlier result."""
    wkt("a.wkt", KITE)
    path = tmp_path / "old.svg"
    path.write_text("old")
    return path


def files(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


def room_for(size):
    """Makes writes fail as on a full disk."""
    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


def test_a_full_disk_changes_no_file(hullpack, old, tmp_path):
    (tmp_path / "small.wkt").write_text("old")
    before = files(tmp_path)
    done = hullpack(
        "pair", "a.wkt", "-o", "small.wkt", "-o", old, preexec_fn=room_for(999), status=3
    )
    assert "old.svg: cannot write" in done.stderr
    assert files(tmp_path) == before


@pytest.mark.parametrize("flags", [[], ["--json"]])
def test_a_full_standard_output_is_a_failure(hullpack, old, flags):
    with old.open("w") as stream:
        done = hullpack("pair", "a.wkt", *flags, stdout=stream, preexec_fn=room_for(9), status=3)
    assert done.stderr.count("cannot write to standard output") == 1


def test_a_closed_pipe_is_quiet_and_loses_no_file(hullpack, old):
    reader, writer = os.pipe()
    os.close(reader)
    done = hullpack("pair", "a.wkt", "--json", "-o", old, stdout=writer, status=3)
    os.close(writer)
    assert not done.stderr
    assert old.read_text().endswith("</svg>\n")


@pytest.mark.parametrize(
    ("name", "status", "words"),
    [
        ("o.png", 2, ".cut.svg"),
        ("o.html", 2, "that pair writes"),
        ("-", 2, "use --json"),
        ("nowhere/o.svg", 3, "make its folder first"),
        ("folder.svg", 3, "Is a directory"),
        ("n" * 300 + ".svg", 3, "too long"),
    ],
)
def test_a_bad_output_is_refused_before_any_reading(hullpack, tmp_path, name, status, words):
    (tmp_path / "folder.svg").mkdir()
    assert words in hullpack("pair", "missing.wkt", "-o", name, status=status).stderr
    assert not files(tmp_path)


@pytest.mark.parametrize("locked", ["folder", "file"])
def test_what_is_locked_is_left_alone(hullpack, old, tmp_path, locked):
    tmp_path.chmod(0o555 if locked == "folder" else 0o777)
    old.chmod(0o444 if locked == "file" else 0o666)
    try:  # nothing is locked to root
        user = 65534 if os.geteuid() == 0 else None
        done = hullpack("pair", "a.wkt", "-o", old.name, user=user, status=3)
    except OSError:
        pytest.skip("the program cannot be run as an ordinary user")
    finally:
        tmp_path.chmod(0o700)
    assert "Permission denied" in done.stderr
    assert old.read_text() == "old"


@pytest.mark.parametrize("name", ["a.wkt", "./a.wkt", "soft.wkt", "hard.json"])
@pytest.mark.parametrize("source", ["a.wkt#0", "-"])
def test_an_output_never_overwrites_an_input(hullpack, wkt, tmp_path, source, name):
    path = wkt("a.wkt", KITE)
    (tmp_path / "soft.wkt").symlink_to("a.wkt")
    os.link(path, tmp_path / "hard.json")
    before = files(tmp_path)
    with path.open() as stream:
        assert "overwrite the input" in hullpack.refusal("pair", source, "-o", name, stdin=stream)
    assert files(tmp_path) == before


def test_links_and_permissions_are_kept(hullpack, old, tmp_path):
    old.chmod(0o640)
    (tmp_path / "links").mkdir()
    (tmp_path / "links/old.svg").symlink_to("../old.svg")
    (tmp_path / "links/new.svg").symlink_to("../new.svg")
    hullpack("pair", "a.wkt", "-o", "links/old.svg", "-o", "links/new.svg", umask=0o022)
    assert old.read_text() == (tmp_path / "new.svg").read_text() != "old"
    assert old.stat().st_mode & 0o777 == 0o640
    assert (tmp_path / "new.svg").stat().st_mode & 0o777 == 0o644


def test_ctrl_c_keeps_the_best_so_far(hullpack, wkt, tmp_path):
    turns = [2 * math.pi * i / 3000 for i in range(3000)]
    wkt("slow.wkt", [(3 * math.cos(t), math.sin(t)) for t in turns])
    screen, terminal = pty.openpty()
    slow = ["slow.wkt", "--method", "unpruned", "--threads", "1"]
    with hullpack.start("pair", *slow, "-o", "o.json", stderr=terminal) as process:
        shown = select.select([screen], [], [], 60)[0] and os.read(screen, 999)
        process.send_signal(signal.SIGINT)
        summary = process.communicate(timeout=60)[0]
    os.close(screen)
    os.close(terminal)
    assert b"Ctrl-C stops" in shown
    assert process.returncode == 130
    assert "Interrupted" in summary
    assert json.loads((tmp_path / "o.json").read_text())["status"] == "stopped"
    hullpack("verify", "o.json")


def test_ctrl_c_while_reading_ends_at_once(hullpack, old, tmp_path):
    os.mkfifo(tmp_path / "pipe.wkt")
    with (
        hullpack.start("pair", "pipe.wkt", "-o", old) as process,
        (tmp_path / "pipe.wkt").open("w"),
    ):
        process.send_signal(signal.SIGINT)
        assert process.wait(timeout=60) == 130
    assert old.read_text() == "old"


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_while_writing_leaves_no_scraps(hullpack, wkt, old, tmp_path, number):
    wkt("large.wkt", [(i, i * i) for i in range(20000)])
    os.mkfifo(tmp_path / "pipe.wkt")  # more than it holds is written to it, after old.svg
    before = files(tmp_path)
    with (
        hullpack.start("parts", "large.wkt", "-o", old, "-o", "pipe.wkt") as process,
        (tmp_path / "pipe.wkt").open(),
    ):
        assert len(files(tmp_path)) == len(before) + 1
        process.send_signal(number)
        assert process.wait(timeout=60) != 0
    assert files(tmp_path) == before
