"""pair, matrix and match."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import chain
from typing import Unpack

from . import _core
from ._cluster import Client, Cluster
from ._inputs import Shape
from ._options import (
    Options,
    core_options,
    packed,
    prepare,
    quantities_by_fabric,
    quantities_of,
    report_of,
    require_one_fabric,
    spanning,
)
from ._parts import Placement, handles_of
from ._records import STATUSES
from ._results import MatchedPair, Matching, Matrix, Packing, Single, read_row


def pair(a: Shape, b: Shape | None = None, **options: Unpack[Options]) -> Packing:
    """Places two parts, or `a` and a copy of it, so that their convex hull has the least area.

    A shape is a Part, a list of (x, y) points, an (n, 2) array, or a polygon with
    `__geo_interface__`, such as shapely's. The first stays where it is whenever its rules allow.

    The options are gap, angles, mirror, convex, forbid_holes, tolerance, time_limit, cutoff,
    threads, method and progress. A search that is stopped returns the best packing so far.
    """
    parts = prepare((a,), options) * 2 if b is None else prepare((a, b), options)
    require_one_fabric("pair", parts)
    settings = core_options(options, parts)
    row = _core.pair(parts[0]._handle, parts[1]._handle, settings, report_of(options))
    return read_row(parts, settings, row)[2]


def matrix(
    parts: Iterable[Shape], *, client: Client | None = None, **options: Unpack[Options]
) -> Matrix:
    """Packs every pair of the parts, each with itself too, under the options of `pair`.

    With a `dask.distributed` client, its workers solve the pairs. Raises Cancelled if `progress`
    stops it.
    """
    prepared = prepare(parts, options)
    settings, report = core_options(options, prepared), report_of(options)
    if client is not None:
        return Matrix(prepared, Cluster(client, prepared, settings, report).matrix(), settings)
    size = _core.matrix_size(len(prepared))
    return Matrix(prepared, _core.matrix(handles_of(prepared), 0, size, settings, report), settings)


def match(
    parts: Iterable[Shape],
    quantities: Iterable[int] | None = None,
    *,
    only_gains: bool = False,
    client: Client | None = None,
    **options: Unpack[Options],
) -> Matching:
    """Splits all the copies into pairs with the least total hull area, each fabric apart.

    Each part has its own quantity unless `quantities` is given. With `only_gains`, two copies are
    paired only if their hull is smaller than their two hulls apart. The options are those of
    `pair`, and `tolerance` is for the total. With a `dask.distributed` client, its workers solve
    the pairs. If `progress` stops it, it returns the best so far.
    """
    prepared = prepare(parts, options)
    settings, report = core_options(options, prepared), spanning(report_of(options))
    counts = quantities_of(prepared, quantities)
    solve = None
    if client is not None:
        # The workers would obey the cutoff, which the matching itself ignores.
        options["cutoff"] = None
        cluster = Cluster(client, prepared, core_options(options, prepared), report)
        solve, report = cluster.pairs, cluster.report
    found = [
        _core.match(handles_of(prepared), packed(job), only_gains, settings, report, solve)
        for job in quantities_by_fabric(prepared, counts).values() or [counts]
    ]
    proofs, totals, bounds, parts_areas, apart_areas, rows, alone = zip(*found, strict=True)
    pairs = []
    for row, count in chain(*rows):
        a, b, packing = read_row(prepared, settings, row)
        pairs.append(MatchedPair(a, b, count, packing))
    singles = tuple(
        Single(part, count, area, Placement(*at)) for part, count, area, at in chain(*alone)
    )
    return Matching(
        STATUSES[max(proofs)],
        sum(totals),
        sum(bounds),
        sum(parts_areas),
        sum(apart_areas),
        tuple(pairs),
        singles,
        prepared,
        settings,
        only_gains,
    )
