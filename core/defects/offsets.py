"""Proposed offsets and gains for the stripes of single bands that run the whole length of a row or column.

The mean spectrum of a line is ground plus stripes. Its ground is fitted from the bands that are sound on it,
and what is left in each band is weighed against the chance that noise left it.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..deferred import fft, ndimage
from ..noise.factors import regression_variances
from ..noise.model import Noise
from ..noise.predictor import Predictor
from ..numerics.moments import Moments
from ..numerics.regression import LeaveOneOut
from ..scene.sample import Sample
from .lines import SHORTEST, Lines
from .prior import MEDIAN_DEVIATION, StripePrior
from .profiles import GAIN_REACH, Profile

_BAND_ROUNDS = 6  # to learn which bands are striped
_LINE_ROUNDS = 3  # and then on which lines
SPARE_BANDS = 4  # beyond the ground's rank: with fewer, a line's sound bands do not give its ground
_LONE = 6.0  # times what chance gives: in the step to a lone line, or in the variance of all steps
_QUARTILE_STEP = 0.45  # the lower quartile of the steps in white noise, in sigmas
_FAINTEST = 0.3  # sigmas, where all lines are striped; 1 where one in a hundred is. Neither can be seen


def ground_along(sample: Sample, axis: int, noise: Noise) -> Predictor | None:
    """The ground's spectra, from differences along `axis`, in which its stripes cancel."""
    cube, valid = sample.cube.swapaxes(0, 1 + axis), sample.valid.swapaxes(0, 1 + axis)
    near, far = np.s_[: len(cube) // 2], np.s_[len(cube) // 2 : len(cube) // 2 * 2]
    moments = Moments.of((cube[near] - cube[far])[valid[near] & valid[far]] * np.float32(0.5**0.5))
    if moments.count < 2 * len(noise.sigma) + 50:
        return None
    # The noise has taken in the stripes of single bands, which these differences lack.
    left = regression_variances(moments.covariance + 1e-3 * np.diag(noise.sigma**2), moments.count)
    shares = np.minimum(np.sqrt(left) / noise.sigma, 1)
    return Predictor.fit(moments, replace(noise, covariance=noise.covariance * np.outer(shares, shares)))


def propose_offsets(axis: int, lines: Lines, ground: Predictor, shifts: np.ndarray) -> Profile:
    """From the means of `lines`, plus `shifts` by line and band."""
    (means, halves, counts), table = lines.means(), np.zeros(shifts.shape)
    means += shifts[lines.used]
    few = len(ground.mean) - ground.rank < SPARE_BANDS
    table[lines.used] = _outstanding(means, halves, ground) if few else _fitted(means, halves, counts, ground)
    return Profile.of(axis, table, 0.0, 0.0, 0.0)


def propose_gains(axis: int, lines: Lines, bands: np.ndarray, predictor: Predictor) -> Profile:
    """From `lines` whose products were measured in these `bands`, with this `predictor`."""
    count, predicted, squares, misses, products = lines.products.astype(np.float64).swapaxes(0, 1)
    long, count, used = count >= SHORTEST, np.maximum(count, 1), lines.used
    power = np.maximum(squares - predicted**2 / count, 1e-30)
    slopes = (products - misses * predicted / count) / power
    typical = np.median((power / count)[used], 0)
    unit, chance = np.sqrt(typical) / predictor.spread[bands], np.clip(typical / power, 1e-12, 1)
    effects = (slopes - np.median(slopes[used], 0)) * long * unit  # on a typical value, in sigmas
    gains = StripePrior.fit(effects[used], chance[used], faintest=0).stripes(effects, chance) / unit
    tables, pivots = np.zeros((3, *lines.sums.shape[::2])), predicted / count + predictor.mean[bands]
    tables[:, :, bands] = gains.clip(-0.8, 4), pivots, GAIN_REACH * np.sqrt(power / count)
    return Profile.of(axis, 0.0, *tables)


def _fitted(means: np.ndarray, halves: np.ndarray, counts: np.ndarray, ground: Predictor) -> np.ndarray:
    """The offsets `(lines, bands)`, from `means` of so many pixels and the difference of their `halves`."""
    level = means.mean(0) / ground.sigma
    means = means / ground.sigma - level
    # Noise and unmodelled ground move a line's mean by as much as they set its halves apart.
    uneven = ground.residual(halves + ground.mean) / ground.spread * np.sqrt(counts)
    usual = np.maximum(np.median(np.abs(uneven), 0) / MEDIAN_DEVIATION, 1) ** 2
    by_line = ndimage.median_filter(np.mean(uneven**2 / usual, 1), 9)[:, None]  # noise may be uneven
    chance = usual * np.maximum(by_line, 1) / counts
    # At first, each band is distrusted as far as its lines differ more than their halves.
    noise = chance.mean(0, keepdims=True)
    excess = np.diff(means, axis=0) ** 2 - np.diff(halves / ground.sigma, axis=0) ** 2
    suspected = np.maximum(excess.mean(0), 0) / 2
    variances = noise + suspected**2 / (np.median(suspected) + noise)
    left_out = LeaveOneOut(ground.axes, ground.variances + 0.01)
    for _ in range(_BAND_ROUNDS):
        residual, doubt, covariance = left_out(means, variances)
        variances = np.maximum(np.mean(residual**2, 0) - doubt, noise)
    residual -= np.median(residual, 0)
    # Where most bands are striped, faint stripes in the others add up, and count too.
    striped = np.mean(StripePrior.fit(residual, chance + doubt, _FAINTEST).variance > 0)
    faintest = _FAINTEST * (striped <= 0.5)
    if not striped:
        return np.zeros_like(means)
    for _ in range(_LINE_ROUNDS):
        prior = StripePrior.fit(residual, chance + doubt, faintest)
        variances = chance + prior.shares(residual, chance + doubt) * prior.variance
        residual, doubt, covariance = left_out(means, variances)
        residual -= np.sum(residual / variances, 0) / np.sum(1 / variances, 0)
    # A road departs in most of its bands, where the stripes of a line leave most as on other lines.
    usual = np.maximum(chance + doubt, np.median(residual**2, 0) / MEDIAN_DEVIATION**2)
    departure = np.median(residual**2 / usual, 1, keepdims=True) / MEDIAN_DEVIATION**2
    errors = chance + doubt + 4 * usual * np.maximum(departure - 2, 0)
    prior = StripePrior.fit(residual, errors, faintest)
    offsets = prior.stripes(residual, errors)
    # Where most bands are striped, some of that was fitted as ground. But it has their rhythm, or none.
    leaks, axes = np.linalg.eigh(covariance)
    spectra = ground.axes @ axes
    rhythm = np.mean(fft.dct(offsets, axis=0, norm="ortho") ** 2, 1, keepdims=True)
    leaks = 0.65 * leaks * (np.mean(offsets != 0, 0) @ spectra**2) * (1 + rhythm / (rhythm.mean() + 1e-30))
    leaked = white_part((means - offsets) @ spectra, leaks) @ spectra.T
    # Nor does any line tell the mean of such stripes. But it is rougher along the bands than the scene's.
    shifts = prior.variance * (prior.rate == 1) / len(means)
    unexplained = ground.residual(level * ground.sigma + ground.mean) / ground.sigma
    shift = white_part(unexplained[:, None], np.median(shifts))[:, 0]
    return (offsets + (leaked + shift) * (offsets != 0)) * ground.sigma


def _outstanding(means: np.ndarray, halves: np.ndarray, ground: Predictor) -> np.ndarray:
    """With few bands: lines that differ from their neighbours in both halves, alone or all over a band."""
    offsets, uneven = np.zeros_like(means), ground.residual(halves + ground.mean)
    for _ in range(_LINE_ROUNDS):  # a stripe pulls the prediction of its line's other bands
        residual = ground.residual(means - offsets)
        peaks = residual - ndimage.median_filter(residual, (5, 1), mode="nearest")
        steps = np.quantile(np.abs(residual[2:] - residual[:-2]), 0.25, 0) / _QUARTILE_STEP
        scores = np.abs(peaks) / (np.maximum(steps, np.abs(np.diff(uneven, axis=0)).mean(0)) + 1e-9)
        offsets += peaks * ((scores == scores.max(1, keepdims=True)) & (scores > _LONE))
    steady, unsteady = (np.median(np.diff(each, 2, 0) ** 2, 0) for each in (means, halves))
    dense = (steady > _LONE * unsteady) & (len(steady) >= SPARE_BANDS)  # only twins tell those from crop rows
    lone = offsets * (np.abs(uneven) < 0.3 * np.abs(offsets))
    return np.where(dense, white_part(means, steady / (4 * MEDIAN_DEVIATION**2)), lone)


def white_part(profiles: np.ndarray, variances: np.ndarray) -> np.ndarray:
    """A Wiener filter across the lines: the part of each profile that white noise of this variance fits."""
    spectrum = fft.dct(profiles - profiles.mean(0), axis=0, norm="ortho")
    power = ndimage.uniform_filter1d(spectrum**2, max(len(profiles) // 8, 5), 0)
    return fft.idct(spectrum * np.minimum(variances / (power + 1e-30), 1), axis=0, norm="ortho")
