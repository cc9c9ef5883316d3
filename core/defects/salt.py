"""Salt and pepper: impulses that keep taking the same high or low value.

Such a value piles up as a clipped one does, but also where the other bands predict something far from it.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..deferred import special
from ..numerics.shifts import neighbours

FREQUENT = 0.002  # the share of a band's values from which its impulses count as frequent
MISFIT = 2.0  # times its usual error, by which the prediction of a clipped band may be off near its bound
_PILE_UP = 8  # times the count of the values next to it
_AREA = 0.6  # where more than this share of its neighbours have a value too, it is saturation


class SaltAndPepper(NamedTuple):
    levels: np.ndarray  # (2, bands): the pepper and the salt, or NaN
    rates: np.ndarray  # (2, bands): how often each strikes; 1 where values beyond it rule out clipping
    spread: np.ndarray  # of the residuals
    steps: np.ndarray  # between quantised values

    def at_levels(self, cube: np.ndarray, valid: np.ndarray) -> tuple[np.ndarray, ...]:
        """The rows, columns and bands of the valid values that are at a level."""
        bands = np.flatnonzero(np.isfinite(self.levels).any(0))
        values, (pepper, salt) = cube[..., bands], self.levels[:, bands]
        rows, columns, which = np.nonzero(((values == pepper) | (values == salt)) & valid[..., None])
        return rows, columns, bands[which]

    def unclipped(self, cube: np.ndarray, places: tuple[np.ndarray, ...], residual: np.ndarray) -> np.ndarray:
        """Which of the values at these `places`, all at a level, are likelier impulses than clipped."""
        values, bands = cube[places], places[2]
        salt = values == self.levels[1, bands]
        rate, beyond = self.rates[salt.astype(int), bands], np.where(salt, residual, -residual)
        clipped = special.ndtr((self.steps[bands] / 2 - beyond) / self.spread[bands])
        in_area = np.mean(neighbours(cube, 1, *places) == values, 0) > _AREA
        return rate > (1 - rate) * np.maximum(clipped, in_area)


def fit_salt(values: np.ndarray, residual: np.ndarray, spread: np.ndarray, step: np.ndarray) -> SaltAndPepper:
    """From `(pixels, bands)` `values` and their `residual`."""
    values, residual, signs = values.T.copy(), residual.T.copy(), np.array([[-1], [1]], np.float32)
    found = np.array([list(map(_salt, sign * values, sign * residual, spread, step)) for sign in signs], "f4")
    return SaltAndPepper(found[..., 0] * signs, found[..., 1], spread, step)


def _salt(values: np.ndarray, residual: np.ndarray, spread: float, step: float) -> tuple[float, float]:
    """The level and the rate of one band's salt, or NaN."""
    distinct, counts = np.unique(values[residual > 2 * spread], return_counts=True)
    if counts.max(initial=0) < max(_PILE_UP, 0.1 * counts.sum()):
        return np.nan, np.nan
    level = distinct[counts.argmax()]
    distinct, counts = np.unique(values, return_counts=True)
    index = int(np.searchsorted(distinct, level))
    below, own, above = counts[:index].sum(), counts[index], counts[index + 1 :].sum()
    nearby = np.delete(counts[max(index - 5, 0) : index + 6], min(index, 5))
    # In the quarter of the pixels that are predicted furthest from it: how many are at it, and should be?
    gaps = (residual + level - values - step / 2) / spread
    far = gaps >= max(np.quantile(gaps, 0.75), 1)
    if own > below + above or below <= above or own < _PILE_UP * nearby.mean() or not far.any():
        return np.nan, np.nan
    seen, expected = np.mean(values[far] == level), special.ndtr(-gaps[far]).mean()
    # It is no bound if values lie beyond it, or none near it. Nothing is then expected at it.
    bound = above <= 0.1 * own and level - distinct[index - 1] <= max(3 * spread, 1.5 * step)
    most = special.ndtr(-gaps[far] / MISFIT).mean() * bound
    if seen <= most + FREQUENT + 4 * np.sqrt(most / far.sum()):
        return np.nan, np.nan
    return level, (seen - expected) / (1 - expected) if bound else 1.0
