"""From results to the values in a file, so that nodata stays nodata and nothing else becomes it."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ....core.tiles import Window
from ..interleave import in_order

_NEAR = 1e-6  # GDAL takes a real number for nodata when it is within half of this, relatively


class Encoded(NamedTuple):
    """A window that is ready for its file."""

    window: Window
    data: np.ndarray  # C-contiguous, in the file's type and the encoder's order of axes
    has_nodata: bool


@dataclass(frozen=True)
class Encoder:
    """Casts and arranges windows for one file. It pickles, so this can be done where a tile is made."""

    dtype: np.dtype
    nodata: float | None  # None writes NaN in a real type; an integer type then allows nothing missing
    band_first: bool

    def __call__(self, window: Window, values: np.ndarray, missing: np.ndarray | None = None) -> Encoded:
        """Encode `(rows, columns, bands)` values in stored units. They are left as they are."""
        return self.arrange(window, self.cast(values, missing), missing)

    def arrange(self, window: Window, stored: np.ndarray, missing: np.ndarray | None = None) -> Encoded:
        """Encode what `cast` returned."""
        data = in_order(stored) if self.band_first else np.ascontiguousarray(stored)
        return Encoded(window, data, missing is not None and bool(missing.any()))

    def cast(self, values: np.ndarray, missing: np.ndarray | None = None) -> np.ndarray:
        """`values` as the file will hold them: rounded, clipped, and nodata just where `missing`."""
        stored = _converted(values, self.dtype)
        if self.nodata is not None and math.isfinite(self.nodata):
            clash = self._clashes(stored, self.nodata)
            if missing is not None:
                clash &= ~missing
            if clash.any():
                below, above = self._neighbours(self.nodata)
                stored = stored.copy()
                stored[clash] = np.where(values[clash] < self.nodata, below, above)
        if missing is not None and missing.any():
            fill = self.dtype.type(math.nan if self.nodata is None else self.nodata)
            stored = np.where(missing, fill, stored)
        return stored

    def _clashes(self, stored: np.ndarray, nodata: float) -> np.ndarray:
        if self.dtype.kind != "f" or nodata == 0:
            return stored == self.dtype.type(nodata)
        largest, margin = float(np.finfo(self.dtype).max), abs(nodata) * _NEAR
        clash: np.ndarray = stored <= self.dtype.type(min(nodata + margin, largest))
        if clash.any():
            clash &= stored >= self.dtype.type(max(nodata - margin, -largest))
        return clash

    def _neighbours(self, nodata: float) -> np.ndarray:
        """The nearest values below and above nodata that do not read as it, within the type's range."""
        if self.dtype.kind == "f":
            real = np.finfo(self.dtype)
            low, high, step = float(real.min), float(real.max), max(2 * _NEAR * abs(nodata), float(real.tiny))
        else:
            low, high, step, nodata = np.iinfo(self.dtype).min, np.iinfo(self.dtype).max, 1, int(nodata)
        below, above = nodata - step, nodata + step
        return np.array([below if below >= low else above, above if above <= high else below], self.dtype)


def _converted(values: np.ndarray, dtype: np.dtype) -> np.ndarray:
    if np.can_cast(values.dtype, dtype):
        return values.astype(dtype, copy=False)
    if dtype.kind == "f":
        return np.clip(values, np.finfo(dtype).min, np.finfo(dtype).max).astype(dtype)
    limits = np.iinfo(dtype)
    rounded = np.rint(values, dtype=np.result_type(values.dtype, dtype, np.float32))
    high = float(limits.max) if dtype.itemsize < 8 else np.nextafter(float(limits.max), 0)
    with np.errstate(invalid="ignore"):  # NaN, where values are missing
        return np.clip(rounded, float(limits.min), high, out=rounded).astype(dtype)
