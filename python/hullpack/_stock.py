"""What parts are cut from, in the many ways to write it."""

from __future__ import annotations

import math
import operator
import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from numbers import Real
from typing import Any, TypeAlias

from . import _core
from ._files import require_files
from ._inputs import HasGeoInterface
from ._options import common_units
from ._parts import Label, Part, items_of, part_from, sources_of


@dataclass(frozen=True)
class Stock:
    """A sheet from (0, 0) to (length, width), or a roll if the length is infinite."""

    length: float
    width: float
    count: int | None = None
    """How many there are; None for as many as it takes."""
    remnant: Part | None = None
    """Or a sheet of this outline, in its own coordinates, whose holes are flaws."""

    def __post_init__(self) -> None:
        if self.count is not None and not 0 < operator.index(self.count) < 2**63:
            raise ValueError(f"a count of sheets must be 1 or more, or None, not {self.count}")

    def _record(self) -> _core.Stock:
        remnant = self.remnant._handle if self.remnant else None
        return self.length, self.width, operator.index(self.count or 0), remnant


SheetSize: TypeAlias = (
    str | tuple[float, float] | tuple[float, float, int] | HasGeoInterface | Stock
)


def stock_from(record: _core.StockRecord, name: str | None = None) -> Stock:
    length, width, count, remnant = record
    return Stock(length, width, count or None, remnant and part_from(remnant, Label(name)))


def _remnant(drawn: Part) -> Stock:
    """A part that was read lies outside its curves, and a remnant has to lie inside them."""
    inner, source = drawn, drawn._label.source
    if source:
        label = drawn._label._replace(name=f"{os.path.basename(source.name)}#{drawn.name}")
        inner = part_from(_core.remnant(items_of((drawn,))[0]), label)
    xs, ys = zip(*inner.hull.outline, strict=True)
    return Stock(max(xs) - min(xs), max(ys) - min(ys), drawn.quantity, inner)


def _is_size(sheet: Any) -> bool:
    return (
        isinstance(sheet, Sequence)
        and len(sheet) in (2, 3)
        and all(isinstance(number, Real) for number in sheet)
    )


def _is_remnant(sheet: Any) -> bool:
    return isinstance(sheet, Mapping) or hasattr(sheet, "__geo_interface__")


class StockReader:
    """Reads stock in the parts' units. If they state none, `units` become the stock's."""

    def __init__(self, parts: tuple[Part, ...]) -> None:
        self._parts = parts
        self.units = common_units(parts)

    def length(self, length: float | str) -> float:
        if isinstance(length, str):
            require_files("a length as text")
            length, self.units = _core.parse_length(length, self.units)
        return length

    def roll(self, width: float | str) -> tuple[Stock, ...]:
        return (Stock(math.inf, self.length(width)),)

    def sheets(self, sheets: Any) -> tuple[Stock, ...]:
        alone = isinstance(sheets, str) or _is_size(sheets) or _is_remnant(sheets)
        listed = sheets if isinstance(sheets, Iterable) and not alone else [sheets]
        kept = (sheet for sheet in listed if not isinstance(sheet, Part) or sheet.quantity)
        return tuple(map(self._sheet, kept))

    def _sheet(self, sheet: Any) -> Stock:
        if isinstance(sheet, Stock):
            return sheet
        if isinstance(sheet, str):
            require_files("a size as text")
            record, self.units = _core.parse_sheet(sheet, self.units)
            return stock_from(record)
        if _is_size(sheet):
            return Stock(*sheet)
        if not _is_remnant(sheet):
            raise TypeError(
                f"{sheet!r} is not a sheet; give (length, width), (length, width, count), "
                '"96x48in" or a Part as a remnant'
            )
        drawn = Part(sheet)
        if drawn.units:
            self.units = common_units((*self._parts, drawn))
        return _remnant(drawn)

    def stated(self) -> tuple[Stock, ...]:
        """What the parts' files state."""
        stating = [source for source in sources_of(self._parts) if source.document.stocks]
        for other in stating[1:]:
            if other.document.stocks != stating[0].document.stocks:
                raise ValueError(
                    f"{stating[0].name} and {other.name} state different stock; give roll or sheets"
                )
        return tuple(map(stock_from, stating[0].document.stocks)) if stating else ()
