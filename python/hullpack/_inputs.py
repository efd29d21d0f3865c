"""From the many ways to write a shape or a list of angles to the doubles that the core takes."""

import reprlib
import struct
from array import array
from collections.abc import Iterable, Mapping, Set
from typing import Any, Protocol, TypeAlias

from . import _core
from ._errors import GeometryError
from ._records import ANGLE_RANGE, POINT


class HasGeoInterface(Protocol):
    @property
    def __geo_interface__(self) -> Any: ...


Shape: TypeAlias = Iterable[Any] | HasGeoInterface
Angles: TypeAlias = str | float | Iterable[float | tuple[float, float]]

_SHAPES = "a list of (x, y) points, an array of shape (n, 2), or a polygon with __geo_interface__"


def rings_of(shape: Shape) -> tuple[bytes, ...]:
    """The outline and then the holes."""
    geometry = getattr(shape, "__geo_interface__", shape)
    if isinstance(geometry, Mapping):
        return tuple(_ring(point[:2] for point in ring) for ring in _geo_rings(geometry))
    if isinstance(shape, str | bytes | Set) or not isinstance(shape, Iterable):
        raise TypeError(f"{reprlib.repr(shape)} is not a shape; give {_SHAPES}")
    return (_array_ring(shape) or _ring(shape),)


def _geo_rings(geometry: Mapping[str, Any]) -> Any:
    kind = geometry.get("type")
    members = {
        "MultiPolygon": "coordinates",
        "GeometryCollection": "geometries",
        "FeatureCollection": "features",
    }
    if kind in members:
        found: Any = geometry.get(members[kind]) or ()
        if len(found) != 1:
            raise GeometryError(f"a {kind} of {len(found)} is not one part; pass each by itself")
        return found[0] if kind == "MultiPolygon" else _geo_rings(found[0])
    if kind == "Feature":
        return _geo_rings(geometry.get("geometry") or {})
    if kind not in ("Polygon", "LinearRing", "LineString"):
        raise GeometryError(f"a geometry of type {kind} is not a part; give a Polygon")
    coordinates = geometry.get("coordinates", ())
    if len(coordinates) == 0:
        raise GeometryError(f"the {kind} is empty")
    if kind == "LineString" and tuple(coordinates[0]) != tuple(coordinates[-1]):
        raise GeometryError("the LineString is not closed; give a Polygon")
    return coordinates if kind == "Polygon" else [coordinates]


def _array_ring(points: Any) -> bytes | None:
    """An (n, 2) array of doubles is copied whole, whatever its strides."""
    if hasattr(points, "mask"):  # its buffer holds the masked values too
        return None
    try:
        view = memoryview(points)
    except (TypeError, ValueError):
        return None
    return view.tobytes() if view.format == "d" and view.shape == (len(points), 2) else None


def _ring(points: Any) -> bytes:
    doubles = array("d")
    for point in points.tolist() if hasattr(points, "tolist") else points:
        try:
            x, y = point
            doubles.append(x)
            doubles.append(y)
        except (TypeError, ValueError, OverflowError):
            number = len(doubles) * doubles.itemsize // POINT.size
            raise TypeError(
                f"point {number} is {reprlib.repr(point)}, not two numbers; give {_SHAPES}"
            ) from None
    return doubles.tobytes()


def ranges_of(angles: Angles) -> bytes:
    """No range at all stands for any angle."""
    if isinstance(angles, str):
        return _core.parse_angles(angles)
    items = angles if isinstance(angles, Iterable) else [angles]
    ranges = b"".join(map(_range, items))
    if not ranges:
        raise ValueError('the list of angles is empty; give one such as [0, 180], or "any"')
    return ranges


def _range(item: Any) -> bytes:
    ends = item if isinstance(item, Iterable) else (item, item)
    try:
        return ANGLE_RANGE.pack(*ends)
    except struct.error:
        raise TypeError(
            f"{reprlib.repr(item)} is not an angle or a range; give degrees such as "
            '[0, 180], [(-3, 3), 90] or "-3..3,90"'
        ) from None
