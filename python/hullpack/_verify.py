"""verify."""

import os
from dataclasses import dataclass
from typing import TypeAlias

from . import _core
from ._files import Path, require_files
from ._layout import Layout
from ._pack import Container
from ._records import JSON
from ._repeat import Repetition
from ._results import Matching, Packing

_Verifiable: TypeAlias = Layout | Repetition | Container | Packing | Matching


@dataclass(frozen=True)
class Verdict:
    """What a fresh measurement found. It is true if there is no fault."""

    faults: tuple[str, ...]
    value: float
    """What the result made least, as measured."""
    distance: float
    """The least between two parts; infinite if no two were near enough to measure."""
    copy_count: int
    unplaced_count: int
    """Copies that a layout itself lists as unplaced, which is no fault."""
    rules_checked: bool
    """False if the result does not record its parts and their rules."""

    def __bool__(self) -> bool:
        return not self.faults


def verify(result: _Verifiable | Path) -> Verdict:
    """Measures a result, or its JSON file, without the solvers: overlap, gap, stock and rules.

    It cannot tell whether a lower bound is true.
    """
    require_files("verify")
    if isinstance(result, _Verifiable):
        return Verdict(*_core.verify(b"the result", result._render(JSON)))
    if not isinstance(result, str | os.PathLike):
        raise TypeError(f"verify takes one result or its JSON file, not a {type(result).__name__}")
    name = os.fsencode(result)
    with open(name, "rb") as file:
        return Verdict(*_core.verify(name, file.read()))
