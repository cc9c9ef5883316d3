"""Cutting an image or a cube into overlapping patches, and averaging them back.

Arrays are `(rows, columns, ...)`. Patches are `(patch rows, patch columns, height, width, ...)`.
"""

from __future__ import annotations

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ..tiles import Tile


def mirror(array: np.ndarray, margin: int) -> np.ndarray:
    """A copy with `margin` more pixels on each side, reflected about the outermost ones."""
    return np.pad(array, [(margin, margin)] * 2 + [(0, 0)] * (array.ndim - 2), "reflect")


def pad_core(tile: Tile, array: np.ndarray, margin: int, mode: str = "reflect") -> np.ndarray:
    """A copy of the core of `array`, which lies as `tile.cube` does, with exactly `margin` pixels around it.

    Beyond the scene's edge they are made by `mode`, as in `np.pad`. `margin` is at most the tile's halo.
    """
    spans, widths = [], []
    for span, length in zip(tile.core.within(tile.window), array.shape):
        spans.append(slice(max(span.start - margin, 0), span.stop + margin))
        widths.append((max(margin - span.start, 0), max(span.stop + margin - length, 0)))
    padded: np.ndarray = np.pad(array[tuple(spans)], widths + [(0, 0)] * (array.ndim - 2), mode)  # type: ignore[call-overload]
    return np.ascontiguousarray(padded)


def patch_starts(length: int, size: int, step: int = 1, origin: int = 0) -> np.ndarray:
    """Where patches start along an axis: every `step`, and at both ends, so that all of it is covered.

    `origin` is the axis's place in the scene. Tiles that give it share one lattice, and so show no seam.
    """
    last = max(length - size, 0)
    return np.unique(np.concatenate([[0, last], np.arange(-origin % step, last, step)]))


def patch_view(array: np.ndarray, shape: tuple[int, ...]) -> np.ndarray:
    """All patches of `shape`, as a read-only view."""
    view = sliding_window_view(array, (*shape, *array.shape[2:]))
    return view[(slice(None), slice(None)) + (0,) * (array.ndim - 2)]


def extract_patches(
    array: np.ndarray, shape: tuple[int, int], rows: np.ndarray, columns: np.ndarray
) -> np.ndarray:
    """A copy of the patches that start at each of `rows` and each of `columns`."""
    return np.ascontiguousarray(patch_view(array, shape)[np.ix_(rows, columns)])


def add_patches(total: np.ndarray, patches: np.ndarray, rows: np.ndarray, columns: np.ndarray) -> None:
    """Add `patches`, which start at each of `rows` and each of `columns`, into `total`."""
    height, width = patches.shape[2:4]
    if len(rows) * len(columns) <= height * width:
        for i, row in enumerate(rows):
            for j, column in enumerate(columns):
                total[row : row + height, column : column + width] += patches[i, j]
        return
    dense = rows[-1] - rows[0] + 1 == len(rows) and columns[-1] - columns[0] + 1 == len(columns)
    for i, j in np.ndindex(height, width):
        if dense:
            total[rows[0] + i : rows[-1] + i + 1, columns[0] + j : columns[-1] + j + 1] += patches[:, :, i, j]
        else:
            total[np.ix_(rows + i, columns + j)] += patches[:, :, i, j]


def patch_counts(
    size: tuple[int, ...], shape: tuple[int, ...], rows: np.ndarray, columns: np.ndarray
) -> np.ndarray:
    """How many patches of `shape` cover each pixel of an image of `size`, as float32."""
    counts = [
        np.bincount((starts[:, None] + np.arange(side)).ravel(), minlength=length)
        for starts, side, length in zip((rows, columns), shape, size)
    ]
    return np.outer(*counts).astype(np.float32)


def average_patches(
    patches: np.ndarray, size: tuple[int, ...], rows: np.ndarray, columns: np.ndarray
) -> np.ndarray:
    """Undo `extract_patches`: each pixel of an image of `size` is the mean of the patches that cover it."""
    total = np.zeros((*size[:2], *patches.shape[4:]), patches.dtype)
    add_patches(total, patches, rows, columns)
    cover = patch_counts(size, patches.shape[2:4], rows, columns)
    total /= cover.reshape(cover.shape + (1,) * (total.ndim - 2))
    return total


def halo_with_fill(radius: int) -> int:
    """The halo for a filter of `radius` that reads invalid pixels: their nearest valid ones must be in it."""
    return radius + int(radius * 2**0.5)
