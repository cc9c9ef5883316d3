"""Dead or stuck lines: rectangles of one band that are constant along their length, between live lines."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..tiles import Tile
from .ranges import Ranges

_RUN = 12  # equal values along a row or column make a line
WIDEST = 6  # lines. Anything wider may be a flat area, such as a saturated roof


def dead_lines(tile: Tile, ranges: Ranges) -> Iterator[tuple[tuple[slice, slice, int], np.ndarray]]:
    """Yield the rows, columns and band of each, and which of its pixels are valid."""
    for axis in (0, 1):
        cube, valid = tile.cube.swapaxes(0, axis), tile.valid.swapaxes(0, axis)
        if cube.shape[0] >= _RUN and cube.shape[1] >= 3:
            for band, top, bottom, left, right in _between_live_lines(cube, valid, _rectangles(cube, valid)):
                if _is_dead(cube[top:bottom], band, left, right, bottom - top == len(cube), ranges):
                    rows, columns = np.s_[left:right, top:bottom] if axis else np.s_[top:bottom, left:right]
                    yield (rows, columns, band), tile.valid[rows, columns]


def equal_runs(values: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The row, start and stop of each run of equal values along the rows of an array."""
    starts = np.flatnonzero(np.diff(values, prepend=np.nan) != 0)
    rows = starts // values.shape[1]
    return rows, starts % values.shape[1], np.append(starts, values.size)[1:] - rows * values.shape[1]


def _rectangles(cube: np.ndarray, valid: np.ndarray) -> np.ndarray:
    """Rows of band, top, bottom, left and right: columns side by side, constant on the same valid rows."""
    coarse, seen = cube[:: _RUN // 3], valid[:: _RUN // 3]  # any run holds three of these rows, or a gap
    same, both = coarse[1:] == coarse[:-1], seen[1:] & seen[:-1]
    same[~both] = True
    columns, bands = np.nonzero((same[1:] & same[:-1] & both[1:, :, None]).any(0))
    rows = np.maximum.accumulate(np.where(valid.T, np.arange(len(valid)), valid.argmax(0)[:, None]), 1)
    lines, tops, bottoms = equal_runs(cube[rows[columns], columns[:, None], bands[:, None]])
    counts, columns = np.pad(valid.cumsum(0), ((1, 0), (0, 0))), columns[lines]
    runs = np.stack([bands[lines], tops, bottoms, columns, columns + 1], 1)
    runs = runs[counts[bottoms, columns] - counts[tops, columns] >= _RUN]
    runs = runs[np.lexsort(runs.T[::-1])]
    apart = (np.diff(runs, axis=0, prepend=-9, append=-9) != [0, 0, 0, 1, 1]).any(1)
    return np.column_stack([runs[apart[:-1], :4], runs[apart[1:], 4]])


def _between_live_lines(cube: np.ndarray, valid: np.ndarray, rectangles: np.ndarray) -> list[list[int]]:
    """Those whose neighbours vary, and have other values. A river cut off at zero has no straight edges."""
    (bands, tops, bottoms, lefts, rights), rows = rectangles.T, np.arange(len(cube))[:, None]
    along, kept = (rows >= tops) & (rows < bottoms), rights - lefts < cube.shape[1]
    for own, side in ((lefts, lefts - 1), (rights - 1, rights)):
        beside = side.clip(0, cube.shape[1] - 1)
        other, inside = cube[:, beside, bands], along & valid[:, own] & valid[:, beside]
        alike = np.sum(inside & (other == cube[:, own, bands]), 0) >= 0.3 * inside.sum(0)
        still = np.sum(inside & (other == np.roll(other, 1, 0)), 0) >= 0.6 * inside.sum(0)
        kept &= (side != beside) | ~(alike | still)
    return rectangles[kept].tolist()


def _is_dead(rows: np.ndarray, band: int, left: int, right: int, whole: bool, ranges: Ranges) -> bool:
    """Whether no ground explains these constant columns of some `rows`, which may be the `whole` tile's."""
    low, high, _, roughness, repeating, clipped = (each[band] for each in ranges)
    value, width = np.median(rows[:, left, band]), rows.shape[1]
    sides = [side for side in (left - 1, right) if 0 <= side < width]
    if repeating and np.abs(rows[:, sides, band] - value).mean(0).min() < 5 * roughness + 0.05 * (high - low):
        return False
    # At a value that whole areas are clipped to, it may be a canal, and where it is bright a road or a roof.
    canal, road = clipped and value in (low, high) and not whole, value >= high and right - left > 1
    if not canal and not road and right - left <= WIDEST:
        return True
    # But those would show in most bands.
    beside = rows[:, np.clip([left - 3, right + 2], 0, width - 1)].mean(1)
    contrast = np.median(np.abs(rows[:, left:right].mean(1) - beside) / ranges.roughness, 1).mean()
    return bool(contrast < 2 and not (value >= high and repeating))
