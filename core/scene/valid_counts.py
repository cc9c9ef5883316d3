"""The first pass over a scene: which bands and pixels hold anything."""

from __future__ import annotations

import functools
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from ..tiles import Window, take_bands, tile_grid
from .run import Run
from .source import Pixels, Source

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
    work = functools.partial(_count_window, source, bands, needed)
    return pool_counts(run.map_tiles(work, tile_grid(source.shape)), source.shape, run)


def pool_counts(parts: Iterable[ValidCounts], shape: tuple[int, ...], run: Run) -> ValidCounts:
    """The counts of a scene of `shape`, from those of each tile of its grid."""
    grid, cells = tile_grid(shape), np.zeros([-(-length // CELL) for length in shape[:2]], np.uint16)
    counts, low, high = np.zeros(1, np.int64), np.full(1, np.inf), np.full(1, -np.inf)
    for index, (part, window) in enumerate(zip(parts, grid)):
        counts, low, high = counts + part.counts, np.minimum(low, part.low), np.maximum(high, part.high)
        cells[Window(window.row // CELL, window.column // CELL, *part.cells.shape).slices] = part.cells
        run.progress((index + 1) / len(grid))
    return ValidCounts(counts, low, high, cells)


def _count_window(source: Source, bands: np.ndarray, needed: int, window: Window) -> ValidCounts:
    return count_tile(source.read(window), bands, needed)


def count_tile(pixels: Pixels, bands: np.ndarray, needed: int = 1) -> ValidCounts:
    """Like `count_valid`, for the `pixels` of one tile."""
    values, missing, excluded = pixels
    present, gaps = np.ones(values.shape[:2], bool) if excluded is None else ~excluded, False
    if missing is not None:
        lacking = take_bands(missing, bands).view(np.uint8).sum(2, np.uint16)
        present &= len(bands) - lacking >= needed
        gaps = bool(lacking[present].any())
    limits = np.finfo(values.dtype) if values.dtype.kind == "f" else np.iinfo(values.dtype)
    least, most = map(values.dtype.type, (limits.min, limits.max))
    lows = highs = values if present.all() else values[present][:, None]
    counts = np.full(len(bands), np.count_nonzero(present))
    if missing is not None and gaps:
        holes = missing if present.all() else missing[present][:, None]
        lows, highs = np.where(holes, most, lows), np.where(holes, least, highs)
        counts -= holes.sum((0, 1))[bands]
    low, high = lows.min(0, initial=most).min(0)[bands], highs.max(0, initial=least).max(0)[bands]
    by_rows = np.add.reduceat(present.astype(np.uint16), np.arange(0, len(present), CELL), 0)
    cells = np.add.reduceat(by_rows, np.arange(0, present.shape[1], CELL), 1)
    return ValidCounts(counts, low.astype(np.float64), high.astype(np.float64), cells)


def cells_of(window: Window) -> tuple[slice, ...]:
    """Which cells `window` touches."""
    return tuple(slice(span.start // CELL, -(-span.stop // CELL)) for span in window.slices)
