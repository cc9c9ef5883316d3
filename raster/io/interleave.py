"""Between the core's `(rows, columns, bands)` arrays and the orders in which files store them.

An order says which of rows (0), columns (1) and bands (2) each stored axis is.
"""

from __future__ import annotations

import numpy as np

BAND_FIRST = (2, 0, 1)
_SLAB = 32_768  # values that are turned at a time


def pixel_last(stored: np.ndarray, order: tuple[int, ...] = BAND_FIRST) -> np.ndarray:
    """`stored` as a C-contiguous `(rows, columns, bands)` array in native byte order."""
    view = stored.transpose(np.argsort(order))
    native = stored.dtype.newbyteorder("=")
    if order != BAND_FIRST:
        return np.ascontiguousarray(view, native)
    # Turned whole, a tile misses the cache at every value. Slab by slab it is three times faster.
    rows, columns, bands = view.shape
    height, width = max(_SLAB // (columns * bands), 1), max(2 * _SLAB // bands, 64)
    cube = np.empty(view.shape, native)
    for row in range(0, rows, height):
        for column in range(0, columns, width):
            down, across = slice(row, row + height), slice(column, column + width)
            cube[down, across] = np.ascontiguousarray(stored[:, down, across]).transpose(1, 2, 0)
    return cube


def in_order(cube: np.ndarray, order: tuple[int, ...] = BAND_FIRST) -> np.ndarray:
    """A `(rows, columns, bands)` array as a C-contiguous one with its axes in `order`."""
    if order != BAND_FIRST:
        return np.ascontiguousarray(cube.transpose(order))
    rows, columns, bands = cube.shape
    height = max(_SLAB // (columns * bands), 1)
    stored = np.empty((bands, rows, columns), cube.dtype)
    for row in range(0, rows, height):
        stored[:, row : row + height] = cube[row : row + height].transpose(order)
    return stored
