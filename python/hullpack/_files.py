"""What reading and writing share. The work is libhullpack_io's, which a build may lack."""

from __future__ import annotations

import os
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

from . import _core
from ._records import CUT_DXF, CUT_DXF_R12, PICTURE
from ._wording import in_keywords

Path: TypeAlias = str | os.PathLike[str]


def require_files(what: str) -> None:
    if not _core.HAS_FILES:
        raise ImportError(
            f"{what} needs GEOS, Jansson and expat, and hullpack was built without them. Install "
            "them (apt install pkg-config libgeos-dev libjansson-dev libexpat1-dev, or brew "
            "install pkg-config geos jansson expat), and then hullpack again, with pip install "
            "--force-reinstall --no-cache-dir"
        )


class Document(NamedTuple):
    handle: _core.DocumentHandle
    items: tuple[_core.ItemRecord, ...]
    notes: tuple[str, ...]
    stocks: tuple[_core.StockRecord, ...]
    gap: float
    margin: float


@dataclass(frozen=True)
class Source:
    """A file as it was read. It keeps the bytes, so that a part's curves survive a pickle."""

    name: str
    content: bytes = field(repr=False)
    options: _core.ReadOptions
    path: str = field(compare=False)
    """Absolute, so that no result is written over it."""

    @cached_property
    def document(self) -> Document:
        require_files("read")
        try:
            read = Document(*_core.read(os.fsencode(self.name), self.content, self.options))
        except ValueError as error:
            error.args = (in_keywords(str(error)),)
            raise
        return read._replace(notes=tuple(map(in_keywords, read.notes)))

    def __reduce__(self) -> tuple[Any, ...]:
        return Source, (self.name, self.content, self.options, self.path)


class Writable(ABC):
    """Writes itself to a file, and draws itself in a notebook."""

    @abstractmethod
    def _render(self, format: int) -> bytes:
        """The whole file, in an hp_format."""

    @abstractmethod
    def _formats(self) -> frozenset[int]:
        """Those that it can be written in."""

    @abstractmethod
    def _sources(self) -> Iterable[Source]:
        """The files that it was made from."""

    @abstractmethod
    def _outlines(self) -> str:
        """The picture where the C writers have none."""

    def write(self, path: Path, *, r12: bool = False) -> None:
        """Writes a file whole, or not at all. Its ending names the format.

        .dxf and .cut.svg are files to cut, .svg is a picture, and .json and .csv hold the figures.
        With `r12`, a DXF is plain R12, for old programs.
        """
        self._save(path, r12, self._render)

    def _save(self, path: Path, r12: bool, render: Callable[[int], bytes]) -> None:
        require_files("write")
        name = os.fsencode(path)
        format = _core.format_of(name)
        if format is None or format not in self._formats():
            endings = ", ".join(text for text, kind in _core.endings() if kind in self._formats())
            raise ValueError(f"{path}: end the name in one of {endings}")
        if r12 and format != CUT_DXF:
            raise ValueError(f"{path}: r12 is for DXF files; end the name in .dxf")
        if os.path.isfile(path):
            for read in {source.path for source in self._sources()}:
                if os.path.exists(read) and os.path.samefile(path, read):
                    raise ValueError(f"{path} would overwrite an input; choose another name")
        _core.save(name, render(CUT_DXF_R12 if r12 else format))

    def _repr_svg_(self) -> str:
        return self._render(PICTURE).decode() if _core.HAS_FILES else self._outlines()
