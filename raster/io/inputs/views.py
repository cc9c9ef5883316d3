"""Readers that rearrange what other readers give."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ....core.tiles import Window
from ..raw import ALL
from .readers import Reader

_MOST_KEPT_OPEN = 8  # parts of a stack; each holds a cache, and macOS allows only 256 open files
_PLANE_BYTES = 8 << 20  # of one part that are read for each opening of it, where they are not kept open


@dataclass(frozen=True)
class Flipped:
    """A raster with some of its axes reversed."""

    source: Reader
    axes: tuple[int, ...]  # of rows (0), columns (1) and bands (2)

    @property
    def shape(self) -> tuple[int, int, int]:
        return self.source.shape

    @property
    def dtype(self) -> np.dtype:
        return self.source.dtype

    @property
    def block(self) -> tuple[int, int]:
        return self.source.block

    def read(self, window: Window, bands: slice = ALL) -> np.ndarray:
        spans = [range(length)[part] for length, part in zip(self.shape, (*window.slices, bands))]
        row, column, band = (
            self.shape[axis] - span.stop if axis in self.axes else span.start
            for axis, span in enumerate(spans)
        )
        stored = self.source.read(Window(row, column, *window[2:]), slice(band, band + len(spans[2])))
        return np.ascontiguousarray(np.flip(stored, self.axes))

    def close(self) -> None:
        self.source.close()


@dataclass(frozen=True)
class Cropped:
    """A window of a raster."""

    source: Reader
    window: Window

    @property
    def shape(self) -> tuple[int, int, int]:
        return self.window.rows, self.window.columns, self.source.shape[2]

    @property
    def dtype(self) -> np.dtype:
        return self.source.dtype

    @property
    def block(self) -> tuple[int, int]:
        return self.source.block

    def read(self, window: Window, bands: slice = ALL) -> np.ndarray:
        return self.source.read(window.moved(*self.window[:2]), bands)

    def close(self) -> None:
        self.source.close()


@dataclass(frozen=True)
class Folded:
    """A list of spectra, with the shape `(pixels, 1, bands)`, as an image that it fills column by column."""

    source: Reader
    shape: tuple[int, int, int]

    @property
    def dtype(self) -> np.dtype:
        return self.source.dtype

    @property
    def block(self) -> tuple[int, int]:
        return self.shape[0], 1

    def read(self, window: Window, bands: slice = ALL) -> np.ndarray:
        rows = self.shape[0]
        spectra = self.source.read(Window(window.column * rows, 0, window.columns * rows, 1), bands)
        return np.ascontiguousarray(
            spectra.reshape(window.columns, rows, -1).swapaxes(0, 1)[window.slices[0]]
        )

    def close(self) -> None:
        self.source.close()


@dataclass(frozen=True)
class Stacked:
    """The bands of several rasters, one after another."""

    parts: tuple[tuple[Reader | None, int], ...]  # each with the bands that it fills. None fills them with 1
    shape: tuple[int, int, int]
    dtype: np.dtype

    @property
    def block(self) -> tuple[int, int]:
        rows, columns = next(reader.block for reader, _ in self.parts if reader)
        if len(self.parts) <= _MOST_KEPT_OPEN:
            return rows, columns
        return rows * max(_PLANE_BYTES // (rows * self.shape[1] * self.dtype.itemsize), 1), self.shape[1]

    def read(self, window: Window, bands: slice = ALL) -> np.ndarray:
        wanted, first = range(self.shape[2])[bands], 0
        used: list[Reader] = []
        values = np.ones((window.rows, window.columns, len(wanted)), self.dtype)
        for reader, count in self.parts:
            start, stop = max(wanted.start, first), min(wanted.stop, first + count)
            if reader and start < stop:
                own = slice(start - first, stop - first) if reader.shape[2] == count else ALL
                values[..., start - wanted.start : stop - wanted.start] = reader.read(window, own)
                used.append(reader)
            first += count
            if len(self.parts) > _MOST_KEPT_OPEN and (len(used) == _MOST_KEPT_OPEN or first == self.shape[2]):
                while used:
                    used.pop().close()
        return values

    def close(self) -> None:
        for reader, _ in self.parts:
            if reader:
                reader.close()
