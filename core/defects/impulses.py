"""Impulses: values that their pixel's other bands contradict, and that nothing around them bears out.

A value's residual is measured against the greatest of four scales: its band's, its pixel's in the other
bands, its neighbours' in the same band, and photon noise at that value. So uneven noise, texture and low
counts, which all give heavy tails, raise the bar by themselves.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..deferred import ndimage, special
from ..noise.predictor import PRECISION, Predictor
from ..numerics.ordered import quantisation_steps, sorted_by_band
from ..numerics.shifts import neighbours
from ..tiles import cache_blocks, for_a_row
from .prior import MEDIAN_DEVIATION
from .salt import FREQUENT, MISFIT, SaltAndPepper, fit_salt

_FALSE_ALARMS = 1e-8  # by value, under Student's t with the degrees of freedom that the scales have
_LEAST = 2.8  # sigmas: no rate of impulses lowers the threshold further
# Among so many bands beyond the rank, no object shows in one alone, so its neighbours vouch only so far.
_MANY_WITNESSES, _MOST_SPILL = 12, 3.0
_ROUNDS = 4  # a large impulse hides the smaller ones of its pixel and its neighbours


@dataclass(frozen=True)
class Impulses:
    """What is usual for each band's residuals. An image is given as `read`, and as a destriped `cube`."""

    predictor: Predictor
    spread: np.ndarray  # their robust standard deviation
    slopes: np.ndarray  # variance = spread**2 * (1 + slope * (value - mean))
    thresholds: np.ndarray  # in local scales
    frequent: np.ndarray  # whether the band has many impulses
    salt: SaltAndPepper
    loud: bool = False  # whether they add to the noise that was measured

    @classmethod
    def fit(
        cls, images: tuple[np.ndarray, ...], valid: np.ndarray, clipped: np.ndarray, predictor: Predictor
    ) -> Impulses:
        """Learn from `images` of a sample: as read, less its stripes, and its residual (overwritten)."""
        (read, cube, image), bands = images, len(predictor.mean)
        few = tuple(each[:: np.count_nonzero(valid) // 4096 | 1] for each in np.nonzero(valid))
        steps, sizes = quantisation_steps(sorted_by_band(read[few])), np.abs(image[few])
        middles = np.count_nonzero(~clipped[few], 0) // 2  # clipped values have no noise
        spread = sorted_by_band(np.where(clipped[few], np.inf, sizes))[np.arange(bands), middles]
        spread = np.where(np.isfinite(spread), spread / np.float32(MEDIAN_DEVIATION), predictor.spread)
        spread = np.maximum.reduce([spread, steps, PRECISION * (np.abs(predictor.mean) + cube[few].std(0))])
        squares, predicted = np.minimum(np.square(sizes / spread), 9), cube[few] - image[few] - predictor.mean
        slopes = np.mean((squares - squares.mean(0)) * predicted, 0) / (np.mean(predicted**2, 0) + 1e-30)
        salt, slopes = fit_salt(read[few], image[few], spread, steps), np.maximum(slopes, 0)
        rare = np.full(bands, -special.stdtrit(8 + bands - predictor.rank, _FALSE_ALARMS / 2), np.float32)
        image[salt.at_levels(read, valid)] = image[clipped] = 0
        counter = cls(predictor, spread, slopes, 0.75 * rare, np.zeros(bands, bool), salt)
        places = counter._outliers(cube, image, valid)
        counts, hit = np.bincount(places[2], minlength=bands), places[2]
        power = np.bincount(hit, np.minimum((image[places] / spread[hit]) ** 2, 1e4), bands)
        # Where they are frequent, the threshold is that at which an impulse, spread evenly over the range of
        # those seen, is as likely as noise.
        frequent = counts > FREQUENT * valid.sum() + 4
        density = 2 * (counts + 1) / valid.sum() / np.sqrt(12 * power / np.maximum(counts, 1) + 1)
        even = np.sqrt(2 * np.log1p(1 / (density * np.sqrt(2 * np.pi))))
        thresholds = np.where(frequent, np.clip(even, _LEAST, rare), rare).astype(np.float32)
        loud = np.linalg.norm(power) > valid.sum() / 2 or np.any(predictor.spread > 2 * spread)
        frequent |= np.isfinite(salt.levels).any(0)
        return cls(predictor, spread, slopes, thresholds, frequent, salt, bool(loud))

    def mend(
        self, read: np.ndarray, cube: np.ndarray, valid: np.ndarray, clipped: np.ndarray
    ) -> tuple[tuple[np.ndarray, ...], np.ndarray]:
        """The rows, columns and bands of the impulses, and the values that replace them."""
        salted = self.salt.at_levels(read, valid)
        found, mended = np.zeros(cube.shape, bool), np.empty_like(cube)  # set only in pixels with impulses
        left = self.predictor.residual(cube)  # of the mended spectra, so 0 at the impulses found so far

        def refill(places: tuple[np.ndarray, ...]) -> np.ndarray:
            pixels = np.zeros_like(valid)
            found[places], pixels[places[:2]] = True, True
            spectra = cube[pixels]
            self.predictor.filler.fill(spectra, found[pixels])
            mended[pixels], left[pixels] = spectra, self.predictor.residual(spectra)
            return pixels

        refill(salted)
        asked = np.ones_like(valid)  # which is quicker than picking the valid pixels
        for _ in range(_ROUNDS):
            places = self._outliers(cube, left, asked)
            # A bound is an impulse only if no misfit explains the distance to it.
            explained = np.abs(left[places]) <= MISFIT * (self.thresholds * self.spread)[places[2]]
            new = valid[places[:2]] & ~found[places] & ~(clipped[places] & explained)
            if not new.any():
                break
            asked = ndimage.maximum_filter(refill(tuple(each[new] for each in places)), 3) & valid
        found[salted] = self.salt.unclipped(read, salted, cube[salted] - mended[salted])
        places = np.unravel_index(np.flatnonzero(found), found.shape)
        return places, mended[places]

    def _outliers(self, cube: np.ndarray, residual: np.ndarray, asked: np.ndarray) -> tuple[np.ndarray, ...]:
        """The rows, columns and bands at which the `residual` of the `asked` pixels passes the thresholds."""
        predictor, spread = self.predictor, self.spread
        misses = residual if asked.all() else residual[asked]
        limits = for_a_row(self.thresholds * spread, misses)
        beyond = [(np.abs(misses[span]) > limits).any(-1).ravel() for span in cache_blocks(misses)]
        suspects, misses = np.flatnonzero(np.concatenate([[], *beyond])), misses.reshape(-1, len(spread))
        scores = misses[suspects] / spread
        # The greatest pulls the prediction of all the others. They are judged as if it were gone.
        each, worst = np.arange(len(scores)), np.abs(scores).argmax(1)
        others = np.abs(scores - misses[suspects, worst, None] * predictor.crosstalk[worst] / spread)
        own, sizes = np.median(others[:, :: len(spread) // 64 | 1], 1), np.minimum(others, np.abs(scores))
        sizes[each, worst] = np.abs(scores[each, worst])
        pixels, bands = np.nonzero(sizes > self.thresholds * np.maximum(own / MEDIAN_DEVIATION, 1)[:, None])
        places = (*(each[suspects[pixels]] for each in np.nonzero(asked)), bands)
        # Optics spill a small object onto the four pixels at its sides. Frequent impulses meet by chance.
        around = np.sort(np.abs(neighbours(residual, 1, *places)), 0)[-3] / spread[bands]
        around /= 1 + self.frequent[bands]
        if len(spread) - predictor.rank >= _MANY_WITNESSES:
            around = np.minimum(around, _MOST_SPILL)
        photon = np.sqrt(np.maximum(1 + self.slopes[bands] * (cube[places] - predictor.mean[bands]), 1))
        kept = sizes[pixels, bands] > self.thresholds[bands] * np.maximum(around, photon)
        kept &= ~self._in_runs(scores, pixels, bands)
        return tuple(each[kept] for each in places)

    def _in_runs(self, scores: np.ndarray, pixels: np.ndarray, bands: np.ndarray) -> np.ndarray:
        """Whether each of these values is one of three adjacent bands that depart the same way: a feature."""
        places, own = bands[:, None] + [-2, -1, 1, 2], (scores[pixels, bands] * self.spread[bands])[:, None]
        around = np.clip(places, 0, len(self.spread) - 1)
        scores = scores[pixels[:, None], around] * np.sign(own)
        expected = 0.2 * np.abs(own) / self.spread[around]  # at the least, of a smooth feature
        # Where impulses are frequent two may meet, so there each of the three must be clear by itself.
        heavy = self.frequent[around].any(1, keepdims=True)
        fits = (around == places) & (scores > np.where(heavy, np.maximum(expected, 2.5), expected - 1.5))
        # Each neighbour's say goes with what it could see of the feature.
        together = (scores * expected)[:, 1:] + (scores * expected)[:, :-1]
        together /= np.hypot(expected[:, 1:], expected[:, :-1]) + 1e-30
        return (fits[:, 1:] & fits[:, :-1] & (together > 3)).any(1)
