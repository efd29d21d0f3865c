"""Fixtures for the tests that run the program: $HULLPACK, or else build/hullpack."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
PROGRAM = Path(os.environ.get("HULLPACK", ROOT / "build" / "hullpack")).resolve()

# The Python package is built beside the program.
sys.path.insert(0, str(PROGRAM.parent / "python"))


class Hullpack:
    """Runs the program in a test's own folder."""

    def __init__(self, path, folder):
        self.path = path
        self.folder = folder

    def __call__(self, *arguments, status=0, **options):
        """Checks the exit status, unless that is None, and returns the finished process."""
        defaults = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "timeout": 120}
        if "input" not in options:
            defaults["stdin"] = subprocess.DEVNULL
        done = subprocess.run(
            [self.path, *map(str, arguments)],
            check=False,
            cwd=self.folder,
            encoding="utf-8",
            **defaults | options,
        )
        assert status in (None, done.returncode), f"exit {done.returncode}: {done.stderr}"
        return done

    def start(self, *arguments, **options):
        """Returns the running process, for a test that interrupts it."""
        defaults = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"}
        command = [self.path, *map(str, arguments)]
        return subprocess.Popen(command, cwd=self.folder, **defaults | options)

    def json(self, *arguments, **options):
        """The one object that --json prints."""
        return json.loads(self(*arguments, "--json", **options).stdout)

    def rows(self, *arguments, **options):
        """The objects that --json prints, one a line."""
        lines = self(*arguments, "--json", **options).stdout.splitlines()
        return [json.loads(line) for line in lines]

    def refusal(self, *arguments, **options):
        """The message of a run that must end with status 2 and no output."""
        done = self(*arguments, status=2, **options)
        assert not done.stdout
        return done.stderr


@pytest.fixture(scope="session")
def program():
    return PROGRAM


@pytest.fixture(scope="session")
def examples():
    return ROOT / "examples"


@pytest.fixture
def hullpack(program, tmp_path):
    return Hullpack(program, tmp_path)


@pytest.fixture
def wkt(tmp_path):
    """wkt("a.wkt", ring, ring) writes a file with a polygon for each list of points."""

    def write(name, *rings):
        closed = (",".join(f"{x} {y}" for x, y in [*ring, ring[0]]) for ring in rings)
        path = tmp_path / name
        path.write_text("".join(f"POLYGON(({ring}))\n" for ring in closed))
        return path

    return write
