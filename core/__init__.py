"""Hyperspectral denoising on arrays. Nothing here knows QGIS, GDAL or files.

>>> from hsdenoise import core
>>> clean = core.denoise(cube, "auto")  # cube: (rows, columns, bands), or an xarray DataArray
>>> clean = core.lrsnl(cube, rank=4)  # every method is also a function
>>> sigma = core.estimate_noise(cube).sigma
>>> noisy = core.simulate(clean, snr=20)
>>> scores = core.compare(clean, core.auto(noisy), noisy)

docs/python.md lists the public API. The rest is internal.
"""

from __future__ import annotations

import importlib
from typing import TYPE_CHECKING, Any

from .errors import DenoiseError, DenoiseWarning
from .methods import get_method, method_ids

if TYPE_CHECKING:
    from .api.denoising import denoise
    from .api.noise import NoiseEstimate, estimate_noise
    from .degrade import simulate
    from .metrics import Scores, compare

__all__ = [
    "DenoiseError",
    "DenoiseWarning",
    "NoiseEstimate",
    "Scores",
    "compare",
    "denoise",
    "estimate_noise",
    "get_method",
    "method_ids",
    "simulate",
]

# These are imported on first use, because QGIS imports this package while it starts.
_HOMES = {
    "denoise": "api.denoising",
    "estimate_noise": "api.noise",
    "NoiseEstimate": "api.noise",
    "simulate": "degrade",
    "compare": "metrics",
    "Scores": "metrics",
}
_PUBLIC_MODULES = ("degrade", "metrics", "noise", "synthetic")


def __getattr__(name: str) -> Any:
    if name in _PUBLIC_MODULES:
        return importlib.import_module(f".{name}", __name__)
    if name in _HOMES:
        found = getattr(importlib.import_module(f".{_HOMES[name]}", __name__), name)
    elif name in method_ids():
        from .api.denoising import method_function

        found = method_function(name, __name__)
    else:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return globals().setdefault(name, found)  # always the same object, as pickle demands


def __dir__() -> list[str]:
    return [*__all__, *method_ids()]
