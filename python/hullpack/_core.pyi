"""The C core. Bytes hold doubles: x and y for a ring, from and to for angles, or _records.py's."""

from collections.abc import Callable
from typing import NewType, TypeAlias

Handle = NewType("Handle", object)
_Placement: TypeAlias = tuple[bool, float, tuple[float, float]]
# gap, tolerance, time_limit, cutoff, threads, method, convex, forbid_holes; 0 is the default
Options: TypeAlias = tuple[float, float, float, float, int, int, bool, bool]
# Takes hull_area, lower_bound, seconds, done and total, and says whether to go on.
Report: TypeAlias = Callable[[float, float, float, int, int], bool]
_Pairs: TypeAlias = tuple[tuple[bytes, int], ...]
_Singles: TypeAlias = tuple[tuple[int, int, float, _Placement], ...]
_Matching: TypeAlias = tuple[int, float, float, float, float, _Pairs, _Singles]

def version() -> str: ...
def part(rings: tuple[bytes, ...], /) -> Handle: ...
def with_rules(part: Handle, angles: bytes, mirror: bool, mirror_axis: float, /) -> Handle: ...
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
) -> _Matching:
    """The proof, total, bound, parts' area, area apart, (row, count)s and singles.

    Quantities are 64-bit integers. `solve` turns requests into rows, or returns None to cancel.
    """

# ---- Layouts, patterns and containers. A record has the fields of its C struct, in order. ----

Stock: TypeAlias = tuple[float, float, int, Handle | None]  # length, width, count, remnant
SheetRecord: TypeAlias = tuple[int, int, float, float, float, float, float, bytes]
LayoutRecord: TypeAlias = tuple[
    int, int, float, float, float, float, tuple[SheetRecord, ...], bytes, float
]
NestOptions: TypeAlias = tuple[float, int, float]  # margin, seed, effort
_Vectors: TypeAlias = tuple[tuple[float, float], tuple[float, float]]
PatternRecord: TypeAlias = tuple[
    int, int, tuple[_Placement, _Placement], _Vectors, float, float, float
]
BestRecord: TypeAlias = tuple[PatternRecord, int, float, int]
RepetitionRecord: TypeAlias = tuple[
    BestRecord, BestRecord | None, BestRecord | None, PatternRecord, bytes, int
]
# up, coil, margin, max_width, seed, effort
RepeatOptions: TypeAlias = tuple[int, bool, float, float, int, float]
# proof, value, lower_bound, parts_area, area, ring, copies
ContainerRecord: TypeAlias = tuple[int, float, float, float, float, bytes, bytes]
PackOptions: TypeAlias = tuple[int, int, float]  # objective, seed, effort

def fits(part: Handle, stocks: tuple[Stock, ...], margin: float, /) -> bool: ...
def nest(
    parts: tuple[Handle, ...],
    quantities: bytes,
    stocks: tuple[Stock, ...],
    start: tuple[SheetRecord, ...],
    how: NestOptions,
    options: Options,
    report: Report | None,
    /,
) -> LayoutRecord: ...
def repeat(
    part: Handle, how: RepeatOptions, options: Options, report: Report | None, /
) -> RepetitionRecord: ...
def pack(
    parts: tuple[Handle, ...],
    quantities: bytes,
    start: bytes,
    how: PackOptions,
    options: Options,
    report: Report | None,
    /,
) -> ContainerRecord: ...

# ---- Files. The functions below exist only if HAS_FILES. ----

HAS_FILES: bool
DocumentHandle = NewType("DocumentHandle", object)
Units: TypeAlias = tuple[str | None, float]  # a name, and the millimetres in one
_Text: TypeAlias = str | None
ReadOptions: TypeAlias = tuple[
    _Text, _Text, float, float, float, _Text, _Text, _Text, _Text, _Text, bool, float
]
# outline, holes, angles, mirror, mirror_axis
PartRecord: TypeAlias = tuple[bytes, tuple[bytes, ...], bytes, bool, float]
# part, id, quantity, units, fabric, size
ItemRecord: TypeAlias = tuple[PartRecord, str, int, Units, _Text, _Text]
StockRecord: TypeAlias = tuple[float, float, int, PartRecord | None]
# path, id, quantity, angles, mirror, assume
JobLine: TypeAlias = tuple[bytes, _Text, int | None, _Text, bool, _Text]
# id, part, quantity, units, and the document and index of its drawing
Item: TypeAlias = tuple[str, Handle, int, Units, DocumentHandle | None, int]
_Draft: TypeAlias = tuple[int, tuple[Item, ...], Options]  # starts with the format

def read(
    name: bytes, content: bytes, options: ReadOptions, /
) -> tuple[
    DocumentHandle, tuple[ItemRecord, ...], tuple[str, ...], tuple[StockRecord, ...], float, float
]:
    """The document, and its items, notes, stock, gap and margin."""

def job_list(path: bytes, /) -> tuple[JobLine, ...] | None: ...
def parse_length(text: str, units: Units, /) -> tuple[float, Units]: ...
def parse_sheet(text: str, units: Units, /) -> tuple[StockRecord, Units]: ...
def remnant(item: Item, /) -> PartRecord: ...
def read_layout(
    name: bytes, json: bytes, items: tuple[Item, ...], /
) -> tuple[tuple[StockRecord, ...], tuple[_Text, ...], float, float, tuple[SheetRecord, ...], int]:
    """The stocks and their names, the gap, margin and sheets, and how many copies were dropped."""

def verify(name: bytes, json: bytes, /) -> tuple[tuple[str, ...], float, float, int, int, bool]: ...
def write_parts(draft: _Draft, /) -> bytes: ...
def write_packing(draft: _Draft, row: bytes, /) -> bytes: ...
def write_matrix(draft: _Draft, rows: bytes, /) -> bytes: ...
def write_matching(draft: _Draft, matching: _Matching, only_gains: bool, /) -> bytes: ...
def write_layout(
    draft: _Draft,
    markers: tuple[tuple[str, LayoutRecord], ...],
    stocks: tuple[Stock, ...],
    stock_names: tuple[_Text, ...],
    how: NestOptions,
    sheet: int,
    /,
) -> bytes: ...
def write_pattern(
    draft: _Draft, repetition: RepetitionRecord, how: RepeatOptions, repeats: int, /
) -> bytes: ...
def write_container(draft: _Draft, container: ContainerRecord, how: PackOptions, /) -> bytes: ...
def format_of(path: bytes, /) -> int | None: ...
def endings() -> tuple[tuple[str, int], ...]: ...
def save(path: bytes, content: bytes, /) -> None: ...
