"""Making a raster cheap to read again and again.

The core reads each tile several times, and with a halo. So a file is decoded once, block by block, into a
pixel-interleaved copy. Time is then linear and memory flat, whatever the file's layout and compression.
"""

from __future__ import annotations

import ctypes
import math
import sys
import tempfile
from contextlib import closing
from typing import Any

import numpy as np

from ....core.errors import DenoiseError
from ....core.scene.run import Run
from ....core.text import tr
from ....core.tiles import Window
from ..raw import ALL, Layout, Scratch, chunks
from .readers import GdalReader, RawReader, Reader
from .virtual import is_virtual

_CHUNK = 8 << 20  # bytes read at a time, where blocks allow
_LARGEST_CHUNK = 32 << 20  # blocks that are larger across all bands are read a few bands at a time
_COPIES = 4  # of a chunk while it is read: compressed, in GDAL's cache, band-first and pixel-last


class Cached:
    """A reader with a local copy. Pickled, or once closed, it is the reader again."""

    def __init__(self, reader: Reader, copy: Scratch) -> None:
        self.shape, self.dtype, self.block = reader.shape, reader.dtype, (1, 1)
        self._reader = reader
        self._copy: Scratch | None = copy

    def __reduce_ex__(self, protocol: Any) -> Any:
        return _itself, (self._reader,)

    def read(self, window: Window, bands: slice = ALL) -> np.ndarray:
        return (self._copy or self._reader).read(window, bands)

    def close(self) -> None:
        copy, self._copy = self._copy, None
        if copy is not None:
            copy.close()
        self._reader.close()


def bytes_of(reader: Reader) -> int:
    return math.prod(reader.shape) * reader.dtype.itemsize


def cached(reader: Reader, run: Run, in_memory: bool, spare_bytes: int, folder: str | None) -> Reader:
    """Copy `reader` to memory or to a file in `folder`, with up to `spare_bytes` in use on the way."""
    if isinstance(reader, Cached) or (not in_memory and is_cheap(reader)):
        return reader
    try:
        copy = Scratch(Layout(reader.shape, reader.dtype), folder, in_memory)
        try:
            if _block_bytes(reader) * reader.shape[2] <= _LARGEST_CHUNK:
                _copy(reader, reader.block, copy, run, spare_bytes)
            else:
                _copy_through_planes(reader, copy, run, spare_bytes, folder)
        except BaseException:
            copy.close()
            raise
    except OSError as error:
        raise DenoiseError(
            tr(
                "A working copy of the input could not be written to the disk of {folder} ({reason}). Free "
                "some room there, or raise MEMORY_MB."
            ).format(folder=folder or tempfile.gettempdir(), reason=error.strerror or error)
        ) from error
    finally:
        reader.close()
        _release_free_memory()
    return Cached(reader, copy)


def _itself(reader: Reader) -> Reader:
    return reader


def _release_free_memory() -> None:
    """Large blocks of GDAL's fragment glibc's heap, which would grow by the size of the whole scene."""
    trim = getattr(ctypes.CDLL(None), "malloc_trim", None) if sys.platform == "linux" else None
    if trim:
        trim(0)


def is_cheap(reader: Reader) -> bool:
    """Whether the file is already what its copy would be."""
    if isinstance(reader, GdalReader):
        return reader.direct and not is_virtual(reader.path)
    return isinstance(reader, RawReader) and reader.layout.interleave == "bip" and not is_virtual(reader.path)


def _block_bytes(reader: Reader) -> int:
    return math.prod(map(min, reader.block, reader.shape)) * reader.dtype.itemsize


def _copy(
    reader: Reader | Scratch, block: tuple[int, int], copy: Scratch, run: Run, spare_bytes: int
) -> None:
    shape = copy.layout.shape
    pixel = shape[2] * copy.layout.dtype.itemsize
    windows = chunks(shape, block, max(_CHUNK // pixel, 1))
    affordable = spare_bytes // (_COPIES * windows[0].rows * windows[0].columns * pixel)
    local = Run(max(min(run.threads, affordable, len(windows)), 1))
    for index, _ in enumerate(local.map(lambda window: copy.write(window, reader.read(window)), windows)):
        run.progress((index + 1) / len(windows))


def _copy_through_planes(
    reader: Reader, copy: Scratch, run: Run, spare_bytes: int, folder: str | None
) -> None:
    """Decode large blocks a few bands at a time into a band-sequential file, and turn that."""
    step = max(_CHUNK // _block_bytes(reader), 1)
    groups = [slice(first, first + step) for first in range(0, reader.shape[2], step)]
    parts = [(window, bands) for window in chunks(reader.shape, reader.block, 1) for bands in groups]
    with closing(Scratch(Layout(reader.shape, reader.dtype, "bsq"), folder)) as planes:
        with run.stage(0.0, 0.6):
            for index, (window, bands) in enumerate(parts):
                planes.write(window, reader.read(window, bands), bands)
                _release_free_memory()
                run.progress((index + 1) / len(parts))
        reader.close()
        with run.stage(0.6, 1.0):
            _copy(planes, (1, 1), copy, run, spare_bytes)
