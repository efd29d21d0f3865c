"""The package's own exceptions. Other faults are a ValueError, a TypeError or a MemoryError."""


class GeometryError(ValueError):
    """A shape is not a part: it has a NaN or no area, or its rings cross."""

    __module__ = "hullpack"  # as tracebacks show it


class Cancelled(Exception):
    """A progress callback stopped a matrix, which has no best so far."""

    __module__ = "hullpack"


class JobWarning(UserWarning):
    """A reader skipped, mended or assumed something, or the stock had no room for some copies."""

    __module__ = "hullpack"
