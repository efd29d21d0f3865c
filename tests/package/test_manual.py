"""Runs every example in the README and the docs, each page in its own copy of the project."""

import os
import re
import shutil
import sys
from pathlib import Path

import pytest

from manual import PIECE, ROOT, copy_project, examples_of, run_example

# tests/install follows install.md, which builds everything afresh.
PAGES = [
    page
    for page in sorted(
        [*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md"), *ROOT.glob("examples/**/*.md")]
    )
    if page.name != "install.md" and examples_of(page)
]


def c_flags(build):
    return [
        *["-std=c17", "-Wall", "-Wextra", "-Wpedantic", "-Werror", "-Iinclude"],
        *[f"-L{build}/lib", f"-Wl,-rpath,{build}/lib", "-lhullpack_io", "-lhullpack", "-lm"],
    ]


def borrow_build(project, build):
    """`make` is what runs this test, so in an example it only checks that it knows the targets."""
    (project / "build").mkdir()
    for path in [build / "hullpack", build / "lib", build / "python", *build.glob("bench_*")]:
        (project / "build" / path.name).symlink_to(path)
    make = project / "build" / "make"
    make.write_text(f'#!/bin/sh\nexec {shutil.which("make")} --dry-run "$@"\n')
    make.chmod(0o755)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_examples_run(page, program, tmp_path):
    build, project = program.parent, copy_project(tmp_path / "project")
    borrow_build(project, build)
    path = os.pathsep.join(
        [f"{project}/build", f"{Path(sys.executable).parent}", os.environ["PATH"]]
    )
    environment = os.environ | {"PATH": path, "PYTHONPATH": str(build / "python")}
    for example in examples_of(page):
        run_example(example, project, environment, c_flags(build))


def test_no_command_hides_in_a_block_that_is_not_run():
    for page in [*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md")]:
        for piece in PIECE.finditer(page.read_text(encoding="utf-8")):
            if piece["info"] in ("", "text", "console"):
                assert not re.search(r"^\W*(build/)?hullpack \w", piece["code"], re.M), page.name


def test_a_failing_or_misquoted_example_is_noticed(tmp_path):
    page = tmp_path / "page.md"
    page.write_text(
        "```sh\nfalse\ntrue\n```\n"
        "```python\nprint(1)\n```\n```text output\n2\n```\n"
        "```c\nint main(void) { return 1; }\n```\n"
        "```text\nnot run\n```\n"
    )
    examples = examples_of(page)
    assert [example.language for example in examples] == ["sh", "python", "c"]
    for example in examples:
        with pytest.raises(AssertionError, match=example.place):
            run_example(example, tmp_path, os.environ)
