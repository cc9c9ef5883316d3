"""Setting up a process of our own, before numpy loads. Importing this loads nothing of the core."""

from __future__ import annotations

import ctypes
import gc
import importlib.util
import os
import sys

from ..runners.worker import WORKER_FLAG, serve

# BLAS reads these once, as it loads. Our threads each take a tile, and its own would compete with them.
BLAS_THREAD_VARIABLES = (
    "OPENBLAS_NUM_THREADS",
    "MKL_NUM_THREADS",
    "OMP_NUM_THREADS",
    "VECLIB_MAXIMUM_THREADS",
)

_MB = 1 << 20
_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD, _M_ARENA_MAX = -1, -3, -8  # from glibc's malloc.h


def run(arguments: list[str]) -> int:
    """Be the worker or the command line, and return the exit status."""
    os.environ.update(dict.fromkeys(BLAS_THREAD_VARIABLES, "1"))
    _keep_freed_memory()
    gc.set_threshold(50_000)  # imports make many objects and no garbage
    if arguments == [WORKER_FLAG]:
        return serve()
    if importlib.util.find_spec("numpy") is None:  # which even the help needs
        sys.exit(
            f"Error: hsdenoise needs numpy, scipy and GDAL's bindings, and {sys.executable} has no numpy."
        )
    from .command import main

    return main(arguments)


def _keep_freed_memory() -> None:
    """Have glibc reuse a tile's arrays for the next, not hand them back and fault every page in again."""
    mallopt = getattr(ctypes.CDLL(None), "mallopt", None) if sys.platform == "linux" else None
    if mallopt:
        mallopt(_M_MMAP_THRESHOLD, 32 * _MB)  # the most that it allows
        mallopt(_M_TRIM_THRESHOLD, 256 * _MB)
        mallopt(_M_ARENA_MAX, 1)  # what one thread frees, any may use
