"""Stripes that are oblique, or that come and go: removed by means along the line through each pixel.

Their direction, their bands and their strength are learned for the whole scene, and the means look only so
far, so tiles agree.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..deferred import ndimage
from ..noise.predictor import PRECISION
from ..numerics.blas import matmul
from ..tiles import Tile
from .directions import Direction, differences, line_means
from .prior import StripePrior
from .twins import Proposal, ramp

_PRIOR_PIXELS = 4096
_FAINTEST = 0.2  # sigmas. An oblique line's mean holds only a part of its stripe


@dataclass(frozen=True)
class LocalStripes:
    """Spectral patterns, each in an amount that is constant along a stretch of a line."""

    direction: Direction
    filters: np.ndarray  # (bands, patterns): measures each amount, with an error of unit variance
    centres: np.ndarray  # (patterns,): what it measures where there is no stripe
    patterns: np.ndarray  # (patterns, bands)
    limits: np.ndarray  # (patterns,): a pixel that measures more is something else, and is left out
    prior: StripePrior
    staircase: np.ndarray  # (patterns,): how much of what a line's mean leaves is the steps of its pixels

    @classmethod
    def propose(
        cls, tiles: Sequence[Tile], direction: Direction, filters: np.ndarray, patterns: np.ndarray
    ) -> LocalStripes | None:
        """Learn from sample `tiles` how these `patterns`, which the `filters` measure, are distributed."""
        if not len(patterns):
            return None
        images = [_times(tile.cube, filters) for tile in tiles]
        step = sum(tile.valid.size for tile in tiles) // _PRIOR_PIXELS | 1
        changes = np.concatenate(
            [
                differences(image, tile.valid, direction.steps(6)[:2])[::step]
                for image, tile in zip(images, tiles)
            ]
        )
        sigma = (
            np.abs(changes).mean(0) * np.float32(np.sqrt(np.pi) / 2)
            + np.float32(PRECISION) * np.abs(images[0]).max((0, 1))
            + np.float32(1e-12)
        )
        lined = [line_means(image / sigma, tile.valid, direction) for image, tile in zip(images, tiles)]
        means, counts, values = (
            np.concatenate([each[tile.valid][::step] for each, tile in zip(arrays, tiles)])
            for arrays in (*zip(*lined), images)
        )
        centres = np.median(means, 0)
        prior = StripePrior.fit(means - centres, 1 / counts, max(counts.mean() / step, 1), _FAINTEST)
        centres = np.where(prior.rate < 1, centres, means.mean(0))
        limits = 1.5 * np.quantile(np.abs(means - centres), 0.999, 0) + 5
        # An oblique line is a staircase of pixels. Only in a strong pattern can that be told from noise.
        staircase = ramp(prior.variance / (np.var(values / sigma - means, 0) + 1e-9), 2, 4) * (
            direction.slope != 0
        )
        found = cls(direction, filters / sigma, centres, patterns * sigma[:, None], limits, prior, staircase)
        return found.weighted((prior.variance > 0).astype(np.float32)) if prior.variance.any() else None

    @property
    def bands(self) -> np.ndarray:
        return np.flatnonzero(self.patterns.any(0))

    def stripes(self, tile: Tile, cube: np.ndarray) -> np.ndarray:
        """What to subtract from the striped bands of `cube`."""
        return _times(self._amounts(cube, tile.valid), self.patterns[:, self.bands])

    def proposal(self, tiles: Sequence[Tile]) -> Proposal:
        amounts = [self._amounts(tile.cube, tile.valid, held_out=True) for tile in tiles]
        return Proposal(self.direction, amounts, self.patterns, self.filters)

    def weighted(self, weights: np.ndarray) -> LocalStripes:
        """With the correction of each pattern multiplied by its weight."""
        kept = np.flatnonzero(weights)
        arrays = (
            self.filters[:, kept],
            self.centres[kept],
            (self.patterns * weights[:, None])[kept],
            self.limits[kept],
        )
        filters, centres, patterns, limits = (each.astype(np.float32) for each in arrays)
        return LocalStripes(
            self.direction, filters, centres, patterns, limits, self.prior.of(kept), self.staircase[kept]
        )

    def _amounts(self, cube: np.ndarray, valid: np.ndarray, held_out: bool = False) -> np.ndarray:
        """With `held_out`, no pixel has a say in its own amount, or its noise would pass for evidence."""
        values = _times(cube, self.filters) - self.centres
        usual = valid & (np.mean(np.abs(values) > self.limits, 2) < 0.3)
        np.clip(values, -self.limits, self.limits, out=values)
        means, counts = line_means(values, usual, self.direction, np.inf if held_out else 1)
        if held_out:
            means += (means - values) * usual[..., None] / np.maximum(counts - 1, 1)
        amounts = self.prior.stripes(means, 1 / counts) * (counts > 3)
        stepped = np.flatnonzero(self.staircase)
        if (
            len(stepped) and not held_out
        ):  # a pixel belongs to its line or to the next, so its amount is near theirs
            own, axis = amounts[..., stepped], 1 - self.direction.axis
            low, high = ndimage.minimum_filter1d(own, 3, axis), ndimage.maximum_filter1d(own, 3, axis)
            slack = (high - low) / 2  # the means have blurred the lines into each other
            amounts[..., stepped] += (
                self.staircase[stepped]
                * usual[..., None]
                * (np.clip(values[..., stepped], low - slack, high + slack) - own)
            )
        return amounts


def _times(cube: np.ndarray, matrix: np.ndarray) -> np.ndarray:
    return matmul(cube.reshape(-1, len(matrix)), matrix.astype(np.float32)).reshape(*cube.shape[:2], -1)
