"""Hot, cold and stuck pixels: lone values that cannot be measurements, whatever the ground."""

from __future__ import annotations

import numpy as np

from ..numerics.ordered import middle_two
from ..numerics.runs import equal_runs, run_starts
from ..numerics.shifts import neighbours
from ..tiles import cache_blocks, take_bands
from .ranges import Ranges

_SIDES = [7, 11, 12, 16]  # of a pixel's 24 neighbours, those at its sides
_SPILL = 0.04  # the least that any optics spread from a point onto those
_FLAT = 6  # equal values along the bands make a stuck pixel
_AT_ONCE = 256  # pixels


def hot_pixels(cube: np.ndarray, valid: np.ndarray, ranges: Ranges, bands: np.ndarray) -> np.ndarray:
    """The rows, columns and bands of their values, in the pixels that are suspect in these `bands`."""
    found, suspects = [np.zeros((3, 0), int)], np.zeros((2, *valid.shape), bool)
    limits = np.array([ranges.low - ranges.margin, ranges.high + ranges.margin], np.float32)
    low, high = np.tile(limits[:, bands], cube.shape[1])
    for span in cache_blocks(cube, 300_000) if len(bands) else ():
        values = take_bands(cube[span], bands).reshape(-1, len(low))
        for own, marks in zip(suspects, ((values < low) | (values > high), run_starts(values, 4))):
            rows, places = np.divmod(np.flatnonzero(marks), marks.shape[1] or 1)
            own[span][rows, places // len(bands)] = True
    for places, judge in zip(map(np.argwhere, suspects & valid), (_hot, _stuck)):
        for rows, columns in (places[at : at + _AT_ONCE].T for at in range(0, len(places), _AT_ONCE)):
            pixels, bad = np.nonzero(judge(cube, rows, columns, ranges))
            found.append(np.array([rows[pixels], columns[pixels], bad]))
    return np.hstack(found)


def _hot(cube: np.ndarray, rows: np.ndarray, columns: np.ndarray, ranges: Ranges) -> np.ndarray:
    """Far out of range, and alone. Optics spill a real glint or fire onto the neighbours."""
    values, around = cube[rows, columns], neighbours(cube, 2, rows, columns)
    excess = (values - np.clip(values, ranges.low, ranges.high)) / ranges.margin
    background = np.add(*middle_two(around[[0, 4, 19, 23]])) / 2
    spill = np.maximum(*middle_two((around[_SIDES] - background) * np.sign(excess)))
    # A boat is bright in most bands, and by different amounts.
    departure = np.abs(values - background) / ranges.margin
    broad = np.mean(departure > 0.1 * departure.max(1, keepdims=True), 1) > 0.6
    alone = (spill < _SPILL * np.abs(values - background)) & ~(broad & (np.ptp(values, axis=1) > 0))[:, None]
    return np.abs(excess) > np.where(alone, 1, 10_000)


def _stuck(cube: np.ndarray, rows: np.ndarray, columns: np.ndarray, ranges: Ranges) -> np.ndarray:
    """One value in adjacent bands, which the neighbours lack. Clipped water runs into it; this jumps."""
    spectra, count = cube[rows, columns], cube.shape[2]
    pixels, starts, stops = runs = np.array(equal_runs(spectra, min(_FLAT, max(count, 4))))
    middles = (starts + stops) // 2
    values, high = spectra[pixels, middles], ranges.high[middles]
    alike = np.mean(neighbours(cube, 2, rows[pixels], columns[pixels], middles) == values, 0)
    most = np.where(values < high, 0.3, 0.05)  # or it may be a white roof, or else a glint
    pixels, starts, stops = runs[:, (alike < most) & ~(ranges.clipped[middles] & (values == high))]
    departure = np.abs(spectra[pixels] - np.median(neighbours(cube, 1, rows[pixels], columns[pixels]), 0))
    inside = (np.arange(count) >= starts[:, None]) & (np.arange(count) < stops[:, None])
    least = ranges.roughness * np.where(ranges.repeating, 4, 1)
    jumps = np.abs(np.diff(departure)) > np.maximum(departure[:, 1:], departure[:, :-1]) / 2
    stuck = (np.sum(inside * departure / least, 1) > stops - starts) & (jumps | ~np.diff(inside)).all(1)
    found = np.zeros(spectra.shape, bool)
    np.logical_or.at(found, pixels[stuck], inside[stuck])
    return found
