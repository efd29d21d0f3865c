"""Place two flat parts so that their convex hull has the least area, and prove it.

>>> import hullpack
>>> packing = hullpack.pair([(0, 0), (4, 0), (0, 3)])
>>> packing.status, round(packing.hull_area, 9)
('optimal', 12.0)
"""

from . import _core
from ._errors import Cancelled, GeometryError
from ._parts import Part, Placement, Polygon
from ._results import MatchedPair, Matching, Matrix, Packing, Single
from ._solve import Options, Progress, match, matrix, pair

__version__ = _core.version()
__all__ = [
    "Cancelled",
    "GeometryError",
    "MatchedPair",
    "Matching",
    "Matrix",
    "Options",
    "Packing",
    "Part",
    "Placement",
    "Polygon",
    "Progress",
    "Single",
    "match",
    "matrix",
    "pair",
]
