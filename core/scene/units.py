"""Between stored values and the working units of the methods.

Methods see float32 values of the order of 1, whatever the raster's type and scale. So none of them can
overflow, and scaling the input scales the output.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..errors import DenoiseError
from ..text import tr
from ..tiles import cache_blocks, for_a_row

LIMIT = 1e6  # working values are clipped here, so that their squares stay finite in float32
_MAX_OFFSET = 200  # half interquartile ranges; a band further from zero is centred, to keep its precision
_WIDEST_RATIO = 1e9  # between bands; beyond it, the noise of the small ones is lost in rounding
_HEADROOM = 1000  # outliers may be this many times the largest band's typical value before they are clipped
_QUARTILE_PIXELS = 512  # enough for quartiles that only set a scale
_FLOAT32_SAFE = 1e30  # a factor within this of 1 is held by float32, as is its reciprocal


@dataclass(frozen=True)
class Units:
    """working = (stored - offset) * factor, band by band."""

    offset: np.ndarray
    factor: np.ndarray
    unit: float  # what one working unit is worth in the raster's units, after scaling

    @classmethod
    def fit(
        cls, sample: np.ndarray, low: np.ndarray, high: np.ndarray, gains: np.ndarray, numbers: np.ndarray
    ) -> Units:
        """Choose units from stored `(pixels, bands)` values, NaN where missing, and each band's range."""
        sample = sample[:: len(sample) // _QUARTILE_PIXELS | 1]
        ordered = np.sort(sample, axis=0)  # NaN goes last
        last = np.maximum(np.isfinite(sample).sum(0) - 1, 0)
        lower, upper = (ordered[(last * share).astype(int), np.arange(len(low))] for share in (0.25, 0.75))
        flat = ~(upper > lower)
        lower, upper = np.where(flat, low, lower), np.where(flat, high, upper)
        middle, spread = lower / 2 + upper / 2, upper / 2 - lower / 2
        offset = np.where(np.abs(middle) / _MAX_OFFSET > spread, middle, 0.0)
        gains = np.where(np.isfinite(gains) & (gains != 0), np.abs(gains), 1.0)
        sizes = (np.abs(middle - offset) + spread) * gains
        median = np.sort(sizes)[len(sizes) // 2]
        if sizes.max() / _WIDEST_RATIO > median:
            raise DenoiseError(
                tr(
                    "Band {band} has values over a billion times those of most others. Declare its fill "
                    "value with NODATA, or leave it out with BANDS."
                ).format(band=numbers[sizes.argmax()])
            )
        # The median band sets the unit, unless that would bring the largest near the limit.
        unit = float(max(median, sizes.max() / (LIMIT / _HEADROOM)))
        return cls(offset, gains / unit, unit)

    def to_working(self, stored: np.ndarray) -> np.ndarray:
        """A new C-contiguous float32 array. Values that are not finite stay so, or are clipped."""
        working, is_short = np.empty(stored.shape, np.float32), self._fits_float32(stored.dtype)
        factor = for_a_row(self.factor.astype(np.float32), working) if is_short else self.factor
        for rows in cache_blocks(working, 200_000):
            with np.errstate(over="ignore", invalid="ignore"):
                if is_short:
                    working[rows] = stored[rows]
                    working[rows] *= factor
                else:
                    working[rows] = (stored[rows] - self.offset) * factor
            if stored.dtype.kind == "f" or stored.dtype.itemsize > 2:
                _clip(working[rows], LIMIT)
        return working

    def to_stored(self, working: np.ndarray, dtype: np.dtype) -> np.ndarray:
        """A new array in stored units, of `result_type(dtype)`."""
        wanted = result_type(dtype)
        with np.errstate(over="ignore"):
            if self._fits_float32(dtype):
                stored = working * for_a_row((1 / self.factor).astype(np.float32), working)
            else:
                stored = (working / self.factor + self.offset).astype(wanted, copy=False)
        if dtype.kind == "f":
            _clip(stored, np.finfo(wanted).max)
        return stored

    def _fits_float32(self, dtype: np.dtype) -> bool:
        """Whether float32 arithmetic is enough."""
        in_range = bool(np.all((self.factor > 1 / _FLOAT32_SAFE) & (self.factor < _FLOAT32_SAFE)))
        return result_type(dtype) == np.float32 and in_range and not self.offset.any()


def _clip(values: np.ndarray, limit: Any) -> None:
    """Clip in place. Before numpy 2, this is several times as fast as `np.clip`."""
    np.maximum(np.minimum(values, limit, out=values), -limit, out=values)


def result_type(dtype: np.dtype) -> np.dtype:
    """The smallest real type that holds every value of `dtype`."""
    return np.dtype(np.float32 if np.can_cast(dtype, np.float32) else np.float64)
