"""A job's context: its threads, its log and its progress bar. None of them changes a result."""

from __future__ import annotations

import os
import sys
import threading
import warnings
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from numbers import Integral
from types import FrameType
from typing import Callable, TypeVar

import numpy as np

from ..errors import DenoiseError, DenoiseWarning
from ..text import tr

T = TypeVar("T")
R = TypeVar("R")


def available_cores() -> int:
    """How many cores this process may use."""
    affinity = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1


def _ignore(_: object) -> None:
    pass


class Run:
    """Runs work on threads and tells the user about it. `progress` may raise `Cancelled` to stop the job."""

    def __init__(
        self,
        threads: int | None = None,
        log: Callable[[str], None] | None = None,
        warn: Callable[[str], None] | None = None,
        progress: Callable[[float], None] | None = None,
    ) -> None:
        self.threads = threads or available_cores()
        self.log = log or _ignore
        self.warn = warn or self.log
        self.noise_sigma: np.ndarray | None = None  # by band, as last logged, for the job's summary
        self._report = progress or _ignore
        self._span = (0.0, 1.0)
        self._done = 0.0
        self._lock = threading.Lock()

    def progress(self, fraction: float) -> None:
        """Say how much of the present stage is done, from 0 to 1. The bar never moves back."""
        start, end = self._span
        with self._lock:
            self._done = max(self._done, start + (end - start) * fraction)
            self._report(self._done)

    @contextmanager
    def stage(self, start: float, end: float) -> Iterator[None]:
        """Make `progress` cover only this part of the present stage."""
        outer = self._span
        length = outer[1] - outer[0]
        self._span = (outer[0] + length * start, outer[0] + length * end)
        try:
            yield
            self.progress(1.0)
        finally:
            self._span = outer

    def map(self, function: Callable[[T], R], items: Iterable[T]) -> Iterator[R]:
        """Yield `function(item)` in order, working on local threads only a little ahead of the caller."""
        if self.threads == 1:
            for item in items:
                yield function(item)
                self.progress(0.0)  # a chance to cancel
            return
        pending: deque[Future[R]] = deque()
        with ThreadPoolExecutor(self.threads) as pool:
            try:
                for item in items:
                    pending.append(pool.submit(function, item))
                    if len(pending) > self.threads:
                        yield pending.popleft().result()
                        self.progress(0.0)
                while pending:
                    yield pending.popleft().result()
            finally:
                for future in pending:
                    future.cancel()

    def map_tiles(self, function: Callable[[T], R], items: Sequence[T]) -> Iterator[R]:
        """Like `map`, for passes over a scene. A cluster overrides this, so `function` must pickle."""
        return self.map(function, items)


def python_run(threads: int | None, log: Callable[[str], None] | None) -> Run:
    """The `Run` of a call from Python. Warnings go to `log`, or else through `warnings.warn`."""
    if threads is not None and not (isinstance(threads, Integral) and threads >= 0):
        raise DenoiseError(
            tr("THREADS is {value}, but must be a whole number above 0.").format(value=threads)
        )
    if log and not callable(log):
        raise DenoiseError(
            tr("log is {value}, but must be a function, such as print.").format(value=repr(log))
        )
    return Run(threads, log, log or _warn_caller)


def _warn_caller(message: str) -> None:
    """Warn in the name of the first caller outside `core`, so that Python shows the user's own line."""
    core = __name__.rsplit(".", 2)[0]
    frame: FrameType | None = sys._getframe()
    depth = 1
    while frame and frame.f_globals.get("__name__", "").startswith(f"{core}."):
        frame, depth = frame.f_back, depth + 1
    warnings.warn(message, DenoiseWarning, stacklevel=depth)
