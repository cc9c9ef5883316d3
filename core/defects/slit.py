"""Stripes in all bands at once: dust on the slit, an uneven slit, and odd and even detectors.

No band is left to find twins by, so each must do what ground cannot: dim dark and bright ground alike over a
long line, or be as rough from line to line as noise, which no optics let through.
"""

from __future__ import annotations

import numpy as np

from ..deferred import fft, linalg, ndimage, special
from ..noise.predictor import Predictor
from .lines import Lines
from .offsets import white_part
from .prior import MEDIAN_DEVIATION
from .profiles import Profile
from .twins import FALSE_ALARMS, ramp

_FEWEST_LINES = 40  # to tell white noise from a rhythm
_COMPONENTS = 4  # in which a pattern is looked for
_STEADY = 6.0  # how many times a pattern must vary more across the lines than between their halves
_STRONGEST = 6.0  # sigmas between odd and even lines and their mean: calibration leaves no more
_LONG = 200  # pixels: no furrow or hedge keeps to one column for so long, over changing ground
_WIDEST = 5  # lines that one speck of dust covers
_FAINTEST = 0.005  # of the brightness
_UNUSUAL = 0.08  # of a line's places: enough for a median, and fewer than a loaded belt has covered
_VARIED = np.log(1.15)  # the least contrast between the dark and the bright ground of a line


def slit_profile(
    axis: int, lines: Lines, channels: np.ndarray, sigma: np.ndarray, zero: np.ndarray
) -> Profile:
    """The stripes that all bands share. The lines are pictured in `channels`, and `zero` is a stored 0."""
    gains = _dust(lines.picture)[:, None]
    offsets = np.zeros(lines.sums.shape[::2])
    if len(lines.used) >= _FEWEST_LINES:
        means, halves, _ = lines.means()
        means = (means - zero) / (1 + gains[lines.used]) / sigma
        alternating = _alternation(means, lines.used)
        white = _white_pattern(means - alternating, halves / sigma) * sigma
        faint = 1 - ramp(np.sqrt(np.mean(alternating**2)), _STRONGEST, 2 * _STRONGEST)
        offsets[lines.used] = alternating * faint * sigma + white * _on_all_ground(
            lines.picture[lines.used], white @ channels
        )
    return Profile.of(axis, offsets, gains, zero, np.inf)


def brightness_channels(predictor: Predictor, zero: np.ndarray) -> np.ndarray:
    """`(bands, 3)`: what measures the brightness in each third of the bands with the least noise."""
    bands = len(zero)
    thirds = np.arange(bands) * min(3, bands) // bands
    return (thirds[:, None] == np.unique(thirds)) * (np.abs(predictor.mean - zero) / predictor.sigma**2)[
        :, None
    ]


def _dust(picture: np.ndarray) -> np.ndarray:
    """By line of a `(lines, places, thirds of the bands)` picture, the gain less 1."""
    gains = np.zeros(len(picture))
    with np.errstate(divide="ignore", invalid="ignore"):
        logs = np.where((picture > 0).all(2, keepdims=True), np.log(picture), np.nan)
    ordered = np.sort(np.diff(logs.mean(2), axis=0), 1)  # NaN goes last
    counts = np.isfinite(ordered).sum(1)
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
        place = np.searchsorted(sound, line)
        gains[line] = _dimming(
            logs[line], logs[sound[np.clip([place - 1, place, place - 2, place + 1], 0, len(sound) - 1)]]
        )
    # Where most of the dark lines are plainly ground, so may the others be.
    return gains * (2 * np.count_nonzero(gains) >= np.count_nonzero(suspect))


def _dimming(line: np.ndarray, beside: np.ndarray) -> float:
    """A line's gain less 1, as far as it is the same in all its parts, its bands and on all its ground.

    `beside` are the nearest sound lines on its two sides, and then the next.
    """
    near, ground = beside[:2].mean(0), beside[2:].mean(0)  # the latter has noise of its own to sort by
    usable = np.isfinite(line[:, 0] + near[:, 0] + ground[:, 0])
    if usable.sum() < _LONG:
        return 0.0
    ratios, near = (line - near)[usable], near[usable]
    dark, bright, unusual = _extremes(np.exp(ndimage.uniform_filter1d(ground[usable], 5, 0)))
    dimming = min(np.median(ratios), -1e-9)
    contrast = max(np.median(near[bright]) - np.median(near[dark]), 1e-9)
    parts = (ratios[dark], ratios[bright], *np.array_split(ratios, 4), *ratios.T)
    misses = np.array([max(abs(np.median(part) - dimming) - 2 * _median_error(part), 0.0) for part in parts])
    misses[6:] /= 2  # dust has a faint colour
    weights = (
        ramp(1 - misses.max() / -dimming, 0.8, 0.9),
        ramp(contrast, _VARIED, 1.5 * _VARIED),
        # A road keeps its brightness, so its ratio falls by as much as the ground beside it rises.
        ramp((np.median(ratios[bright]) - np.median(ratios[dark])) / contrast, -0.3, -0.2),
        ramp(np.median(ratios[unusual]) / dimming, 0.45, 0.65),
    )
    return float(np.expm1(dimming * min(map(float, weights))))


def _median_error(values: np.ndarray) -> float:
    """The standard error of the median of the rows of `values`, of which every other one is independent."""
    sigma = np.median(np.abs(values - np.median(values))) / MEDIAN_DEVIATION
    return float(np.sqrt(np.pi / len(values)) * sigma)


def _extremes(ground: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Of `(places, channels)`: the darkest quarter of the range, the brightest, and the most unusual."""
    brightness, distance = ground.mean(1), np.abs(ground / np.median(ground, 0) - 1).sum(1)
    low, high = np.quantile(brightness, (0.03, 0.97))
    unusual = distance >= np.quantile(distance, 1 - _UNUSUAL)
    return brightness <= (3 * low + high) / 4, brightness >= (low + 3 * high) / 4, unusual


def _on_all_ground(picture: np.ndarray, shifts: np.ndarray) -> float:
    """The weight of `shifts` for the lines of a `picture`: whether its extremes show them too.

    Streaks on a conveyor belt are as rough as stripes, but what lies on the belt hides them.
    """
    channel = np.abs(np.diff(shifts, axis=0)).sum(0).argmax()
    image, proposed = picture[..., channel], np.diff(shifts[:, channel])[:, None]
    valid = (image[1:] != 0) & (image[:-1] != 0)
    if not proposed.any() or not valid.any():
        return 0.0
    ground = ndimage.uniform_filter(picture - shifts[:, None], (3, 5, 1))[1:][valid]
    steps, proposed = np.diff(image, axis=0)[valid], np.broadcast_to(proposed, valid.shape)[valid]
    shares = []
    for part in _extremes(ground):
        energy = np.sum(proposed[part] ** 2) + 1e-30
        share = steps[part] @ proposed[part] / energy
        error = np.linalg.norm((steps[part] - share * proposed[part]) * proposed[part]) / energy
        # An uneven slit is a gain, and shows less on dark ground.
        shares.append((share - 3 * error) / np.clip(ground[part].mean() / ground.mean(), 0.5, 1))
    return float(ramp(min(shares), 0.4, 0.6))


def _alternation(means: np.ndarray, lines: np.ndarray) -> np.ndarray:
    """The offsets of odd and even lines, if their rhythm stands alone: that of crop rows has overtones."""
    signs = 1 - 2 * (lines % 2)
    steps = np.diff(means, axis=0)
    bends = np.diff(steps, axis=0) * signs[2:, None] / 4
    # Each half of the lines is measured by the other's spectrum, or chance would agree with itself.
    first, second = np.array_split(np.arange(len(bends)), 2)
    along = np.concatenate(
        [steps[own] @ np.median(bends[other], 0) for own, other in ((first, second), (second, first))]
    )
    peak = along @ signs[1:-1]
    others = np.abs(np.fft.rfft(along - signs[1:-1] * peak / len(along), 4 * len(along))).max()
    return np.outer(signs, np.median(bends, 0)) * ramp(peak / (others + 1e-30), 2, 3)


def _white_pattern(means: np.ndarray, halves: np.ndarray) -> np.ndarray:
    """One spectral pattern that is on every line, unrelated from one to the next, and without a rhythm."""
    steps, chance = np.diff(means, axis=0), np.diff(halves, axis=0)
    axes = np.linalg.eigh(steps.T @ steps)[1][:, -_COMPONENTS:]
    steady, unsteady = steps @ axes, chance @ axes
    ratios, filters = linalg.eigh(
        steady.T @ steady, unsteady.T @ unsteady + 0.01 * len(steps) * np.eye(axes.shape[1])
    )
    if ratios[-1] < max(_STEADY, 3 * ratios[:-1].max(initial=0)):
        return np.zeros_like(means)
    amounts = means @ (axes @ filters[:, -1:])
    changes = np.diff(amounts[:, 0])
    power = fft.dct(amounts[:, 0], norm="ortho")[len(means) // 8 :] ** 2
    slow, fast = (part.mean() for part in np.array_split(power, 2))
    # For white Gaussian noise each of these is 1.
    evenness, density = (np.median(each) / MEDIAN_DEVIATION**2 / each.mean() for each in (power, changes**2))
    pattern = changes @ steps / (changes @ changes)
    breadth = np.mean(np.abs(pattern)) ** 2 / np.mean(
        pattern**2
    )  # if few bands have it, the rest are witnesses
    return (
        white_part(amounts, 2 * fast)
        * pattern
        * ramp(min(evenness, density, breadth, fast / slow), 0.4, 0.55)
    )
