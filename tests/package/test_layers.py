"""Includes run one way: each folder includes only itself and the layers below it, and no files
include each other in a circle. Each type name has one meaning."""

import graphlib
import re
from collections import defaultdict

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
    "src/core/pack": FOUNDATION | {"nofit", "pair", "nest"},
    "src/core/explain": FOUNDATION | {"pair"},
    # libhullpack_io has a copy of the foundation, and reaches the solvers as any user does.
    "src/io/text": FOUNDATION,
    "src/io/formats": FOUNDATION | {"text"},
    "src/io/output": FOUNDATION | {"text", "formats/drawing/boxtree.h"},
    "src/io/picture": FOUNDATION | {"text", "formats", "output"},
    "src/io/cut": FOUNDATION | {"text", "formats", "output"},
    "src/io/stock": FOUNDATION | {"text", "formats"},
    "src/io/result": FOUNDATION | {"output", "picture", "cut/sheets.h"},
    "src/io/explanation": FOUNDATION | {"output", "picture", "result", "explain/formula.h"},
    "src/io/readback": FOUNDATION | {"text", "formats", "output", "result"},
    "src/io/verify": FOUNDATION | {"text", "formats", "output", "readback"},
    "cli": set(),
    "python": set(),
    "include": set(),
}
# The folder src/core/NAME owns the header hullpack/NAME.h, if there is one.
CORE_HEADERS = {"hullpack/hullpack.h", *(f"hullpack/{p.name}.h" for p in ROOT.glob("src/core/*"))}
# Internal headers are included by their path below one of these.
INCLUDE_ROOTS = ["src/core", "src/io", "cli"]


def includes(folder, opening):
    """Each file of a folder, with what it includes in "" or in <>."""
    for path in sorted((ROOT / folder).rglob("*.[ch]")):
        for name in re.findall(rf'^#include {opening}([^">]+)', path.read_text(), re.M):
            yield path, name


def test_every_folder_has_a_layer():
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


def resolve(includer, name):
    """The file that `#include "name"` means, or None for one that the build generates."""
    folders = [includer.parent, *(ROOT / root for root in INCLUDE_ROOTS)]
    found = next((folder / name for folder in folders if (folder / name).exists()), None)
    assert found or name.endswith(".inc"), f"{includer} includes {name}"
    return found


def circle_in(edges):
    """The modules of one circle among (includer, included) paths. x.c and x.h are one module."""
    graph = graphlib.TopologicalSorter()
    for includer, included in edges:
        if includer.with_suffix("") != included.with_suffix(""):
            graph.add(includer.with_suffix(""), included.with_suffix(""))
    try:
        graph.prepare()
    except graphlib.CycleError as error:
        return [module.name for module in error.args[1]]
    return []


def test_no_files_include_each_other_in_a_circle():
    edges = [
        (path, included)
        for root in INCLUDE_ROOTS
        for path, name in includes(root, '"')
        if (included := resolve(path, name))
    ]
    assert len(edges) > len(BELOW)
    assert circle_in(edges) == []


def test_a_circle_through_source_files_is_noticed():
    edges = [(ROOT / "a.c", ROOT / "a.h"), (ROOT / "a.c", ROOT / "b.h")]
    assert not circle_in(edges)
    assert set(circle_in([*edges, (ROOT / "b.c", ROOT / "a.h")])) == {"a", "b"}


def types_defined(code):
    """The tags and typedef names that C code defines. A forward declaration defines nothing."""
    code = re.sub(r"/\*.*?\*/|\"(?:\\.|[^\"\\\n])*\"|'(?:\\.|[^'\\\n])'", " ", code, flags=re.S)
    names = set(re.findall(r"\b(?:struct|union|enum) (\w+) \{", code))
    code = re.sub(r"\btypedef (?:struct|union) (\w+) \1;|__attribute__\(\(.*\)\)", "", code)
    for start in re.finditer(r"\btypedef\b", code):
        declaration = code[start.end() :]
        while "{" in declaration[: declaration.index(";")]:  # drop its body, from the inside out
            declaration = re.sub(r"\{[^{}]*\}", " ", declaration, count=1)
        declaration = declaration[: declaration.index(";")]
        pointer = re.match(r"[^(]*\(\*(\w+)\)", declaration)
        outside_brackets = re.sub(r"\(.*\)|\[.*\]", " ", declaration, flags=re.S)
        names.add(pointer[1] if pointer else re.findall(r"\w+", outside_brackets)[-1])
    return names


def test_every_form_of_definition_is_seen():
    code = """
        typedef struct Forward Forward; /* typedef int Comment; */
        struct Tag { int x; };
        typedef struct { struct { char c; } inner; int y; } Plain;
        typedef enum Choice { ONE = '{' } Choice;
        typedef LIST_OF(int) List;
        typedef void Function(int (*)(void), int x);
        typedef int (*Pointer)(void);
        typedef double Array[SIZE];
        typedef double Vector __attribute__((vector_size(32)));"""
    names = {"Tag", "Plain", "Choice", "List", "Function", "Pointer", "Array", "Vector"}
    assert types_defined(code) == names


def test_no_type_name_has_two_definitions():
    files = defaultdict(list)
    for root in INCLUDE_ROOTS:
        for path in sorted((ROOT / root).rglob("*.[ch]")):
            for name in types_defined(path.read_text()):
                files[name].append(path.relative_to(ROOT).as_posix())
    assert len(files) > len(BELOW)
    assert {name: paths for name, paths in files.items() if len(paths) > 1} == {}
