"""The direction of stripes, found from the data, and means taken along it, in stacks of images."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..deferred import fft, ndimage
from ..numerics.blas import matmul
from ..numerics.shifts import Step, shifted_sums

REACH = 20  # pixels each way along a line
_SLOPES = np.linspace(-1, 1, 501)
_FAINTEST = 0.05  # the autocorrelation of one component, far along its stripes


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

    def steps(self, nearest: int = 1) -> list[Step]:
        """The steps ahead, within reach, that land on the line or very near it."""
        lengths = np.arange(nearest, REACH + 1)
        misses = np.abs(lengths * self.slope - np.round(lengths * self.slope))
        lengths = lengths[misses <= max(0.21, np.sort(misses)[5])]
        steps = [(int(length), round(length * self.slope)) for length in lengths]
        return steps if self.axis == 0 else [(side, length) for length, side in steps]

    @property
    def both_ways(self) -> list[Step]:
        """The steps ahead, each followed by its reverse."""
        return [(sign * down, sign * across) for down, across in self.steps() for sign in (1, -1)]

    def across(self, length: int) -> Step:
        """A step of `length` pixels that crosses the lines."""
        side = -round(length * self.slope)
        return (side, length) if self.axis == 0 else (length, side)


def candidates(squares: np.ndarray, rank: int) -> list[Direction]:
    """Up to three oblique directions in which `squares` of all components repeat themselves.

    Stripes that bands share fill one of the first `rank`. Those of single bands are spread thinly over all.
    """
    count, side, _, components = squares.shape
    lengths, padded = np.arange(side // 3, 3 * side // 4), 7 * side // 4  # so that no lag wraps around
    radius = np.hypot(np.fft.fftfreq(padded, 1.0)[:, None], np.fft.rfftfreq(padded, 1.0))
    spectra = (fft.fft(fft.rfft(each - each.mean((0, 1)), padded, 1), padded, 0) for each in squares)
    power = sum((each.real**2 + each.imag**2 for each in spectra), np.float32(0)).reshape(radius.size, -1)
    # Each ring of each component counts alike, so that neither strong ground nor its smoothness prevails.
    rings = np.round(radius * side / 2).ravel()
    rings = (rings == np.unique(rings)[:, None]).astype(np.float32)
    power /= rings.T @ (rings @ power / rings.sum(1, keepdims=True)) + np.float32(1e-30)
    power = (power.reshape(*radius.shape, -1) - 1) * (radius > 0.05)[..., None]
    chance = 5 / (side * np.sqrt(len(lengths) * count))
    together, alone = power.mean(2) * np.sqrt(components) / chance, power[..., :rank] / max(chance, _FAINTEST)
    scores = _along_slopes(fft.irfft2(np.dstack([together, alone]), axes=(0, 1)), lengths).max(2)
    peaks = (scores == ndimage.maximum_filter1d(scores, 51, 1)) & (scores > 1) & (np.abs(_SLOPES) > 0.02)
    places = np.argwhere(peaks)[np.argsort(-scores[peaks], kind="stable")[:3]]
    return [Direction(int(axis), float(_SLOPES[index])) for axis, index in places]


def _along_slopes(lagged: np.ndarray, lengths: np.ndarray) -> np.ndarray:
    """`(axes, slopes, channels)`: the mean autocorrelation at these `lengths`, interpolated between lags."""
    turns = np.multiply.outer(np.outer(_SLOPES, lengths), np.fft.fftfreq(len(lagged), 0.5 / np.pi))
    phases = np.stack([np.cos(turns, dtype="f4"), -np.sin(turns, dtype="f4")], 1).reshape(len(_SLOPES), -1)
    rows = (fft.fft(each[lengths], axis=1) for each in (lagged, lagged.swapaxes(0, 1)))
    parts = (np.reshape([each.real, each.imag], (phases.shape[1], -1)) for each in rows)
    return np.array([matmul(phases, each) for each in parts]) / turns[0].size


def line_means(images: np.ndarray, valid: np.ndarray, steps: list[Step]) -> tuple[np.ndarray, np.ndarray]:
    """The mean of each pixel and those `steps` away, and how many valid pixels it is of."""
    weights = valid.astype(np.float32)[..., None]
    sums = shifted_sums(images if valid.all() else images * weights, steps)
    counts = np.maximum(shifted_sums(weights, steps), 1)
    return sums * (1 / counts), counts
