"""Hot loops. Each is written twice: as loops for numba, and as a vectorised numpy twin.

numba is imported only when a kernel is first called, and never inside QGIS, which it can crash.
Kernels are serial and release the GIL; the threads are those of `Run`.
"""

from __future__ import annotations

import functools
import importlib
import os
import sys
import threading
from typing import Any, Callable

from ...text import tr

# Sums may be reordered, so that they vectorise. Infinity keeps its meaning.
_FAST_MATH = {"reassoc", "contract", "nsz", "arcp"}
_compiling = threading.Lock()
_announce: Callable[[str], None] | None = None


@functools.cache
def _import_numba() -> Any:
    try:
        return importlib.import_module("numba")
    except (ImportError, SystemError, OSError):  # absent, or built for another numpy
        return None


def _numba() -> Any:
    if "qgis.core" in sys.modules or os.environ.get("HSDENOISE_NUMBA") == "0":
        return None
    return _import_numba()


def backend() -> str:
    """Which twins run: "numba" or "numpy". HSDENOISE_NUMBA=0 in the environment asks for numpy."""
    return "numba" if _numba() else "numpy"


def announce_to(log: Callable[[str], None] | None) -> None:
    """Have `log` told whenever a kernel had to be compiled."""
    global _announce
    _announce = log


class Kernel:
    """Calls `loops`, compiled, where numba is available, and `twin` elsewhere.

    Both take the same arguments. `loops` calls no Python function of ours, since only it is compiled.
    """

    def __init__(self, loops: Callable[..., Any], twin: Callable[..., Any]) -> None:
        self.loops = loops
        self.twin = twin
        self._compiled: Any = None
        self._announced = False

    def __call__(self, *arguments: Any) -> Any:
        numba = _numba()
        if numba is None:
            return self.twin(*arguments)
        with _compiling:
            if self._compiled is None:
                self._compiled = self._compile(numba)
        result = self._compiled(*arguments)
        with _compiling:
            if _announce and not self._announced and self._compiled.stats.cache_misses:
                self._announced = True
                name = self.loops.__module__.rpartition(".")[2]
                _announce(
                    tr("Compiled a kernel of {name}; later runs load it from a cache.").format(name=name)
                )
        return result

    def _compile(self, numba: Any) -> Any:
        jit = functools.partial(numba.njit, nogil=True, fastmath=_FAST_MATH, error_model="numpy")
        try:
            return jit(cache=True)(self.loops)  # beside the source, or else in the user's cache folder
        except RuntimeError:  # neither can be written
            return jit(cache=False)(self.loops)
