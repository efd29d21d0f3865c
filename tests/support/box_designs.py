"""Seeded designs for laser-cut boxes, drawn as untidily as real ones, in SVG or DXF.

A path is a list of curves, and a curve is an array of its two or four Bezier points."""

import math
import random
from collections import Counter
from dataclasses import dataclass, field
from xml.sax.saxutils import escape

import ezdxf
import numpy as np

THICKNESS = 3
WORDS = ["A-17", "lid & <base>", "Größe 2", "100%", "側板", "x^2"]
DASHES = {"DASHED": (3, 1.5), "DASHDOT": (4, 1, 0, 1)}


@dataclass
class Stroke:
    curves: list
    role: str  # "cut", "slit" or "marking"
    layer: str = "cut"
    linetype: str = ""
    kept: float = 1  # the share of it that lies on its panel


@dataclass
class Design:
    strokes: list = field(default_factory=list)
    texts: list = field(default_factory=list)  # each with the middle of its baseline, and an angle
    panels: list = field(default_factory=list)  # the number of holes in each

    def lengths(self):
        """What a cutter should draw in all, by role and by whether it is dashed."""
        totals = Counter()
        for stroke in self.strokes:
            length = sum(map(curve_length, stroke.curves))
            totals[stroke.role, bool(stroke.linetype)] += stroke.kept * length
        return totals


def curve_length(curve):
    t = np.linspace(0, 1, 200)[:, None]
    degree = len(curve) - 1
    points = sum(
        math.comb(degree, i) * t**i * (1 - t) ** (degree - i) * point
        for i, point in enumerate(curve)
    )
    return np.hypot(*np.diff(points, axis=0).T).sum()


def line(a, b):
    return np.array([a, b], float)


def finger_corners(chance, width, height):
    """Counter-clockwise round a panel. Some of its sides have slots for fingers."""
    corners = []
    start, along = np.zeros(2), np.array([1.0, 0])
    for side, length in enumerate((width, height) * 2):
        inward = np.array([-along[1], along[0]])
        corners.append(start)
        steps = 2 * chance.randint(0, 2) + 1 if side % 2 else 1
        for i in range(1, steps, 2):
            a, b = (start + along * length * j / steps for j in (i, i + 1))
            corners += [a, a + THICKNESS * inward, b + THICKNESS * inward, b]
        start, along = start + along * length, inward
    return corners


def contour(corners, loop, radius):
    """With a kerf loop at each inner corner, and each outer one rounded."""
    curves, ends = [], []
    for before, corner, after in zip(
        np.roll(corners, 1, 0), corners, np.roll(corners, -1, 0), strict=True
    ):
        a, b = (v / np.hypot(*v) for v in (corner - before, after - corner))
        if a[0] * b[1] < a[1] * b[0]:
            bend = [corner, corner + loop * a, corner - loop * b, corner] if loop else [corner]
        else:
            offsets = (-a, -0.45 * a, 0.45 * b, b) if radius else (a,)
            bend = [corner + radius * offset for offset in offsets]
        ends.append(np.array(bend))
    for bend, following in zip(ends, [*ends[1:], ends[0]], strict=True):
        curves += [bend] * (len(bend) > 1) + [line(bend[-1], following[0])]
    return curves


def hinge(chance, x, height):
    """Columns of slits. Those that reach an edge stop on it, or run on a little."""
    over = chance.choice([0, 0.3, 1])
    reach = height * 0.4
    for column in range(3):
        at = x + 2 * column
        if column % 2:
            yield Stroke([line((at, 5), (at, height - 5))], "slit")
        else:
            for edge, tip in ((-over, reach), (height + over, height - reach)):
                yield Stroke([line((at, edge), (at, tip))], "slit", kept=reach / (reach + over))


def panel_strokes(chance, width, height, loop):
    """Each kind of feature has a band of the panel to itself."""
    radius = chance.choice([0, 0.1, 1])
    yield Stroke(contour(finger_corners(chance, width, height), loop, radius), "cut")
    for y in range(6, chance.choice([6, 10, 26]), 10):
        slot = np.array([(6, y), (6, y + 6), (9, y + 6), (9, y)], float)
        yield Stroke(contour(slot, loop, 0), "cut")
    if chance.random() < 0.6:
        yield from hinge(chance, 14, height)
    if chance.random() < 0.3:
        yield Stroke([np.array([(22, 6), (27, 9), (20, 15), (24, 20)], float)], "slit")
    if chance.random() < 0.6:
        over = chance.choice([0, 4])
        fold = [line((29, -over), (29, height + over))]
        layer, linetype = chance.choice(["cut", "fold"]), chance.choice(list(DASHES))
        yield Stroke(fold, "marking", layer, linetype, height / (height + 2 * over))
    if chance.random() < 0.5:
        logo = np.array([(34, 4), (44, 4), (40, 10)], float)
        yield Stroke(contour(logo, 0, 1), "marking", "engrave")


def box_design(seed):
    chance = random.Random(seed)
    design = Design()
    loop = chance.choice([0, 0.1, 0.3])
    for index in range(chance.randint(2, 3)):
        width, height = chance.uniform(70, 90), chance.uniform(35, 60)
        degrees = chance.choice([0, 90, chance.uniform(0, 360)])
        cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
        turn, shift = np.array([[cos, sin], [-sin, cos]]), np.array([120 + 240 * index, 120])
        strokes = list(panel_strokes(chance, width, height, loop))
        for stroke in strokes:
            stroke.curves = [curve @ turn + shift for curve in stroke.curves]
        design.strokes += strokes
        design.panels.append(sum(stroke.role == "cut" for stroke in strokes) - 1)
        if chance.random() < 0.7:
            design.texts.append((chance.choice(WORDS), np.array([48, 20]) @ turn + shift, degrees))
    return design


def untidy(design, chance):
    """The strokes as paths: some backwards, some in pieces, some twice, and all out of order."""
    digits = chance.choice([3, 6, 12])
    paths = []
    for stroke in design.strokes:
        curves = [curve.round(digits) for curve in stroke.curves]
        if chance.random() < 0.5:
            curves = [curve[::-1] for curve in curves[::-1]]
        if stroke.role == "cut":
            start = chance.randrange(len(curves))
            curves = curves[start:] + curves[:start]
        has_loops = any(np.array_equal(curve[0], curve[-1]) for curve in curves)
        loose = not has_loops and chance.random() < 0.3
        pieces = [[curve] for curve in curves] if loose else [curves]
        if loose and stroke.role == "cut":
            pieces.append(chance.choice(pieces))
        paths += [(stroke, piece) for piece in pieces]
    chance.shuffle(paths)
    return paths


def write_svg(design, chance, path):
    def numbers(points):
        return " ".join(f"{x} {-y}" for x, y in points)

    body = []
    for stroke, curves in untidy(design, chance):
        data = f"M{numbers(curves[0][:1])}" + "".join(
            ("L" if len(curve) == 2 else "C") + numbers(curve[1:]) for curve in curves
        )
        dashes = " ".join(map(str, DASHES.get(stroke.linetype, ["none"])))
        body.append(
            f'<g inkscape:groupmode="layer" inkscape:label="{stroke.layer}">'
            f'<path fill="none" stroke="black" stroke-dasharray="{dashes}" d="{data}"/></g>'
        )
    for text, at, degrees in design.texts:
        place = f'transform="translate({numbers([at])}) rotate({-degrees})"'
        body.append(f'<text {place} font-size="4" text-anchor="middle">{escape(text)}</text>')
    page = 'width="800mm" height="240mm" viewBox="0 -240 800 240"'
    path.write_text(f"<svg {page}>{''.join(body)}</svg>", encoding="utf-8")


def write_dxf(design, chance, path):
    document = ezdxf.new("R2010", units=4)
    for name, dashes in DASHES.items():
        pattern = [length * (-1) ** i for i, length in enumerate(dashes)]
        document.linetypes.add(name, [sum(dashes), *pattern])
    model = document.modelspace()
    for stroke, curves in untidy(design, chance):
        pen = {"layer": stroke.layer, "linetype": stroke.linetype or "BYLAYER"}
        for curve in curves:
            if len(curve) == 2:
                model.add_line(*curve.tolist(), pen)
            else:
                model.add_open_spline(curve.tolist(), dxfattribs=pen)
    for text, at, degrees in design.texts:
        entity = model.add_text(text.replace("^", "^ "), height=2.8, rotation=degrees)
        entity.set_placement(at.tolist(), align=ezdxf.enums.TextEntityAlignment.CENTER)
    document.saveas(path)
