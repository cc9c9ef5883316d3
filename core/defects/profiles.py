"""Stripes that run the whole length of a row or column, as a table of offsets and gains."""

from __future__ import annotations

import dataclasses
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..noise.factors import regression_variances
from ..noise.model import Noise
from ..noise.predictor import Predictor
from ..numerics.moments import Moments
from ..tiles import Tile
from .directions import Direction
from .lines import SHORTEST, Lines
from .offsets import line_offsets
from .prior import StripePrior
from .twins import Proposal

_REACH = 5  # standard deviations of a line's values, beyond which its gain was not measured


@dataclass(frozen=True)
class Profile:
    """`value = ground + offset + gain * (ground - pivot)`, by line and striped band."""

    direction: Direction
    bands: np.ndarray
    offsets: np.ndarray  # (lines, striped bands)
    gains: np.ndarray
    pivots: np.ndarray
    reaches: np.ndarray  # how far from its pivot a gain holds

    @classmethod
    def of(cls, axis: int, *tables: np.ndarray | float) -> Profile:
        """From offsets, gains, pivots and reaches that broadcast to `(lines, all bands)`."""
        offsets, gains, pivots, reaches = np.broadcast_arrays(*tables)
        bands = np.flatnonzero(offsets.any(0) | gains.any(0))
        kept = (table[:, bands].astype(np.float32) for table in (offsets, gains, pivots, reaches))
        return cls(Direction(axis, 0.0), bands, *kept)

    def stripes(self, tile: Tile, cube: np.ndarray) -> np.ndarray:
        """What to subtract from the striped bands of `cube`, which lies where `tile` does."""
        axis = self.direction.axis
        tables = (self.offsets, self.gains, self.pivots, self.reaches)
        offsets, gains, pivots, reaches = (
            np.expand_dims(each[tile.window.slices[1 - axis]], axis) for each in tables
        )
        if not gains.any():
            return np.broadcast_to(offsets, (*cube.shape[:2], len(self.bands)))
        return (offsets + gains * np.clip(cube[..., self.bands] - pivots, -reaches, reaches)) / (1 + gains)

    def sizes(self, mean: np.ndarray) -> np.ndarray:
        """By line and striped band, the correction of a typical value, given the `mean` of all bands."""
        typical = np.where(np.isinf(self.reaches), mean[self.bands] - self.pivots, self.reaches / _REACH)
        return self.offsets + self.gains * typical

    def proposal(self, tiles: Sequence[Tile], ground: Predictor) -> Proposal:
        patterns = np.eye(len(ground.mean), dtype=np.float32)[self.bands]
        amounts = [self.stripes(tile, tile.cube) for tile in tiles]
        return Proposal(self.direction, amounts, patterns, ground.crosstalk[:, self.bands], whole_lines=True)

    def weighted(self, weights: np.ndarray) -> Profile:
        """With the correction of each band multiplied by its weight."""
        tables = (self.offsets * weights, self.gains * weights, self.pivots, self.reaches)
        return Profile(self.direction, self.bands[weights > 0], *(table[:, weights > 0] for table in tables))


def propose_offsets(
    axis: int, lines: Lines, ground: Predictor, earlier: Profile | None, spectra: np.ndarray | None
) -> Profile:
    """From `lines` that were measured with the `earlier` offsets taken off.

    `spectra` are those of the channels of their picture, if it shows the ground's leading components.
    """
    means, halves, counts = lines.means()
    if spectra is not None:
        means -= lines.edges() @ spectra
    if earlier is not None:
        means[:, earlier.bands] += earlier.offsets[lines.used]
    table = np.zeros(lines.sums.shape[::2])
    table[lines.used] = line_offsets(means, halves, counts, ground)
    return Profile.of(axis, table, 0.0, 0.0, 0.0)


def propose_gains(axis: int, lines: Lines, bands: np.ndarray, predictor: Predictor) -> Profile:
    """From `lines` whose products were measured in these `bands`, with this `predictor`."""
    count, predicted, squares, misses, products = lines.products.astype(np.float64).swapaxes(0, 1)
    long, count = count >= SHORTEST, np.maximum(count, 1)
    pivots = predicted / count
    power = np.maximum(squares - predicted * pivots, 1e-30)
    slopes = (products - misses * pivots) / power
    # In sigmas, as what they do to a typical value.
    unit = np.sqrt(np.median((power / count)[lines.used], 0)) / predictor.spread[bands]
    effects = (slopes - np.median(slopes[lines.used], 0)) * long * unit
    chance = np.clip((unit * predictor.spread[bands]) ** 2 / power, 1e-12, 1)
    tables = np.zeros((3, *lines.sums.shape[::2]))
    gains = (
        StripePrior.fit(effects[lines.used], chance[lines.used], faintest=0).stripes(effects, chance) / unit
    )
    tables[:, :, bands] = gains.clip(-0.8, 4), pivots + predictor.mean[bands], _REACH * np.sqrt(power / count)
    return Profile.of(axis, 0.0, *tables)


def ground_along(tiles: Sequence[Tile], axis: int, noise: Noise) -> Predictor | None:
    """The ground's spectra, from differences along `axis`, in which its stripes cancel."""
    parts = []
    for tile in tiles:
        cube, valid = tile.cube.swapaxes(0, axis), tile.valid.swapaxes(0, axis)
        lag = len(cube) // 2
        parts.append(
            (cube[:lag] - cube[lag : 2 * lag])[valid[:lag] & valid[lag : 2 * lag]] * np.float32(0.5**0.5)
        )
    moments, bands = Moments.of(np.concatenate(parts)), len(noise.sigma)
    if moments.count < 2 * bands + 50:
        return None
    # The noise has taken in the stripes of single bands, which these differences lack.
    left = regression_variances(moments.covariance + 1e-3 * np.diag(noise.sigma**2), moments.count)
    scale = np.sqrt(np.minimum(left / noise.sigma**2, 1))
    return Predictor.fit(
        moments, dataclasses.replace(noise, covariance=noise.covariance * np.outer(scale, scale))
    )
