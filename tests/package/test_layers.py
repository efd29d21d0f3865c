"""Includes run one way: each folder includes only itself and the floors below it."""

import graphlib
import re

import pytest

from manual import ROOT

FOUNDATION = {"base", "geometry"}
BELOW = {
    "src/core/base": set(),
    "src/core/geometry": {"base"},
    "src/core/convex": FOUNDATION,
    "src/core/collision": FOUNDATION,
    "src/core/concave": FOUNDATION | {"collision"},
    "src/core/nofit": FOUNDATION,
    "src/core/pair": FOUNDATION | {"collision", "convex", "concave"},
    "src/core/repeat": FOUNDATION | {"nofit", "pair"},
    "src/core/job": FOUNDATION | {"pair"},
    "src/core/nest": FOUNDATION | {"collision", "nofit", "pair", "job", "repeat"},
    "src/core/explain": FOUNDATION | {"pair"},
    # libhullpack_io has a copy of the foundation, and reaches the solvers as any user does.
    "src/io/text": FOUNDATION,
    "src/io/formats": FOUNDATION | {"text"},
    "src/io/output": FOUNDATION | {"text"},
    "src/io/picture": FOUNDATION | {"text", "formats", "output"},
    "src/io/cut": FOUNDATION | {"text", "formats", "output"},
    "src/io/result": FOUNDATION | {"output", "picture"},
    "src/io/explanation": FOUNDATION | {"output", "picture", "result", "explain/formula.h"},
    "src/io/readback": FOUNDATION | {"text", "formats", "output", "result"},
    "src/io/verify": FOUNDATION | {"text", "formats", "output", "readback"},
    "cli": set(),
    "python": set(),
    "include": set(),
}
CORE_HEADERS = {"hullpack/hullpack.h", "hullpack/job.h", "hullpack/explain.h"}


def includes(folder, opening):
    """Each file of a folder, with what it includes in "" or in <>."""
    for path in sorted((ROOT / folder).rglob("*.[ch]")):
        for name in re.findall(rf'^#include {opening}([^">]+)', path.read_text(), re.M):
            yield path, name


def test_every_folder_has_a_floor():
    assert {path.relative_to(ROOT).as_posix() for path in ROOT.glob("src/*/*")} <= BELOW.keys()


@pytest.mark.parametrize("folder", BELOW)
def test_a_folder_includes_only_what_is_below_it(folder):
    allowed = BELOW[folder] | {folder.split("/")[-1]}
    for path, name in includes(folder, '"'):
        assert "/" not in name or allowed & {name, name.split("/")[0]}, f"{path} includes {name}"


def test_the_core_knows_nothing_of_files():
    for path, name in includes("src/core", "<"):
        outside = re.match("hullpack/|geos|jansson|expat|iconv", name)
        assert not outside or name in CORE_HEADERS, f"{path} includes {name}"


def test_no_header_includes_itself():
    graph = graphlib.TopologicalSorter()
    for folder in ("src/core", "src/io", "cli"):
        for path, name in includes(folder, '"'):
            graph.add(path, ROOT / folder / name)
    assert len(list(graph.static_order())) > len(BELOW)  # a cycle raises
