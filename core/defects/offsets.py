"""The offsets of stripes that run the whole length of a row or column.

The mean spectrum of a line is ground plus stripe. The ground's spectra are learned from differences along the
lines, in which stripes cancel. Each line's ground is then fitted from the bands that are sound on it.
"""

from __future__ import annotations

import numpy as np

from ..deferred import fft, linalg, ndimage
from .predictor import Predictor, in_one_stretch, looks_like_ground
from .profiles import SHORTEST, LineSums

_SPARE_BANDS = 6  # beyond the ground's rank: with fewer, no line's ground can be fitted from its sound bands
# In sigmas. Fainter stripes are left alone, and so is a band that passes neither of the other two.
_FAINTEST = 0.15
_FAINTEST_LINE = 1.2
_FAINTEST_BAND = 0.25


def line_offsets(lines: LineSums, ground: Predictor) -> np.ndarray:
    """The stripes' offsets, `(lines, bands)`, and zero where there is none."""
    table = np.zeros(lines.sums.shape[1:], np.float32)
    counts = lines.counts.sum(0)
    used = np.flatnonzero(counts >= SHORTEST)
    if len(used) < 8:
        return table
    counts = counts[used, None]
    means = lines.sums.sum(0)[used] / counts / ground.sigma
    means -= means.mean(0)
    halves = _half_differences(lines, used) / ground.sigma
    if means.shape[1] - ground.rank < _SPARE_BANDS:
        offsets = _lone_offsets(means, halves, ground)
    else:
        common, offsets = _common_part(means, halves, ground.sigma)
        offsets += _fitted_offsets(means - common, halves, counts, ground)
    offsets *= (np.abs(offsets).max(0) > _FAINTEST_LINE) | (offsets.std(0) > _FAINTEST_BAND)
    table[used] = offsets * ground.sigma
    return table


def _fitted_offsets(
    means: np.ndarray, halves: np.ndarray, counts: np.ndarray, ground: Predictor
) -> np.ndarray:
    # By band, how far noise and unmodelled ground move a line: the halves differ by as much.
    uneven = ground.residual(halves * ground.sigma + ground.mean)
    errors = np.maximum(_typical_step(uneven / ground.spread * np.sqrt(counts)), 1) / np.sqrt(counts)
    residual = ground.residual(means * ground.sigma + ground.mean) / ground.sigma
    if not _striped_bands(residual, errors * ground.spread / ground.sigma).any():
        return np.zeros_like(means)
    residual, leak = _fit_ground(
        means, errors, np.maximum(_step_variance(means) - _step_variance(halves), 0), ground
    )
    residual -= np.median(residual, 0)
    striped = _striped_bands(residual, errors)
    striped &= np.sum(np.diff(residual, axis=0) ** 2, 0) > 0.2 * np.sum(
        (residual[4:] - residual[:-4]) ** 2, 0
    )
    if striped.mean() > 0.6 and np.sum(np.diff(residual) ** 2) < 0.3 * np.sum(residual**2):
        return np.zeros_like(means)  # smooth along the bands: strips of ground that never change along them
    scores = residual / errors
    dense = striped & (np.minimum(_typical_step(scores), np.quantile(np.abs(scores), 0.4, 0) / 0.524) > 2)
    # A stripe here is narrow, and in both halves of its line. Anything else is ground, or a partial stripe.
    level = np.zeros_like(residual)
    level[:, striped] = ndimage.median_filter(residual[:, striped], (21, 1), mode="mirror")
    peaks = residual - level * (np.abs(level) > 1.5 * errors)
    whole = np.abs(uneven / ground.sigma) < 0.6 * np.abs(peaks) + 2 * errors
    offsets = peaks * (striped & whole & (np.abs(peaks) > np.maximum(3.2 * errors, _FAINTEST)))
    # Where every line has a stripe, none tells where zero is, and the band keeps its mean.
    crowded = residual[:, dense] - residual[:, dense].mean(0)
    offsets[:, dense] = _white_part(crowded, 3 * _step_variance(crowded))
    if dense.mean() > 0.5:  # too few sound bands: some of the stripes were fitted as ground
        coefficients = (means - residual) @ ground.axes
        offsets[:, dense] += (_white_part(coefficients, 1.5 * leak) @ ground.axes.T)[:, dense]
    offsets[_roads(residual, errors, dense)] = 0
    return offsets


def _common_part(means: np.ndarray, halves: np.ndarray, sigma: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """What moves all bands together along whole lines, and how much of that is stripes.

    An uneven slit does so, and so do roads and crop rows. Its stripes are on nearly every line, unrelated
    from one to the next, and without a rhythm.
    """
    common, offsets = np.zeros((2, *means.shape), np.float32)
    if len(means) < 40:
        return common, offsets
    steps, chance = (np.diff(each, axis=0).astype(np.float64) for each in (means, halves))
    axes = np.linalg.eigh(steps.T @ steps)[1][:, -4:]
    steady, unsteady = steps @ axes, chance @ axes
    ratios, filters = linalg.eigh(steady.T @ steady, unsteady.T @ unsteady + 0.01 * len(steps) * np.eye(4))
    sizes = np.linalg.norm(steps, axis=1)
    usual = steps[sizes <= 4 * np.median(sizes)]  # without the edges of bright objects

    def broad_pattern(among: np.ndarray, weights: np.ndarray) -> np.ndarray:
        pattern = (among @ weights) @ among / (np.sum((among @ weights) ** 2) + 1e-30)
        return pattern * looks_like_ground(pattern * sigma, 0.15 * np.abs(pattern * sigma).max())

    for weights in (axes @ filters[:, ratios > 6]).T:
        amounts = (means @ weights)[:, None]
        common += amounts * broad_pattern(steps, weights)
        variance = _step_variance(amounts)
        power = fft.dct(amounts[:, 0], norm="ortho")[len(means) // 8 :] ** 2
        dense, even = _typical_step(amounts) ** 2 > 0.4 * variance, np.median(power) > 0.2 * power.mean()
        if dense and even and variance < 0.8 * np.mean((steps @ weights) ** 2):
            offsets += _white_part(amounts, 2 * variance) * broad_pattern(usual, weights)
    return common, offsets


def _lone_offsets(means: np.ndarray, halves: np.ndarray, ground: Predictor) -> np.ndarray:
    """With few bands: lines that stand out from their neighbours, in the band that does so most."""

    def standing_out(profiles: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        peaks = profiles - ndimage.median_filter(profiles, (5, 1), mode="nearest")
        return peaks, np.abs(peaks) / (_typical_step(profiles) + 1e-9)

    offsets, lines = np.zeros_like(means), np.arange(len(means))
    for _ in range(3):
        peaks, scores = standing_out(
            ground.residual((means - offsets) * ground.sigma + ground.mean) / ground.sigma
        )
        worst = scores.argmax(1)
        offsets[lines, worst] += (peaks * (scores > 6))[lines, worst]
    offsets *= np.abs(ground.residual(halves * ground.sigma + ground.mean) / ground.sigma) < 0.3 * np.abs(
        offsets
    )
    if means.shape[1] > 1:  # a road stands out in most bands
        offsets[np.mean(standing_out(means)[1] > 3, 1) > 0.5] = 0
    return offsets


def _half_differences(lines: LineSums, used: np.ndarray) -> np.ndarray:
    """How the halves of each line differ, scaled to vary by chance as much as the line's mean does."""
    counts = lines.counts[:, used, None]
    first, second = lines.sums[:, used] / np.maximum(counts, 1)
    return (first - second) * np.sqrt(counts.prod(0)) / counts.sum(0)


def _step_variance(profiles: np.ndarray) -> np.ndarray:
    """The variance of what differs from line to line."""
    return np.mean((profiles[2:] - profiles[:-2]) ** 2, 0) / 2


def _typical_step(profiles: np.ndarray) -> np.ndarray:
    """The robust standard deviation of what differs from line to line."""
    return np.median(np.abs(profiles[2:] - profiles[:-2]), 0) / 0.954


def _striped_bands(residual: np.ndarray, errors: np.ndarray) -> np.ndarray:
    """Bands with a line that stands out from its neighbours beyond doubt, or with too many that stand out."""
    padded = np.pad(residual, ((3, 3), (0, 0)), "reflect")
    before, after = residual - padded[:-6], residual - padded[6:]
    steps = np.minimum(np.abs(before), np.abs(after)) * (before * after > 0)
    steps *= steps > _FAINTEST
    scores = steps / errors
    many = np.mean(scores > 3, 0) > 0.012 + 4.5 * np.sqrt(0.012 / len(scores))
    return many | (scores.max(0) > 6.5)


def _fit_ground(
    means: np.ndarray, errors: np.ndarray, suspected: np.ndarray, ground: Predictor
) -> tuple[np.ndarray, np.ndarray]:
    """The residual of a robust fit to each line, and the variance that stripes add to its coefficients.

    It starts by distrusting bands as far as their stripes' variance is `suspected` to go.
    """
    axes = ground.axes
    prior = np.diag(1 / (ground.variances + 0.01))
    noise = np.median(errors, 0) ** 2
    variances = noise + suspected**2 / (np.median(suspected) + noise)
    for _ in range(8):  # first, which bands are striped at all
        posterior = np.linalg.inv(axes.T @ (axes / variances[:, None]) + prior)
        residual = means - (means @ ((axes / variances[:, None]) @ posterior)) @ axes.T
        variances = np.maximum(
            np.mean(residual**2, 0) + np.einsum("bi,ij,bj->b", axes, posterior, axes), noise
        )
    outer = (axes[:, :, None] * axes[:, None, :]).reshape(len(axes), -1)
    for round_ in range(4):  # then, on which lines
        floor = np.maximum(
            errors**2, np.maximum(_typical_step(residual) ** 2, variances * 0.25 ** (round_ + 1))
        )
        leak = np.zeros(ground.rank)
        for start in range(0, len(means), 256):
            part = slice(start, start + 256)
            weights = 1 / (floor[part] + np.maximum(residual[part] ** 2 - 4 * floor[part], 0) * 4)
            posterior = np.linalg.inv((weights @ outer).reshape(-1, ground.rank, ground.rank) + prior)
            residual[part] = (
                means[part] - (posterior @ ((weights * means[part]) @ axes)[..., None])[..., 0] @ axes.T
            )
            leak += np.einsum("lii->i", posterior) / len(means)
    return residual, leak


def _white_part(profiles: np.ndarray, variances: np.ndarray) -> np.ndarray:
    """The part of each profile that stripes of this variance, unrelated from line to line, can explain."""
    spectrum = fft.dct(profiles, axis=0, norm="ortho")
    power = ndimage.uniform_filter1d(spectrum**2, max(len(profiles) // 8, 5), 0)
    return fft.idct(spectrum * np.minimum(variances / (power + 1e-30), 1), axis=0, norm="ortho")


def _roads(residual: np.ndarray, errors: np.ndarray, dense: np.ndarray) -> np.ndarray:
    """Lines that differ as a material does. If it never changes along them, it was not learned as ground."""
    floor = np.maximum(2 * errors, 2 * _typical_step(residual) * dense)
    crowded = np.mean(np.abs(residual) > floor, 1)
    smooth = np.sum(np.diff(residual) ** 2, 1) < np.sum(residual**2, 1)
    return (looks_like_ground(residual, floor) | (smooth & (crowded > 0.4))) & ~in_one_stretch(residual)
