"""Between band-first and pixel-last arrays.

A plain transposed copy of a tile misses the cache at every value. Row by row it is several times faster.
"""

from __future__ import annotations

import numpy as np

_SLAB = 32_768  # values that are turned at a time


def pixel_last(planes: np.ndarray) -> np.ndarray:
    """A C-contiguous `(rows, columns, bands)` copy of a `(bands, rows, columns)` array, in native order."""
    bands, rows, columns = planes.shape
    cube = np.empty((rows, columns, bands), planes.dtype.newbyteorder("="))
    for down, across in _slabs(cube.shape):
        cube[down, across] = np.ascontiguousarray(planes[:, down, across]).transpose(1, 2, 0)
    return cube


def band_first(cube: np.ndarray) -> np.ndarray:
    """A C-contiguous `(bands, rows, columns)` copy of a `(rows, columns, bands)` array."""
    rows, columns, bands = cube.shape
    planes = np.empty((bands, rows, columns), cube.dtype)
    for down, across in _slabs(cube.shape):
        planes[:, down, across] = cube[down, across].transpose(2, 0, 1)
    return planes


def _slabs(shape: tuple[int, ...]) -> list[tuple[slice, slice]]:
    rows, columns, bands = shape
    height = max(_SLAB // (columns * bands), 1)
    width = columns if columns * bands <= 8 * _SLAB else max(4 * _SLAB // bands, 64)
    return [
        (slice(row, row + height), slice(column, column + width))
        for row in range(0, rows, height)
        for column in range(0, columns, width)
    ]
