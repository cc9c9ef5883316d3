"""Impulses: values that their pixel's other bands contradict, and that adjacent bands do not bear out."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..tiles import cached_spans
from .predictor import PRECISION, Predictor

_RARE = 6.0  # sigmas: the threshold in a band that shows no impulses
_ROUNDS = 4
_BATCH = 600_000  # values


@dataclass(frozen=True)
class Impulses:
    """By band, how far from its prediction a value may lie."""

    spread: np.ndarray  # of the residual, measured robustly
    thresholds: np.ndarray  # in spreads
    rates: np.ndarray  # the share of values that are impulses, in bands with heavy tails; else 0
    levels: np.ndarray  # (2, bands): the salt and the pepper, values that only impulses take; else NaN

    @classmethod
    def fit(
        cls, raw: np.ndarray, spectra: np.ndarray, residual: np.ndarray, predictor: Predictor
    ) -> Impulses:
        """Learn from `(pixels, bands)` values as read, the same less their stripes, and their `residual`."""
        centred = residual - np.median(residual[:: len(residual) // 1024 | 1], 0)
        spread = np.median(np.abs(centred[:: len(residual) // 4096 | 1]), 0) / 0.6745
        spread = np.maximum(spread, 0.7 * predictor.spread * (spread < 1e-3 * predictor.spread))
        spread = np.maximum(spread, PRECISION * (np.abs(predictor.mean) + spectra.std(0)))
        scores = residual / spread
        scores /= _pixel_level(scores)
        lone = np.abs(scores) > 4
        pixels, bands = np.nonzero(lone)
        lone[pixels, bands] = ~_in_runs(residual, spread, pixels, bands, lone.mean(0) > 0.003)
        # Photon noise has heavy tails too, but only at one end of the band's range.
        bright = spectra - residual > predictor.mean
        rates = np.minimum(*((lone & half).sum(0) / np.maximum(half.sum(0), 1) for half in (bright, ~bright)))
        levels = np.stack([_level(raw, lone & side, scores) for side in (scores > 0, scores < 0)])
        heavy = (rates > 0.002 + 4 / len(raw)) | np.isfinite(levels).any(0)
        rates = np.where(heavy, np.mean(lone | (raw == levels[0]) | (raw == levels[1]), 0), 0)
        # Beyond this, impulses spread evenly over their range are likelier than noise.
        others = np.maximum(np.mean(lone & (raw != levels[0]) & (raw != levels[1]), 0), 1e-6)
        reach = 4 * np.sqrt(np.sum(lone * np.minimum(scores**2, 1e4), 0) / np.maximum(lone.sum(0), 1) + 16)
        even = np.sqrt(2 * np.log(reach / (2 * others * np.sqrt(2 * np.pi))))
        thresholds = np.where(heavy, np.clip(even, 2.8, _RARE), _RARE)
        return cls(spread.astype(np.float32), thresholds.astype(np.float32), rates, levels)

    def mend(
        self, raw: np.ndarray, spectra: np.ndarray, predictor: Predictor
    ) -> Iterator[tuple[np.ndarray, np.ndarray, np.ndarray]]:
        """Yield, in batches, the pixels that hold impulses, which of their bands, and them mended."""
        pixels = self._suspects(raw, spectra, predictor)
        step = max(_BATCH // spectra.shape[1], 1)
        for start in range(0, len(pixels), step):
            batch = pixels[start : start + step]
            flags, mended = self._mend_batch(raw[batch], spectra[batch], predictor)
            hit = flags.any(1)
            if hit.any():
                yield batch[hit], flags[hit], mended[hit]

    def _suspects(self, raw: np.ndarray, spectra: np.ndarray, predictor: Predictor) -> np.ndarray:
        """The pixels that are worth a closer look."""
        bands = spectra.shape[1]
        if (
            not self.rates.any()
        ):  # an impulse beyond the threshold shows in its pixel's misfit, which is cheaper
            return np.flatnonzero(predictor.misfit(spectra) > bands + 1.3 * np.sqrt(2 * bands))
        limits = self.thresholds * self.spread
        beyond = [
            (np.abs(predictor.residual(spectra[span])) > limits).any(1) for span in cached_spans(spectra)
        ]
        salted = np.flatnonzero(np.isfinite(self.levels).any(0))
        return np.flatnonzero(
            np.concatenate(beyond) | (raw[:, None, salted] == self.levels[:, salted]).any((1, 2))
        )

    def _mend_batch(
        self, raw: np.ndarray, spectra: np.ndarray, predictor: Predictor
    ) -> tuple[np.ndarray, np.ndarray]:
        certain = (raw == self.levels[0]) | (raw == self.levels[1])
        flags, mended = certain.copy(), spectra.copy()
        predictor.filler.fill(mended, flags)
        active = np.arange(len(spectra))
        for _ in range(_ROUNDS):
            residual = predictor.residual(mended[active]) + (spectra[active] - mended[active])
            residual[certain[active]] = 0
            found = self._flag(residual, flags[active]) | certain[active]
            changed = (found != flags[active]).any(1)
            active, found = active[changed], found[changed]
            if not len(active):
                break
            refilled = spectra[active]
            predictor.filler.fill(refilled, found)
            flags[active], mended[active] = found, refilled
        return flags, mended

    def _flag(self, residual: np.ndarray, earlier: np.ndarray) -> np.ndarray:
        scores = np.abs(residual)
        scores *= 1 / self.spread
        found = scores > self.thresholds
        suspects = np.flatnonzero(found.any(1))
        scores, earlier = scores[suspects], earlier[suspects]
        fresh = np.where(earlier, 0, scores)
        # A large impulse pulls the prediction of the other bands. They are judged once it is gone.
        kept = scores > self.thresholds * _pixel_level(fresh)
        kept &= earlier | (scores > 0.2 * fresh.max(1, keepdims=True, initial=0))
        pixels, bands = np.nonzero(kept)
        kept[pixels, bands] = ~_in_runs(residual, self.spread, suspects[pixels], bands, self.rates > 0)
        kept[np.count_nonzero(kept, 1) > residual.shape[1] / 2] = False
        found[suspects] = kept
        return found


def _pixel_level(scores: np.ndarray) -> np.ndarray:
    """How much more than usual each pixel departs from the model, in most of its bands; at least 1."""
    capped = np.minimum(np.abs(scores), 3).mean(1, keepdims=True) / 0.8
    wild = np.flatnonzero(capped[:, 0] > 1.8)
    capped[wild] = np.maximum(np.median(np.abs(scores[wild]), 1, keepdims=True) / 0.6745, 1.8)
    return np.maximum(capped, 1)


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


def _level(raw: np.ndarray, outliers: np.ndarray, scores: np.ndarray) -> np.ndarray:
    """By band, a value that many `outliers` share and that is no ordinary reading, or NaN."""
    levels = np.full(raw.shape[1], np.nan, np.float32)
    for band in np.flatnonzero(outliers.sum(0) >= 3):
        values, counts = np.unique(raw[outliers[:, band], band], return_counts=True)
        if counts.max() < max(3, 0.1 * counts.sum()):
            continue
        column, level = raw[:, band], values[counts.argmax()]
        values, counts = np.unique(column, return_counts=True)
        index = int(np.searchsorted(values, level))
        nearby = np.delete(counts[max(index - 5, 0) : index + 6], min(index, 5))
        # Values cut off at the end of the range pile up too, but the prediction then agrees with them.
        apart = np.mean(scores[column == level, band] ** 2) > 2.25
        if apart and len(nearby) and counts[index] > max(8 * nearby.mean(), 0.002 * len(raw)):
            levels[band] = level
    return levels
