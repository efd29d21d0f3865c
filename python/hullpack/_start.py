"""Earlier answers, as the starts of searches."""

from __future__ import annotations

import math
import os
import warnings
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from . import _core
from ._errors import JobWarning
from ._files import Path, require_files
from ._layout import Layout, Sheet, sheet_from
from ._parts import Part, items_of
from ._stock import Stock, stock_from


def require_same_parts(earlier: tuple[Part, ...], parts: tuple[Part, ...]) -> None:
    """An answer knows its parts by their indices."""
    if [part._rings for part in earlier] != [part._rings for part in parts[: len(earlier)]]:
        raise ValueError("the parts must begin with those of the answer to start from, in order")


def _is_same_stock(a: Stock, b: Stock) -> bool:
    """Any roll will do for a roll. The search itself checks that the copies lie on their stock."""
    if a.remnant and b.remnant:
        return math.isclose(a.remnant.area, b.remnant.area, rel_tol=1e-12)
    if a.remnant or b.remnant:
        return False
    return a.length == b.length and (a.width == b.width or math.isinf(a.length))


class SavedLayout(NamedTuple):
    """What a search needs of a layout, or of its file."""

    stocks: tuple[Stock, ...]
    gap: float
    margin: float
    sheets: tuple[Sheet, ...]

    def sheets_on(self, stocks: tuple[Stock, ...]) -> Iterator[Sheet]:
        """The same place in the list is tried first, since two stocks may be alike."""
        for sheet in self.sheets:
            own = self.stocks[sheet.stock]
            alike = [index for index, stock in enumerate(stocks) if _is_same_stock(own, stock)]
            if not alike:
                raise ValueError(f"the layout to start from is on other stock; give {own} too")
            yield sheet if sheet.stock in alike else replace(sheet, stock=alike[0])


def saved_layout(start: Layout | Path, parts: tuple[Part, ...]) -> SavedLayout:
    if isinstance(start, Layout):
        require_same_parts(start.parts, parts)
        return SavedLayout(start.stocks, start.gap, start.margin, start.sheets)
    if not isinstance(start, str | os.PathLike):
        raise TypeError(f"start must be a Layout or its JSON file, not a {type(start).__name__}")
    require_files("a file to start from")
    with open(start, "rb") as file:
        record = _core.read_layout(os.fsencode(start), file.read(), items_of(parts))
    stocks, names, gap, margin, sheets, dropped = record
    if not sheets:
        raise ValueError(
            f"{start}: none of its parts is in this job; read the files with the units and options "
            "that it was made with"
        )
    if dropped:
        note = f"{start}: {dropped} of its copies are left out, as their parts are gone or changed"
        warnings.warn(note, JobWarning, stacklevel=3)
    return SavedLayout(
        tuple(map(stock_from, stocks, names)), gap, margin, tuple(map(sheet_from, sheets))
    )
