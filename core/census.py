"""The first pass over a scene: which bands and pixels hold anything."""

from __future__ import annotations

import functools
from dataclasses import dataclass

import numpy as np

from .run import Run
from .source import Source
from .tiles import Window, tile_grid

CELL = 16  # valid pixels are counted in squares of this side, from which samples are drawn


@dataclass(frozen=True)
class Census:
    """Counts and ranges of the stored values that are neither missing nor excluded."""

    counts: np.ndarray  # by band
    low: np.ndarray
    high: np.ndarray
    cells: np.ndarray  # by cell: pixels with a value in at least half of the bands that their tile has


def take_census(source: Source, bands: np.ndarray, run: Run) -> Census:
    """Survey `bands` of `source`."""
    grid = tile_grid(source.shape)
    counts = np.zeros(len(bands), np.int64)
    low, high = np.full(len(bands), np.inf), np.full(len(bands), -np.inf)
    cells = np.zeros([-(-length // CELL) for length in source.shape[:2]], np.uint16)
    parts = run.map_tiles(functools.partial(_tile_census, source, bands), grid)
    for index, (part, window) in enumerate(zip(parts, grid)):
        counts += part.counts
        low, high = np.minimum(low, part.low), np.maximum(high, part.high)
        cells[Window(window.row // CELL, window.column // CELL, *part.cells.shape).slices] = part.cells
        run.progress((index + 1) / len(grid))
    return Census(counts, low, high, cells)


def _tile_census(source: Source, bands: np.ndarray, window: Window) -> Census:
    values, missing, excluded = source.read(window)
    if missing is None and excluded is None:
        counts = np.full(len(bands), window.rows * window.columns)
        low, high = values.min(0).min(0)[bands], values.max(0).max(0)[bands]
        present = np.ones(values.shape[:2], bool)
    else:
        usable = np.ones_like(values, bool) if missing is None else ~missing
        if excluded is not None:
            usable[excluded] = False
        limits = np.finfo(values.dtype) if values.dtype.kind == "f" else np.iinfo(values.dtype)
        counts = usable.sum((0, 1))[bands]
        low = np.where(usable, values, values.dtype.type(limits.max)).min(0).min(0)[bands]
        high = np.where(usable, values, values.dtype.type(limits.min)).max(0).max(0)[bands]
        present = usable[..., bands].sum(2) * 2 >= max(np.count_nonzero(counts), 1)
    by_rows = np.add.reduceat(present.astype(np.uint16), np.arange(0, window.rows, CELL), 0)
    cells = np.add.reduceat(by_rows, np.arange(0, window.columns, CELL), 1)
    return Census(counts, low.astype(np.float64), high.astype(np.float64), cells)
