"""What crosses to the C core as bytes. extension/solve.c has the same layouts."""

from struct import Struct
from typing import Literal, TypeAlias

POINT = Struct("2d")
ANGLE_RANGE = Struct("2d")
# a, b, tolerance, cutoff
REQUEST = Struct("4d")
# a, b, proof, hull_area, lower_bound, parts_area, convex_area, and twice mirror, angle, x, y
ROW = Struct("15d")
ROW_HULL_AREA = 3
ROW_PARTS_AREA = 5

Status: TypeAlias = Literal["optimal", "within_tolerance", "stopped"]
STATUSES: tuple[Status, ...] = ("optimal", "within_tolerance", "stopped")  # by hp_proof
METHODS = {"exact": 0, "paper": 1}  # hp_method
