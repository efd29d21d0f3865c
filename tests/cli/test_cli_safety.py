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

writers = pytest.mark.parametrize("command", ["pair", "parts", "matrix", "match", "explain"])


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


@writers
def test_a_full_disk_changes_no_file(hullpack, old, tmp_path, command):
    small = tmp_path / ("small.svg" if command == "explain" else "small.csv")
    large = tmp_path / "large.html" if command == "explain" else old
    hullpack(command, "a.wkt", "-o", small)
    room = room_for(small.stat().st_size)  # the first file fits, and the second does not
    small.write_text("old")
    before = files(tmp_path)
    done = hullpack(command, "a.wkt", "-o", small, "-o", large, preexec_fn=room, status=3)
    assert f"{large.name}: cannot write" in done.stderr
    assert files(tmp_path) == before


@pytest.fixture(params=["pair", "parts", "matrix", "match", "explain", "verify"])
def printing(request, hullpack, old):
    """Each command, with a source for it."""
    if request.param != "verify":
        return request.param, "a.wkt"
    hullpack("pair", "a.wkt", "-o", "result.json")
    return "verify", "result.json"


@pytest.fixture
def closed_pipe():
    reader, writer = os.pipe()
    os.close(reader)
    yield writer
    os.close(writer)


@pytest.mark.parametrize("flags", [[], ["--json"]])
def test_a_full_standard_output_is_a_failure(hullpack, printing, old, flags):
    with old.open("w") as stream:
        done = hullpack(*printing, *flags, stdout=stream, preexec_fn=room_for(9), status=3)
    assert done.stderr.count("cannot write to standard output") == 1


@pytest.mark.parametrize("flags", [[], ["--json"]])
def test_a_closed_pipe_is_a_quiet_failure(hullpack, printing, closed_pipe, flags):
    assert not hullpack(*printing, *flags, stdout=closed_pipe, status=3).stderr


@writers
def test_a_closed_pipe_loses_no_file(hullpack, old, closed_pipe, command):
    hullpack(command, "a.wkt", "-o", old, stdout=closed_pipe, status=3)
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


@writers
@pytest.mark.parametrize("locked", ["folder", "file"])
def test_what_is_locked_is_left_alone(hullpack, old, tmp_path, locked, command):
    tmp_path.chmod(0o555 if locked == "folder" else 0o777)
    old.chmod(0o444 if locked == "file" else 0o666)
    try:  # nothing is locked to root
        user = 65534 if os.geteuid() == 0 else None
        done = hullpack(command, "a.wkt", "-o", old.name, user=user, status=3)
    except OSError:
        pytest.skip("the program cannot be run as an ordinary user")
    finally:
        tmp_path.chmod(0o700)
    assert "Permission denied" in done.stderr
    assert old.read_text() == "old"


@writers
@pytest.mark.parametrize("source", ["a.json#0", "-", "job.csv"])
def test_an_output_never_overwrites_an_input(hullpack, tmp_path, source, command):
    path = tmp_path / "a.json"
    path.write_text(json.dumps(KITE))
    (tmp_path / "job.csv").write_text("file\na.json\n")
    (tmp_path / "soft.svg").symlink_to("a.json")
    os.link(path, tmp_path / "hard.json")
    before = files(tmp_path)
    for name in ("a.json", "./a.json", "soft.svg", "hard.json"):
        with path.open() as stream:
            message = hullpack.refusal(command, source, "-o", name, stdin=stream)
        assert "overwrite the input" in message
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


@pytest.mark.parametrize("command", ["pair", "match", "explain"])
def test_ctrl_c_keeps_the_best_so_far(hullpack, wkt, tmp_path, command):
    turns = [2 * math.pi * i / 3000 for i in range(3000)]
    wkt("slow.wkt", [(3 * math.cos(t), math.sin(t)) for t in turns])
    screen, terminal = pty.openpty()
    slow = ["slow.wkt", "slow.wkt", "--method", "unpruned", "--threads", "1"]
    with hullpack.start(command, *slow, "-o", "o.json", stderr=terminal) as process:
        shown = select.select([screen], [], [], 60)[0] and os.read(screen, 999)
        process.send_signal(signal.SIGINT)
        summary = process.communicate(timeout=60)[0]
    os.close(screen)
    os.close(terminal)
    assert b"Ctrl-C stops" in shown
    assert process.returncode == 130
    assert "Interrupted" in summary
    written = json.loads((tmp_path / "o.json").read_text())
    result = written.get("result", written)
    assert result["status"] == "stopped"
    hullpack("verify", "-", input=json.dumps(result))


@writers
def test_ctrl_c_while_reading_ends_at_once(hullpack, old, tmp_path, command):
    os.mkfifo(tmp_path / "pipe.wkt")
    with (
        hullpack.start(command, "pipe.wkt", "-o", old) as process,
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
