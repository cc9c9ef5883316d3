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
            for band, top, bottom, left, right, *block in _blocks(cube, valid, _rectangles(cube, valid)):
                if _is_dead(cube[top:bottom], cube[top:bottom, left, band], band, block, ranges):
                    rows, columns = np.s_[left:right, top:bottom] if axis else np.s_[top:bottom, left:right]
                    yield (rows, columns, band), tile.valid[rows, columns]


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


def _blocks(cube: np.ndarray, valid: np.ndarray, rectangles: np.ndarray) -> list[list[int]]:
    """Those in a block between live lines, with its sides and whether it runs straight from end to end."""
    (bands, tops, bottoms, lefts, rights), rows = rectangles.T, np.arange(len(cube))[:, None]
    sides, whole = np.array([lefts - 1, rights]), bottoms - tops == len(cube)
    kept, inside = rights - lefts < cube.shape[1], (rows >= tops) & (rows < bottoms)
    for side, own, step in zip(sides, (lefts, rights - 1), (-1, 1)):
        going = np.flatnonzero(kept)
        while len(going := going[(side[going] >= 0) & (side[going] < cube.shape[1])]):
            both = inside[:, going] & valid[:, own[going]] & valid[:, side[going]]
            value, other = (cube[:, each[going], bands[going]] for each in (own, side))
            alike, still = np.sum(both & (other == [value, np.roll(other, 1, 0)]), 1) / (both.sum(0) + 1e-9)
            joins = alike > 0.3  # a dead line too, of another length, or else part of a flat area
            kept[going] &= np.where(joins, np.ptp(sides[:, going], axis=0) <= WIDEST, still < 0.6)
            whole[going] &= ~joins | (alike > 0.9)  # a river cut off at zero has no straight edges
            side[going] += step * joins
            going = going[joins & kept[going]]
    return np.column_stack([rectangles, *sides, whole])[kept].tolist()


def _is_dead(rows: np.ndarray, values: np.ndarray, band: int, block: list[int], ranges: Ranges) -> bool:
    """Whether no ground explains a `block` of some `rows`, which has these constant `values`."""
    low, high, _, roughness, repeating, clipped = (each[band] for each in ranges)
    (left, right, whole), value, last = block, np.median(values), rows.shape[1] - 1
    steps = np.abs(rows[:, [side for side in (left, right) if 0 <= side <= last], band] - value).mean(0)
    if repeating and steps.min(initial=np.inf) < 5 * roughness + 0.05 * (high - low):
        return False
    # At a value that whole areas are clipped to, it may be a canal, and where it is bright a road or a roof.
    canal = (value >= high or (clipped and value == low)) and not whole
    if not canal and right - left - 1 <= (1 if value >= high else WIDEST):
        return True
    beside = rows[:, np.clip([left - 2, right + 2], 0, last)].mean(1)  # but those would show in most bands
    contrast = np.median(np.abs(rows[:, left + 1 : right].mean(1) - beside) / ranges.roughness, 1).mean()
    return bool(contrast < 2 and not (value >= high and clipped))
