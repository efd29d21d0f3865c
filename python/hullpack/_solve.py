"""pair, matrix and match."""

from __future__ import annotations

import operator
from array import array
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Literal, NamedTuple, TypeAlias, TypedDict, Unpack

from . import _core
from ._cluster import Client, Cluster
from ._errors import GeometryError
from ._inputs import Angles, Shape
from ._parts import Part, Placement, handles_of
from ._records import METHODS, STATUSES
from ._results import MatchedPair, Matching, Matrix, Packing, Single, read_row


class Progress(NamedTuple):
    hull_area: float
    """The best so far; infinite before the first answer."""
    lower_bound: float
    seconds: float
    done: int
    """Pairs finished, in a job of many."""
    total: int


Listener: TypeAlias = Callable[[Progress], object]


class Options(TypedDict, total=False):
    """The keywords that pair, matrix and match share. None is the default of each."""

    gap: float | None
    """The least distance between the two parts."""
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
    """Seconds for one pair; then the best so far."""
    cutoff: float | None
    """Stop as soon as lower_bound reaches this area. `match` ignores it."""
    threads: int | None
    method: Literal["exact", "paper"] | None
    progress: Listener | None
    """Is called during long work, and may return False to stop it."""


_KEYWORDS = frozenset(Options.__annotations__)
_LEAST_TOLERANCE = 1e-9  # stands for 0, which the core would take for its default


def _core_options(options: Options) -> _core.Options:
    if not _KEYWORDS.issuperset(options):
        unknown, known = min(options.keys() - _KEYWORDS), ", ".join(Options.__annotations__)
        raise TypeError(f"unexpected keyword argument {unknown!r}; the options are {known}")
    method = options.get("method") or "exact"
    if method not in METHODS:
        raise ValueError(f'the method must be "exact" or "paper", not {method!r}')
    if options.get("time_limit") == 0:  # which the core would take for its default
        raise ValueError("the time limit must be above 0, or None for the default")
    tolerance = options.get("tolerance")
    return (
        options.get("gap") or 0,
        _LEAST_TOLERANCE if tolerance == 0 else tolerance or 0,
        options.get("time_limit") or 0,
        options.get("cutoff") or 0,
        options.get("threads") or 0,
        METHODS[method],
        options.get("convex") or False,
        options.get("forbid_holes") or False,
    )


def _report(options: Options) -> _core.Report | None:
    listener = options.get("progress")
    if listener is None:
        return None

    def report(area: float, bound: float, seconds: float, done: int, total: int) -> bool:
        answer = listener(Progress(area, bound, seconds, done, total))
        return answer is None or bool(answer)

    return report


def _prepare(shapes: Iterable[Shape], options: Options) -> tuple[Part, ...]:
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
    return tuple(parts)


def pair(a: Shape, b: Shape | None = None, **options: Unpack[Options]) -> Packing:
    """Places two parts, or `a` and a copy of it, so that their convex hull has the least area.

    A shape is a Part, a list of (x, y) points, an (n, 2) array, or a polygon with
    `__geo_interface__`, such as shapely's. The first stays where it is whenever its rules allow.

    The options are gap, angles, mirror, convex, forbid_holes, tolerance, time_limit, cutoff,
    threads, method and progress. A search that is stopped returns the best packing so far.
    """
    parts = _prepare((a,), options) * 2 if b is None else _prepare((a, b), options)
    row = _core.pair(parts[0]._handle, parts[1]._handle, _core_options(options), _report(options))
    return read_row(parts, row)[2]


def matrix(
    parts: Iterable[Shape], *, client: Client | None = None, **options: Unpack[Options]
) -> Matrix:
    """Packs every pair of the parts, each with itself too, under the options of `pair`.

    With a `dask.distributed` client, its workers solve the pairs. Raises Cancelled if `progress`
    stops it.
    """
    settings, report, prepared = _core_options(options), _report(options), _prepare(parts, options)
    if client is not None:
        return Matrix(prepared, Cluster(client, prepared, settings, report).matrix())
    size = _core.matrix_size(len(prepared))
    return Matrix(prepared, _core.matrix(handles_of(prepared), 0, size, settings, report))


def _counts(quantities: Iterable[int]) -> bytes:
    try:
        if isinstance(quantities, Mapping):  # its keys would be taken for the quantities
            raise TypeError
        return array("Q", map(operator.index, quantities)).tobytes()
    except (TypeError, OverflowError):
        raise ValueError("quantities must be a list of whole numbers, each 0 or more") from None


def match(
    parts: Iterable[Shape],
    quantities: Iterable[int] | None = None,
    *,
    only_gains: bool = False,
    client: Client | None = None,
    **options: Unpack[Options],
) -> Matching:
    """Splits all the copies of the parts into pairs with the least total hull area.

    There is one of each part unless `quantities` says otherwise. With `only_gains`, two copies are
    paired only if their hull is smaller than their two hulls apart. The options are those of
    `pair`, and `tolerance` is for the total. With a `dask.distributed` client, its workers solve
    the pairs. If `progress` stops it, it returns the best so far.
    """
    settings, report, prepared = _core_options(options), _report(options), _prepare(parts, options)
    counts = _counts([1] * len(prepared) if quantities is None else quantities)
    solve = None
    if client is not None:
        # The workers would obey the cutoff, which the matching itself ignores.
        options["cutoff"] = None
        cluster = Cluster(client, prepared, _core_options(options), report)
        solve, report = cluster.pairs, cluster.report
    proof, total, bound, parts_area, apart_area, rows, alone = _core.match(
        handles_of(prepared), counts, only_gains, settings, report, solve
    )
    pairs = []
    for row, count in rows:
        a, b, packing = read_row(prepared, row)
        pairs.append(MatchedPair(a, b, count, packing))
    singles = tuple(Single(part, count, area, Placement(*at)) for part, count, area, at in alone)
    return Matching(
        STATUSES[proof], total, bound, parts_area, apart_area, tuple(pairs), singles, prepared
    )
