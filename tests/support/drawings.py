"""Makes drawings with ezdxf, and measures cutting files with ezdxf and svgelements."""

import ezdxf
import numpy as np
import shapely
import svgelements
from ezdxf.disassemble import recursive_decompose

MILLIMETRES = {0: 1, 1: 25.4, 4: 1, 5: 10}


def rectangle(x, y, width, height):
    return [(x, y), (x + width, y), (x + width, y + height), (x, y + height)]


class Sketch:
    """A DXF in the making, and what the program reads in it."""

    def __init__(self, hullpack, version="R2010", units=4):
        self.hullpack = hullpack
        self.document = ezdxf.new(version, units=units)
        self.model = self.document.modelspace()
        self.notes = ""

    def lines(self, points, close=False, **attributes):
        for a, b in zip(points, [*points[1:], points[0]] if close else points[1:], strict=False):
            self.model.add_line(a, b, dxfattribs=attributes)

    def box(self, *corner_and_size, **attributes):
        self.model.add_polyline2d(rectangle(*corner_and_size), close=True, dxfattribs=attributes)

    def save(self, form="asc"):
        path = self.hullpack.folder / "sketch.dxf"
        self.document.saveas(path, fmt=form)
        return path

    def parts(self, *flags, form="asc"):
        return self.hullpack.rows("parts", self.save(form), *flags)

    def areas(self, *flags):
        return sorted(part["area"] for part in self.parts(*flags))

    def shapes(self, *flags):
        """The parts as polygons. What the program remarked on is left in `notes`."""
        self.notes = self.hullpack("parts", self.save(), "-o", "parts.wkt", *flags).stderr
        return list(shapely.from_wkt((self.hullpack.folder / "parts.wkt").read_text().splitlines()))

    def refusal(self, *flags):
        return self.hullpack.refusal("parts", self.save(), *flags)


def entity_lines(entity, samples):
    """Points on the true curves, by ezdxf's own formulas."""
    kind = entity.dxftype()
    if kind in ("LWPOLYLINE", "POLYLINE"):
        for piece in entity.virtual_entities():
            yield from entity_lines(piece, samples)
    elif kind == "LINE":
        yield [entity.dxf.start, entity.dxf.end]
    elif kind == "CIRCLE":
        yield entity.vertices(np.linspace(0, 360, 4 * samples))
    elif kind == "ARC":
        yield entity.vertices(entity.angles(2 * samples))
    elif kind == "ELLIPSE":
        yield entity.vertices(entity.params(4 * samples))
    else:
        spline = entity.construction_tool()
        knots = np.unique(spline.knots()[spline.degree : spline.count + 1])
        yield spline.points(np.unique(np.linspace(knots[:-1], knots[1:], 2 * samples)).tolist())


def dxf_lines(layout, samples=100, keep=lambda entity: True):
    return [
        np.array([(point.x, point.y) for point in line])
        for entity in recursive_decompose(layout)
        if keep(entity)
        for line in entity_lines(entity, samples)
    ]


def svg_lines(path, samples=100):
    """The cut lines in millimetres, with y up."""
    page = svgelements.SVG.parse(str(path), ppi=96)
    scale = float(page.values["width"].removesuffix("mm")) / page.width
    assert abs(scale * 96 / 25.4 - 1) < 1e-5
    return [
        np.array(segment.npoint(np.linspace(0, 1, samples))) * (scale, -scale)
        for element in page.elements()
        if isinstance(element, svgelements.Path) and "class" not in element.values
        for segment in element
        if not isinstance(segment, svgelements.Move)
    ]


def enclosed(lines):
    """The parts that lines cut out. Their ends must meet to within rounding."""
    ends = np.array([line[end] for line in lines for end in (0, -1)])
    slack = 1e-8 * np.ptp(np.vstack(lines), axis=0).max()
    for line in lines:
        for end in (0, -1):
            line[end] = ends[np.argmax(np.hypot(*(ends - line[end]).T) <= slack)]
    network = shapely.MultiLineString([line for line in lines if np.ptp(line, axis=0).any()])
    shapes = shapely.get_parts(shapely.build_area(shapely.unary_union(network)))
    return [shape for shape in shapes if shape.area > 1e-9 * shapely.area(shapes).max()]


def read_cut_dxf(path):
    """The document, which must pass its audit as it is, and its parts."""
    document = ezdxf.readfile(path)
    audit = document.audit()
    assert not audit.errors
    assert not audit.fixes

    def is_cut(entity):
        return entity.has_xdata("HULLPACK") and entity.get_xdata("HULLPACK")[0].value == "cut"

    return document, enclosed(dxf_lines(document.modelspace(), keep=is_cut))


def apart(a, b):
    """How far the edges of two shapes stray from each other."""
    return max(
        shapely.distance(shapely.points(shapely.get_coordinates(one)[::7]), other.boundary).max()
        for one, other in ((a, b), (b, a))
    )
