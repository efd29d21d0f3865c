"""pack, and what it returns."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any, Literal, Self, TypeAlias, Unpack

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
from ._start import require_same_parts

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
    def gap(self) -> float:
        return self._options[0]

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
    start: tuple[Copy, ...]

    default_seconds = 10

    @property
    def how(self) -> _core.PackOptions:
        return _OBJECTIVES.index(self.objective), self.seed, self.effort

    def starting_from(self, answer: Container) -> Self:
        return replace(self, start=answer.copies)

    def run(self, report: _core.Report | None) -> Container:
        job = (handles_of(self.parts), packed(self.quantities), copy_records(self.start))
        proof, value, bound, parts_area, area, ring, copies = _core.pack(
            *job, self.how, self.options, report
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
    objective: Objective | None = None,
    seed: int | None = None,
    effort: float | None = None,
    start: Container | None = None,
    client: Client | None = None,
    **options: Unpack[Options],
) -> Container:
    """Puts all the copies of a few parts together in the least container.

    The objective is the area of their "hull" (the default) or of a "box", the hull's "perimeter",
    or the side of a "square". One copy or two are proved. For more it searches, for up to 10
    seconds by default; `time_limit`, `effort` and `client` are as for `nest`. `start` is an earlier
    container of these parts to improve on, whose objective and gap become the defaults.
    """
    if start is not None and not isinstance(start, Container):
        raise TypeError(f"start must be a Container, not a {type(start).__name__}")
    if objective is None:
        objective = start.objective if start else "hull"
    if objective not in _OBJECTIVES:
        raise ValueError(f"the objective must be one of {_OBJECTIVES}, not {objective!r}")
    prepared = prepare(parts, options)
    counts = quantities_of(prepared, quantities)
    require_one_fabric("pack", (part for part, n in zip(prepared, counts, strict=True) if n))
    if start:
        require_same_parts(start.parts, prepared)
    if start and options.get("gap") is None:
        options["gap"] = start.gap
    settings, report = core_options(options, prepared), report_of(options)
    earlier = start.copies if start else ()
    search = _Packing(
        prepared, counts, settings, seed_of(seed), effort_of(effort), objective, earlier
    )
    if client is None or sum(counts) <= 2:  # a proof gains nothing from other seeds
        return search.run(report)
    best = search_in_rounds(client, search, report)
    return replace(best, parts=prepared, _options=settings, _how=search.how)
