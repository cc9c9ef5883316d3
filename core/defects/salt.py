"""Salt and pepper: impulses that keep taking the same high or low value.

Such a value piles up as a clipped one does, but also where the other bands predict something far from it.
"""

from __future__ import annotations

import itertools
from dataclasses import dataclass

import numpy as np

from ..deferred import special
from ..tiles import Tile
from .stuck import neighbours

FREQUENT = 0.002  # the share of a band's values from which its impulses count as frequent
_PILE_UP = 8  # times the count of the values next to it
MISFIT = 2.0  # times its usual error, by which the prediction of a clipped band may be off near its bound
_MOST = 0.5  # of a band's values: what more of them have is no impulse
_AREA = 0.6  # where more than this share of its neighbours have a value too, it is saturation


@dataclass(frozen=True)
class SaltAndPepper:
    """Arrays end in the bands that have either."""

    bands: np.ndarray
    levels: np.ndarray  # (2, bands): the pepper and the salt, or NaN
    rates: np.ndarray  # (2, bands): how often each strikes; 1 where values beyond it rule out clipping
    spread: np.ndarray
    steps: np.ndarray

    @classmethod
    def fit(
        cls,
        ordered: np.ndarray,
        values: np.ndarray,
        residual: np.ndarray,
        spread: np.ndarray,
        steps: np.ndarray,
    ) -> SaltAndPepper:
        """From `(pixels, bands)` `values`, the same `ordered` by band, and their `residual`."""
        found = np.full((2, 2, len(ordered)), np.nan, np.float32)
        repeated = (ordered[:, _PILE_UP:] == ordered[:, :-_PILE_UP]).any(1)
        for band, side in itertools.product(np.flatnonzero(repeated), (0, 1)):
            sign = 2 * side - 1
            level, rate = _salt(sign * values[:, band], sign * residual[:, band], spread[band], steps[band])
            found[:, side, band] = sign * level, rate
        bands = np.flatnonzero(np.isfinite(found[0]).any(0))
        return cls(bands, found[0][:, bands], found[1][:, bands], spread[bands], steps[bands])

    def at_levels(self, tile: Tile) -> tuple[np.ndarray, ...]:
        """The rows, columns and bands of the valid values of `tile` that are at a level."""
        values = tile.cube[..., self.bands]
        rows, columns, bands = np.nonzero(
            ((values == self.levels[0]) | (values == self.levels[1])) & tile.valid[..., None]
        )
        return rows, columns, self.bands[bands]

    def unclipped(self, cube: np.ndarray, places: tuple[np.ndarray, ...], residual: np.ndarray) -> np.ndarray:
        """Which of the values at these `places`, all at a level, are likelier impulses than clipped."""
        values, bands = cube[places], np.searchsorted(self.bands, places[2])
        salt = values == self.levels[1, bands]
        rate = self.rates[salt.astype(int), bands]
        clipped = special.ndtr(
            (self.steps[bands] / 2 - np.where(salt, residual, -residual)) / self.spread[bands]
        )
        in_area = np.mean(neighbours(cube, 1, *places) == values, 0) > _AREA
        return rate > (1 - rate) * np.maximum(clipped, in_area)


def _salt(values: np.ndarray, residual: np.ndarray, spread: float, step: float) -> tuple[float, float]:
    """The level and the rate of one band's salt, or NaN."""
    distinct, counts = np.unique(values[residual > 2 * spread], return_counts=True)
    if counts.max(initial=0) < max(_PILE_UP, 0.1 * counts.sum()):
        return np.nan, np.nan
    level = distinct[counts.argmax()]
    distinct, counts = np.unique(values, return_counts=True)
    index = int(np.searchsorted(distinct, level))
    nearby = np.delete(counts[max(index - 5, 0) : index + 6], min(index, 5))
    if counts[index] > _MOST * len(values):
        return np.nan, np.nan
    if counts[:index].sum() <= counts[index + 1 :].sum() or counts[index] < _PILE_UP * nearby.mean():
        return np.nan, np.nan
    # In the quarter of the pixels that are predicted furthest from it: how many are at it, and should be?
    gaps = (residual + level - values - step / 2) / spread
    far = gaps >= max(np.quantile(gaps, 0.75), 1)
    if not far.any():
        return np.nan, np.nan
    seen, expected = np.mean(values[far] == level), special.ndtr(-gaps[far]).mean()
    # It is no bound if values lie beyond it, or none near it. Nothing is then expected at it.
    if np.sum(values > level) > 0.1 * counts[index] or level - distinct[index - 1] > max(
        3 * spread, 1.5 * step
    ):
        return (level, 1.0) if seen > FREQUENT else (np.nan, np.nan)
    most = special.ndtr(-gaps[far] / MISFIT).mean()
    if seen > most + FREQUENT + 4 * np.sqrt(most / far.sum()):
        return level, (seen - expected) / (1 - expected)
    return np.nan, np.nan
