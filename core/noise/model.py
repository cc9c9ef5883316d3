"""The noise model that all methods share: how strong each band's noise is, and how it is correlated.

Products are resampled, so their noise is shared between neighbouring bands and pixels. A model with one
sigma per band takes much of such noise for signal.
"""

from __future__ import annotations

import dataclasses
import functools
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ..numerics.blas import times
from ..numerics.lapack import invert_lower
from ..numerics.moments import Moments
from ..numerics.ordered import sorted_by_band
from ..numerics.shifts import differences
from ..scene import Scene
from ..scene.run import Run
from ..scene.sample import Sample
from ..text import tr
from ..tiles import Tile, sample_spectra
from .factors import Factors, independent_bands, refine, regression_variances
from .few_bands import patch_variances

_MANY_BANDS = 32  # from here on, the bands alone tell noise from signal
_THINNED_VALUES = 3_700_000  # 15 MB, of which their users make several copies
_CORRELATION_PIXELS = 16_384
_SETTLED, _MOST_ROUNDS = 0.03, 6  # the change in log sigma at which a refinement stops


@dataclass(frozen=True)
class Noise:
    """Gaussian noise, in working units."""

    covariance: np.ndarray  # between bands
    correlated: bool = False  # whether `covariance` has more than a diagonal
    neighbours: tuple[float, float] = (0.0, 0.0)  # correlation with the pixel below, and with that beside
    second_neighbours: tuple[float, float] = (0.0, 0.0)  # the same, two pixels away
    doubtful: bool = False  # whether it is only a lower bound, because fine texture hides the noise
    mixed: bool = False  # whether some bands copy or interpolate others

    @property
    def sigma(self) -> np.ndarray:
        return np.sqrt(np.diag(self.covariance))

    @property
    def band_correlation(self) -> float:
        """The median correlation between adjacent bands."""
        return float(np.median(_adjacent(self.covariance))) if self.correlated else 0.0

    @functools.cached_property
    def colour(self) -> np.ndarray:
        """`white @ colour` undoes `whiten`."""
        return np.linalg.cholesky(self.covariance).T

    @functools.cached_property
    def whiten(self) -> np.ndarray:
        """`spectra @ whiten` has noise of unit variance, uncorrelated between bands."""
        return invert_lower(self.colour.T).T

    def differs(self, other: Noise, by: float, share: float = 0.0) -> bool:
        """Whether log sigma differs `by` so much from the `other`'s, in over a `share` of the bands."""
        return bool(np.mean(np.abs(np.log(self.sigma / other.sigma)) > by) > share)

    def between_pixels(self, axis: int, length: int) -> np.ndarray:
        """The correlation matrix of `length` pixels in a row along `axis`."""
        by_lag = np.zeros(length + 3)
        by_lag[:3] = 1, self.neighbours[axis], self.second_neighbours[axis]
        return by_lag[np.abs(np.subtract.outer(np.arange(length), np.arange(length)))]

    def independent(self, count: int) -> float:
        """How many independent pixels `count` adjacent ones are worth, in estimating a covariance."""
        for first, second in zip(self.neighbours, self.second_neighbours):
            count = max(int(count / (1 + 2 * first**2 + 2 * second**2)), 2)
        return count


class SampleStatistics(NamedTuple):
    """Sample tiles, with their moments and their noise."""

    tiles: list[Tile]
    moments: Moments
    noise: Noise

    @classmethod
    def of(cls, tiles: Iterable[Tile], run: Run | None = None) -> SampleStatistics:
        listed = list(tiles)
        moments = sample_moments(listed, run)
        return cls(listed, moments, noise_of(listed, moments))

    def updated(self, tiles: Iterable[Tile], run: Run | None = None) -> SampleStatistics:
        """Those of these tiles after a change. A small one is followed from this noise, which is quicker."""
        listed = list(tiles)
        moments = sample_moments(listed, run)
        noise = _noise_after(self, moments)
        if not noise or noise.differs(self.noise, 0.1, share=0.15) or noise.differs(self.noise, 0.5):
            noise = noise_of(listed, moments)  # its correlations may have changed too
        return SampleStatistics(listed, moments, noise)

    def thinned(self, pixels: int) -> list[Tile]:
        """Every so many of the tiles, to hold about so many valid `pixels`, or fewer of many bands."""
        pixels = min(pixels, _THINNED_VALUES // len(self.moments.mean))
        return self.tiles[:: max(round(self.moments.count / pixels), 1)]


def estimate_noise(scene: Scene) -> Noise:
    """Estimate the noise from a sample of `scene`, which may have any number of bands, and log it."""
    tiles = without_wild_pixels(scene.sample(16))
    noise = noise_of(tiles, sample_moments(tiles, scene.run))
    log_noise(scene, noise)
    return noise


def without_wild_pixels(tiles: list[Tile]) -> list[Tile]:
    """`tiles` less the rare pixels whose values, far out of range, would pass for a band's noise."""
    low, high = np.quantile(sample_spectra(tiles, 2048), (0.02, 0.98), 0)
    margin = np.where(high > low, 5 * (high - low), np.inf)
    low, high = (low - margin).astype(np.float32), (high + margin).astype(np.float32)
    wild = [((tile.cube < low) | (tile.cube > high)).any(2) & tile.valid for tile in tiles]
    if sum(map(np.count_nonzero, wild)) > 0.2 * sum(np.count_nonzero(tile.valid) for tile in tiles):
        return tiles
    return [dataclasses.replace(tile, valid=tile.valid & ~mask) for tile, mask in zip(tiles, wild)]


def log_noise(scene: Scene, noise: Noise) -> None:
    """Tell the user of `noise`, in the raster's units."""
    sigma = scene.run.noise_sigma = noise.sigma * scene.unit
    scene.run.log(
        tr("Noise sigma: median {median:.4g}, from {low:.4g} to {high:.4g} in band {band}.").format(
            median=np.median(sigma),
            low=sigma.min(),
            high=sigma.max(),
            band=scene.band_numbers[sigma.argmax()],
        )
    )
    if noise.doubtful:
        scene.run.log(
            tr("With so few bands, this noise cannot be told from fine texture. Only a lower bound is used.")
        )
    sentence = tr("Noise correlation between bands {bands:.2f}, rows {rows:.2f}, columns {columns:.2f}.")
    scene.run.log(
        sentence.format(bands=noise.band_correlation, rows=noise.neighbours[0], columns=noise.neighbours[1])
    )


def sample_moments(tiles: Sequence[Tile], run: Run | None = None) -> Moments:
    """The moments of the valid pixels of `tiles`."""
    step = max(2048 // tiles[0].valid.size, 1)
    groups = (tiles[start : start + step] for start in range(0, len(tiles), step))

    def of_group(group: Sequence[Tile]) -> Moments:
        return Moments.of(np.concatenate([tile.spectra for tile in group]))

    return Moments.pooled((run or Run(1)).map(of_group, groups))


def noise_of(tiles: Sequence[Tile], moments: Moments | None = None) -> Noise:
    """Estimate the noise of sample `tiles`. Pass their `moments` if they are at hand."""
    moments = moments or sample_moments(tiles)
    rounding = _rounding_variance(tiles, moments)
    covariance = moments.covariance + np.diag(0.01 * rounding)
    bands = len(covariance)
    kept = independent_bands(covariance, rounding) if moments.count > 2 * bands else np.arange(bands)
    noise = _independent_noise(tiles, kept, covariance[np.ix_(kept, kept)], moments.count)
    if len(kept) == bands:
        return noise
    # The other bands get their noise as they got their values.
    mixing = np.linalg.solve(covariance[np.ix_(kept, kept)], covariance[kept])
    spread = mixing.T @ noise.covariance @ mixing
    own = 4 * rounding + 1e-4 * np.diag(spread)
    own[kept] = 0
    return Noise(spread + np.diag(own), True, noise.neighbours, noise.second_neighbours, noise.doubtful, True)


def _noise_after(earlier: SampleStatistics, moments: Moments) -> Noise | None:
    """The noise of an `earlier` sample after a change that leaves its correlations, if the bands tell it."""
    _, before, start = earlier
    bands, ridge = len(moments.mean), np.diag(1e-4 * start.sigma**2)
    if bands < _MANY_BANDS or min(moments.count, before.count) <= 3 * bands or start.mixed:
        return None
    # Refinement alone would take the noise that a band has gained for a component of the signal.
    now, then = (regression_variances(each.covariance + ridge, each.count) for each in (moments, before))
    growth = np.sqrt(np.maximum(now / then, 1))
    found = refine(
        moments.covariance + ridge,
        start.independent(moments.count),
        start.covariance * np.outer(growth, growth),
        [1.2 if start.correlated else 1.05] * _MOST_ROUNDS,
        correlated=start.correlated,
        settled=_SETTLED,
    )
    return dataclasses.replace(start, covariance=found.noise)


def _independent_noise(tiles: Sequence[Tile], bands: np.ndarray, covariance: np.ndarray, count: int) -> Noise:
    size = len(bands)
    if size >= 8 and count >= 16:
        start = np.diag(regression_variances(covariance, count))
        rough = refine(covariance, count, start, [2.5] * 4, correlated=size >= 16 and count > 200)
        shape = Noise(rough.noise, False, *_pixel_correlation(tiles, bands, covariance, rough))
        count = int(shape.independent(count))
        correlated = _is_correlated(rough.noise, count)
        if correlated:
            found = refine(
                covariance, count, rough.noise, [2, 2, 1.6, 1.6, 1.4, 1.3] + [1.2] * 6, correlated=True
            )
        else:
            found = refine(covariance, count, np.diag(np.diag(rough.noise)), [1.3, 1.05, 1.02, 1.02])
        if size >= _MANY_BANDS or found.rank <= size / 3:
            return Noise(found.noise, correlated, shape.neighbours, shape.second_neighbours)
    variances, share = patch_variances(tiles, bands, covariance)
    return Noise(np.diag(variances), doubtful=share < 0.5)


def _adjacent(covariance: np.ndarray) -> np.ndarray:
    sigma = np.sqrt(np.diag(covariance))
    return np.diag(covariance, 1) / (sigma[1:] * sigma[:-1])


def _is_correlated(noise: np.ndarray, count: int) -> bool:
    """Whether any fair stretch of bands shares more noise than chance and faint signal explain."""
    stretches = sliding_window_view(_adjacent(noise), min(len(noise) - 1, 15))
    return bool(np.abs(np.median(stretches, 1)).max() > 0.12 + 1 / np.sqrt(count))


def _pixel_correlation(
    tiles: Sequence[Tile], bands: np.ndarray, covariance: np.ndarray, factors: Factors
) -> tuple[tuple[float, float], tuple[float, float]]:
    """The correlation with first and second neighbours, in components that hold nothing but noise."""
    whiten = Noise(factors.noise).whiten
    variances, vectors = np.linalg.eigh(whiten.T @ covariance @ whiten)
    weak = np.flatnonzero(variances[: len(bands) - factors.rank] > 1e-3)
    weak = weak[len(weak) // 4 : max(3 * len(weak) // 4, len(weak) // 4 + 1)]
    if not len(weak):
        return (0.0, 0.0), (0.0, 0.0)
    forward = np.zeros((tiles[0].cube.shape[2], len(weak)), np.float32)
    forward[bands] = whiten @ vectors[:, weak]
    tiles = tiles[
        :: max(len(tiles) * tiles[0].valid.size * max(len(weak) // 24, 1) // _CORRELATION_PIXELS, 1)
    ]
    sample = Sample.of(tiles)
    images = times(sample.cube - sample.cube[0, 0, 0], forward)
    spread = images[sample.valid].var(0, np.float64).sum()  # together, since rounding mixes these components
    correlations = np.zeros((2, 2))
    for lag, axis in np.ndindex(2, 2):
        steps = differences(images, sample.valid, [(0, lag + 1) if axis else (lag + 1, 0)])
        if len(steps) >= 32:
            measured = 1 - np.square(steps).sum() / len(steps) / (2 * spread + 1e-30)
            significant = abs(measured) > 0.02 + 4 / np.sqrt(steps.size)
            correlations[lag, axis] = np.clip(measured, -0.5, 0.9) if significant else 0.0
    # Three pixels in a row must have a positive definite correlation matrix.
    correlations[1] = np.clip(correlations[1], 2 * correlations[0] ** 2 - 0.9, 0.85)
    (down, across), (second_down, second_across) = correlations.tolist()
    return (down, across), (second_down, second_across)


def _rounding_variance(tiles: Sequence[Tile], moments: Moments) -> np.ndarray:
    """By band, the variance that rounding to whole numbers or to float32 has added."""
    ordered = sorted_by_band(sample_spectra(tiles, 1024)).T
    gaps = np.diff(ordered, axis=0).astype(np.float64)
    least = np.where(gaps > 0, gaps, np.inf).min(0, initial=np.inf)
    on_a_grid = np.sum((gaps > 0) & (gaps < 1.1 * least), 0) > 0.2 * np.sum(gaps > 0, 0) + 4
    power = moments.mean**2 + np.diag(moments.covariance)
    return np.where(on_a_grid, least, 0.0) ** 2 / 12 + 1e-13 * (power + 1e-6 * power.mean()) + 1e-30
