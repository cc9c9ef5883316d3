"""Readers: stored values by window, from any thread. They pickle, and open their files when first used."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, Callable, Protocol

import numpy as np
from osgeo import gdal

from ...core.tiles import Window
from ..gdal_calls import gdal_type, reading
from ..interleave import pixel_last


class Reader(Protocol):
    @property
    def shape(self) -> tuple[int, int, int]:
        """Rows, columns and bands."""

    @property
    def dtype(self) -> np.dtype:
        """In native byte order."""

    @property
    def block(self) -> tuple[int, int]:
        """The rows and columns that the file stores together."""

    def read(self, window: Window, bands: slice = slice(None)) -> np.ndarray:
        """The `(rows, columns, bands)` values of `window`."""

    def close(self) -> None:
        """Let go of files and memory. A later `read` opens the files again."""


class Handles:
    """Open files that no two threads use at once. A copy in another process starts with none."""

    def __init__(self) -> None:
        self._idle: list[Any] = []

    def __reduce__(self) -> tuple[Any, ...]:
        return Handles, ()

    @contextmanager
    def borrow(self, open_one: Callable[[], Any]) -> Iterator[Any]:
        try:
            handle = self._idle.pop()
        except IndexError:
            handle = open_one()
        if handle is None:
            raise RuntimeError("it no longer opens")
        yield handle
        self._idle.append(handle)

    def close(self) -> None:
        self._idle.clear()


@dataclass(frozen=True)
class GdalReader:
    """Any raster that GDAL opens the right way round."""

    path: str
    shape: tuple[int, int, int]
    dtype: np.dtype
    block: tuple[int, int]
    by_pixel: bool = False  # whether a block holds all bands
    masks_of: tuple[int, ...] = ()  # read the masks of these bands, from 1, in place of values
    _handles: Handles = field(default_factory=Handles, compare=False)

    def read(self, window: Window, bands: slice = slice(None)) -> np.ndarray:
        area = (window.column, window.row, window.columns, window.rows)
        with reading(self.path), self._handles.borrow(lambda: gdal.Open(self.path)) as dataset:
            if self.masks_of:
                masks = [dataset.GetRasterBand(number).GetMaskBand() for number in self.masks_of[bands]]
                parts = [mask.ReadRaster(*area, buf_type=gdal.GDT_Byte) for mask in masks]
                data = b"".join(filter(None, parts))
                for mask in masks:
                    mask.FlushCache()
            else:
                numbers = list(range(1, self.shape[2] + 1))[bands]
                data = dataset.ReadRaster(*area, buf_type=gdal_type(self.dtype), band_list=numbers)
                dataset.FlushCache()
            if data is None:
                raise RuntimeError("no data came")
        return pixel_last(np.frombuffer(data, self.dtype).reshape(-1, window.rows, window.columns))

    def close(self) -> None:
        self._handles.close()
