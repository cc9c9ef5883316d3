"""Stripes in all bands at once: dust on the slit, an uneven slit, and odd and even detectors.

No band is left as a witness, so a pixel's twin is its neighbour across the line. That is the same ground only
by and large, so a correction must pass on each kind of ground apart. It must also do what ground cannot: dim
dark and bright ground alike over a long line, or be as rough across the lines as noise.
"""

from __future__ import annotations

import numpy as np

from ..deferred import fft, linalg, ndimage, special
from ..numerics.functions import ramp
from .lines import Lines
from .offsets import white_part
from .prior import MEDIAN_DEVIATION
from .profiles import Profile
from .twins import FALSE_ALARMS, weight

_FEWEST_LINES = 40  # to tell white noise from a rhythm
_COMPONENTS = 4  # in which a pattern is looked for
_STEADY = 6.0  # how many times a pattern must vary more across the lines than between their halves
_STRONGEST = 6.0  # sigmas between odd and even lines and their mean: calibration leaves no more
_LONG = 200  # pixels: no furrow or hedge keeps to one column for so long, over changing ground
_WIDEST = 5  # lines that one speck of dust covers
_FAINTEST = 0.005  # of the brightness
_VARIED = np.log(1.15)  # the least contrast between the dark and the bright ground of a line
_UNUSUAL = 0.08  # of a line's places: enough for a median, and fewer than a loaded belt has covered


def slit_profile(
    axis: int, lines: Lines, channels: np.ndarray, sigma: np.ndarray, zero: np.ndarray
) -> Profile:
    """The stripes that all bands share. `channels` picture the brightness, and `zero` is a stored 0."""
    gains, offsets, used = _dust(lines.picture)[:, None], np.zeros(lines.sums.shape[::2]), lines.used
    if len(used) >= _FEWEST_LINES:
        means, halves, _ = lines.means()
        means = (means - zero) / (1 + gains[used]) / sigma
        alternating = _alternation(means, used)
        white = _white_pattern(means - alternating, halves / sigma) * sigma
        faint = 1 - ramp(np.sqrt(np.mean(alternating**2)), _STRONGEST, 2 * _STRONGEST)
        offsets[used] = alternating * faint * sigma + white * _shown(lines.picture[used], white @ channels)
    return Profile.of(axis, offsets, gains, zero, np.inf)


def _dust(picture: np.ndarray) -> np.ndarray:
    """By line of a `(lines, places, thirds of the bands)` picture, the gain less 1."""
    logs = np.log(np.where(picture > 0, picture, np.nan))
    ordered = np.sort(np.diff(np.einsum("lpc->lp", logs), axis=0), 1) / logs.shape[2]  # NaN goes last
    gains, counts = np.zeros(len(picture)), np.isfinite(ordered).sum(1)
    if counts.max() < _LONG:
        return gains
    steps = np.where(counts >= _LONG, ordered[np.arange(len(ordered)), counts // 2], 0)
    profile = np.concatenate([[0], np.cumsum(steps)])
    dips = profile - ndimage.median_filter(profile, 2 * _WIDEST + 1, mode="mirror")
    # Ground moves the median of a line too. All lines together show by how much.
    chance = np.median(np.abs(steps[counts >= _LONG])) / MEDIAN_DEVIATION
    suspect = dips < special.ndtri(FALSE_ALARMS / len(dips)) * chance - _FAINTEST
    sound = np.flatnonzero(~suspect)
    for line in np.flatnonzero(suspect):
        beside = sound.take(np.searchsorted(sound, line) + np.array([-1, 0, -2, 1]), mode="clip")
        gains[line] = _dimming(logs[line], logs[beside[:2]].mean(0), logs[beside[2:]].mean(0))
    # Where most of the dark lines are plainly ground, so may the others be.
    return gains * (2 * np.count_nonzero(gains) >= np.count_nonzero(suspect))


def _dimming(line: np.ndarray, near: np.ndarray, ground: np.ndarray) -> float:
    """A line's gain less 1, from its logs, those of the lines `near` it, and those of the `ground` beyond."""
    usable = np.isfinite(line + near + ground).all(1)
    if usable.sum() < _LONG:
        return 0.0
    ratios, near = (line - near)[usable], near[usable]
    dark, bright, unusual = _extremes(np.exp(ndimage.uniform_filter1d(ground[usable], 5, 0)))
    dimming = min(np.median(ratios), -1e-9)
    parts = (ratios[unusual], ratios[dark], ratios[bright], *np.array_split(ratios, 4), *ratios.T)
    scores, errors = np.transpose([_median(part / dimming) for part in parts])
    misses = np.abs(scores[1:] - 1) - 2 * errors[1:]
    misses[6:] /= 2  # dust has a faint colour
    # A road keeps its brightness, so its ratio falls by as much as the ground beside it rises.
    contrast = np.median(near[bright]) - np.median(near[dark])
    follows = 1 + (scores[2] - scores[1]) * dimming / max(contrast, 1e-9)
    weights = ramp(1 - misses.max(), 0.8, 0.9), ramp(min(scores[0] + 0.2, follows), 0.7, 0.8)
    return float(np.expm1(dimming * min(*weights, ramp(contrast, _VARIED, 1.5 * _VARIED))))


def _shown(picture: np.ndarray, shifts: np.ndarray) -> float:
    """The weight of `shifts` for the lines of a `picture`. What lies on a belt hides its streaks."""
    channel = np.abs(np.diff(shifts, axis=0)).sum(0).argmax()
    image, proposed = picture[..., channel], np.diff(shifts[:, channel, None], axis=0)
    clear = (image[1:] != 0) & (image[:-1] != 0) & (np.abs(proposed) > np.median(np.abs(proposed)))
    if not clear.any():
        return 0.0
    ground = ndimage.uniform_filter(picture - shifts[:, None], (3, 5, 1))[1:][clear]
    shares = np.diff(image, axis=0)[clear] / np.broadcast_to(proposed, clear.shape)[clear]
    shares /= np.clip(ground.mean(1) / ground.mean(), 0.5, 1)  # an uneven slit shows less on dark ground
    return float(weight(*np.transpose([_median(shares[part]) for part in _extremes(ground)])).min())


def _median(values: np.ndarray) -> tuple[float, float]:
    """The median of the rows of `values`, of which every other one is independent, and its standard error."""
    median = np.median(values)
    return median, np.sqrt(np.pi / len(values)) * np.median(np.abs(values - median)) / MEDIAN_DEVIATION


def _extremes(ground: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Of `(places, channels)`: the darkest quarter of the range, the brightest, and the most unusual."""
    brightness, distance = ground.mean(1), np.abs(ground / np.median(ground, 0) - 1).sum(1)
    low, high = np.quantile(brightness, (0.03, 0.97))
    unusual = distance >= np.quantile(distance, 1 - _UNUSUAL)
    return brightness <= (3 * low + high) / 4, brightness >= (low + 3 * high) / 4, unusual


def _alternation(means: np.ndarray, lines: np.ndarray) -> np.ndarray:
    """The offsets of odd and even lines, if their rhythm stands alone: that of crop rows has overtones."""
    signs, steps = 1 - 2 * (lines % 2), np.diff(means, axis=0)
    bends = np.diff(steps, axis=0) * signs[2:, None] / 4
    # Each half of the lines is measured by the other's spectrum, or chance would agree with itself.
    halves = np.array_split(np.arange(len(bends)), 2)
    along = np.concatenate([steps[own] @ np.median(bends[other], 0) for own, other in (halves, halves[::-1])])
    peak = along @ signs[1:-1]
    others = np.abs(np.fft.rfft(along - signs[1:-1] * peak / len(along), 4 * len(along))).max()
    return np.outer(signs, np.median(bends, 0)) * ramp(peak / (others + 1e-30), 2, 3)


def _white_pattern(means: np.ndarray, halves: np.ndarray) -> np.ndarray:
    """One spectral pattern that is on every line, unrelated from one to the next, and without a rhythm."""
    steps = np.diff(means, axis=0)
    axes = np.linalg.eigh(steps.T @ steps)[1][:, -_COMPONENTS:]
    steady, unsteady = steps @ axes, np.diff(halves, axis=0) @ axes
    ridge = 0.01 * len(steps) * np.eye(axes.shape[1])
    ratios, filters = linalg.eigh(steady.T @ steady, unsteady.T @ unsteady + ridge)
    if ratios[-1] < max(_STEADY, 3 * ratios[:-1].max(initial=0)):
        return np.zeros_like(means)
    amounts = means @ (axes @ filters[:, -1:])
    changes, power = np.diff(amounts[:, 0]), fft.dct(amounts[:, 0], norm="ortho")[len(means) // 8 :] ** 2
    slow, fast = (part.mean() for part in np.array_split(power, 2))
    # For white Gaussian noise each of these is 1.
    evenness, density = (np.median(each) / MEDIAN_DEVIATION**2 / each.mean() for each in (power, changes**2))
    pattern = changes @ steps / (changes @ changes)
    breadth = np.mean(np.abs(pattern)) ** 2 / np.mean(pattern**2)  # bands that lack it would be witnesses
    likeness = ramp(min(evenness, density, breadth, fast / slow), 0.4, 0.55)
    return white_part(amounts, 2 * fast) * pattern * likeness
