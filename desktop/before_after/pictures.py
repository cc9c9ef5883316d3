"""The pictures that the panel lays over the map."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from .pair import Checkpoint, Pair

MESH_STEP = 32  # screen pixels between the points that are projected; the rest are interpolated
_STRETCH = (2, 98)  # percentiles, as in QGIS's cumulative count cut
_STRETCH_VALUES = 50_000  # enough for those
_FAR = 1e9  # a row or column that no raster has


class Pictures(NamedTuple):
    """Each is `(rows, columns, 4)` bytes: red, green, blue and alpha."""

    before: np.ndarray
    after: np.ndarray
    removed: np.ndarray
    stretch: tuple[float, float]  # the values shown as black and white, in the first band
    reach: float  # the difference that `removed` shows as white


def draw(
    pair: Pair, bands: Sequence[int], mesh: np.ndarray, size: tuple[int, int], checkpoint: Checkpoint
) -> Pictures:
    """One band in grey, or three in colour, on a screen of `size` rows and columns.

    `mesh` has the result's column and row at every `MESH_STEP`th screen pixel's corner, down and across.
    """
    columns, rows = (_interpolated(mesh[..., axis], size) for axis in (0, 1))
    images = np.zeros((3, *size, 4), np.uint8)
    images[..., 3] = 255
    stretches = []
    for index, band in enumerate(bands):
        before, after = pair.band(band, rows, columns, checkpoint)
        low, high, reach = _stretch(before, after)
        stretches.append((low, high, reach))
        shown = ((before, low, high), (after, low, high), (before - after, -reach, reach))
        for image, (values, black, white) in zip(images, shown):
            image[np.isnan(values), 3] = 0
            grey = np.nan_to_num((values - black) / ((white - black) or 1.0), copy=False).clip(0, 1) * 255
            image[..., slice(3) if len(bands) == 1 else slice(index, index + 1)] = grey[..., None]
    return Pictures(images[0], images[1], images[2], stretches[0][:2], stretches[0][2])


def _stretch(before: np.ndarray, after: np.ndarray) -> tuple[float, float, float]:
    """From what the method changed, if anything: what it copied is often fill or cloud."""
    changed = np.abs(before - after) > 0
    counted = np.flatnonzero(changed if changed.any() else np.isfinite(after))
    if not len(counted):
        return 0.0, 1.0, 1.0
    counted = counted[:: len(counted) // _STRETCH_VALUES | 1]
    before, after = before.ravel()[counted], after.ravel()[counted]
    low, high = np.percentile(after, _STRETCH)
    reach = np.percentile(np.abs(before - after), _STRETCH[1]) if changed.any() else 1.0
    return float(low), float(high), float(reach)


def _interpolated(mesh: np.ndarray, size: tuple[int, int]) -> np.ndarray:
    """The whole numbers under the centres of the screen's pixels."""
    for axis in (1, 0):
        first, share = np.divmod((np.arange(size[axis]) + 0.5) / MESH_STEP, 1)
        start, end = (mesh.take(first.astype(int) + step, axis) for step in (0, 1))
        mesh = start + np.expand_dims(share, 1 - axis) * (end - start)
    pixels: np.ndarray = np.floor(np.nan_to_num(mesh, nan=-1.0).clip(-1, _FAR)).astype(np.int64)
    return pixels
