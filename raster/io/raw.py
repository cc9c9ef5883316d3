"""Cubes stored as bare values in a file: ENVI data, and our own temporary files."""

from __future__ import annotations

import errno
import math
import os
import shutil
import tempfile
import threading
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...core.tiles import Window
from .interleave import in_order, pixel_last

# For each interleave, which of rows (0), columns (1) and bands (2) the file's axes are.
AXES = {"bsq": (2, 0, 1), "bil": (0, 2, 1), "bip": (0, 1, 2)}
ALL = slice(None)


@dataclass(frozen=True)
class Layout:
    """Where each value of a cube lies in its file."""

    shape: tuple[int, int, int]
    dtype: np.dtype  # with the file's byte order
    interleave: str = "bip"
    start: int = 0

    @property
    def end(self) -> int:
        return self.start + math.prod(self.shape) * self.dtype.itemsize

    def read(self, file: Any, window: Window, bands: slice = ALL) -> np.ndarray:
        """The `(rows, columns, bands)` values of a window, in native byte order."""
        sizes, offsets = self._runs(window, bands)
        stored = np.empty(sizes, self.dtype)
        for offset, run in zip(offsets, stored.view(np.uint8).reshape(len(offsets), -1)):
            file.seek(offset)
            if file.readinto(run) != len(run):
                raise OSError(errno.EIO, os.strerror(errno.EIO))
        return pixel_last(stored, AXES[self.interleave])

    def write(self, file: Any, window: Window, cube: np.ndarray, bands: slice = ALL) -> None:
        _, offsets = self._runs(window, bands)
        stored = in_order(cube.astype(self.dtype, copy=False), AXES[self.interleave])
        for offset, run in zip(offsets, stored.view(np.uint8).reshape(len(offsets), -1)):
            file.seek(offset)
            file.write(run)

    def _runs(self, window: Window, bands: slice) -> tuple[list[int], list[int]]:
        """The window's size along the file's axes, and where each of its contiguous runs starts."""
        parts = (*window.slices, bands)
        lengths = [self.shape[axis] for axis in AXES[self.interleave]]
        spans = [range(self.shape[axis])[parts[axis]] for axis in AXES[self.interleave]]
        strided = max([axis for axis in (1, 2) if len(spans[axis]) < lengths[axis]], default=0)
        starts = np.zeros(1, np.int64)
        for axis, (span, length) in enumerate(zip(spans, lengths)):
            starts = (starts[:, None] * length + np.array(span if axis < strided else span[:1])).ravel()
        return [len(span) for span in spans], (self.start + starts * self.dtype.itemsize).tolist()


class Scratch:
    """A cube to write and read back from any thread: in memory, or in a self-deleting temporary file."""

    def __init__(self, layout: Layout, folder: str | None, in_memory: bool = False) -> None:
        self.layout = layout
        self._cube = np.empty(layout.shape, layout.dtype) if in_memory else None
        self._lock = threading.Lock()
        self._file: Any = None
        if not in_memory:
            check_room(folder or tempfile.gettempdir(), layout.end)
            self._file = tempfile.TemporaryFile(dir=folder)  # noqa: SIM115

    def write(self, window: Window, cube: np.ndarray, bands: slice = ALL) -> None:
        if self._cube is not None:
            self._cube[(*window.slices, bands)] = cube
            return
        with self._lock:
            self.layout.write(self._file, window, cube, bands)
            self._file.flush()

    def read(self, window: Window, bands: slice = ALL) -> np.ndarray:
        if self._cube is not None:
            view = self._cube[(*window.slices, bands)]
            view.flags.writeable = False
            return view
        with self._lock:
            return self.layout.read(self._file, window, bands)

    def close(self) -> None:
        self._cube = None
        if self._file is not None:
            self._file.raw.close()  # what a full disk left in the buffer is not wanted
            self._file.close()


def check_room(folder: str, size: int) -> None:
    """Fail now, rather than at the end, if `folder` cannot take `size` bytes."""
    if shutil.disk_usage(folder).total > 0 and shutil.disk_usage(folder).free < size:
        raise OSError(errno.ENOSPC, f"{os.strerror(errno.ENOSPC)}: {math.ceil(size / 2**20)} MB")


def chunks(shape: tuple[int, ...], block: tuple[int, int], pixels: int) -> list[Window]:
    """Windows of whole blocks that cover a raster, each of up to `pixels` pixels unless one block is more."""
    height, width = min(block[0], shape[0]), min(block[1], shape[1])
    if height * shape[1] <= pixels:
        height, width = height * (pixels // (height * shape[1])), shape[1]
    else:
        width *= max(pixels // (height * width), 1)
    return [
        Window(row, column, min(height, shape[0] - row), min(width, shape[1] - column))
        for row in range(0, shape[0], height)
        for column in range(0, shape[1], width)
    ]
