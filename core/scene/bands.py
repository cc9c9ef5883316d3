"""A source's values after scale and offset, and the statistics of each band."""

from __future__ import annotations

import functools
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..errors import DenoiseError
from ..text import tr
from ..tiles import Window, tile_grid
from .run import Run
from .source import ArraySource, Pixels, Source, choose_bands

_CHUNK = 8  # bands at a time, so that a float64 copy of a tile's chunk takes about 4 MB


@dataclass(frozen=True)
class Scaled:
    """A source with its calibration: value = stored * scale + offset, band by band."""

    source: Source
    scales: np.ndarray
    offsets: np.ndarray

    @classmethod
    def identity(cls, source: Source) -> Scaled:
        """A source whose stored values are taken as they are."""
        return cls(source, np.ones(source.shape[2]), np.zeros(source.shape[2]))

    @classmethod
    def of_array(cls, cube: np.ndarray, mask: np.ndarray | None = None) -> Scaled:
        """A `(rows, columns, bands)` array, taken as it is."""
        return cls.identity(ArraySource(cube, mask))

    def planes(self, pixels: Pixels, bands: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Float64 `(bands, rows, columns)` values, set to 0 where invalid, and the mask of the valid ones."""
        with np.errstate(over="ignore", invalid="ignore"):
            values = pixels.values.transpose(2, 0, 1)[bands].astype(np.float64, order="C")
            values *= self.scales[bands, None, None]
            values += self.offsets[bands, None, None]
        valid = np.ones(values.shape, bool)
        if pixels.missing is not None:
            valid &= ~pixels.missing.transpose(2, 0, 1)[bands]
        if pixels.excluded is not None:
            valid &= ~pixels.excluded
        values[~valid] = 0
        return values, valid

    def choose(self, bands: Sequence[int] | None) -> np.ndarray:
        """`bands`, counted from 0, in order and checked. None means all."""
        return choose_bands(bands, self.source.shape[2])


@dataclass(frozen=True)
class BandStatistics:
    """Statistics of the valid values of some bands. All are 0 for a band that has none."""

    count: np.ndarray
    low: np.ndarray
    high: np.ndarray
    mean: np.ndarray
    power: np.ndarray  # the mean square

    @property
    def span(self) -> np.ndarray:
        return self.high - self.low


def chunks(count: int) -> list[slice]:
    """Cut `count` bands into slices short enough that float64 copies of them stay small."""
    return [slice(start, start + _CHUNK) for start in range(0, count, _CHUNK)]


def band_statistics(scaled: Scaled, bands: np.ndarray, run: Run) -> BandStatistics:
    """Measure `bands` in one pass."""
    grid = tile_grid(scaled.source.shape)
    sums = np.zeros((3, len(bands)))
    low, high = np.full(len(bands), np.inf), np.full(len(bands), -np.inf)
    for index, part in enumerate(run.map_tiles(functools.partial(_tile_statistics, scaled, bands), grid)):
        sums += part[:3]
        low, high = np.minimum(low, part[3]), np.maximum(high, part[4])
        run.progress((index + 1) / len(grid))
    count = sums[0].astype(np.int64)
    if not count.any():
        raise DenoiseError(tr("There is no valid pixel. Check the nodata value and the mask."))
    mean, power = sums[1:] / np.maximum(count, 1)
    return BandStatistics(count, np.where(count, low, 0), np.where(count, high, 0), mean, power)


def _tile_statistics(scaled: Scaled, bands: np.ndarray, window: Window) -> np.ndarray:
    pixels = scaled.source.read(window)
    part = np.empty((5, len(bands)))
    for chunk in chunks(len(bands)):
        values, valid = scaled.planes(pixels, bands[chunk])
        part[:, chunk] = (
            valid.sum((1, 2)),
            values.sum((1, 2)),
            sum_products(values, values),
            np.where(valid, values, np.inf).min((1, 2)),
            np.where(valid, values, -np.inf).max((1, 2)),
        )
    return part


def sum_products(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """For each band of two `(bands, rows, columns)` arrays, the sum of their product."""
    return np.einsum("brc,brc->b", first, second)


def decibels(power: np.ndarray | float, noise: np.ndarray | float) -> np.ndarray:
    """The ratio of two powers in dB: infinite if one of them is 0, and NaN if both are."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return 10 * (np.log10(power) - np.log10(noise))
