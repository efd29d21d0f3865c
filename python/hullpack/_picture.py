"""The small SVG pictures that notebooks show. The core has already placed every point."""

from collections.abc import Sequence
from itertools import cycle, groupby
from typing import NamedTuple, TypeAlias

_Ring: TypeAlias = Sequence[tuple[float, float]]

MOST_SCENES = 24
_COLUMNS = 4
_ALONE, _IN_A_SHEET = (420, 300), (200, 160)  # a scene's frame in pixels, with its caption
_MARGIN = 10
_LINE = 22
_INK, _WASTE = "#1c2733", "#eef1f4"
_PAINTS = (("#8fbce6", "#1f5a92"), ("#f7c873", "#9a6208"))


class Scene(NamedTuple):
    shapes: Sequence[Sequence[_Ring]]
    hull: _Ring  # may be empty
    caption: str  # goes into the SVG as it is: figures, never users' text


class _View:
    """Shows all of a ring in the middle of a frame, with y up."""

    def __init__(self, ring: _Ring, width: float, height: float) -> None:
        xs, ys = zip(*ring, strict=True)
        room = (width - 2 * _MARGIN, height - 2 * _MARGIN)
        self.scale: float = min(room[0] / (max(xs) - min(xs)), room[1] / (max(ys) - min(ys)))
        self.x: float = (min(xs) + max(xs)) / 2 - width / 2 / self.scale
        self.y: float = (min(ys) + max(ys)) / 2 + height / 2 / self.scale

    def path(self, rings: Sequence[_Ring], fill: str, stroke: str) -> str:
        data = "".join(f"M{self._points(ring)}Z" for ring in rings)
        return f'<path d="{data}" fill="{fill}" stroke="{stroke}"/>'

    def _points(self, ring: _Ring) -> str:
        scale = self.scale
        points = (f"{(x - self.x) * scale:.1f},{(self.y - y) * scale:.1f}" for x, y in ring)
        return " ".join(point for point, _ in groupby(points))  # finer detail would only add size


def _text(x: float, y: float, words: str) -> str:
    return f'<text x="{x:g}" y="{y:g}" text-anchor="middle" fill="{_INK}">{words}</text>'


def _draw_scene(scene: Scene, width: int, height: int) -> str:
    view = _View(scene.hull or scene.shapes[0][0], width, height - _LINE)
    shapes = "".join(
        view.path(shape, *paint) for shape, paint in zip(scene.shapes, cycle(_PAINTS), strict=False)
    )
    if scene.hull:
        hull = [scene.hull]
        shapes = view.path(hull, _WASTE, "none") + shapes + view.path(hull, "none", _INK)
    return shapes + _text(width / 2, height - _MARGIN, scene.caption)


def draw(scenes: Sequence[Scene], title: str = "") -> str:
    """One scene, or with a title a sheet of them."""
    width, height = _IN_A_SHEET if title else _ALONE
    columns = _COLUMNS if title else 1
    top = _LINE + _MARGIN if title else 0
    size = (width * columns, top + height * -(-len(scenes) // columns))
    cells = "".join(
        f'<g transform="translate({index % columns * width} {top + index // columns * height})">'
        f"{_draw_scene(scene, width, height)}</g>"
        for index, scene in enumerate(scenes)
    )
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{size[0]}" height="{size[1]}" '
        f'viewBox="0 0 {size[0]} {size[1]}" font-family="sans-serif" font-size="13" '
        'stroke-linejoin="round"><rect width="100%" height="100%" fill="#fff"/>'
        f"{_text(size[0] / 2, _LINE, title)}{cells}</svg>"
    )
