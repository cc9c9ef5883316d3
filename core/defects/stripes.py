"""Stripes that are oblique, or that come and go: removed by means along the line through each pixel.

Their direction, their bands and their strength are learned for the whole scene, and the means look only so
far, so tiles agree. Stripes that bands share would pass for ground in any spectral model. They are found
first, as mixtures of components that vary more across the lines than far along them, which ground never does.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..deferred import linalg
from ..subspace import Subspace
from ..tiles import Tile
from .directions import Direction, line_means, overlap
from .predictor import Predictor, in_one_stretch, looks_like_ground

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
        cls, tiles: Sequence[Tile], signal: Subspace, sigma: np.ndarray, direction: Direction
    ) -> SharedStripes | None:
        images = [signal.project(tile.cube) for tile in tiles]
        steps = direction.steps(6)
        steps, crossing = steps[:: -(-len(steps) // 5)], [direction.across(length) for length in (2, 3, 5)]
        along, pairs = _difference_covariance(images, tiles, steps)
        across, _ = _difference_covariance(images, tiles, crossing)
        if pairs < 60 * signal.rank + 600:
            return None
        ratios, filters = linalg.eigh(
            across, along + 1e-9 * np.diag(np.diag(along)) + 1e-3 * np.eye(len(along))
        )
        filters /= np.linalg.norm(filters, axis=0)
        power = np.einsum("ip,ij,jp->p", filters, across, filters)
        spectra = (across @ filters / np.sqrt(power + 1e-30)).T @ signal.backward
        wanted = (ratios > 1.1 + 6 * np.sqrt(signal.rank / pairs)) & (power > 1.1)
        ground = (spectra / np.sqrt(np.maximum(ratios, 1e-3))[:, None])[~wanted]
        spread = np.sqrt(signal.variances @ signal.backward.astype(np.float64) ** 2 + sigma**2)
        minor = bool(np.sum((spectra[wanted] / spread) ** 2) < 0.1 * len(spread))  # of the scene's variance
        for index in np.flatnonzero(wanted):
            amounts = [image @ filters[:, index : index + 1] for image in images]
            usual = _usual_ratio(amounts, tiles, crossing, steps)
            pattern, confined = _purified(spectra[index], ground, sigma, spread, pairs)
            # Roads and runways line up too, but in few places, and they change all bands smoothly. Fields
            # change much at their edges and little between, and differ on their two sides.
            values = np.concatenate([each[tile.valid] for each, tile in zip(amounts, tiles)])
            narrow, even = values.var() < 2.5 * power[index], usual - 1 > 0.15 * (ratios[index] - 1)
            if confined and (even or narrow) and usual > 1.15:
                is_stripe = True
            elif even and usual > 1.15:
                is_stripe = minor and not looks_like_ground(pattern / spread)
            else:  # a few strong ones
                is_stripe = (
                    usual > 0.85 and ratios[index] > 2 and narrow and bool(in_one_stretch(pattern / spread))
                )
            spectra[index] = pattern * is_stripe
        wanted &= spectra.any(1)
        patterns = spectra[wanted] / np.sqrt(power[wanted])[:, None]
        if not patterns.any():
            return None
        filters = filters[:, wanted].astype(np.float32)
        amounts = [image @ filters for image in images]
        steady = [_differences(each, tile.valid, steps[:2]) for each, tile in zip(amounts, tiles)]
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
        pure = power[wanted] > 4 * left.var(0)
        excess = np.clip(1 - 1 / np.maximum(left.std(0), 1), 0, 1) * pure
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
    def fit(cls, tiles: Sequence[Tile], predictor: Predictor, direction: Direction) -> BandStripes | None:
        images = [predictor.residual(tile.cube) * tile.valid[..., None] for tile in tiles]
        steps = direction.steps(6)
        steps = steps[:: -(-len(steps) // 4)]
        along, pairs = _lagged_products(images, tiles, steps)
        if pairs < 600:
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
        bands = np.flatnonzero(clear & (along > across))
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


def _purified(
    pattern: np.ndarray, ground: np.ndarray, sigma: np.ndarray, spread: np.ndarray, pairs: int
) -> tuple[np.ndarray, bool]:
    """A `pattern` less its chance agreement with the `ground`, and whether it is confined to some bands.

    Most stripes leave many bands alone, so the ground is fitted robustly to those.
    """
    doubt = sigma * np.sqrt(8 / pairs)
    left = pattern
    for _ in range(30):
        weighed = ground / (left**2 + doubt**2)
        left = (
            pattern
            - np.linalg.solve(weighed @ ground.T + 25 * np.eye(len(ground)), weighed @ pattern) @ ground
        )
    touched = np.abs(left) > np.maximum(4 * doubt, 0.06 * np.abs(left / spread).max() * spread)
    if touched.mean() < 0.5 or in_one_stretch(left / sigma):
        return left * touched, True
    return pattern * (np.abs(pattern) > 2 * doubt), False


def _differences(image: np.ndarray, valid: np.ndarray, steps: Sequence[tuple[int, int]]) -> np.ndarray:
    spans = [overlap(valid.shape, step) for step in steps]
    return np.concatenate([(image[here] - image[there])[valid[here] & valid[there]] for here, there in spans])


def _difference_covariance(
    images: Sequence[np.ndarray], tiles: Sequence[Tile], steps: Sequence[tuple[int, int]]
) -> tuple[np.ndarray, int]:
    """Half the mean outer product of the differences over `steps`, and the number of pairs."""
    scatter, pairs = np.zeros((images[0].shape[2],) * 2), 0
    for image, tile in zip(images, tiles):
        differences = _differences(image, tile.valid, steps).astype(np.float64)
        scatter += differences.T @ differences
        pairs += len(differences)
    return scatter / max(2 * pairs, 1), pairs


def _usual_ratio(
    images: Sequence[np.ndarray],
    tiles: Sequence[Tile],
    crossing: Sequence[tuple[int, int]],
    steps: Sequence[tuple[int, int]],
) -> float:
    """The variance across the lines over that along them, in the square where it is at its lower quartile."""
    ratios = []
    for image, tile in zip(images, tiles):
        across, along = (np.abs(_differences(image, tile.valid, each)) for each in (crossing, steps))
        if len(along) > 400:
            ratios.append((np.median(across) / (np.median(along) + 1e-30)) ** 2)
    return float(np.quantile(ratios, 0.25)) if ratios else 0.0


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
