"""nest."""

from __future__ import annotations

import warnings
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Self, Unpack

from . import _core
from ._cluster import Client, Search, search_in_rounds
from ._errors import JobWarning
from ._files import Path
from ._inputs import Shape
from ._layout import Layout, Marker, Sheet, marker_from
from ._options import (
    Options,
    core_options,
    effort_of,
    packed,
    prepare,
    quantities_by_fabric,
    quantities_of,
    report_of,
    seed_of,
    spanning,
    stated_margin,
)
from ._parts import handles_of, in_units
from ._start import SavedLayout, saved_layout
from ._stock import SheetSize, Stock, StockReader


@dataclass(frozen=True)
class _Nesting(Search[Marker]):
    stocks: tuple[Stock, ...]
    margin: float
    start: tuple[Sheet, ...]
    fabric: str = ""

    default_seconds = 30

    @property
    def how(self) -> _core.NestOptions:
        return self.margin, self.seed, self.effort

    def starting_from(self, answer: Marker) -> Self:
        return replace(self, start=answer.sheets)

    def run(self, report: _core.Report | None) -> Marker:
        record = _core.nest(
            handles_of(self.parts),
            packed(self.quantities),
            tuple(stock._record() for stock in self.stocks),
            tuple(sheet._record() for sheet in self.start),
            self.how,
            self.options,
            report,
        )
        return marker_from(self.fabric, record)

    def check_fits(self) -> None:
        """The library would refuse the same parts, but knows no names."""
        stocks = tuple(stock._record() for stock in self.stocks)
        for index, (part, quantity) in enumerate(zip(self.parts, self.quantities, strict=True)):
            if quantity and not _core.fits(part._handle, stocks, self.margin):
                raise ValueError(
                    f"part {index if part.name is None else part.name!r} does not fit the stock; "
                    "check the units, its angles and the margin, or choose larger stock"
                )

    def by_fabric(self) -> Iterator[_Nesting]:
        """A fabric's share of the time and effort is its share of the copies."""
        for fabric, quantities in quantities_by_fabric(self.parts, self.quantities).items():
            fraction = sum(quantities) / sum(self.quantities)
            search = self.share(fraction) if fraction < 1 else self
            start = tuple(s for s in self.start if any(quantities[part] for part, _ in s.copies))
            yield replace(search, quantities=quantities, start=start, fabric=fabric)


def _choose_stock(
    reader: StockReader, roll: float | str | None, sheets: object, start: SavedLayout | None
) -> tuple[Stock, ...]:
    if roll is not None and sheets is not None:
        raise ValueError("a job goes on a roll or on sheets; give only one of the two")
    if roll is not None:
        return reader.roll(roll)
    if sheets is not None:
        stocks = reader.sheets(sheets)
    else:
        stocks = start.stocks if start else reader.stated()
    if not stocks:
        raise ValueError("nest needs to know the stock, as in roll=1500 or sheets=(2500, 1250)")
    return stocks


def nest(
    parts: Iterable[Shape],
    quantities: Iterable[int] | None = None,
    *,
    roll: float | str | None = None,
    sheets: SheetSize | Iterable[SheetSize] | None = None,
    margin: float | None = None,
    seed: int | None = None,
    effort: float | None = None,
    start: Layout | Path | None = None,
    client: Client | None = None,
    **options: Unpack[Options],
) -> Layout:
    """Lays out all the copies of the parts on the least stock, with each fabric apart.

    `roll` is a width. `sheets` is one or a list of (length, width), (length, width, count), text
    such as "96x48in:10", or a Part as a remnant. The stock, gap and margin default to those of
    `start`, an earlier layout of these parts to improve on or the path of its JSON file, or else to
    what the parts' files state.

    It searches for `time_limit` seconds, by default up to 30. With `effort` in its place, where one
    unit takes one core about a second, the layout is always the same. With a `dask.distributed`
    client, its workers search. If `progress` stops it, it returns the best so far.
    """
    prepared = prepare(parts, options)
    counts = quantities_of(prepared, quantities)
    if not any(counts):
        raise ValueError("there are no copies to nest; give some parts, with quantities above 0")
    saved = None if start is None else saved_layout(start, prepared)
    if saved and options.get("gap") is None:
        options["gap"] = saved.gap
    if margin is None:
        margin = saved.margin if saved else stated_margin(prepared)
    reader = StockReader(prepared)
    stocks = _choose_stock(reader, roll, sheets, saved)
    prepared = in_units(prepared, reader.units)
    settings = core_options(options, prepared)
    earlier = tuple(saved.sheets_on(stocks)) if saved else ()
    job = _Nesting(
        prepared, counts, settings, seed_of(seed), effort_of(effort), stocks, margin, earlier
    )
    job.check_fits()

    report = spanning(report_of(options))
    markers = tuple(
        search.run(report) if client is None else search_in_rounds(client, search, report)
        for search in job.by_fabric()
    )
    layout = Layout(markers, prepared, counts, stocks, settings, job.how)
    if left := sum(layout.unplaced):
        note = f"the stock had no room for {left} of {sum(counts)} copies; see `unplaced`"
        warnings.warn(note, JobWarning, stacklevel=2)
    return layout
