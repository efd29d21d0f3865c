"""read."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import overload

from . import _core
from ._errors import JobWarning
from ._files import Path, Source, require_files
from ._options import common_units
from ._parts import (
    DEFAULT_OPTIONS,
    Label,
    Part,
    Result,
    draw,
    in_units,
    items_of,
    part_from,
    sources_of,
)
from ._records import AS_POLYGONS, TO_LOOK_AT

_MOST_LISTED = 40  # names in one message


@dataclass(frozen=True, repr=False)
class Parts(Result, Sequence[Part]):
    """The parts of some files, by position or by name."""

    parts: tuple[Part, ...]

    @property
    def notes(self) -> tuple[str, ...]:
        """What the readers skipped, mended or assumed."""
        return tuple(note for source in sources_of(self) for note in source.document.notes)

    def __len__(self) -> int:
        return len(self.parts)

    def __iter__(self) -> Iterator[Part]:
        return iter(self.parts)

    @overload
    def __getitem__(self, key: int | str) -> Part: ...
    @overload
    def __getitem__(self, key: slice) -> Parts: ...
    def __getitem__(self, key: int | str | slice) -> Part | Parts:
        if isinstance(key, slice):
            return Parts(self.parts[key])
        if not isinstance(key, str):
            return self.parts[key]
        found = [part for part in self if part.name == key]
        if len(found) > 1:
            raise KeyError(f"{len(found)} parts are named {key!r}; choose by position")
        if not found:
            names = ", ".join(str(part.name) for part in self.parts[:_MOST_LISTED])
            raise KeyError(f"there is no part {key!r}; choose from {names}")
        return found[0]

    def __repr__(self) -> str:
        return f"<Parts {[part.name for part in self.parts[:_MOST_LISTED]]}, {len(self)} in all>"

    def _render(self, format: int) -> bytes:
        return _core.write_parts((format, items_of(self), DEFAULT_OPTIONS))

    def _formats(self) -> frozenset[int]:
        return TO_LOOK_AT | AS_POLYGONS

    def _outlines(self) -> str:
        return draw(part.shape for part in self)

    def _repr_svg_(self) -> str:
        return super()._repr_svg_() if self.parts else self._outlines()


def _listed(words: str | Iterable[str] | None) -> str | None:
    return words if words is None or isinstance(words, str) else ",".join(words)


class _Reader:
    """Reads each file once, and converts it to the first units that any states."""

    def __init__(self, options: _core.ReadOptions) -> None:
        self._options = options
        self._files: dict[tuple[str, str | None], Parts] = {}

    def parts_of(self, path: Path) -> Iterator[Part]:
        lines = _core.job_list(os.fsencode(os.path.join(".", path) if path == "-" else path))
        if lines is None:
            yield from self._file(os.fspath(path), None)
        for file, name, quantity, angles, mirror, assume in lines or ():
            parts = self._file(os.fsdecode(file), assume)
            try:
                chosen = parts if name is None else [parts[name]]
            except KeyError as error:
                raise ValueError(f"{path}: {os.fsdecode(file)}: {error.args[0]}") from None
            for part in chosen:
                yield Part(part, angles=angles, mirror=mirror or None, quantity=quantity)

    def _file(self, name: str, assume: str | None) -> Parts:
        for (known, assumed), parts in self._files.items():
            if known == name and assume in (None, assumed):
                return parts
        given = self._options
        units = given[1] or common_units(parts[0] for parts in self._files.values())[0]
        options = (given[0], units, *given[2:7], given[7] or assume, *given[8:])
        with open(name, "rb") as file:
            source = Source(name, file.read(), options, os.path.abspath(name))
        read = (
            part_from(item[0], Label(*item[1:], source, number))
            for number, item in enumerate(source.document.items)
        )
        return self._files.setdefault((name, assume), Parts(tuple(read)))


def read(
    path: Path,
    *more: Path,
    format: str | None = None,
    units: str | None = None,
    dpi: float | None = None,
    join_tolerance: float | None = None,
    curve_tolerance: float | None = None,
    layers: str | Iterable[str] | None = None,
    colours: str | Iterable[str] | None = None,
    assume: str | Iterable[str] | None = None,
    fabrics: str | Iterable[str] | None = None,
    sizes: str | Iterable[str] | None = None,
    one_way: bool = False,
    tilt: float | None = None,
) -> Parts:
    """Reads the parts of drawings, garment files, polygon files and job lists, in one unit.

    The keywords are the command line's options for reading. Each note on what was skipped, mended
    or assumed is a JobWarning.
    """
    require_files("read")
    choices = map(_listed, (layers, colours, assume, fabrics, sizes))
    layers, colours, assume, fabrics, sizes = choices
    numbers = (dpi or 0, join_tolerance or 0, curve_tolerance or 0)
    reader = _Reader(
        (format, units, *numbers, layers, colours, assume, fabrics, sizes, one_way, tilt or 0)
    )
    parts = Parts(tuple(part for each in (path, *more) for part in reader.parts_of(each)))
    # A rule that is silently dropped spoils real material.
    if (fabrics or sizes or one_way or tilt) and all(part.fabric is None for part in parts):
        raise ValueError("fabrics, sizes, one_way and tilt are for garment pieces; there are none")
    notes = list(parts.notes)
    shared = common_units(parts)
    if shared[0]:
        unitless = sources_of(part for part in parts if not part.units)
        notes += (
            f"{s.name}: it states no units, and is taken to be in {shared[0]}" for s in unitless
        )
    for note in notes:
        warnings.warn(note, JobWarning, stacklevel=2)
    return Parts(in_units(parts.parts, shared))
