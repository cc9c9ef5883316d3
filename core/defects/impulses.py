"""Impulses: values that their pixel's other bands contradict, and that nothing around them bears out.

A value's residual is measured against the greatest of four scales: its band's, its pixel's in the other
bands, its neighbours' in the same band, and photon noise at that value. So uneven noise, texture and low
counts, which all give heavy tails, raise the bar by themselves.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..deferred import ndimage, special
from ..noise.clipping import Clipping, quantisation_steps, sorted_by_band
from ..noise.predictor import PRECISION, Predictor
from ..tiles import Tile
from .prior import MEDIAN_DEVIATION
from .salt import FREQUENT, MISFIT, SaltAndPepper
from .stuck import neighbours

_FALSE_ALARMS = 1e-8  # by value, under Student's t with the degrees of freedom that the scales have
_LEAST = 2.8  # sigmas: no rate of impulses lowers the threshold further
# Among so many bands beyond the rank, no object shows in one alone, so its neighbours vouch only so far.
_MANY_WITNESSES, _MOST_SPILL = 12, 3.0
_ROUNDS = 4  # a large impulse hides the smaller ones of its pixel and its neighbours


@dataclass(frozen=True)
class Impulses:
    """What is usual for the residuals of each band."""

    spread: np.ndarray  # their robust standard deviation
    slopes: np.ndarray  # variance = spread**2 * (1 + slope * (value - mean))
    thresholds: np.ndarray  # in local scales
    frequent: np.ndarray  # whether the band has many impulses
    spill: np.ndarray  # the share of its neighbours' residual that counts as a value's scale
    salt: SaltAndPepper

    @classmethod
    def fit(
        cls,
        raw: Sequence[Tile],
        given: Sequence[Tile],
        mended: Sequence[Tile],
        predictor: Predictor,
        clipping: Clipping | None,
    ) -> Impulses:
        """Learn from sample tiles as read, less their stripes, and as far as they are mended."""
        images = [
            predictor.residual(best.cube) + (tile.cube - best.cube) for tile, best in zip(given, mended)
        ]
        values, spectra, residual = (
            np.concatenate([each[tile.valid] for each, tile in zip(arrays, raw)])
            for arrays in ([tile.cube for tile in raw], [tile.cube for tile in given], images)
        )
        predicted, bands = spectra - residual - predictor.mean, len(predictor.mean)
        ordered = sorted_by_band(values)
        steps = quantisation_steps(ordered)
        few = np.s_[:: len(residual) // 4096 | 1]
        sizes = np.abs(residual[few])
        if clipping:  # clipped values have no noise
            sizes[np.concatenate([clipping.clipped(tile.cube)[tile.valid] for tile in raw])[few]] = np.inf
        spread = np.sort(sizes, 0)[np.isfinite(sizes).sum(0) // 2, np.arange(bands)] / np.float32(
            MEDIAN_DEVIATION
        )
        spread = np.where(np.isfinite(spread), spread, predictor.spread)
        spread = np.maximum.reduce([spread, steps, PRECISION * (np.abs(predictor.mean) + spectra.std(0))])
        squares = np.minimum(np.square(residual / spread), 9)
        slopes = np.maximum(np.mean(squares * predicted, 0) / (np.mean(predicted**2, 0) + 1e-30), 0)
        salt = SaltAndPepper.fit(ordered, values, residual, spread, steps)
        rare = np.full(bands, -special.stdtrit(8 + bands - predictor.rank, _FALSE_ALARMS / 2), np.float32)
        counter = cls(spread, slopes, 0.75 * rare, np.ones(bands, bool), np.ones(bands), salt)
        counts, power = np.zeros((2, bands))
        for tile, read, image in zip(given, raw, images):
            image[salt.at_levels(read)] = 0
            if clipping:
                image[clipping.clipped(read.cube)] = 0
            rows, columns, hit = counter._outliers(tile.cube, image, tile.valid, predictor)
            counts += np.bincount(hit, minlength=bands)
            power += np.bincount(hit, np.minimum((image[rows, columns, hit] / spread[hit]) ** 2, 1e4), bands)
        # Where they are frequent, the threshold is that at which an impulse, spread evenly over the range of
        # those seen, is as likely as noise.
        frequent = counts > FREQUENT * len(values) + 4
        density = 2 * (counts + 1) / len(values) / np.sqrt(12 * power / np.maximum(counts, 1) + 1)
        even = np.sqrt(2 * np.log1p(1 / (density * np.sqrt(2 * np.pi))))
        thresholds = np.where(frequent, np.clip(even, _LEAST, rare), rare).astype(np.float32)
        spill = np.where(frequent, 0.5, 1)  # there the neighbours are often impulses too
        frequent[salt.bands] = True
        return cls(spread, slopes, thresholds, frequent, spill, salt)

    def mend(
        self, tile: Tile, cube: np.ndarray, predictor: Predictor, clipped: np.ndarray | None
    ) -> tuple[np.ndarray, np.ndarray] | None:
        """Where `cube`, which was read as `tile`, has impulses, and what replaces them. None for none."""
        salted = self.salt.at_levels(tile)
        found, mended = np.zeros(cube.shape, bool), np.empty_like(cube)  # set only in pixels with impulses
        left = predictor.residual(cube)  # of the mended spectra, so 0 at the impulses found so far

        def refill(places: tuple[np.ndarray, ...]) -> np.ndarray:
            pixels = np.zeros_like(tile.valid)
            found[places], pixels[places[:2]] = True, True
            spectra = cube[pixels]
            predictor.filler.fill(spectra, found[pixels])
            mended[pixels], left[pixels] = spectra, predictor.residual(spectra)
            return pixels

        refill(salted)
        asked = tile.valid
        for _ in range(_ROUNDS):
            places = self._outliers(cube, left, asked, predictor)
            new = ~found[places]
            if clipped is not None:  # a bound is an impulse only if no misfit explains the distance to it
                new &= ~clipped[places] | (
                    np.abs(left[places]) > MISFIT * (self.thresholds * self.spread)[places[2]]
                )
            if not new.any():
                break
            asked = (
                ndimage.binary_dilation(refill(tuple(each[new] for each in places)), np.ones((3, 3)))
                & tile.valid
            )
        found[salted] = self.salt.unclipped(tile.cube, salted, cube[salted] - mended[salted])
        return (found, mended[found]) if found.any() else None

    def _outliers(
        self, cube: np.ndarray, residual: np.ndarray, asked: np.ndarray, predictor: Predictor
    ) -> tuple[np.ndarray, ...]:
        """The rows, columns and bands at which the `residual` of the `asked` pixels passes the thresholds."""
        rows, columns = np.nonzero(asked & (np.abs(residual) > self.thresholds * self.spread).any(2))
        scores = residual[rows, columns] / self.spread
        # The greatest pulls the prediction of all the others. They are judged as if it were gone.
        each, worst = np.arange(len(scores)), np.abs(scores).argmax(1)
        greatest = scores[each, worst]
        others = scores - (greatest * self.spread[worst])[:, None] * predictor.crosstalk[worst] / self.spread
        own = np.median(np.abs(others), 1) / MEDIAN_DEVIATION
        sizes = np.minimum(np.abs(others), np.abs(scores))
        sizes[each, worst] = np.abs(greatest)
        pixels, bands = np.nonzero(sizes > self.thresholds * np.maximum(own, 1)[:, None])
        rows, columns = rows[pixels], columns[pixels]
        # Optics spill a small object onto the four pixels at its sides.
        around = (
            np.sort(np.abs(neighbours(residual, 1, rows, columns, bands)), 0)[-3]
            * (self.spill / self.spread)[bands]
        )
        if len(self.spread) - predictor.rank >= _MANY_WITNESSES:
            around = np.minimum(around, _MOST_SPILL)
        photon = 1 + self.slopes[bands] * (cube[rows, columns, bands] - predictor.mean[bands])
        kept = sizes[pixels, bands] > self.thresholds[bands] * np.maximum(
            around, np.sqrt(np.maximum(photon, 1))
        )
        kept &= ~_in_runs(scores * self.spread, self.spread, pixels, bands, self.frequent)
        return rows[kept], columns[kept], bands[kept]


def _in_runs(
    residual: np.ndarray, spread: np.ndarray, pixels: np.ndarray, bands: np.ndarray, heavy: np.ndarray
) -> np.ndarray:
    """Whether each of these values is one of three adjacent bands that depart the same way.

    In bands with `heavy` tails two impulses may meet, so there each of the three must be clear by itself.
    """
    around = bands[:, None] + np.array([-2, -1, 1, 2])
    inside = (around >= 0) & (around < len(spread))
    around = np.clip(around, 0, len(spread) - 1)
    own = residual[pixels, bands][:, None]
    scores = residual[pixels[:, None], around] * np.sign(own) / spread[around]
    expected = 0.2 * np.abs(own) / spread[around]  # at the least, of a smooth feature
    fits = inside & (
        scores > np.where(heavy[around].any(1, keepdims=True), np.maximum(expected, 2.5), expected - 1.5)
    )
    # Each neighbour's say goes with what it could see of the feature.
    together = (scores * expected)[:, 1:] + (scores * expected)[:, :-1]
    together /= np.hypot(expected[:, 1:], expected[:, :-1]) + 1e-30
    return (fits[:, 1:] & fits[:, :-1] & (together > 3)).any(1)
