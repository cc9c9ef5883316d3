"""Denoising a cube that is in memory."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, Callable

import numpy as np

from .engine import Restored, fit_model, restore
from .errors import DenoiseError
from .methods import get_method
from .numerics.blas import single_threaded
from .scene.run import Run
from .scene.source import ArraySource
from .scene.survey import survey
from .scene.units import result_type
from .text import tr


def denoise(
    cube: np.ndarray,
    method: str = "auto",
    *,
    mask: np.ndarray | None = None,
    bands: Sequence[int] | None = None,
    nodata: float | None = None,
    threads: int | None = None,
    log: Callable[[str], None] | None = None,
    **settings: Any,
) -> np.ndarray:
    """Return a restored copy of a `(rows, columns, bands)` cube, or of a single `(rows, columns)` band.

    The result is float64 for float64 input and integers wider than 16 bits, and float32 otherwise.

    method: an id from `method_ids()`.
    mask: `(rows, columns)`. Pixels where it is 0, NaN or masked are copied, and teach nothing.
    bands: indices, from 0, or a flag for each band. The others are copied, as are constant bands.
    nodata: a fill value. It stays where it is, as do NaN, infinity and the mask of a masked array.
    threads: how many to use; by default one for each core. The result does not depend on it.
    log: is called with each line about what was estimated; try `print`.
    settings: the method's own, named as in QGIS but in lower case. `help(core.auto)` lists them.
    """
    chosen = get_method(method)
    if threads is not None and not (isinstance(threads, (int, np.integer)) and threads >= 0):
        raise DenoiseError(
            tr("THREADS is {value}, but must be a whole number above 0.").format(value=threads)
        )
    flat = np.ndim(cube) == 2
    source = ArraySource(np.asanyarray(cube)[..., None] if flat else cube, mask, nodata)
    rasters = {option.name.lower() for option in chosen.settings.options() if option.kind == "raster"}
    for name in rasters & {name for name, value in settings.items() if value is not None}:
        settings[name] = ArraySource(settings[name], nodata=nodata)
    checked = chosen.settings.from_mapping(settings)
    result = np.empty(source.shape, result_type(source.dtype))
    missing = np.zeros(source.shape, bool) if np.ma.isMaskedArray(cube) else None

    def keep(tile: Restored) -> None:
        result[tile.window.slices] = tile.values
        if missing is not None and tile.missing is not None:
            missing[tile.window.slices] = tile.missing

    with single_threaded():
        scene = survey(source, Run(threads, log), bands)
        for _ in restore(scene, fit_model(scene, chosen, checked), keep):
            pass
    whole = result if missing is None else np.ma.masked_array(result, missing)
    return whole[..., 0] if flat else whole
