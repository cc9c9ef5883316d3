"""Values that cannot be measurements, whatever the ground: dead or stuck lines, and hot or cold pixels.

These need no model of the scene, so they are found first, and never get into one.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..noise.clipping import quantisation_steps, sorted_by_band
from ..tiles import Tile, sample_spectra, sampling_step
from .prior import MEDIAN_DEVIATION

RUN = 12  # equal values along a row or column make a line
WIDEST = 6  # anything wider is a flat area, such as saturated cloud, and no line
_REPEATING, _CLIPPED = 0.15, 0.005  # shares of equal neighbours; see the fields of those names
_SIDES = [7, 11, 12, 16]  # of a pixel's 24 neighbours, those at its sides
_SPILL = 0.04  # the least that any optics spread from a point onto those
_FLAT = 6  # equal values along the bands make a stuck pixel


@dataclass(frozen=True)
class Stuck:
    """What a scene's bands usually do, measured so that defects have no say in it."""

    low: np.ndarray
    high: np.ndarray
    margin: np.ndarray  # beyond those, from which a value is far out of range
    roughness: np.ndarray  # a bound on the noise's sigma, from the differences between neighbours
    repeating: np.ndarray  # bands where equal neighbours are common, so that equality alone proves nothing
    clipped: np.ndarray  # bands where there are enough of them for areas at `low` or `high`

    @classmethod
    def fit(cls, tiles: Sequence[Tile]) -> Stuck:
        step, steps = sampling_step(tiles, 2048), []
        for tile in tiles:
            rows, columns = np.nonzero(tile.valid)
            # Two pixels on, and one row down if there is one: along no line, and past a resampled twin.
            lag = min(tile.valid.shape[1] + 2 if tile.valid.shape[0] > 1 else 2, max(len(rows) - 1, 0))
            here, there = np.s_[: len(rows) - lag : step], np.s_[lag::step]
            steps.append(
                np.abs(tile.cube[rows[there], columns[there]] - tile.cube[rows[here], columns[here]])
            )
        ordered = sorted_by_band(sample_spectra(tiles, 4096))
        low, high = np.quantile(ordered, (0.01, 0.99), 1).astype(np.float32)
        differences = np.concatenate(steps)
        quantum = quantisation_steps(ordered)
        roughness = np.maximum(np.median(differences, 0) / (MEDIAN_DEVIATION * 2**0.5), quantum)
        margin = 1.5 * (high - low) + 20 * np.maximum(np.minimum(roughness, 0.05 * (high - low)), quantum)
        equal = np.mean(differences == 0, 0)
        return cls(
            low,
            high,
            margin,
            np.maximum(roughness, 1e-4 * (high - low)),
            equal > _REPEATING,
            equal > _CLIPPED,
        )

    def lines(self, tile: Tile) -> np.ndarray | None:
        """Which values lie in a dead or stuck line, or None for none."""
        found = None
        for axis in (0, 1):
            cube, valid = tile.cube.swapaxes(0, axis), tile.valid.swapaxes(0, axis)
            if cube.shape[0] < RUN or cube.shape[1] < 3:
                continue
            coarse = cube[:: RUN // 3]  # any run holds three of these rows
            same = coarse[1:] == coarse[:-1]
            same = same[1:] & same[:-1]
            if not valid.all():
                same &= valid[:: RUN // 3][1:-1, :, None]
            columns, bands = _narrow(coarse, same, axis)
            if len(columns):
                dead = self._runs(cube, valid, columns, bands)
                if dead.any():
                    found = np.zeros(tile.cube.shape, bool) if found is None else found
                    found.swapaxes(0, axis)[:, columns, bands] |= dead
        return found

    def _runs(
        self, cube: np.ndarray, valid: np.ndarray, columns: np.ndarray, bands: np.ndarray
    ) -> np.ndarray:
        """`(rows, suspects)`: where these columns of these bands are constant, narrow and out of place."""
        values = cube[:, columns, bands].T
        usable = valid[:, columns].T
        runs = _Runs(values, usable)
        dead = (runs.lengths >= RUN) & usable
        # At a value that whole areas are clipped to, a line may be a canal or a white roof. It is dead if it
        # runs from end to end, or if most bands show nothing there.
        clipped = self.clipped[bands, None] & (
            (values == self.low[bands, None]) | (values == self.high[bands, None])
        )
        bright = values >= self.high[bands, None]
        unseen = np.zeros(values.shape, bool)
        if (dead & (clipped | bright)).any():
            lines, which = np.unique(columns, return_inverse=True)
            beside = sum(
                cube[:, np.clip(lines + side, 0, cube.shape[1] - 1)] for side in (-WIDEST // 2, WIDEST // 2)
            )
            contrast = np.median(np.abs(cube[:, lines] - beside / 2) / (self.roughness + 1e-30), 2)
            unseen = (runs.mean(contrast.T[which]) < 2) & ~(bright & self.repeating[bands, None])
        dead &= ~clipped | unseen | (runs.lengths == usable.sum(1, keepdims=True))
        width = np.ones(values.shape)
        least_step = np.full(values.shape, np.inf)
        live = np.ones(values.shape, bool)
        for side in (-1, 1):
            going = dead.copy()
            for distance in range(1, WIDEST + 1):
                if not going.any():
                    break
                beside = columns + side * distance
                going &= ((beside >= 0) & (beside < cube.shape[1]))[:, None]
                other = cube[:, np.clip(beside, 0, cube.shape[1] - 1), bands].T
                alike = runs.mean(other == values)
                ends = going & (alike < 0.95)
                dead &= ~ends | (alike < 0.3)  # a line has straight edges; a river cut off at zero has not
                least_step = np.where(
                    ends, np.minimum(least_step, runs.mean(np.abs(other - values))), least_step
                )
                live &= ~ends | (runs.mean(other == np.roll(other, 1, 1)) < 0.6)
                going &= ~ends
                width += going
        # Where values repeat anyway, a line must also stand out from its neighbours.
        plain = least_step > 5 * self.roughness[bands, None] + 0.05 * (self.high - self.low)[bands, None]
        dead &= (width == 1) | ~bright | unseen  # a wider one may be a saturated road
        return (
            dead & live & (width <= WIDEST) & np.isfinite(least_step) & (plain | ~self.repeating[bands, None])
        ).T

    def pixels(self, tile: Tile, lines: np.ndarray | None) -> np.ndarray | None:
        """Which values outside `lines` belong to a hot or cold pixel, or None for none."""
        cube = tile.cube
        found = None
        for suspects, judge in ((self._far_out(cube), self._hot), (self._flat(cube, lines), self._stuck)):
            rows, columns = np.nonzero(suspects & tile.valid)
            for start in range(0, len(rows), 256):
                ys, xs = rows[start : start + 256], columns[start : start + 256]
                around = neighbours(cube, 2, ys, xs)
                bad = judge(cube[ys, xs], around)
                if bad.any():
                    found = np.zeros(cube.shape, bool) if found is None else found
                    found[ys, xs] |= bad
        return found

    def _far_out(self, cube: np.ndarray) -> np.ndarray:
        low, high = self.low - self.margin, self.high + self.margin
        suspect = np.flatnonzero((cube.min(0).min(0) < low) | (cube.max(0).max(0) > high))
        suspect = suspect[self.high[suspect] > self.low[suspect]]
        values = cube[..., suspect]
        return ((values < low[suspect]) | (values > high[suspect])).any(2)

    def _hot(self, values: np.ndarray, around: np.ndarray) -> np.ndarray:
        """Far out of range, and alone. Optics spill a real glint or fire onto the neighbours."""
        excess = values - np.clip(values, self.low, self.high)
        background = np.median(around, 0)
        spill = np.sort((around[_SIDES] - background) * np.sign(excess), 0)[-2]
        absurd = np.abs(excess) > 10_000 * self.margin
        # A boat is bright in most bands, and by different amounts.
        departure = np.abs(values - background) / (self.margin + 1e-30)
        broad = np.mean(departure > 0.1 * departure.max(1, keepdims=True), 1) > 0.6
        spill[broad & (np.ptp(values, axis=1) > 0) & (values.shape[1] >= 4)] = np.inf
        return (
            (np.abs(excess) > self.margin)
            & (self.high > self.low)
            & (absurd | (spill < _SPILL * np.abs(values - background)))
        )

    def _flat(self, cube: np.ndarray, lines: np.ndarray | None) -> np.ndarray:
        coarse = np.ascontiguousarray(cube[..., :: _FLAT // 2])  # any run holds two of these bands
        same = coarse[..., 1:] == coarse[..., :-1]
        if lines is not None:
            same &= ~lines[..., :: _FLAT // 2][..., 1:]
        suspects = same.any(2)
        spectra = cube[suspects]
        equal = spectra[:, 1:] == spectra[:, :-1]
        run = min(_FLAT, cube.shape[2]) - 1
        suspects[suspects] = np.logical_and.reduce(
            [equal[:, start : equal.shape[1] - run + start + 1] for start in range(max(run, 1))]
        ).any(1)
        return suspects

    def _stuck(self, values: np.ndarray, around: np.ndarray) -> np.ndarray:
        """The same value in adjacent bands, reached by a jump, where the neighbours have others.

        Water cut off at zero and saturated glints are flat too, but their spectra run into the limit.
        """
        runs = _Runs(values, np.ones(values.shape, bool))
        departure = values - np.partition(around, len(around) // 2, 0)[len(around) // 2]
        far = runs.mean(np.abs(departure) / (self.roughness + 1e-30)) > np.where(self.repeating, 4, 1)
        alone = runs.mean(np.mean(around == values, 0)) < 0.3  # the corner of a flat area has a third
        jumps = np.abs(np.diff(departure)) > 0.5 * np.maximum(
            np.abs(departure[:, 1:]), np.abs(departure[:, :-1])
        )
        gentle = (values[:, 1:] != values[:, :-1]) & ~jumps
        gentle = np.pad(gentle, ((0, 0), (1, 0))) | np.pad(gentle, ((0, 0), (0, 1)))
        long = runs.lengths >= min(_FLAT, max(values.shape[1], 4))
        long &= ~(self.clipped & (values == self.high))  # a glint
        return long & far & alone & (runs.mean(gentle) == 0)


def _narrow(coarse: np.ndarray, same: np.ndarray, axis: int) -> tuple[np.ndarray, np.ndarray]:
    """The columns and bands in which three rows of `coarse` are the `same`, between two straight edges."""
    stored = same.swapaxes(0, axis)  # searched in the order of its memory
    places = np.unravel_index(np.flatnonzero(stored), stored.shape)
    rows, columns, bands = places[axis], places[1 - axis], places[2]
    for side in (-1, 1):
        values = coarse[rows, columns, bands]
        going, bounded = np.arange(len(rows)), np.zeros(len(rows), bool)
        for distance in range(1, WIDEST + 1):
            beside = columns[going] + side * distance
            others = coarse[
                rows[going] + np.arange(3)[:, None], np.clip(beside, 0, same.shape[1] - 1), bands[going]
            ]
            equal = np.sum(others == values[going], 0) * ((beside >= 0) & (beside < same.shape[1]))
            bounded[going[equal == 0]] = True
            going = going[equal == 3]
            if not len(going):
                break
        rows, columns, bands = rows[bounded], columns[bounded], bands[bounded]
    return np.divmod(np.unique(columns * same.shape[2] + bands), same.shape[2])


class _Runs:
    """The runs of equal values along the rows of an array. Only `usable` places count."""

    def __init__(self, values: np.ndarray, usable: np.ndarray) -> None:
        starts = np.ones(values.shape, bool)
        starts[:, 1:] = values[:, 1:] != values[:, :-1]
        self._numbers, self._usable = np.cumsum(starts), usable
        self.lengths = self._sum(usable)

    def mean(self, array: np.ndarray) -> np.ndarray:
        """At each place, the mean of `array` over its run."""
        return self._sum(array * self._usable) / np.maximum(self.lengths, 1)

    def _sum(self, array: np.ndarray) -> np.ndarray:
        return np.bincount(self._numbers, array.ravel())[self._numbers].reshape(array.shape)


def neighbours(
    image: np.ndarray, radius: int, rows: np.ndarray, columns: np.ndarray, *bands: np.ndarray
) -> np.ndarray:
    """The values within `radius` of each place, along a new first axis. The edges are mirrored."""
    side = 2 * radius + 1
    steps = np.delete(np.indices((side, side)).reshape(2, -1, 1) - radius, side**2 // 2, 1)
    ys, xs = (
        np.clip(length - 1 - np.abs(length - 1 - np.abs(places)), 0, length - 1)
        for places, length in zip(steps + np.array([rows, columns])[:, None], image.shape)
    )
    return image[(ys, xs, *bands)]
