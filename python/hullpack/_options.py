"""What the solvers share: their keywords, and the checks on a job's parts."""

from __future__ import annotations

import operator
import time
from array import array
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Literal, NamedTuple, TypeAlias, TypedDict

from . import _core
from ._errors import GeometryError
from ._inputs import Angles, Shape
from ._parts import NO_UNITS, Part, sources_of
from ._records import METHODS


class Progress(NamedTuple):
    hull_area: float
    """The best so far; infinite before the first answer."""
    lower_bound: float
    seconds: float
    done: int
    """Pairs finished, in a job of many."""
    total: int

    @property
    def value(self) -> float:
        """The best so far of what a nest, repeat or pack makes least. It is `hull_area` too."""
        return self.hull_area


Listener: TypeAlias = Callable[[Progress], object]


class Options(TypedDict, total=False):
    """The keywords that the solvers share. None is the default of each."""

    gap: float | None
    """The least distance between parts; by default what their files state, or 0."""
    angles: Angles | None
    """Each part's allowed rotations, in place of its own: [0, 180], [(-3, 3)] or "-3..3,180"."""
    mirror: bool | None
    """Whether each part may be flipped over, in place of its own rule."""
    convex: bool | None
    """Pack the parts' convex hulls."""
    forbid_holes: bool | None
    """Neither part may sit in a hole of the other."""
    tolerance: float | None
    """Stop once hull_area <= lower_bound * (1 + tolerance). 0 asks for "optimal"."""
    time_limit: float | None
    """Seconds for one pair, or for a whole nest, repeat or pack; then the best so far."""
    cutoff: float | None
    """Stop as soon as lower_bound reaches this area. `match` ignores it."""
    threads: int | None
    method: Literal["exact", "paper"] | None
    progress: Listener | None
    """Is called during long work, and may return False to stop it."""


_KEYWORDS = frozenset(Options.__annotations__)
_LEAST_TOLERANCE = 1e-9  # stands for 0, which the core would take for its default


def core_options(options: Options, parts: Iterable[Part]) -> _core.Options:
    if not _KEYWORDS.issuperset(options):
        unknown, known = min(options.keys() - _KEYWORDS), ", ".join(Options.__annotations__)
        raise TypeError(f"unexpected keyword argument {unknown!r}; the options are {known}")
    method = options.get("method") or "exact"
    if method not in METHODS:
        raise ValueError(f'the method must be "exact" or "paper", not {method!r}')
    if options.get("time_limit") == 0:  # which the core would take for its default
        raise ValueError("the time limit must be above 0, or None for the default")
    gap, tolerance = options.get("gap"), options.get("tolerance")
    return (
        stated_gap(parts) if gap is None else gap,
        _LEAST_TOLERANCE if tolerance == 0 else tolerance or 0,
        options.get("time_limit") or 0,
        options.get("cutoff") or 0,
        options.get("threads") or 0,
        METHODS[method],
        options.get("convex") or False,
        options.get("forbid_holes") or False,
    )


def report_of(options: Options) -> _core.Report | None:
    listener = options.get("progress")
    if listener is None:
        return None

    def report(area: float, bound: float, seconds: float, done: int, total: int) -> bool:
        answer = listener(Progress(area, bound, seconds, done, total))
        return answer is None or bool(answer)

    return report


def spanning(listener: _core.Report | None) -> _core.Report | None:
    """Makes one job of the fabrics' searches: one clock, and a stop that holds for all."""
    if listener is None:
        return None
    began, go_on = time.monotonic(), True

    def report(value: float, bound: float, _seconds: float, done: int, total: int) -> bool:
        nonlocal go_on
        go_on = go_on and listener(value, bound, time.monotonic() - began, done, total)
        return go_on

    return report


def prepare(shapes: Iterable[Shape], options: Options) -> tuple[Part, ...]:
    angles, mirror = options.get("angles"), options.get("mirror")
    if isinstance(angles, Iterator):  # it has to serve every part
        angles = list(angles)
    parts: list[Part] = []
    for shape in shapes:
        try:
            part = shape if isinstance(shape, Part) else Part(shape)
        except (GeometryError, TypeError) as error:
            error.args = (f"part {len(parts)}: {error}",)
            raise
        if angles is not None or mirror is not None:
            part = Part(part, angles=angles, mirror=mirror)
        parts.append(part)
    common_units(parts)
    return tuple(parts)


def common_units(parts: Iterable[Part]) -> _core.Units:
    """Those of the parts that state any, which must agree."""
    units = NO_UNITS
    for part in parts:
        own = part._label.units
        if own[0] and units[0] and own != units:
            raise ValueError(
                f"some parts are in {units[0]} and some in {own[0]}; read their files in one call, "
                'or each with the same units, such as units="mm"'
            )
        units = own if own[0] else units
    return units


def stated_gap(parts: Iterable[Part]) -> float:
    """The widest that the parts' files state."""
    gap = 0.0
    for part in parts:
        if part._label.source:
            gap = max(gap, part._label.source.document.gap)
    return gap


def stated_margin(parts: Iterable[Part]) -> float:
    return max((source.document.margin for source in sources_of(parts)), default=0)


def fabrics_of(parts: Sequence[Part]) -> list[str]:
    """Each part's fabric, spelled as it first is.

    Other parts go with the garment pieces if those have one fabric, and otherwise with any that
    name none.
    """
    spellings: dict[str, str] = {}
    for part in parts:
        if part.fabric is not None:
            spellings.setdefault(part.fabric.lower(), part.fabric)
    other = next(iter(spellings.values())) if len(spellings) == 1 else ""
    return [other if part.fabric is None else spellings[part.fabric.lower()] for part in parts]


def quantities_by_fabric(
    parts: Sequence[Part], quantities: Sequence[int]
) -> dict[str, tuple[int, ...]]:
    """Each fabric that has copies is a job of its own, in which the other parts have none."""
    rows = list(zip(fabrics_of(parts), quantities, strict=True))
    return {
        fabric: tuple(quantity if own == fabric else 0 for own, quantity in rows)
        for fabric in dict.fromkeys(own for own, quantity in rows if quantity)
    }


def require_one_fabric(solver: str, parts: Iterable[Part]) -> None:
    fabrics = {part._label.fabric.lower() for part in parts if part._label.fabric is not None}
    if len(fabrics) > 1:
        raise ValueError(
            f"{solver} does not mix fabrics, and the parts are of {sorted(fabrics)}; choose one, "
            "as with read(..., fabrics=...)"
        )


def quantities_of(parts: Sequence[Part], quantities: Iterable[int] | None) -> tuple[int, ...]:
    if quantities is None:
        quantities = (part.quantity for part in parts)
    try:
        if isinstance(quantities, Mapping):  # its keys would be taken for the quantities
            raise TypeError
        counts = tuple(array("Q", map(operator.index, quantities)))
    except (TypeError, OverflowError):
        raise ValueError("quantities must be a list of whole numbers, each 0 or more") from None
    if len(counts) != len(parts):
        raise ValueError(
            f"there are {len(counts)} quantities for {len(parts)} parts; give one each"
        )
    return counts


def packed(counts: Iterable[int]) -> bytes:
    return array("Q", counts).tobytes()


def seed_of(seed: int | None) -> int:
    if seed is not None and not 0 <= operator.index(seed) < 2**64:
        raise ValueError(f"the seed must be a whole number from 0 to 2**64 - 1, not {seed}")
    return operator.index(seed or 1)


def effort_of(effort: float | None) -> float:
    if effort is not None and not effort > 0:  # the core would take 0 for no limit
        raise ValueError(f"the effort must be above 0, or None to work by time, not {effort}")
    return effort or 0
