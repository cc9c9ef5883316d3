"""Keeping BLAS to one thread while ours run.

Our threads each take a tile. BLAS threads under them would fight for the same cores, and would make sums
depend on their number.
"""

from __future__ import annotations

import ctypes
import functools
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from ..deferred import cython_lapack

_SYMBOLS = [
    *(f"{prefix}openblas_{{}}_num_threads{suffix}" for prefix in ("", "scipy_") for suffix in ("", "64_")),
    "MKL_{}_Threads",
]
_lock = threading.Lock()
_users = 0
_before: list[tuple[Any, int]] = []


@functools.cache
def _controls() -> list[tuple[Any, Any]]:
    """The getter and setter of each BLAS that numpy and scipy link, where the platform lets us find them."""
    found = []
    for path in (sys.modules["numpy.linalg._umath_linalg"].__file__, cython_lapack.module().__file__):
        library = ctypes.CDLL(path)
        for symbol in _SYMBOLS:
            verbs = ("Get_Max", "Set_Num") if symbol.startswith("MKL") else ("get", "set")
            getter, setter = (getattr(library, symbol.format(verb), None) for verb in verbs)
            if getter and setter:
                found.append((getter, setter))
    return found


@contextmanager
def single_threaded() -> Iterator[None]:
    """Hold BLAS at one thread, and put it back when the last user leaves."""
    global _users
    with _lock:
        if _users == 0:
            _before[:] = [(setter, getter()) for getter, setter in _controls()]
            for setter, _ in _before:
                setter(1)
        _users += 1
    try:
        yield
    finally:
        with _lock:
            _users -= 1
            if _users == 0:
                for setter, threads in _before:
                    setter(threads)
