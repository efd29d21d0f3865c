"""pack, and what it returns."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any, Literal, TypeAlias, Unpack

from . import _core
from ._cluster import Client, Search, search_in_rounds
from ._inputs import Shape
from ._options import (
    Options,
    core_options,
    effort_of,
    packed,
    prepare,
    quantities_of,
    report_of,
    require_one_fabric,
    seed_of,
)
from ._parts import (
    Copy,
    Part,
    Polygon,
    Result,
    collection_of,
    copies_of,
    copy_records,
    draw,
    handles_of,
    items_of,
    points_of,
)
from ._records import POINT, STATUSES, TO_CUT, TO_LOOK_AT, Status

Objective: TypeAlias = Literal["hull", "perimeter", "box", "square"]
_OBJECTIVES: tuple[Objective, ...] = ("hull", "perimeter", "box", "square")  # by hp_objective


@dataclass(frozen=True)
class Container(Result):
    """All the copies together. No allowed placement has a lower value than `lower_bound`."""

    status: Status
    objective: Objective
    value: float
    lower_bound: float
    parts_area: float
    area: float
    outline: Polygon = field(repr=False)
    copies: tuple[Copy, ...] = field(repr=False)
    parts: tuple[Part, ...] = field(repr=False)
    quantities: tuple[int, ...] = field(repr=False)
    _options: _core.Options = field(repr=False, compare=False)
    _how: _core.PackOptions = field(repr=False, compare=False)

    @property
    def utilization(self) -> float:
        return self.parts_area / self.area

    @property
    def shapes(self) -> tuple[Polygon, ...]:
        """Each copy where it was placed."""
        return tuple(self.parts[part].placed(at) for part, at in self.copies)

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        return collection_of(self.shapes)

    def _rank(self) -> tuple[float, ...]:
        return self.value, -self.lower_bound

    def _render(self, format: int) -> bytes:
        figures = (self.value, self.lower_bound, self.parts_area, self.area)
        ring = b"".join(POINT.pack(*point) for point in self.outline.outline)
        record = (STATUSES.index(self.status), *figures, ring, copy_records(self.copies))
        draft = (format, items_of(self.parts, self.quantities), self._options)
        return _core.write_container(draft, record, self._how)

    def _formats(self) -> frozenset[int]:
        return TO_LOOK_AT | TO_CUT

    def _outlines(self) -> str:
        return draw(self.shapes)


@dataclass(frozen=True)
class _Packing(Search[Container]):
    objective: Objective

    default_seconds = 10

    @property
    def how(self) -> _core.PackOptions:
        return _OBJECTIVES.index(self.objective), self.seed, self.effort

    def run(self, start: Container | None, report: _core.Report | None) -> Container:
        """The library takes no start, so each run begins afresh."""
        proof, value, bound, parts_area, area, ring, copies = _core.pack(
            handles_of(self.parts), packed(self.quantities), self.how, self.options, report
        )
        return Container(
            STATUSES[proof],
            self.objective,
            value,
            bound,
            parts_area,
            area,
            Polygon(points_of(ring)),
            copies_of(copies),
            self.parts,
            self.quantities,
            self.options,
            self.how,
        )


def pack(
    parts: Iterable[Shape],
    quantities: Iterable[int] | None = None,
    *,
    objective: Objective = "hull",
    seed: int | None = None,
    effort: float | None = None,
    client: Client | None = None,
    **options: Unpack[Options],
) -> Container:
    """Puts all the copies of a few parts together in the least container.

    The objective is the area of their "hull" or of a "box", the hull's "perimeter", or the side of
    a "square". One copy or two are proved. For more it searches, for up to 10 seconds by default;
    `time_limit`, `effort` and `client` are as for `nest`.
    """
    if objective not in _OBJECTIVES:
        raise ValueError(f"the objective must be one of {_OBJECTIVES}, not {objective!r}")
    prepared = prepare(parts, options)
    counts = quantities_of(prepared, quantities)
    require_one_fabric("pack", (part for part, n in zip(prepared, counts, strict=True) if n))
    settings, report = core_options(options, prepared), report_of(options)
    search = _Packing(prepared, counts, settings, seed_of(seed), effort_of(effort), objective)
    if client is None or sum(counts) <= 2:  # a proof gains nothing from other seeds
        return search.run(None, report)
    best = search_in_rounds(client, search, None, report)
    return replace(best, parts=prepared, _options=settings, _how=search.how)
