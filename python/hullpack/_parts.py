"""Parts, their placements, and the plain polygons that come back."""

from __future__ import annotations

import operator
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

from . import _core, _picture
from ._files import Source, Writable
from ._inputs import Angles, Shape, ranges_of, rings_of
from ._records import ANGLE_RANGE, AS_POLYGONS, COPY, POINT, TO_LOOK_AT

Point: TypeAlias = tuple[float, float]
Ring: TypeAlias = tuple[Point, ...]

NO_UNITS: _core.Units = (None, 0)
DEFAULT_OPTIONS: _core.Options = (0, 0, 0, 0, 0, 0, False, False)


def points_of(ring: bytes) -> Ring:
    return tuple(POINT.iter_unpack(ring))


class Placement(NamedTuple):
    """Where a part goes.

    If `mirror`, (x, y) becomes (x, -y); then the point turns by `angle` degrees counter-clockwise
    about the origin; then it moves by `translation`.
    """

    mirror: bool
    angle: float
    translation: Point


class Copy(NamedTuple):
    """One copy of the part with index `part`, in place."""

    part: int
    placement: Placement


def copies_of(records: bytes) -> tuple[Copy, ...]:
    return tuple(
        Copy(part, Placement(mirror, angle, (x, y)))
        for part, mirror, angle, x, y in COPY.iter_unpack(records)
    )


def copy_records(copies: Iterable[Copy]) -> bytes:
    return b"".join(COPY.pack(part, mirror, angle, *xy) for part, (mirror, angle, xy) in copies)


@dataclass(frozen=True)
class Polygon:
    """Open rings: the outline counter-clockwise, the holes clockwise.

    `shapely.geometry.shape(polygon)` takes it as it is.
    """

    outline: Ring
    holes: tuple[Ring, ...] = ()

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        rings = (self.outline, *self.holes)
        return {"type": "Polygon", "coordinates": tuple((*ring, ring[0]) for ring in rings)}

    def _repr_svg_(self) -> str:
        return draw([self])


def draw(shapes: Iterable[Polygon]) -> str:
    return _picture.draw([(shape.outline, *shape.holes) for shape in shapes])


def collection_of(shapes: Iterable[Polygon]) -> dict[str, Any]:
    # Not a MultiPolygon, whose members may not share an edge.
    geometries = [shape.__geo_interface__ for shape in shapes]
    return {"type": "GeometryCollection", "geometries": geometries}


class _Facts(NamedTuple):
    outline: bytes
    holes: tuple[bytes, ...]
    hull: bytes
    area: float
    outer_area: float
    hull_area: float
    convex: bool


class Label(NamedTuple):
    """What is known of a part besides its shape and rules."""

    name: str | None = None
    quantity: int = 1
    units: _core.Units = NO_UNITS
    fabric: str | None = None
    size: str | None = None
    source: Source | None = None
    number: int = 0  # among the items of its source


class Part(Writable):
    """A shape and its rules, checked and prepared once for any number of calls.

    It never changes, so threads may share it. The defaults are any angle, no flipping, no name and
    one copy, or what `shape` has if it is a Part; such a copy is cheap at any size.
    """

    # The rings are kept as they were given, so that an unpickled part gives the very same answers.
    _rings: tuple[bytes, ...]
    _ranges: bytes = b""
    _mirror: bool = False
    _mirror_axis: float = 0
    _label: Label = Label()
    _handle: _core.Handle

    def __init__(
        self,
        shape: Shape,
        *,
        angles: Angles | None = None,
        mirror: bool | None = None,
        name: str | None = None,
        quantity: int | None = None,
    ) -> None:
        if isinstance(shape, Part):
            self._rings, self._ranges, self._mirror = shape._rings, shape._ranges, shape._mirror
            self._label, handle = shape._label, shape._handle
            # An axis that only keeps a grain goes with the angles that keep it.
            self._mirror_axis = shape._mirror_axis if angles is None or shape._mirror else 0
        else:
            self._rings = rings_of(shape)
            handle = _core.part(self._rings)
        if angles is not None:
            self._ranges = ranges_of(angles)
        if mirror is not None:
            self._mirror = bool(mirror)
        if name is not None:
            self._label = self._label._replace(name=str(name))
        if quantity is not None:
            if operator.index(quantity) < 0:
                raise ValueError(f"a quantity must be 0 or more, not {quantity}")
            self._label = self._label._replace(quantity=operator.index(quantity))
        self._handle = _core.with_rules(handle, self._ranges, self._mirror, self._mirror_axis)

    def __getstate__(self) -> tuple[Any, ...]:
        return self._rings, self._ranges, self._mirror, self._mirror_axis, self._label

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        self._rings, self._ranges, self._mirror, *more = state
        if more:  # which older pickles lack
            self._mirror_axis, self._label = more
        handle = _core.part(self._rings)
        self._handle = _core.with_rules(handle, self._ranges, self._mirror, self._mirror_axis)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Part) and self.__getstate__() == other.__getstate__()

    def __hash__(self) -> int:
        return hash(self.__getstate__())

    def __repr__(self) -> str:
        title = "Part" if self.name is None else f"Part {self.name!r}"
        return f"<{title} of {len(self._facts.outline) // POINT.size} vertices, area {self.area:g}>"

    @property
    def name(self) -> str | None:
        """For a part that was read, its id in its file."""
        return self._label.name

    @property
    def quantity(self) -> int:
        """How many copies a job takes, unless it is given quantities."""
        return self._label.quantity

    @property
    def units(self) -> str | None:
        """Such as "mm", if its file states any."""
        return self._label.units[0]

    @property
    def fabric(self) -> str | None:
        """Of a garment piece: "" if its file names none. None for any other part."""
        return self._label.fabric

    @property
    def size(self) -> str | None:
        """Of a garment piece, likewise."""
        return self._label.size

    @cached_property
    def _facts(self) -> _Facts:
        return _Facts(*_core.describe(self._handle))

    @property
    def angles(self) -> tuple[tuple[float, float], ...] | None:
        """The allowed ranges of degrees, or None for any angle."""
        return tuple(ANGLE_RANGE.iter_unpack(self._ranges)) or None

    @property
    def mirror(self) -> bool:
        """Whether it may be flipped over."""
        return self._mirror

    @property
    def area(self) -> float:
        """Without the holes."""
        return self._facts.area

    @property
    def outer_area(self) -> float:
        """Inside the outline."""
        return self._facts.outer_area

    @property
    def hull_area(self) -> float:
        return self._facts.hull_area

    @property
    def convex(self) -> bool:
        """Whether it is its own hull."""
        return self._facts.convex

    @property
    def shape(self) -> Polygon:
        """Where it was given, without repeated or collinear points."""
        return Polygon(points_of(self._facts.outline), tuple(map(points_of, self._facts.holes)))

    @property
    def hull(self) -> Polygon:
        return Polygon(points_of(self._facts.hull))

    def placed(self, placement: Placement) -> Polygon:
        """The shape where a placement puts it."""
        order = -1 if placement.mirror else 1  # a flip reverses the winding
        outline, *holes = (
            points_of(_core.place(ring, placement))[::order]
            for ring in (self._facts.outline, *self._facts.holes)
        )
        return Polygon(outline, tuple(holes))

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        return self.shape.__geo_interface__

    def _render(self, format: int) -> bytes:
        return _core.write_parts((format, items_of((self,)), DEFAULT_OPTIONS))

    def _formats(self) -> frozenset[int]:
        return TO_LOOK_AT | AS_POLYGONS

    def _sources(self) -> Iterable[Source]:
        return sources_of((self,))

    def _outlines(self) -> str:
        return draw([self.shape])


def part_from(record: _core.PartRecord, label: Label) -> Part:
    outline, holes, *rules = record
    part = Part.__new__(Part)
    part.__setstate__(((outline, *holes), *rules, label))
    return part


def in_units(parts: tuple[Part, ...], units: _core.Units) -> tuple[Part, ...]:
    """Parts that state no units are taken to be in these."""

    def adopt(part: Part) -> Part:
        copy = Part(part)
        copy._label = part._label._replace(units=units)
        return copy

    return tuple(adopt(part) if units[0] and not part.units else part for part in parts)


def handles_of(parts: tuple[Part, ...]) -> tuple[_core.Handle, ...]:
    return tuple(part._handle for part in parts)


def sources_of(parts: Iterable[Part]) -> list[Source]:
    """Each once."""
    return list(dict.fromkeys(part._label.source for part in parts if part._label.source))


def items_of(
    parts: Iterable[Part], quantities: Iterable[int] | None = None
) -> tuple[_core.Item, ...]:
    """The parts as the writers take them. One without a name goes by its index."""
    counts = None if quantities is None else list(quantities)
    items = []
    for index, part in enumerate(parts):
        name, quantity, units, _, _, source, number = part._label
        items.append(
            (
                str(index) if name is None else name,
                part._handle,
                quantity if counts is None else counts[index],
                units,
                source.document.handle if source else None,
                number,
            )
        )
    return tuple(items)


class Result(Writable):
    """What a solver made of some parts."""

    parts: tuple[Part, ...]

    def _sources(self) -> Iterable[Source]:
        return sources_of(self.parts)
