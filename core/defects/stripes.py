"""Stripes that are oblique, or that come and go: removed by means along the line through each pixel.

Their direction, their bands and their strength are learned for the whole scene, and the means look only so
far, so tiles agree.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..noise.model import Noise
from ..noise.subspace import Subspace
from ..tiles import Tile
from .directions import Direction, line_means, overlap
from .patterns import differences, find_patterns
from .predictor import Predictor

_SPARSE = 3.5  # standard errors, beyond which a line counts as striped where most lines are sound


@dataclass(frozen=True)
class SharedStripes:
    """Stripes with fixed spectral patterns."""

    direction: Direction
    forward: np.ndarray  # (bands, patterns): measures each, with noise of unit variance
    centres: np.ndarray  # (patterns,): what it measures where there is no stripe
    patterns: np.ndarray  # (patterns, bands)
    dense: np.ndarray  # (patterns,): whether most lines are striped
    sigma: np.ndarray  # (patterns,): of what else it measures, noise and some ground
    limits: np.ndarray  # (patterns,): a pixel that measures more is something else, and has no say
    purity: np.ndarray  # (patterns,): how much of a line's mean is stripe
    excess: np.ndarray  # (patterns,): how much of what the line's mean leaves is stripe too

    @classmethod
    def fit(
        cls,
        tiles: Sequence[Tile],
        images: Sequence[np.ndarray],
        signal: Subspace,
        noise: Noise,
        direction: Direction,
    ) -> SharedStripes | None:
        """Learn from sample `tiles` and `images` of their `signal` components."""
        filters, patterns, power = find_patterns(images, tiles, signal, noise, direction)
        if not len(patterns):
            return None
        amounts = [image @ filters for image in images]
        steady = [differences(each, tile.valid, direction.steps(6)[:2]) for each, tile in zip(amounts, tiles)]
        others = np.maximum(np.median(np.abs(np.concatenate(steady)), 0) / 0.954, 1)
        lined = np.concatenate(
            [
                line_means(each, tile.valid, direction, others)[0][tile.valid]
                for each, tile in zip(amounts, tiles)
            ]
        )
        left = np.concatenate([each[tile.valid] for each, tile in zip(amounts, tiles)]) - lined
        middle = np.median(lined, 0)
        dense = np.quantile(np.abs(lined - middle), 0.4, 0) > 0.35
        # Only in a pattern that is nearly all stripe can the rest be taken for the steps of an oblique line.
        pure = power > 4 * left.var(0)
        excess = np.clip(1 - 1 / np.maximum(left.var(0), 1), 0, 1) * pure
        purity = np.where(pure | ~dense, 1, np.clip(1 - 0.5 * (left.var(0) - 1) / lined.var(0), 0, 1))
        forward = signal.forward @ filters
        centres = signal.mean @ forward + np.where(dense, 0, middle)
        return cls(
            direction,
            forward,
            centres.astype(np.float32),
            patterns.astype(np.float32),
            dense,
            others,
            _limits(lined - middle, others),
            purity,
            excess,
        )

    @property
    def bands(self) -> np.ndarray:
        return np.flatnonzero(self.patterns.any(0))

    def stripes(self, tile: Tile, cube: np.ndarray) -> np.ndarray:
        """What to subtract from the striped bands of `cube`."""
        amounts = (cube.reshape(-1, cube.shape[2]) @ self.forward - self.centres).reshape(*cube.shape[:2], -1)
        usual = tile.valid & (np.abs(amounts) < self.limits).all(2)
        means, counts = line_means(amounts, usual, self.direction, self.sigma)
        amounts = np.where(usual[..., None], amounts, means)
        striped = self.dense | (np.abs(means) > _SPARSE / np.sqrt(counts))
        share = np.where(self.dense, self.excess, (self.excess > 0.05) * (np.abs(amounts - means) > 3))
        stripes = (striped * (self.purity * means + share * (amounts - means)) * (counts > 3)).astype(
            np.float32
        )
        return (stripes.reshape(-1, len(self.patterns)) @ self.patterns[:, self.bands]).reshape(
            *cube.shape[:2], -1
        )


@dataclass(frozen=True)
class BandStripes:
    """Stripes of single bands, seen in what the other bands do not predict."""

    direction: Direction
    bands: np.ndarray
    predictor: Predictor
    sigma: np.ndarray  # by striped band: of its residual, without the stripes
    limits: np.ndarray  # beyond which a residual is something else
    variances: np.ndarray  # of the stripes, where most lines have one; else 0

    @classmethod
    def fit(
        cls, tiles: Sequence[Tile], images: Sequence[np.ndarray], predictor: Predictor, direction: Direction
    ) -> BandStripes | None:
        """Learn from sample `tiles` and `images` of their residuals, which are zero where not valid."""
        steps = direction.steps(6)
        steps = steps[:: -(-len(steps) // 4)]
        along, pairs = _lagged_products(images, tiles, steps)
        if pairs < 600 or not np.any(
            along > (0.15 * predictor.spread) ** 2 + 4 * predictor.spread**2 / pairs**0.5
        ):
            return None
        # Steps as long, turned off the line, show what any smooth ground in the residual adds.
        turned = [
            (round(0.8 * down - 0.6 * sign * across), round(0.6 * sign * down + 0.8 * across))
            for (down, across), sign in zip(steps, (1, -1, 1, -1))
        ]
        beside, _ = _lagged_products(images, tiles, turned)
        total, _ = _lagged_products(images, tiles, [(0, 0)])
        across, _ = _lagged_products(images, tiles, [direction.across(4)])
        clear = along - 2 * np.maximum(beside, 0) > total * (0.03 + 5.5 * np.sqrt(2 / pairs))
        bands = np.flatnonzero(clear & (along > across) & (along > (0.15 * predictor.spread) ** 2))
        if not len(bands):
            return None
        variances = np.minimum(along - np.maximum(beside, 0), 0.99 * total)[bands]
        sigma = np.sqrt(total[bands] - variances).astype(np.float32)
        means = np.concatenate(
            [
                line_means(image[..., bands], tile.valid, direction, sigma)[0][tile.valid]
                for image, tile in zip(images, tiles)
            ]
        )
        dense = np.median(np.abs(means - np.median(means, 0)), 0) / 0.6745 > 0.7 * means.std(0)
        return cls(
            direction, bands, predictor, sigma, _limits(means, sigma), (variances * dense).astype(np.float32)
        )

    def stripes(self, tile: Tile, cube: np.ndarray) -> np.ndarray:
        """What to subtract from the striped bands of `cube`."""
        residual = self.predictor.residual(cube)[..., self.bands]
        beyond = np.abs(residual) > self.limits
        usual = tile.valid & (beyond.mean(2) < 0.3)
        means, counts = line_means(
            np.clip(residual, -self.limits, self.limits), usual, self.direction, self.sigma
        )
        chance = self.sigma**2 / counts
        clear = (means**2 > _SPARSE**2 * chance) & (counts > 3)
        return means * np.where(self.variances > 0, self.variances / (self.variances + chance), clear)


def _limits(means: np.ndarray, sigma: np.ndarray) -> np.ndarray:
    """How far a striped pixel may depart, given the `means` along a sample's lines."""
    return (1.5 * np.quantile(np.abs(means), 0.999, 0) + 5 * sigma).astype(np.float32)


def _lagged_products(
    images: Sequence[np.ndarray], tiles: Sequence[Tile], steps: Sequence[tuple[int, int]]
) -> tuple[np.ndarray, int]:
    """By band, the mean product of values `steps` apart in images that are zero where not valid."""
    total, pairs = np.zeros(images[0].shape[2]), 0
    for image, tile in zip(images, tiles):
        for here, there in (overlap(tile.valid.shape, step) for step in steps):
            total += np.einsum("ijb,ijb->b", image[here], image[there])
            pairs += np.count_nonzero(tile.valid[here] & tile.valid[there])
    return total / max(pairs, 1), pairs
