"""What crosses to the C core as bytes. Rows and requests are as in extension/solve.c."""

from struct import Struct
from typing import Literal, TypeAlias

POINT = Struct("2d")
ANGLE_RANGE = Struct("2d")
# a, b, tolerance, cutoff
REQUEST = Struct("4d")
# a, b, proof, hull_area, lower_bound, parts_area, convex_area, and twice mirror, angle, x, y
ROW = Struct("15d")
ROW_HULL_AREA = 3
# hp_copy, with C's own padding: part, mirror, angle, x, y
COPY = Struct("N0d?3d")

Status: TypeAlias = Literal["optimal", "within_tolerance", "stopped"]
STATUSES: tuple[Status, ...] = ("optimal", "within_tolerance", "stopped")  # by hp_proof
METHODS = {"exact": 0, "paper": 1}  # hp_method

# hp_format
JSON, WKT, GEOJSON, CSV, PICTURE, HTML, CUT_SVG, CUT_DXF, CUT_DXF_R12, SPARROW = range(10)
TO_LOOK_AT = frozenset({JSON, CSV, PICTURE})
TO_CUT = frozenset({CUT_SVG, CUT_DXF})
AS_POLYGONS = frozenset({WKT, GEOJSON})
