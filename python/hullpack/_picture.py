"""Bare outlines, for a notebook where the C writers have no picture or are not built in."""

from collections.abc import Sequence
from itertools import groupby
from typing import TypeAlias

_Rings: TypeAlias = Sequence[Sequence[tuple[float, float]]]

_PIXELS = 300  # of the longer side
_MARGIN = 10


def draw(shapes: Sequence[_Rings]) -> str:
    xs = [x for rings in shapes for x, _ in rings[0]] or [0, 1]
    ys = [y for rings in shapes for _, y in rings[0]] or [0, 1]
    left, top = min(xs), max(ys)
    width, height = max(xs) - left, top - min(ys)
    scale = _PIXELS / max(width, height)

    def trace(ring: Sequence[tuple[float, float]]) -> str:
        points = (f"{(x - left) * scale:.1f},{(top - y) * scale:.1f}" for x, y in ring)
        return f"M{' '.join(point for point, _ in groupby(points))}Z"  # no finer than it shows

    paths = "".join(f'<path d="{"".join(map(trace, rings))}"/>' for rings in shapes)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width * scale + 2 * _MARGIN:.0f}" '
        f'height="{height * scale + 2 * _MARGIN:.0f}"><g transform="translate({_MARGIN} {_MARGIN})"'
        f' fill="#8fbce6" stroke="#1f5a92" stroke-linejoin="round">{paths}</g></svg>'
    )
