"""Where pixels come from: the one interface behind arrays and files."""

from __future__ import annotations

from collections.abc import Sequence
from numbers import Real
from typing import NamedTuple, Protocol

import numpy as np

from ..errors import DenoiseError
from ..text import tr
from ..tiles import Window

MAX_BANDS = 2500  # a covariance matrix then takes 50 MB; more bands usually mean swapped axes


class Pixels(NamedTuple):
    """A window of a source, as stored. Whoever reads it must not write to it."""

    values: np.ndarray  # (rows, columns, bands), of any real type, with any strides
    missing: np.ndarray | None = None  # like `values`: nodata, NaN or infinite. None if there is none
    excluded: np.ndarray | None = None  # (rows, columns): masked: copied, and left out of the statistics

    def cut(self, slices: tuple[slice, slice]) -> Pixels:
        """A view of some rows and columns."""
        return Pixels(
            self.values[slices],
            None if self.missing is None else self.missing[slices],
            None if self.excluded is None else self.excluded[slices],
        )


class Source(Protocol):
    """A cube that can be read by window, from several threads at once. A cluster needs it to pickle."""

    @property
    def shape(self) -> tuple[int, int, int]:
        """Rows, columns and bands."""

    @property
    def dtype(self) -> np.dtype:
        """The type of the stored values."""

    @property
    def gains(self) -> np.ndarray:
        """For each band, what one stored unit is worth after scaling."""

    def read(self, window: Window) -> Pixels:
        """Return all bands of `window`."""


def choose_bands(bands: Sequence[int] | None, total: int) -> np.ndarray:
    """Indices among `total` bands, checked and in order. None means all; flags, one a band, also do."""
    given = np.arange(total) if bands is None else np.asarray(bands)
    if given.dtype == bool and given.shape == (total,):
        given = np.flatnonzero(given)
    if given.size == 0 or given.dtype == bool or not np.isin(given, np.arange(total)).all():
        raise DenoiseError(
            tr("Choose at least one band, among the {count} that there are.").format(count=total)
        )
    return np.unique(given.astype(np.int64))


class ArraySource:
    """A cube in memory. NaN, infinity, `nodata` and the masked values of a masked array are missing."""

    def __init__(self, cube: np.ndarray, mask: np.ndarray | None = None, nodata: float | None = None) -> None:
        values = np.asarray(cube)
        if values.ndim != 3 or values.size == 0:
            raise DenoiseError(
                tr(
                    "The cube has shape {shape}. Give an array of (rows, columns, bands), none of them 0."
                ).format(shape=values.shape)
            )
        if values.dtype.kind not in "iuf":
            raise DenoiseError(
                tr("The cube holds {type} values. Convert it to integers or real numbers.").format(
                    type=values.dtype
                )
            )
        if mask is not None and np.shape(mask) != values.shape[:2]:
            raise DenoiseError(
                tr("The mask has shape {mask}. Give one with the cube's rows and columns, {cube}.").format(
                    mask=np.shape(mask), cube=values.shape[:2]
                )
            )
        if nodata is not None and not isinstance(nodata, Real):
            raise DenoiseError(tr("NODATA is {value}, but must be a number.").format(value=repr(nodata)))
        if nodata is not None and values.dtype.kind == "f":  # -9999.9, say, is another number in float32
            with np.errstate(over="ignore"):
                nodata = values.dtype.type(nodata)
        self.shape = (values.shape[0], values.shape[1], values.shape[2])
        self.dtype = values.dtype
        self.gains = np.ones(values.shape[2])
        self._values = values
        self._masked = np.ma.getmaskarray(cube) if np.ma.is_masked(cube) else None
        self._excluded = None if mask is None else np.nan_to_num(np.ma.filled(mask, 0)) == 0
        self._nodata = nodata

    def read(self, window: Window) -> Pixels:
        values = self._values[window.slices]
        missing = ~np.isfinite(values)
        if self._nodata is not None:
            missing |= values == self._nodata
        if self._masked is not None:
            missing |= self._masked[window.slices]
        excluded = None if self._excluded is None else self._excluded[window.slices]
        return Pixels(values, missing if missing.any() else None, excluded)
