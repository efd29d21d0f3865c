"""What pair, matrix and match return. All of it compares by value, pickles and draws itself."""

from __future__ import annotations

import heapq
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import islice
from operator import truediv
from typing import Any

from . import _core, _picture
from ._parts import Part, Placement, Polygon, handles_of, points_of
from ._records import ROW, ROW_HULL_AREA, ROW_PARTS_AREA, STATUSES, Status


@dataclass(frozen=True)
class Packing:
    """Parts placed together. No allowed placement has less area than `lower_bound`."""

    status: Status
    hull_area: float
    lower_bound: float
    parts_area: float
    convex_area: float
    """The best area found for the parts' hulls, without interlocking."""
    placements: tuple[Placement, ...]
    parts: tuple[Part, ...] = field(repr=False)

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
        # Not a MultiPolygon, whose members may not share an edge.
        geometries = [shape.__geo_interface__ for shape in self.shapes]
        return {"type": "GeometryCollection", "geometries": geometries}

    def _scene(self, title: str) -> _picture.Scene:
        shapes = [(shape.outline, *shape.holes) for shape in self.shapes]
        return _picture.Scene(shapes, self.hull.outline, f"{title}, {self.utilization:.1%} used")

    def _repr_svg_(self) -> str:
        status = self.status.replace("_", " ")
        return _picture.draw([self._scene(f"Hull area {self.hull_area:.7g}, {status}")])


def read_row(parts: tuple[Part, ...], rows: bytes, index: int = 0) -> tuple[int, int, Packing]:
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
    )
    return a, b, packing


@dataclass(frozen=True, repr=False)
class Matrix:
    """The packing of every pair of parts.

    `matrix[a, b]` is one Packing, and iteration gives `(a, b, packing)` for each a <= b.
    """

    parts: tuple[Part, ...]
    _rows: bytes

    def __len__(self) -> int:
        return len(self._rows) // ROW.size

    def __iter__(self) -> Iterator[tuple[int, int, Packing]]:
        return (read_row(self.parts, self._rows, index) for index in range(len(self)))

    def __getitem__(self, pair: tuple[int, int]) -> Packing:
        count = len(self.parts)
        if not all(-count <= index < count for index in pair):
            raise IndexError(f"there is no pair {pair} among {count} parts")
        a, b = (index % count for index in pair)
        _, _, packing = read_row(self.parts, self._rows, _core.matrix_index(count, *sorted((a, b))))
        if a <= b:
            return packing
        return replace(packing, placements=packing.placements[::-1], parts=packing.parts[::-1])

    def __repr__(self) -> str:
        return f"<Matrix of {len(self.parts)} parts>"

    def _column(self, number: int) -> list[float]:
        doubles = memoryview(self._rows).cast("d")
        return list(doubles[number :: ROW.size // doubles.itemsize])

    def hull_areas(self) -> list[list[float]]:
        """The full symmetric table, which `numpy.array` takes."""
        areas = iter(self._column(ROW_HULL_AREA))
        table: list[list[float]] = []
        for a in range(len(self.parts)):
            table.append([*(row[a] for row in table), *islice(areas, len(self.parts) - a)])
        return table

    def _repr_svg_(self) -> str:
        """The pairs that waste least."""
        shares = list(map(truediv, self._column(ROW_PARTS_AREA), self._column(ROW_HULL_AREA)))
        best = heapq.nlargest(_picture.MOST_SCENES, range(len(self)), key=shares.__getitem__)
        rows = (read_row(self.parts, self._rows, index) for index in best)
        scenes = [packing._scene(f"{a} + {b}") for a, b, packing in rows]
        return _picture.draw(scenes, f"The tightest {len(best)} of {len(self)} pairs")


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
class Matching:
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

    @property
    def utilization(self) -> float:
        return self.parts_area / self.total_hull_area if self.total_hull_area else 1.0

    def _scenes(self) -> Iterator[_picture.Scene]:
        for pair in self.pairs:
            yield pair.packing._scene(f"{pair.count} × ({pair.a} + {pair.b})")
        for single in self.singles:
            shape = self.parts[single.part].placed(single.placement)
            title = f"{single.count} × {single.part} alone"
            yield _picture.Scene([(shape.outline, *shape.holes)], (), title)

    def _repr_svg_(self) -> str:
        title = f"Total hull area {self.total_hull_area:.7g}, {self.utilization:.1%} used"
        groups = len(self.pairs) + len(self.singles)
        if groups > _picture.MOST_SCENES:
            title += f"; the first {_picture.MOST_SCENES} of {groups} groups"
        return _picture.draw(list(islice(self._scenes(), _picture.MOST_SCENES)), title)
