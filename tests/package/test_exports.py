"""The libraries export what abi/ lists, which is what the headers declare, and nothing else."""

import re
import subprocess
import sys

import pytest

from manual import ROOT

LIBRARIES = ["libhullpack", "libhullpack_io"]


def listed(library):
    return set((ROOT / "abi" / f"{library}.symbols").read_text().split())


@pytest.mark.parametrize("ending", [".so", ".a"])
@pytest.mark.parametrize("library", LIBRARIES)
def test_a_library_exports_its_list(library, ending, program):
    path = program.parent / "lib" / (library + ending)
    exported = set(subprocess.check_output([ROOT / "scripts/exports", path], text=True).split())
    assert not listed(library) - exported, "removing a function breaks the programs that call it"
    assert not exported - listed(library), "if these are meant to be public, run `make abi`"


def test_no_declaration_changes():
    promised = set((ROOT / "abi/declarations.txt").read_text().splitlines())
    script = ROOT / "scripts/declarations.py"
    declared = set(subprocess.check_output([sys.executable, script], text=True).splitlines())
    assert not promised - declared, "changing these breaks the programs that use them"
    assert not declared - promised, "if these are meant to be public, run `make abi`"


def test_the_lists_are_what_the_headers_declare():
    headers = "".join(path.read_text() for path in ROOT.glob("include/hullpack/*.h"))
    declared = set(re.findall(r"^HP_API [^(;]*?(\w+)\(", headers, re.M))
    core, io = map(listed, LIBRARIES)
    assert core | io == declared
    assert not core & io
    assert all(name.startswith("hp_") for name in declared)
