"""Dead or stuck lines: rectangles of one band that are constant along their length, between live lines."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..numerics.runs import equal_runs
from ..tiles import Tile
from .ranges import Ranges

_RUN = 12  # equal values along a row or column make a line
WIDEST = 6  # lines. Anything wider may be a flat area, such as a saturated roof


def dead_lines(tile: Tile, ranges: Ranges) -> Iterator[tuple[tuple[slice, slice, int], np.ndarray]]:
    """Yield the rows, columns and band of each, and which of its pixels are valid."""
    for axis in (0, 1):
        cube, valid = tile.cube.swapaxes(0, axis), tile.valid.swapaxes(0, axis)
        if cube.shape[0] >= _RUN and cube.shape[1] >= 3:
            for band, top, bottom, left, right, *sides in _in_blocks(cube, valid, ranges):
                if _is_dead(cube[top:bottom], (left, band), sides, bottom - top == len(cube), ranges):
                    rows, columns = np.s_[left:right, top:bottom] if axis else np.s_[top:bottom, left:right]
                    yield (rows, columns, band), tile.valid[rows, columns]


def _rectangles(cube: np.ndarray, valid: np.ndarray) -> np.ndarray:
    """Rows of band, top, bottom, left and right: columns side by side, constant on the same valid rows."""
    rows = np.maximum.accumulate(np.where(valid, np.arange(len(valid))[:, None], valid.argmax(0)))
    few = rows[:: _RUN // 4]  # any run holds four of these. Like `rows`, they are the latest valid ones
    coarse = cube[:: _RUN // 4] if valid.all() else cube[few, np.arange(cube.shape[1])]
    same = coarse[1:] == coarse[:-1]
    runs = same[2:] & same[1:-1] & same[:-2]
    runs[few[3:] == few[2:-1]] = False
    columns, bands = np.divmod(np.flatnonzero(runs.any(0)), cube.shape[2])
    own = valid.T[columns]
    lines, tops, bottoms = equal_runs(cube[rows.T[columns], columns[:, None], bands[:, None]], _RUN)
    counts, columns = own.cumsum(1), columns[lines]
    runs = np.stack([bands[lines], tops, bottoms, columns, columns + 1], 1)
    runs = runs[counts[lines, bottoms - 1] - counts[lines, tops] + own[lines, tops] >= _RUN]
    runs = runs[np.lexsort(runs.T[::-1])]
    apart = (np.diff(runs, axis=0, prepend=-9, append=-9) != [0, 0, 0, 1, 1]).any(1)
    return np.column_stack([runs[apart[:-1], :4], runs[apart[1:], 4]])


def _in_blocks(cube: np.ndarray, valid: np.ndarray, ranges: Ranges) -> list[list[int]]:
    """The rectangles that lie between live lines, alone or with others, and those two lines."""
    bands, tops, bottoms, lefts, rights = rectangles = _rectangles(cube, valid).T
    rows, sides = np.arange(len(cube))[:, None], np.array([lefts - 1, rights])
    kept, inside = rights - lefts < cube.shape[1], (rows >= tops) & (rows < bottoms)
    bounds = np.where(ranges.clipped, [[ranges.low], [ranges.high]], np.nan)
    for side, own, step in zip(sides, (lefts, rights - 1), (-1, 1)):
        going = np.flatnonzero(kept)
        while len(going := going[(side[going] >= 0) & (side[going] < cube.shape[1])]):
            both, band = inside[:, going] & valid[:, own[going]] & valid[:, side[going]], bands[going]
            value, other = cube[:, own[going], band], cube[:, side[going], band]
            alike, still = np.sum(both & (other == [value, np.roll(other, 1, 0)]), 1) / (both.sum(0) + 1e-9)
            # A line of another length may join it. But where areas are clipped, that is the bank of a river.
            free = ~(both & (value == bounds[..., band])).any((0, 1)) & (sides[1] - sides[0] <= WIDEST)[going]
            kept[going] &= np.where(alike > 0.3, free, still < 0.6)
            going = going[(alike > 0.3) & kept[going]]
            side[going] += step
    return np.vstack([rectangles, sides]).T[kept].tolist()


def _is_dead(rows: np.ndarray, place: tuple[int, int], sides: list[int], whole: bool, ranges: Ranges) -> bool:
    """Whether no ground explains a column and band of some `rows`, which may be the `whole` tile's."""
    (column, band), (left, right), last = place, sides, rows.shape[1] - 1
    low, high, _, roughness, repeating, clipped = (each[band] for each in ranges)
    value, live = np.median(rows[:, column, band]), rows[:, [at for at in sides if 0 <= at <= last], band]
    if repeating and np.abs(live - value).mean(0).min(initial=np.inf) < 5 * roughness + 0.05 * (high - low):
        return False
    # At a value that whole areas are clipped to, it may be a canal, and if not dark a road or a roof.
    canal = (value >= high or (clipped and value == low)) and not whole
    if not canal and right - left - 1 <= (WIDEST if value < low + 0.1 * (high - low) else 1):
        return True
    beside = rows[:, np.clip([left - 2, right + 2], 0, last)].mean(1)  # but those would show in most bands
    contrast = np.median(np.abs((rows[:, left + 1 : right].mean(1) - beside).mean(0)) / ranges.roughness)
    return bool(contrast < 1.5 and not (value >= high and clipped))
