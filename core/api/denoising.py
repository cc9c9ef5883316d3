"""Denoising a cube that is in memory: `denoise`, and a function for each method."""

from __future__ import annotations

import inspect
import sys
from collections.abc import Sequence
from typing import Any, Callable

import numpy as np

from ..engine import Restored, fit_model, restore
from ..methods import get_method
from ..numerics.blas import single_threaded
from ..scene.layout import ArrayLayout, Cube
from ..scene.run import python_run
from ..scene.survey import survey
from ..signatures import with_settings


def denoise(
    cube: Cube,
    method: str = "auto",
    *,
    mask: Cube | None = None,
    bands: Sequence[int] | None = None,
    nodata: float | None = None,
    band_axis: int | str | None = None,
    threads: int | None = None,
    log: Callable[[str], None] | None = None,
    **settings: Any,
) -> Cube:
    """Return a denoised copy of a cube, or of a single band, in the form in which it was given.

    The result is float64 for float64 input and integers wider than 16 bits, and float32 otherwise.

    method: an id from `method_ids()`.
    settings: the method's own, named as in QGIS but in lower case. `help(core.auto)` lists them.

    cube: `(rows, columns, bands)` or `(rows, columns)`; an array, a masked array or an xarray `DataArray`.
    mask: `(rows, columns)`. Pixels where it is 0, NaN or masked are copied, and left out of the statistics.
    bands: indices, from 0, or a flag for each band. The others are copied, as are constant bands.
    nodata: a fill value. It stays where it is, as do NaN, infinity and the mask of a masked array.
    band_axis: the number or name of the bands' axis. By default the last, or as a `DataArray` names it.
    threads: how many to use; by default one for each core. The result does not depend on it.
    log: is called with each estimate and warning; try `print`. Without it, warnings go to `warnings.warn`.
    """
    chosen, run = get_method(method), python_run(threads, log)
    layout = ArrayLayout.of(cube, band_axis, run.warn)
    source = layout.source(mask, nodata)
    rasters = {option.name for option in chosen.settings.options() if option.kind == "raster"}
    for name, value in settings.items():
        if name.upper() in rasters and value is not None:
            settings[name] = layout.companion(value, run.warn).source(nodata=nodata)
    checked = chosen.settings.from_mapping(settings)
    result = layout.empty(source.dtype)
    missing = np.zeros(source.shape, bool) if np.ma.isMaskedArray(cube) else None

    def keep(tile: Restored) -> None:
        result[tile.window.slices] = tile.values
        if missing is not None and tile.missing is not None:
            missing[tile.window.slices] = tile.missing

    with single_threaded():
        scene = survey(source, run, bands)
        for _ in restore(scene, fit_model(scene, chosen, checked), keep):
            pass
    return layout.wrap(result, missing)


def method_function(method_id: str, module: str) -> Callable[..., Cube]:
    """`denoise` with one method. It pickles by name, so `module` must keep it under that id."""
    method = get_method(method_id)

    def function(cube: Cube, **keywords: Any) -> Cube:
        return denoise(cube, method_id, **keywords)

    signature = inspect.signature(denoise)
    shared = [parameter for name, parameter in signature.parameters.items() if name != "method"]
    function.__signature__ = signature.replace(parameters=shared)  # type: ignore[attr-defined]
    function.__name__ = function.__qualname__ = method_id
    function.__module__ = module
    about = inspect.getdoc(sys.modules[f"{module}.methods.{method_id}"]) or ""
    arguments = (inspect.getdoc(denoise) or "").rpartition("\n\n")[2]
    function.__doc__ = f"{about}\n\nReturns a denoised copy of `cube`, as `denoise` does.\n\n{arguments}"
    return with_settings(method.settings)(function)
