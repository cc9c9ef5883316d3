"""Hyperspectral denoising on arrays. Nothing here knows QGIS, GDAL or files.

>>> from hsdenoise import core
>>> clean = core.denoise(cube, "auto")  # cube: (rows, columns, bands)
>>> clean = core.lrsnl(cube, rank=4)  # every method is also a function
"""

from __future__ import annotations

from typing import Any, Callable

from .api import denoise
from .errors import DenoiseError
from .methods import get_method, method_ids

__all__ = ["DenoiseError", "denoise", "get_method", "method_ids"]


def __getattr__(name: str) -> Callable[..., Any]:
    if name not in method_ids():
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def function(cube: Any, **options: Any) -> Any:
        return denoise(cube, name, **options)

    function.__name__ = function.__qualname__ = name
    function.__doc__ = get_method(name).describe()
    return function


def __dir__() -> list[str]:
    return [*__all__, *method_ids()]
