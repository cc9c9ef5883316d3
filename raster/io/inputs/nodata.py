"""Which stored values stand for no value."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..description import Band, Description


@dataclass(frozen=True)
class Nodata:
    """The rules of one raster. NaN and infinity are always missing."""

    values: tuple[float | None, ...]  # by band, each one a value of the raster's type
    ranges: tuple[tuple[float, float, tuple[int, ...]], ...] = ()  # low, high, and the bands it holds for
    alpha: int | None = None  # the band that is 0 where the others have no value

    @classmethod
    def of(
        cls,
        description: Description,
        declared: Sequence[float | None],
        given: float | None,
        layer: Mapping[str, Any],
        invalid: Sequence[tuple[float, float, tuple[int, ...]]] = (),
    ) -> Nodata:
        """From the file's values and ranges, the user's value in their place, and the QGIS layer's."""
        count, dtype = len(declared), description.dtype
        used = _padded(layer.get("use_file_nodata"), count, True)
        values = [
            storable(given if given is not None else value if use else None, dtype)
            for value, use in zip(declared, used)
        ]
        ranges: dict[tuple[float, float], list[int]] = {}
        for low, high, bands in invalid if given is None else ():
            ranges[low, high] = [band for band in bands if used[band]]
        for index, spans in enumerate(_padded(layer.get("nodata"), count, ())):
            for span in spans or ():
                low, high = _as_stored(span, description.bands[index], dtype)
                if low == high and values[index] is None:
                    values[index] = storable(low, dtype)
                else:
                    ranges.setdefault((low, high), []).append(index)
        alpha = next((index for index, band in enumerate(description.bands) if band.colour == "Alpha"), None)
        spans = tuple((low, high, tuple(bands)) for (low, high), bands in ranges.items())
        return cls(tuple(values), spans, alpha if count > 1 else None)

    @property
    def shared(self) -> float | None:
        """The value of every band, if they agree."""
        first = self.values[0]
        return first if len({repr(value) for value in self.values}) == 1 else None

    @property
    def any(self) -> bool:
        return bool(self.ranges) or self.alpha is not None or any(value is not None for value in self.values)

    def of_band(self, band: int) -> Nodata:
        """The rules for one band that is read alone, and so without any alpha band."""
        ranges = tuple((low, high, (0,)) for low, high, bands in self.ranges if band in bands)
        return Nodata((self.values[band],), ranges)

    def find(self, stored: np.ndarray) -> np.ndarray | None:
        """Where a `(rows, columns, bands)` array has no value; None if nothing can be missing from it."""
        found = []
        if stored.dtype.kind == "f" and not np.isfinite(stored).all():
            found.append(~np.isfinite(stored))
        declared = np.array([value is not None and math.isfinite(value) for value in self.values])
        if declared.any():
            marks = np.array([value if use else 0 for value, use in zip(self.values, declared)], stored.dtype)
            found.append(stored == marks[0] if self.shared is not None else (stored == marks) & declared)
        for low, high, bands in self.ranges:
            if stored.dtype.kind == "f":  # as the user typed them, they may lie between two stored values
                with np.errstate(over="ignore"):
                    low, high = stored.dtype.type(low), stored.dtype.type(high)
            if stored.dtype.kind == "f" and np.fmax.reduce(stored, None) < low:
                continue  # the usual case for netCDF's default fill, and much quicker to see
            found.append((stored >= low) & (stored <= high) & np.isin(np.arange(len(declared)), bands))
        if self.alpha is not None:
            found.append((stored[..., self.alpha, None] == 0) & (np.arange(len(declared)) != self.alpha))
        for other in found[1:]:
            found[0] |= other
        return found[0] if found else None


def storable(value: float | None, dtype: np.dtype) -> float | None:
    """`value` as `dtype` stores it, or None if it cannot."""
    if value is None:
        return None
    if dtype.kind != "f":
        limits = np.iinfo(dtype)
        if value == float(limits.max):  # the largest 64-bit integers have no exact real number
            return limits.max
        return int(value) if limits.min <= value <= limits.max and value == int(value) else None
    largest = float(np.finfo(dtype).max)
    if math.isfinite(value) and abs(value) > largest * (1 - 1e-5):  # headers spell it with too few digits
        return math.copysign(largest, value) if abs(value) / largest < 1 + 1e-5 else None
    return float(dtype.type(value))


def _as_stored(span: Sequence[float | None], band: Band, dtype: np.dtype) -> tuple[float, float]:
    """A layer's range, which QGIS applies after scale and offset."""
    shown = (-math.inf if span[0] is None else span[0], math.inf if span[1] is None else span[1])
    if (band.scale, band.offset) == (1, 0):
        return shown
    low, high = sorted((value - band.offset) / band.scale for value in shown)
    if dtype.kind != "f":
        low, high = (
            float(np.rint(end)) if math.isclose(end, np.rint(end), abs_tol=0.01) else end
            for end in (low, high)
        )
    # A single value that cannot occur once scaled, such as -9999 for reflectance, was meant as stored.
    return shown if low == high and storable(low, dtype) is None else (low, high)


def _padded(entries: Sequence[Any] | None, count: int, default: Any) -> list[Any]:
    """A layer's entries by band. Where QGIS saw other bands, as with swapped axes, those that all share."""
    if entries and len(entries) == count:
        return list(entries)
    return [entries[0] if entries and all(entry == entries[0] for entry in entries) else default] * count
