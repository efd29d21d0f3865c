"""What pair, matrix and match return. All of it compares by value and pickles."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import Any

from . import _core
from ._parts import (
    DEFAULT_OPTIONS,
    Part,
    Placement,
    Polygon,
    Result,
    collection_of,
    draw,
    handles_of,
    items_of,
    points_of,
)
from ._records import AS_POLYGONS, ROW, ROW_HULL_AREA, STATUSES, TO_CUT, TO_LOOK_AT, Status


@dataclass(frozen=True)
class Packing(Result):
    """Parts placed together. No allowed placement has less area than `lower_bound`."""

    status: Status
    hull_area: float
    lower_bound: float
    parts_area: float
    convex_area: float
    """The best area found for the parts' hulls, without interlocking."""
    placements: tuple[Placement, ...]
    parts: tuple[Part, ...] = field(repr=False)
    _options: _core.Options = field(default=DEFAULT_OPTIONS, repr=False, compare=False)

    @property
    def utilization(self) -> float:
        return self.parts_area / self.hull_area

    @property
    def shapes(self) -> tuple[Polygon, ...]:
        """Each part where it was placed."""
        return tuple(map(Part.placed, self.parts, self.placements))

    @property
    def hull(self) -> Polygon:
        return Polygon(points_of(_core.hull(handles_of(self.parts), self.placements)))

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        return collection_of(self.shapes)

    def _row(self, a: int, b: int) -> bytes:
        areas = (self.hull_area, self.lower_bound, self.parts_area, self.convex_area)
        places = (number for flip, turn, xy in self.placements for number in (flip, turn, *xy))
        return ROW.pack(a, b, STATUSES.index(self.status), *areas, *places)

    def _render(self, format: int) -> bytes:
        return _core.write_packing((format, items_of(self.parts), self._options), self._row(0, 1))

    def _formats(self) -> frozenset[int]:
        return TO_LOOK_AT | TO_CUT | AS_POLYGONS

    def _outlines(self) -> str:
        return draw(self.shapes)


def read_row(
    parts: tuple[Part, ...], options: _core.Options, rows: bytes, index: int = 0
) -> tuple[int, int, Packing]:
    a, b, proof, *areas, flip_a, turn_a, xa, ya, flip_b, turn_b, xb, yb = ROW.unpack_from(
        rows, index * ROW.size
    )
    hull_area, lower_bound, parts_area, convex_area = areas
    a, b = int(a), int(b)
    packing = Packing(
        STATUSES[int(proof)],
        hull_area,
        lower_bound,
        parts_area,
        convex_area,
        (Placement(bool(flip_a), turn_a, (xa, ya)), Placement(bool(flip_b), turn_b, (xb, yb))),
        (parts[a], parts[b]),
        options,
    )
    return a, b, packing


@dataclass(frozen=True, repr=False)
class Matrix(Result):
    """The packing of every pair of parts.

    `matrix[a, b]` is one Packing, and iteration gives `(a, b, packing)` for each a <= b.
    """

    parts: tuple[Part, ...]
    _rows: bytes
    _options: _core.Options = field(default=DEFAULT_OPTIONS, repr=False, compare=False)

    def __len__(self) -> int:
        return len(self._rows) // ROW.size

    def __iter__(self) -> Iterator[tuple[int, int, Packing]]:
        return (
            read_row(self.parts, self._options, self._rows, index) for index in range(len(self))
        )

    def __getitem__(self, pair: tuple[int, int]) -> Packing:
        count = len(self.parts)
        if not all(-count <= index < count for index in pair):
            raise IndexError(f"there is no pair {pair} among {count} parts")
        a, b = (index % count for index in pair)
        index = _core.matrix_index(count, *sorted((a, b)))
        _, _, packing = read_row(self.parts, self._options, self._rows, index)
        if a <= b:
            return packing
        return replace(packing, placements=packing.placements[::-1], parts=packing.parts[::-1])

    def __repr__(self) -> str:
        return f"<Matrix of {len(self.parts)} parts>"

    def hull_areas(self) -> list[list[float]]:
        """The full symmetric table, which `numpy.array` takes."""
        doubles = memoryview(self._rows).cast("d")
        areas = iter(doubles[ROW_HULL_AREA :: ROW.size // doubles.itemsize])
        table: list[list[float]] = []
        for a in range(len(self.parts)):
            table.append([*(row[a] for row in table), *islice(areas, len(self.parts) - a)])
        return table

    def _render(self, format: int) -> bytes:
        return _core.write_matrix((format, items_of(self.parts), self._options), self._rows)

    def _formats(self) -> frozenset[int]:
        return TO_LOOK_AT

    def _outlines(self) -> str:
        """The first part with the last."""
        return draw(self[0, -1].shapes if self.parts else ())

    def _repr_svg_(self) -> str:
        return super()._repr_svg_() if self.parts else self._outlines()


@dataclass(frozen=True)
class MatchedPair:
    """Parts `a` and `b`, by their indices, to be cut together `count` times."""

    a: int
    b: int
    count: int
    packing: Packing


@dataclass(frozen=True)
class Single:
    """`count` copies of the part with index `part` that stay alone."""

    part: int
    count: int
    hull_area: float
    """Of one copy."""
    placement: Placement
    """One that the part's rules allow."""


@dataclass(frozen=True)
class Matching(Result):
    """A whole job in pairs. No allowed split has less area than `lower_bound`."""

    status: Status
    total_hull_area: float
    lower_bound: float
    parts_area: float
    apart_area: float
    """Of all the copies' own hulls."""
    pairs: tuple[MatchedPair, ...] = field(repr=False)
    singles: tuple[Single, ...] = field(repr=False)
    parts: tuple[Part, ...] = field(repr=False)
    _options: _core.Options = field(default=DEFAULT_OPTIONS, repr=False, compare=False)
    _only_gains: bool = field(default=False, repr=False, compare=False)

    @property
    def utilization(self) -> float:
        return self.parts_area / self.total_hull_area if self.total_hull_area else 1.0

    def _quantities(self) -> list[int]:
        quantities = [0] * len(self.parts)
        for pair in self.pairs:
            quantities[pair.a] += pair.count
            quantities[pair.b] += pair.count
        for single in self.singles:
            quantities[single.part] += single.count
        return quantities

    def _render(self, format: int) -> bytes:
        record = (
            STATUSES.index(self.status),
            self.total_hull_area,
            self.lower_bound,
            self.parts_area,
            self.apart_area,
            tuple((pair.packing._row(pair.a, pair.b), pair.count) for pair in self.pairs),
            tuple((one.part, one.count, one.hull_area, one.placement) for one in self.singles),
        )
        job = (format, items_of(self.parts, self._quantities()), self._options)
        return _core.write_matching(job, record, self._only_gains)

    def _formats(self) -> frozenset[int]:
        return TO_LOOK_AT | TO_CUT

    def _outlines(self) -> str:
        """The first pair."""
        return draw(self.pairs[0].packing.shapes if self.pairs else ())

    def _repr_svg_(self) -> str:
        return super()._repr_svg_() if self.pairs or self.singles else self._outlines()
