"""The first pass over a scene: which bands and pixels hold anything."""

from __future__ import annotations

import functools
from dataclasses import dataclass

import numpy as np

from ..tiles import Window, tile_grid
from .run import Run
from .source import Source

CELL = 16  # valid pixels are counted in squares of this side, from which samples are drawn


@dataclass(frozen=True)
class ValidCounts:
    """Counts and ranges of the stored values in the valid pixels."""

    counts: np.ndarray  # by band
    low: np.ndarray
    high: np.ndarray
    cells: np.ndarray  # how many pixels are valid in each square of side `CELL`

    @property
    def pixels(self) -> int:
        return int(self.cells.sum(dtype=np.int64))

    def of_bands(self, kept: np.ndarray) -> ValidCounts:
        """The figures of some bands, over the same pixels."""
        return ValidCounts(self.counts[kept], self.low[kept], self.high[kept], self.cells)


def count_valid(source: Source, bands: np.ndarray, run: Run, needed: int = 1) -> ValidCounts:
    """Count the pixels of `source` that are not excluded, and have values in `needed` of `bands`."""
    grid = tile_grid(source.shape)
    counts = np.zeros(len(bands), np.int64)
    low, high = np.full(len(bands), np.inf), np.full(len(bands), -np.inf)
    cells = np.zeros([-(-length // CELL) for length in source.shape[:2]], np.uint16)
    parts = run.map_tiles(functools.partial(_count_tile, source, bands, needed), grid)
    for index, (part, window) in enumerate(zip(parts, grid)):
        counts += part.counts
        low, high = np.minimum(low, part.low), np.maximum(high, part.high)
        cells[Window(window.row // CELL, window.column // CELL, *part.cells.shape).slices] = part.cells
        run.progress((index + 1) / len(grid))
    return ValidCounts(counts, low, high, cells)


def _count_tile(source: Source, bands: np.ndarray, needed: int, window: Window) -> ValidCounts:
    values, missing, excluded = source.read(window)
    if missing is None and excluded is None:
        counts = np.full(len(bands), window.rows * window.columns)
        low, high = values.min(0).min(0)[bands], values.max(0).max(0)[bands]
        present = np.ones(values.shape[:2], bool)
    else:
        usable = np.ones_like(values, bool) if missing is None else ~missing
        present = usable[..., bands].sum(2) >= needed
        if excluded is not None:
            present &= ~excluded
        usable[~present] = False
        limits = np.finfo(values.dtype) if values.dtype.kind == "f" else np.iinfo(values.dtype)
        counts = usable.sum((0, 1))[bands]
        low = np.where(usable, values, values.dtype.type(limits.max)).min(0).min(0)[bands]
        high = np.where(usable, values, values.dtype.type(limits.min)).max(0).max(0)[bands]
    by_rows = np.add.reduceat(present.astype(np.uint16), np.arange(0, window.rows, CELL), 0)
    cells = np.add.reduceat(by_rows, np.arange(0, window.columns, CELL), 1)
    return ValidCounts(counts, low.astype(np.float64), high.astype(np.float64), cells)


def cells_of(window: Window) -> tuple[slice, ...]:
    """Which cells `window` touches."""
    return tuple(slice(span.start // CELL, -(-span.stop // CELL)) for span in window.slices)
