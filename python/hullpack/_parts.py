"""Parts, their placements, and the plain polygons that come back."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

from . import _core, _picture
from ._inputs import Angles, Shape, ranges_of, rings_of
from ._records import ANGLE_RANGE, POINT

Point: TypeAlias = tuple[float, float]
Ring: TypeAlias = tuple[Point, ...]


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
        return _picture.draw([_picture.Scene([(self.outline, *self.holes)], (), "")])


class _Facts(NamedTuple):
    outline: bytes
    holes: tuple[bytes, ...]
    hull: bytes
    area: float
    outer_area: float
    hull_area: float
    convex: bool


class Part:
    """A shape and its rules, checked and prepared once for any number of calls.

    It never changes, so threads may share it. `angles` and `mirror` default to any angle and no
    flipping, or to the rules that `shape` has if it is a Part; such a copy is cheap at any size.
    """

    # The rings are kept as they were given, so that an unpickled part gives the very same answers.
    _rings: tuple[bytes, ...]
    _ranges: bytes
    _mirror: bool
    _handle: _core.Handle

    def __init__(
        self, shape: Shape, *, angles: Angles | None = None, mirror: bool | None = None
    ) -> None:
        if isinstance(shape, Part):
            rings, ranges, flips, handle = shape._rings, shape._ranges, shape._mirror, shape._handle
        else:
            rings, ranges, flips = rings_of(shape), b"", False
            handle = _core.part(rings)
        self._rings = rings
        self._ranges = ranges if angles is None else ranges_of(angles)
        self._mirror = flips if mirror is None else bool(mirror)
        self._handle = _core.with_rules(handle, self._ranges, self._mirror)

    def __getstate__(self) -> tuple[tuple[bytes, ...], bytes, bool]:
        return self._rings, self._ranges, self._mirror

    def __setstate__(self, state: tuple[tuple[bytes, ...], bytes, bool]) -> None:
        self._rings, self._ranges, self._mirror = state
        self._handle = _core.with_rules(_core.part(self._rings), self._ranges, self._mirror)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Part) and self.__getstate__() == other.__getstate__()

    def __hash__(self) -> int:
        return hash(self.__getstate__())

    def __repr__(self) -> str:
        return f"<Part of {len(self._facts.outline) // POINT.size} vertices, area {self.area:g}>"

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

    def _repr_svg_(self) -> str:
        return self.shape._repr_svg_()


def handles_of(parts: tuple[Part, ...]) -> tuple[_core.Handle, ...]:
    return tuple(part._handle for part in parts)
