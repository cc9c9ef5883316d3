"""Stripes that are oblique, or that come and go: removed by means along the line through each pixel."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..deferred import ndimage
from ..noise.predictor import PRECISION
from ..numerics.blas import times
from ..numerics.functions import ramp
from ..numerics.shifts import differences
from ..scene.sample import Sample
from ..tiles import Tile, for_a_row
from .directions import Direction, line_means
from .prior import StripePrior
from .twins import Proposal

_PRIOR_PIXELS = 4096
_FAINTEST = 0.2  # sigmas. An oblique line's mean holds only a part of its stripe
_STRONG = 1.5  # the variance of stripes whose ends can be seen, over that of the noise
_ENDING = 3.5  # standard errors between the two sides of a line, from which a stripe ends there


@dataclass(frozen=True)
class LocalStripes:
    """Spectral patterns, each in an amount that is constant along a stretch of a line."""

    direction: Direction
    filters: np.ndarray  # (bands, patterns): measures each amount, with an error of unit variance
    patterns: np.ndarray  # (patterns, bands)
    centres: np.ndarray  # (patterns,): what a filter measures where there is no stripe
    limits: np.ndarray  # (patterns,): a pixel that measures more is something else, and is left out
    staircase: np.ndarray  # (patterns,): how much of what a line's mean leaves is the steps of its pixels
    prior: StripePrior

    @property
    def bands(self) -> np.ndarray:
        return np.flatnonzero(self.patterns.any(0))

    def stripes(self, tile: Tile, cube: np.ndarray) -> np.ndarray:
        """What to subtract from the striped bands of `cube`."""
        values, usual, means, counts = self._measure(cube[None], tile.valid[None])
        strong = np.flatnonzero(self.prior.variance > _STRONG)
        if len(strong):
            means[..., strong] = self._up_to_ends(values[..., strong], usual, means[..., strong])
        amounts = self.prior.stripes(means, np.where(counts > 3, 1 / counts, np.float32(1e9)))
        stepped = np.flatnonzero(self.staircase)
        if len(stepped):  # a pixel belongs to its line or to the next, so its amount is near theirs
            own, axis = amounts[..., stepped], 2 - self.direction.axis
            low, high = ndimage.minimum_filter1d(own, 3, axis), ndimage.maximum_filter1d(own, 3, axis)
            slack = (high - low) / 2  # the means have blurred the lines into each other
            near = np.clip(values[..., stepped], low - slack, high + slack)
            amounts[..., stepped] += self.staircase[stepped] * usual[..., None] * (near - own)
        return times(amounts[0], self.patterns[:, self.bands])

    def proposal(self, sample: Sample) -> Proposal:
        """No pixel has a say in its own amount here, or its noise would pass for evidence."""
        values, usual, means, counts = self._measure(sample.cube, sample.valid)
        means += (means - values) * usual[..., None] / np.maximum(counts - 1, 1)
        amounts = self.prior.stripes(means, 1 / counts) * (counts > 3)
        return Proposal(self.direction, amounts, self.patterns, self.filters)

    def weighted(self, weights: np.ndarray) -> LocalStripes:
        """With the correction of each pattern multiplied by its weight."""
        arrays = (self.filters.T, self.patterns * weights[:, None], self.centres, self.limits, self.staircase)
        filters, patterns, centres, limits, staircase = (each[weights > 0].astype("f4") for each in arrays)
        prior = self.prior.of(weights > 0)
        return LocalStripes(self.direction, filters.T, patterns, centres, limits, staircase, prior)

    def _measure(self, cubes: np.ndarray, valid: np.ndarray) -> tuple[np.ndarray, ...]:
        """Each pixel's amounts, whether they are within the limits, and their `line_means`."""
        values = times(cubes, self.filters)
        values -= for_a_row(self.centres, values)
        beyond = np.flatnonzero(np.abs(values) > for_a_row(self.limits, values))
        pixels, patterns = np.divmod(beyond, len(self.limits))
        values.ravel()[beyond] = np.sign(values.ravel()[beyond]) * self.limits[patterns]
        counts = np.bincount(pixels, minlength=valid.size).reshape(valid.shape)
        usual = valid & (counts < 0.3 * len(self.limits))
        return values, usual, *line_means(values, usual, self.direction.both_ways)

    def _up_to_ends(self, values: np.ndarray, usual: np.ndarray, means: np.ndarray) -> np.ndarray:
        """Where a line's two sides differ, a stripe ends: the side holds that the nearest pixels are like."""
        steps = self.direction.both_ways
        (one, ones), (other, others) = (line_means(values, usual, steps[side::2]) for side in (0, 1))
        near = line_means(values, usual, [(0, 0), *steps[:2]])[0]
        side = np.where(np.abs(one - near) < np.abs(other - near), one, other)
        return np.where(np.abs(one - other) > _ENDING * np.sqrt(1 / ones + 1 / others), side, means)


def propose(sample: Sample, direction: Direction, filters: np.ndarray, patterns: np.ndarray) -> LocalStripes:
    """Learn how these `patterns`, which the `filters` measure, are distributed, and keep any stripes."""
    images, valid, step = times(sample.cube, filters), sample.valid, sample.valid.size // _PRIOR_PIXELS | 1
    changes = np.abs(differences(images, valid, direction.steps(6)[:2])[::step])
    sigma = changes.mean(0) * np.sqrt(np.pi) / 2 + PRECISION * np.abs(images).max((0, 1, 2)) + 1e-12
    images /= sigma
    means, counts = (each[valid][::step] for each in line_means(images, valid, direction.both_ways))
    centres = np.median(means, 0)
    prior = StripePrior.fit(means - centres, 1 / counts, _FAINTEST, max(counts.mean() / step, 1))
    centres = np.where(prior.rate < 1, centres, means.mean(0))
    limits = 1.5 * np.quantile(np.abs(means - centres), 0.999, 0) + 5
    # An oblique line is a staircase of pixels. Only in a strong pattern can that be told from noise.
    left = np.var(images[valid][::step] - means, 0) + 1e-9
    staircase = ramp(prior.variance / left, 2, 4) * (direction.slope != 0)
    filters, patterns = filters / sigma, patterns * sigma[:, None]
    found = LocalStripes(direction, filters, patterns, centres, limits, staircase, prior)
    return found.weighted(prior.variance > 0)
