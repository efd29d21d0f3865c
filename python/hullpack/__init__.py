"""Nest flat parts on a roll, sheets or a coil, or pack them into the least convex hull.

>>> import hullpack
>>> packing = hullpack.pair([(0, 0), (4, 0), (0, 3)])
>>> packing.status, round(packing.hull_area, 9)
('optimal', 12.0)
"""

from . import _core
from ._errors import Cancelled, GeometryError, JobWarning
from ._layout import Layout, Marker, Sheet
from ._nest import nest
from ._options import Options, Progress
from ._pack import Container, pack
from ._parts import Copy, Part, Placement, Polygon
from ._read import Parts, read
from ._repeat import Pattern, Repetition, repeat
from ._results import MatchedPair, Matching, Matrix, Packing, Single
from ._solve import match, matrix, pair
from ._stock import Stock
from ._verify import Verdict, verify

__version__ = _core.version()
__all__ = [
    "Cancelled",
    "Container",
    "Copy",
    "GeometryError",
    "JobWarning",
    "Layout",
    "Marker",
    "MatchedPair",
    "Matching",
    "Matrix",
    "Options",
    "Packing",
    "Part",
    "Parts",
    "Pattern",
    "Placement",
    "Polygon",
    "Progress",
    "Repetition",
    "Sheet",
    "Single",
    "Stock",
    "Verdict",
    "match",
    "matrix",
    "nest",
    "pack",
    "pair",
    "read",
    "repeat",
    "verify",
]
