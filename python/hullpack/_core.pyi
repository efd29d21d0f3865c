"""The C core. Bytes hold doubles: x and y for a ring, from and to for angles, or _records.py's."""

from collections.abc import Callable
from typing import NewType, TypeAlias

Handle = NewType("Handle", object)
_Placement: TypeAlias = tuple[bool, float, tuple[float, float]]
# gap, tolerance, time_limit, cutoff, threads, method, convex, forbid_holes; 0 is the default
Options: TypeAlias = tuple[float, float, float, float, int, int, bool, bool]
# Takes hull_area, lower_bound, seconds, done and total, and says whether to go on.
Report: TypeAlias = Callable[[float, float, float, int, int], bool]

def version() -> str: ...
def part(rings: tuple[bytes, ...], /) -> Handle: ...
def with_rules(part: Handle, angles: bytes, mirror: bool, /) -> Handle: ...
def parse_angles(text: str, /) -> bytes: ...
def describe(part: Handle, /) -> tuple[bytes, tuple[bytes, ...], bytes, float, float, float, bool]:
    """The outline, holes, hull, area, outer area and hull area, and whether it is convex."""

def place(ring: bytes, placement: _Placement, /) -> bytes: ...
def hull(parts: tuple[Handle, ...], placements: tuple[_Placement, ...], /) -> bytes: ...
def pair(a: Handle, b: Handle, options: Options, report: Report | None, /) -> bytes: ...
def matrix_size(part_count: int, /) -> int: ...
def matrix_index(part_count: int, a: int, b: int, /) -> int: ...
def matrix(
    parts: tuple[Handle, ...], first: int, end: int, options: Options, report: Report | None, /
) -> bytes: ...
def pairs(
    parts: tuple[Handle, ...], requests: bytes, options: Options, report: Report | None, /
) -> bytes: ...
def match(
    parts: tuple[Handle, ...],
    quantities: bytes,
    only_gains: bool,
    options: Options,
    report: Report | None,
    solve: Callable[[bytes], bytes | None] | None,
    /,
) -> tuple[
    int,
    float,
    float,
    float,
    float,
    tuple[tuple[bytes, int], ...],
    tuple[tuple[int, int, float, _Placement], ...],
]:
    """The proof, total, bound, parts' area, area apart, (row, count)s and singles.

    Quantities are 64-bit integers. `solve` turns requests into rows, or returns None to cancel.
    """
