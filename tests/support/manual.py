"""Finds the fenced examples in a Markdown page, and runs them.

```sh, ```python   is run; each is a whole script
```c               is compiled against the libraries and run; each is a whole program
```LANGUAGE FILE   is saved as FILE, for the examples after it
```text output     is what the example before it must print
"""

import re
import shutil
import subprocess
import sys
import textwrap
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PIECE = re.compile(
    r"^#+ (?P<heading>[^\n]*)|^ *```(?P<info>[^\n]*)\n(?P<code>.*?)^ *```$", re.M | re.S
)
ALIASES = {"bash": "sh", "shell": "sh", "py": "python"}


@dataclass
class Example:
    place: str
    heading: str
    language: str
    file: str
    code: str
    output: str | None = None


def examples_of(page):
    text = page.read_text(encoding="utf-8")
    examples, heading = [], ""
    for piece in PIECE.finditer(text):
        if piece["heading"]:
            heading = piece["heading"]
            continue
        language, file, *_ = [*piece["info"].split(), "", ""]
        language, code = ALIASES.get(language, language), textwrap.dedent(piece["code"])
        if (language, file) == ("text", "output"):
            examples[-1].output = code
        elif file or language in ("sh", "c", "python"):
            line = text.count("\n", 0, piece.start()) + 1
            examples.append(Example(f"{page.name}:{line}", heading, language, file, code))
    return examples


def copy_project(destination):
    """What a fresh clone has, with the changes that are not committed yet."""

    def generated(folder, names):
        top = {"dist", ".git", *(n for n in names if n.startswith("build") or n.endswith("_cache"))}
        return {"__pycache__", *(top if Path(folder) == ROOT else ())}

    return shutil.copytree(ROOT, destination, ignore=generated)


def run(command, folder, environment, place=""):
    """Returns what the command printed."""
    done = subprocess.run(
        command,
        cwd=folder,
        env=environment,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        timeout=900,
        check=False,
    )
    assert done.returncode == 0, f"{place} {command}\n{done.stdout}\n{done.stderr}"
    return done.stdout


def run_example(example, folder, environment, c_flags=()):
    """Returns what the example printed."""
    if example.file:
        (folder / example.file).parent.mkdir(parents=True, exist_ok=True)
        (folder / example.file).write_text(example.code, encoding="utf-8")
        return ""
    if example.language == "sh":
        command = ["bash", "-euc", example.code]
    else:
        source = folder / f"example.{example.language[:2]}"
        source.write_text(example.code, encoding="utf-8")
        command = [sys.executable, source]
    if example.language == "c":
        run(["cc", source, "-o", "example", *c_flags], folder, environment, example.place)
        command = [folder / "example"]
    printed = run(command, folder, environment, example.place)
    assert example.output in (None, printed), f"{example.place} printed\n{printed}"
    return printed
