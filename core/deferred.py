"""scipy's modules, imported when first used.

The methods are imported just to read their settings. That must be quick, and must work where scipy is absent.
"""

from __future__ import annotations

import importlib
from typing import Any

from .errors import DenoiseError
from .text import tr


class _Deferred:
    def __init__(self, name: str) -> None:
        self._name = name

    def module(self) -> Any:
        try:
            return importlib.import_module(self._name)
        except ImportError as error:
            raise DenoiseError(
                tr(
                    "scipy could not be imported ({reason}). Install it with the package manager that "
                    "installed QGIS, or name a Python that has it in the provider's settings."
                ).format(reason=error)
            ) from error

    def __getattr__(self, attribute: str) -> Any:
        if attribute.startswith("_"):
            raise AttributeError(attribute)
        value = getattr(self.module(), attribute)
        setattr(self, attribute, value)
        return value


cython_lapack = _Deferred("scipy.linalg.cython_lapack")
fft = _Deferred("scipy.fft")
linalg = _Deferred("scipy.linalg")
ndimage = _Deferred("scipy.ndimage")
optimize = _Deferred("scipy.optimize")
signal = _Deferred("scipy.signal")
sparse = _Deferred("scipy.sparse")
spatial = _Deferred("scipy.spatial")
special = _Deferred("scipy.special")
