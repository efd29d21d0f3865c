#!/usr/bin/env python3
"""Prints what the public headers promise, so that a compatible change only adds lines."""

import re
from collections.abc import Iterator
from pathlib import Path

HEADERS = Path(__file__).resolve().parent.parent / "include" / "hullpack"
MAY_GROW = "/* Later versions may add fields. */"
DECLARATION = re.compile(
    r"^(?:HP_API|typedef) [^;{]*(?:\{(?P<body>.*?)\} (?P<name>\w+))?;", re.M | re.S
)


def bare(code: str) -> str:
    return " ".join(re.sub(r"/\*.*?\*/", " ", code, flags=re.S).split())


def promises(header: str) -> Iterator[str]:
    for found in DECLARATION.finditer(header):
        name, body = found["name"], found["body"]
        if found[0].startswith("typedef enum"):
            yield from (f"{name}: {value}" for value in bare(body).split(", "))
        elif body and MAY_GROW in body:
            fields = bare(body).split(";")[:-1]
            yield from (f"{name} {i}: {field.strip()};" for i, field in enumerate(fields))
        else:
            yield bare(found[0]).removeprefix("HP_API ")


for path in sorted(HEADERS.glob("*.h")):
    print(*promises(path.read_text()), sep="\n")
