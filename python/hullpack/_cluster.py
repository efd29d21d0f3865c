"""Sends blocks of pairs, or searches, to a Dask cluster.

It needs only the client's methods, not Dask itself.
"""

from __future__ import annotations

import itertools
import math
import pickle
import time
from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any, ClassVar, Generic, Protocol, Self, TypeVar, cast

from . import _core
from ._errors import Cancelled
from ._parts import Part, handles_of
from ._records import REQUEST, ROW, Status

_BLOCKS_PER_THREAD = 16  # so that the workers finish together
_LONGEST_CONVEX_BLOCK = 16384  # pairs
_LONGEST_CONCAVE_BLOCK = 16  # each pair may take seconds, and a block is lost with its worker
_LEAST_WINDOW = 256  # blocks in flight: enough for a cluster that grows to have work
_ROUNDS = 4
_SEED_STEP = 0x9E3779B97F4A7C15  # odd, so that no seed comes twice


class Client(Protocol):
    """What is used of `dask.distributed.Client`."""

    def submit(self, func: Any, *args: Any, pure: bool = ...) -> Any: ...
    def nthreads(self) -> Any: ...
    def cancel(self, futures: Any) -> Any: ...


class _Job:
    """What a worker needs for every block. Each worker prepares the parts once."""

    def __init__(self, parts: tuple[Part, ...], options: _core.Options) -> None:
        self.parts = parts
        self.options = options
        self.handles = handles_of(parts)

    def __reduce__(self) -> tuple[Any, ...]:
        return _Job, (self.parts, self.options)


def hullpack_job(pickled: bytes) -> Any:
    return pickle.loads(pickled)


def hullpack_slice(job: _Job, block: range) -> bytes:
    return _core.matrix(job.handles, block.start, block.stop, job.options, None)


def hullpack_requests(job: _Job, requests: bytes) -> bytes:
    return _core.pairs(job.handles, requests, job.options, None)


class Cluster:
    """One job on a cluster. The functions above run there, and name its tasks on the dashboard."""

    def __init__(
        self,
        client: Client,
        parts: tuple[Part, ...],
        options: _core.Options,
        report: _core.Report | None,
    ) -> None:
        gap, tolerance, time_limit, cutoff, threads, method, convex, forbid_holes = options
        # Dask gives each task one of a worker's threads.
        options = gap, tolerance, time_limit, cutoff, threads or 1, method, convex, forbid_holes
        _core.matrix((), 0, 0, options, None)  # bad options fail here, and not once for each block
        self._client = client
        self._part_count = len(parts)
        quick = convex or all(part.convex for part in parts)
        self._longest_block = _LONGEST_CONVEX_BLOCK if quick else _LONGEST_CONCAVE_BLOCK
        # A task, unlike scattered data, is made again if the workers that hold it die.
        self._job = client.submit(hullpack_job, pickle.dumps(_Job(parts, options)), pure=False)

        self._listener = report
        self._start = time.monotonic()
        self._areas = (math.inf, 0.0)
        self._done = self._total = 0

    def report(self, area: float, bound: float, _seconds: float, done: int, total: int) -> bool:
        """Passes progress on, and keeps it to go on from while blocks come in."""
        self._areas, self._done, self._total = (area, bound), done, total
        seconds = time.monotonic() - self._start
        return not self._listener or self._listener(area, bound, seconds, done, total)

    def matrix(self) -> bytes:
        self._total = _core.matrix_size(self._part_count)
        rows = self._solve(hullpack_slice, self._total, range)
        if rows is None:
            raise Cancelled("stopped before every pair was solved")
        return rows

    def pairs(self, requests: bytes) -> bytes | None:
        def block(first: int, end: int) -> bytes:
            return requests[first * REQUEST.size : end * REQUEST.size]

        return self._solve(hullpack_requests, len(requests) // REQUEST.size, block)

    def _solve(
        self, task: Callable[..., bytes], count: int, block: Callable[[int, int], object]
    ) -> bytes | None:
        """The rows of `count` pairs in order, or None if the listener stops the work."""
        wanted = _BLOCKS_PER_THREAD * max(1, sum(self._client.nthreads().values()))
        length = max(1, min(count // wanted, self._longest_block))
        unsent: Iterator[Any] = (
            self._client.submit(task, self._job, block(first, first + length), pure=False)
            for first in range(0, count, length)
        )
        window: deque[Any] = deque()
        rows: list[bytes] = []
        try:
            window.extend(islice(unsent, max(wanted, _LEAST_WINDOW)))
            while window:
                rows.append(window[0].result())
                window.popleft()
                window.extend(islice(unsent, 1))
                done = self._done + len(rows[-1]) // ROW.size
                if not self.report(*self._areas, 0, done, self._total):
                    return None
        finally:
            if window:
                self._client.cancel(list(window))
        return b"".join(rows)


# ---- Searches ----


class Found(Protocol):
    @property
    def status(self) -> Status: ...
    @property
    def value(self) -> float: ...
    @property
    def lower_bound(self) -> float: ...
    def _rank(self) -> tuple[float, ...]:
        """The better of two answers has the lower."""


Answer = TypeVar("Answer", bound=Found)


@dataclass(frozen=True)
class Search(ABC, Generic[Answer]):
    """One run of a search that is no proof, ready to be run here or sent to a worker."""

    parts: tuple[Part, ...]
    quantities: tuple[int, ...]
    options: _core.Options
    seed: int
    effort: float

    default_seconds: ClassVar[float]  # as in the library

    @abstractmethod
    def run(self, report: _core.Report | None) -> Answer: ...

    @abstractmethod
    def starting_from(self, answer: Answer) -> Self:
        """The same, with that for its start."""

    def share(self, fraction: float) -> Self:
        """The same with that much of its time and effort."""
        gap, tolerance, seconds, *rest = self.options
        seconds = seconds or (0 if self.effort else self.default_seconds)
        options = cast("_core.Options", (gap, tolerance, seconds * fraction, *rest))
        return replace(self, options=options, effort=self.effort * fraction)


def hullpack_search(search: Search[Answer], seed: int, best: Answer | None) -> Answer:
    search = search if best is None else search.starting_from(best)
    options = search.options
    options = (*options[:4], options[4] or 1, *options[5:])  # one of the worker's threads
    return replace(search, options=options, seed=seed).run(None)


def search_in_rounds(client: Client, search: Search[Answer], report: _core.Report | None) -> Answer:
    """In each round, every thread of the cluster searches from the best so far, with its own seed.

    Dask runs a lost worker's search again elsewhere.
    """
    began = time.monotonic()
    shared = client.submit(hullpack_job, pickle.dumps(search.share(1 / _ROUNDS)), pure=False)
    seeds = ((search.seed + step * _SEED_STEP) % 2**64 for step in itertools.count())
    found: list[Answer] = []
    for finished in range(1, _ROUNDS + 1):
        given = client.submit(hullpack_job, pickle.dumps(found[0] if found else None), pure=False)
        futures = [
            client.submit(hullpack_search, shared, seed, given, pure=False)
            for seed in islice(seeds, max(1, sum(client.nthreads().values())))
        ]
        try:
            found.extend(future.result() for future in futures)
        finally:
            client.cancel(futures)
        best = min(found, key=lambda answer: answer._rank())
        found = [best]
        seconds = time.monotonic() - began
        go_on = not report or report(best.value, best.lower_bound, seconds, finished, _ROUNDS)
        if not go_on or best.status != "stopped":
            break
    return found[0]
