"""What nest returns."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from . import _core
from ._files import Path, Source
from ._options import packed
from ._parts import Copy, Part, Polygon, Result, copies_of, copy_records, draw, items_of, sources_of
from ._records import SPARROW, STATUSES, TO_CUT, TO_LOOK_AT, Status
from ._stock import Stock

Measure: TypeAlias = Literal["length", "sheets", "area"]
_MEASURES: tuple[Measure, ...] = ("length", "sheets", "area")  # by hp_measure
_ALL_SHEETS = -1


@dataclass(frozen=True)
class Sheet:
    """The layout of one sheet, which is cut `count` times. A roll is one sheet."""

    stock: int
    """The index of what it is cut from."""
    count: int
    length: float
    """Of a roll, the length that is used."""
    width: float
    free_end: float
    """The length at the far end, along x, that no part or margin reaches."""
    parts_area: float
    stock_area: float
    copies: tuple[Copy, ...] = field(repr=False)

    def _record(self) -> _core.SheetRecord:
        sizes = (self.length, self.width, self.free_end, self.parts_area, self.stock_area)
        return (self.stock, self.count, *sizes, copy_records(self.copies))


def sheet_from(record: _core.SheetRecord) -> Sheet:
    return Sheet(*record[:-1], copies_of(record[-1]))


@dataclass(frozen=True)
class Marker:
    """The layout of the parts that are cut from one fabric. A job without fabrics is one marker."""

    fabric: str
    status: Status
    measure: Measure
    """Whether `value` is a roll's length, a number of like sheets, or the area of unlike ones."""
    value: float
    lower_bound: float
    parts_area: float
    stock_area: float
    sheets: tuple[Sheet, ...] = field(repr=False)
    unplaced: tuple[int, ...] = field(repr=False)
    """For each part, the copies that the stock had no room for."""
    seconds: float = field(compare=False)

    def _record(self) -> _core.LayoutRecord:
        kinds = (STATUSES.index(self.status), _MEASURES.index(self.measure))
        figures = (self.value, self.lower_bound, self.parts_area, self.stock_area)
        sheets = tuple(sheet._record() for sheet in self.sheets)
        return (*kinds, *figures, sheets, packed(self.unplaced), self.seconds)

    def _rank(self) -> tuple[float, ...]:
        # Rounding must not tell two layouts of the same copies apart.
        placed = float(f"{self.parts_area:.10g}")
        return -placed, self.value, -self.sheets[-1].free_end if self.sheets else 0


def marker_from(fabric: str, record: _core.LayoutRecord) -> Marker:
    proof, measure, value, bound, parts_area, stock_area, sheets, unplaced, seconds = record
    return Marker(
        fabric,
        STATUSES[proof],
        _MEASURES[measure],
        value,
        bound,
        parts_area,
        stock_area,
        tuple(map(sheet_from, sheets)),
        tuple(memoryview(unplaced).cast("Q")),
        seconds,
    )


@dataclass(frozen=True, repr=False)
class Layout(Result):
    """A job on its stock. Its figures are the totals of its markers'."""

    markers: tuple[Marker, ...]
    parts: tuple[Part, ...]
    quantities: tuple[int, ...]
    stocks: tuple[Stock, ...]
    _options: _core.Options = field(compare=False)
    _how: _core.NestOptions = field(compare=False)

    @property
    def status(self) -> Status:
        """The weakest of the markers'."""
        return max((marker.status for marker in self.markers), key=STATUSES.index)

    @property
    def measure(self) -> Measure:
        return self.markers[0].measure

    @property
    def value(self) -> float:
        return sum(marker.value for marker in self.markers)

    @property
    def lower_bound(self) -> float:
        """No allowed layout of the placed copies has a lower value."""
        return sum(marker.lower_bound for marker in self.markers)

    @property
    def utilization(self) -> float:
        stock_area = sum(marker.stock_area for marker in self.markers)
        return sum(marker.parts_area for marker in self.markers) / stock_area if stock_area else 0

    @property
    def gap(self) -> float:
        return self._options[0]

    @property
    def margin(self) -> float:
        return self._how[0]

    @property
    def sheets(self) -> tuple[Sheet, ...]:
        return tuple(sheet for marker in self.markers for sheet in marker.sheets)

    @property
    def unplaced(self) -> tuple[int, ...]:
        """For each part, the copies that the stock had no room for."""
        return tuple(map(sum, zip(*(marker.unplaced for marker in self.markers), strict=True)))

    def shapes(self, sheet: int = 0) -> tuple[Polygon, ...]:
        """Each copy on one of `sheets`, where it was placed."""
        return tuple(self.parts[part].placed(at) for part, at in self.sheets[sheet].copies)

    def __repr__(self) -> str:
        return f"<Layout: {self.measure} {self.value:g}, {self.utilization:.1%} used>"

    def write(self, path: Path, *, r12: bool = False, sheet: int | None = None) -> None:
        """Writes a file whole, or not at all. Its ending names the format.

        In a file to cut, the sheets lie side by side, unless `sheet` picks one by its index.
        """
        if sheet is not None and not -len(self.sheets) <= sheet < len(self.sheets):
            raise IndexError(f"there is no sheet {sheet} among {len(self.sheets)}")
        index = _ALL_SHEETS if sheet is None else sheet % len(self.sheets)
        self._save(path, r12, lambda format: self._render(format, index))

    def _render(self, format: int, sheet: int = _ALL_SHEETS) -> bytes:
        return _core.write_layout(
            (format, items_of(self.parts, self.quantities), self._options),
            tuple((marker.fabric, marker._record()) for marker in self.markers),
            tuple(stock._record() for stock in self.stocks),
            tuple(stock.remnant.name if stock.remnant else None for stock in self.stocks),
            self._how,
            sheet,
        )

    def _formats(self) -> frozenset[int]:
        one_roll = len(self.markers) == 1 and math.isinf(self.stocks[0].length)
        return TO_LOOK_AT | TO_CUT | ({SPARROW} if one_roll else set())

    def _sources(self) -> Iterable[Source]:
        return sources_of((*self.parts, *(stock.remnant for stock in self.stocks if stock.remnant)))

    def _outlines(self) -> str:
        return draw(self.shapes() if self.sheets else ())
