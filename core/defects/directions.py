"""The direction of stripes, found from the data, and means taken along it."""

from __future__ import annotations

import functools
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from ..deferred import fft, ndimage

REACH = 20  # pixels each way along a line
_ENDING = 3.5  # standard errors between the two sides of a line, from which a stripe ends there
_SLOPES = np.linspace(-1, 1, 501)


@dataclass(frozen=True)
class Direction:
    """Lines that advance `slope` pixels sideways for each pixel along `axis`."""

    axis: int
    slope: float

    @property
    def degrees(self) -> float:
        """Clockwise from the columns, from -90 to 90."""
        down, across = (1.0, self.slope) if self.axis == 0 else (self.slope, 1.0)
        return float(90 - (90 + np.degrees(np.arctan2(across, down))) % 180)

    def steps(self, nearest: int = 1) -> list[tuple[int, int]]:
        """The steps `(down, across)` within reach that land on the line, or very near it."""
        lengths = np.arange(nearest, REACH + 1)
        misses = np.abs(lengths * self.slope - np.round(lengths * self.slope))
        lengths = lengths[misses <= max(0.21, np.sort(misses)[5])]
        steps = [(int(length), round(length * self.slope)) for length in lengths]
        return steps if self.axis == 0 else [(side, length) for length, side in steps]

    def across(self, length: int) -> tuple[int, int]:
        """A step of `length` pixels that crosses the lines."""
        side = -round(length * self.slope)
        return (side, length) if self.axis == 0 else (length, side)


def overlap(shape: tuple[int, ...], step: tuple[int, int]) -> tuple[tuple[slice, ...], tuple[slice, ...]]:
    """The pixels of an image that have another `step` away, and those others."""
    here = tuple(slice(max(-shift, 0), max(length - max(shift, 0), 0)) for length, shift in zip(shape, step))
    there = tuple(slice(max(shift, 0), max(length - max(-shift, 0), 0)) for length, shift in zip(shape, step))
    return here, there


def candidates(images: Sequence[np.ndarray], rank: int) -> list[Direction]:
    """The likeliest oblique directions in square images of all components, the first `rank` being signal."""
    if not images:
        return []
    found: list[Direction] = []
    for direction in (
        *_in_one_component([image[..., :rank] for image in images]),
        *_in_all_components(images),
    ):
        if all(abs((direction.degrees - other.degrees + 90) % 180 - 90) > 4 for other in found):
            found.append(direction)
    return found[:3]


def _in_one_component(images: Sequence[np.ndarray]) -> list[Direction]:
    """Stripes that bands share fill a component or two, which then repeats itself far along them."""
    side = len(images[0])
    details = (image - ndimage.uniform_filter(image, (11, 11, 1)) for image in images)
    lagged = fft.irfft2(_power(details, 2 * side), (2 * side, 2 * side), axes=(0, 1))
    overlaps = np.maximum(side - np.abs(np.fft.fftfreq(2 * side, 0.5 / side)), side / 4) / side
    lagged /= np.outer(overlaps, overlaps)[..., None] * (lagged[0, 0] + 1e-30)
    return _peaks(_along_slopes(lagged, np.arange(10, REACH + 3)).max(2), 0.05)


def _in_all_components(images: Sequence[np.ndarray]) -> list[Direction]:
    """Stripes of single bands are spread thinly over all components."""
    side = len(images[0])
    frequencies = np.fft.fftfreq(side, 1.0)
    radius = np.hypot(frequencies[:, None], frequencies[: side // 2 + 1])
    # Each ring of each component counts alike, so that neither strong ground nor its smoothness prevails.
    rings = np.round(radius * side / 2).astype(int).ravel() == np.arange(side)[:, None]
    rings = rings[rings.any(1)].astype(np.float32)
    power = _power(images, side).reshape(radius.size, -1)
    power /= rings.T @ (rings @ power / rings.sum(1, keepdims=True)) + np.float32(1e-30)
    lagged = fft.irfft2((power.mean(1).reshape(radius.shape) - 1) * (radius > 0.05), (side, side))
    lengths = np.arange(5, 3 * side // 4)
    chance = 1 / (side * np.sqrt(len(lengths) * len(images) * power.shape[1]))
    return _peaks(_along_slopes(lagged[..., None], lengths)[..., 0], 5 * chance)


def _power(images: Iterable[np.ndarray], side: int) -> np.ndarray:
    spectra = (fft.rfft2(image, (side, side), axes=(0, 1)) for image in images)
    return functools.reduce(np.add, (spectrum.real**2 + spectrum.imag**2 for spectrum in spectra))


def _along_slopes(lagged: np.ndarray, lengths: np.ndarray) -> np.ndarray:
    """`(axes, slopes, channels)`: the mean autocorrelation at these `lengths`, interpolated between lags."""
    frequencies = np.fft.fftfreq(len(lagged), 1.0)
    phases = np.exp(2j * np.pi * np.multiply.outer(np.outer(_SLOPES, lengths), frequencies)).reshape(
        len(_SLOPES), -1
    )
    rows = (np.fft.fft(each[lengths], axis=1) for each in (lagged, lagged.swapaxes(0, 1)))
    return np.array([(phases @ each.reshape(phases.shape[1], -1)).real for each in rows]) / phases.shape[1]


def _peaks(scores: np.ndarray, least: float) -> list[Direction]:
    """The two highest oblique peaks of `scores` by axis and slope, if they reach `least`."""
    peaks = (scores == ndimage.maximum_filter1d(scores, 51, 1)) & (scores > least) & (np.abs(_SLOPES) > 0.02)
    places = np.argwhere(peaks)[np.argsort(-scores[peaks], kind="stable")[:2]]
    return [Direction(int(axis), float(_SLOPES[index])) for axis, index in places]


def line_means(
    image: np.ndarray, valid: np.ndarray, direction: Direction, sigma: float = 1.0
) -> tuple[np.ndarray, np.ndarray]:
    """Means of `(rows, columns, channels)` along the line through each pixel, and how many pixels each is of.

    Where the line's two sides differ by more than noise of `sigma` explains, a stripe ends nearby, and only
    the side that agrees with the nearest pixels is used.
    """
    weights = valid.astype(np.float32)[..., None]
    image = image * weights
    sides = []
    near, near_count = 2 * image, 2 * weights
    for sign in (1, -1):
        sums, counts = image.copy(), weights.copy()
        for index, (down, across) in enumerate(direction.steps()):
            here, there = overlap(valid.shape, (sign * down, sign * across))
            sums[here] += image[there]
            counts[here] += weights[there]
            if index == 0:
                near += sums - image
                near_count += counts - weights
        sides.append((sums, np.maximum(counts, 1)))
    (ahead, ahead_count), (behind, behind_count) = sides
    counts = np.maximum(ahead_count + behind_count - 1, 1)
    means = (ahead + behind - image) / counts
    ahead /= ahead_count
    behind /= behind_count
    ending = np.nonzero(
        np.abs(ahead - behind) > _ENDING * sigma * np.sqrt(1 / ahead_count + 1 / behind_count)
    )
    nearest = near[ending] / np.maximum(near_count[..., 0][ending[:2]], 1)
    one, other = ahead[ending], behind[ending]
    means[ending] = np.where(np.abs(one - nearest) < np.abs(other - nearest), one, other)
    return means, counts


def differences(image: np.ndarray, valid: np.ndarray, steps: Sequence[tuple[int, int]]) -> np.ndarray:
    """Those between valid pixels that are any of `steps` apart."""
    spans = [overlap(valid.shape, step) for step in steps]
    return np.concatenate([(image[here] - image[there])[valid[here] & valid[there]] for here, there in spans])
