"""nest."""

from __future__ import annotations

import time
import warnings
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Unpack

from . import _core
from ._cluster import Client, Search, search_in_rounds
from ._errors import JobWarning
from ._inputs import Shape
from ._layout import Layout, Marker, marker_from
from ._options import (
    Options,
    core_options,
    effort_of,
    fabrics_of,
    packed,
    prepare,
    quantities_of,
    report_of,
    seed_of,
    stated_margin,
)
from ._parts import handles_of, in_units
from ._stock import SheetSize, Stock, StockReader


@dataclass(frozen=True)
class _Nesting(Search[Marker]):
    stocks: tuple[Stock, ...]
    margin: float
    fabric: str = ""

    default_seconds = 30

    @property
    def how(self) -> _core.NestOptions:
        return self.margin, self.seed, self.effort

    def run(self, start: Marker | None, report: _core.Report | None) -> Marker:
        record = _core.nest(
            handles_of(self.parts),
            packed(self.quantities),
            tuple(stock._record() for stock in self.stocks),
            tuple(sheet._record() for sheet in start.sheets) if start else (),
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
        rows = list(zip(fabrics_of(self.parts), self.quantities, strict=True))
        for fabric in dict.fromkeys(own for own, quantity in rows if quantity):
            quantities = tuple(quantity if own == fabric else 0 for own, quantity in rows)
            fraction = sum(quantities) / sum(self.quantities)
            search = self.share(fraction) if fraction < 1 else self
            yield replace(search, quantities=quantities, fabric=fabric)


def _spanning(listener: _core.Report | None) -> _core.Report | None:
    """Makes one job of the fabrics' searches: one clock, and a stop that holds for all."""
    if listener is None:
        return None
    began, go_on = time.monotonic(), True

    def report(value: float, bound: float, _seconds: float, done: int, total: int) -> bool:
        nonlocal go_on
        go_on = go_on and listener(value, bound, time.monotonic() - began, done, total)
        return go_on

    return report


def _choose_stock(
    reader: StockReader, roll: float | str | None, sheets: object, start: Layout | None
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
    start: Layout | None = None,
    client: Client | None = None,
    **options: Unpack[Options],
) -> Layout:
    """Lays out all the copies of the parts on the least stock, with each fabric apart.

    `roll` is a width. `sheets` is one or a list of (length, width), (length, width, count), text
    such as "96x48in:10", or a Part as a remnant. The stock, gap and margin default to those of
    `start`, an earlier layout of these parts to improve on, or else to what the parts' files state.

    It searches for `time_limit` seconds, by default up to 30. With `effort` in its place, where one
    unit takes one core about a second, the layout is always the same. With a `dask.distributed`
    client, its workers search. If `progress` stops it, it returns the best so far.
    """
    prepared = prepare(parts, options)
    counts = quantities_of(prepared, quantities)
    if not any(counts):
        raise ValueError("there are no copies to nest; give some parts, with quantities above 0")
    if start and [p._rings for p in start.parts] != [
        p._rings for p in prepared[: len(start.parts)]
    ]:
        raise ValueError("the parts must begin with those of the layout to start from, in order")
    if start and options.get("gap") is None:
        options["gap"] = start.gap
    if margin is None:
        margin = start.margin if start else stated_margin(prepared)
    reader = StockReader(prepared)
    stocks = _choose_stock(reader, roll, sheets, start)
    prepared = in_units(prepared, reader.units)
    settings = core_options(options, prepared)
    job = _Nesting(prepared, counts, settings, seed_of(seed), effort_of(effort), stocks, margin)
    job.check_fits()

    report = _spanning(report_of(options))
    earlier = {marker.fabric: marker for marker in start.markers} if start else {}
    markers = tuple(
        search.run(earlier.get(search.fabric), report)
        if client is None
        else search_in_rounds(client, search, earlier.get(search.fabric), report)
        for search in job.by_fabric()
    )
    layout = Layout(markers, prepared, counts, stocks, settings, job.how)
    if left := sum(layout.unplaced):
        note = f"the stock had no room for {left} of {sum(counts)} copies; see `unplaced`"
        warnings.warn(note, JobWarning, stacklevel=2)
    return layout
