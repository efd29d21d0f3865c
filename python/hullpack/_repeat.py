"""repeat, and what it returns."""

from __future__ import annotations

import operator
from dataclasses import dataclass, field
from typing import Literal, TypeAlias, Unpack

from . import _core
from ._files import Path
from ._inputs import Shape
from ._options import Options, core_options, effort_of, prepare, report_of, seed_of, stated_margin
from ._parts import Part, Placement, Point, Polygon, Result, draw, in_units, items_of
from ._read import Parts
from ._records import STATUSES, TO_CUT, TO_LOOK_AT, Status
from ._stock import StockReader

Kind: TypeAlias = Literal["one_up", "half_turn", "mirror_along", "mirror_across"]
# by hp_pattern_kind
_KINDS: dict[int, Kind] = {1: "one_up", 2: "half_turn", 4: "mirror_along", 8: "mirror_across"}


@dataclass(frozen=True)
class Pattern:
    """One cell of one copy or two, which is repeated at every whole combination of the vectors."""

    kind: Kind
    placements: tuple[Placement, ...]
    vectors: tuple[Point, Point]
    """On a coil they are (pitch, 0) and (0, 0)."""
    width: float
    """Of a coil, margins included; else 0."""
    value: float
    """The stock's area for each copy."""
    utilization: float


def _pattern_from(record: _core.PatternRecord) -> Pattern:
    kind, up, placements = record[:3]
    return Pattern(_KINDS[kind], tuple(Placement(*at) for at in placements[:up]), *record[3:])


@dataclass(frozen=True, repr=False)
class Repetition(Result):
    """The best pattern of one part. No allowed pattern has a lower value than `lower_bound`."""

    parts: tuple[Part, ...]
    _found: _core.RepetitionRecord = field(compare=False)
    _options: _core.Options = field(compare=False)
    _how: _core.RepeatOptions = field(compare=False)
    status: Status
    lower_bound: float
    pattern: Pattern
    one_up: Pattern | None
    """The best with one copy in a cell, if that was searched."""
    two_up: Pattern | None
    boxes: Pattern
    """To compare with: plain rows of the part's bounding box."""

    @property
    def value(self) -> float:
        return self.pattern.value

    @property
    def utilization(self) -> float:
        return self.pattern.utilization

    @property
    def shapes(self) -> tuple[Polygon, ...]:
        """The copies of one cell."""
        return tuple(map(self.parts[0].placed, self.pattern.placements))

    def __repr__(self) -> str:
        return f"<Repetition: {self.pattern.kind}, {self.utilization:.1%} used, {self.status}>"

    def write(self, path: Path, *, r12: bool = False, repeats: int = 3) -> None:
        """Writes a file whole, or not at all. Its ending names the format.

        A CSV or a file to cut holds `repeats` cells along a coil, or that many along each vector.
        """
        if operator.index(repeats) < 1:
            raise ValueError(f"repeats must be 1 or more, not {repeats}")
        self._save(path, r12, lambda format: self._render(format, repeats))

    def _render(self, format: int, repeats: int = 0) -> bytes:
        draft = (format, items_of(self.parts), self._options)
        return _core.write_pattern(draft, self._found, self._how, repeats)

    def _formats(self) -> frozenset[int]:
        return TO_LOOK_AT | TO_CUT

    def _outlines(self) -> str:
        return draw(self.shapes)


def repeat(
    part: Shape,
    *,
    coil: bool = False,
    up: Literal[1, 2] | None = None,
    margin: float | None = None,
    max_width: float | str | None = None,
    seed: int | None = None,
    effort: float | None = None,
    **options: Unpack[Options],
) -> Repetition:
    """Finds the pattern that takes the least stock for each copy of a part, and proves it.

    The pattern covers the plane or, with `coil`, is one row along a strip, which may have a
    `margin` and a `max_width`. `up` is the number of copies in a cell; by default both are tried.
    """
    if isinstance(part, Parts):
        if len(part) != 1:
            raise ValueError(f"repeat needs one part; choose one of {part}, as in parts[0]")
        part = part[0]
    if not coil and (margin or max_width is not None):
        raise ValueError("margin and max_width are for a coil, as the plane has no edge")
    parts = prepare((part,), options)
    reader = StockReader(parts)
    widest = 0 if max_width is None else reader.length(max_width)
    if max_width is not None and not widest > 0:  # the core would take 0 for any width
        raise ValueError(f"max_width must be above 0, or None for any, not {max_width}")
    if margin is None:
        margin = stated_margin(parts) if coil else 0
    how = (up or 0, coil, margin, widest, seed_of(seed), effort_of(effort))
    settings = core_options(options, parts)
    found = _core.repeat(parts[0]._handle, how, settings, report_of(options))
    (best, _, bound, proof), one_up, two_up, boxes, _, _ = found
    return Repetition(
        in_units(parts, reader.units),
        found,
        settings,
        how,
        STATUSES[proof],
        bound,
        _pattern_from(best),
        one_up and _pattern_from(one_up[0]),
        two_up and _pattern_from(two_up[0]),
        _pattern_from(boxes),
    )
