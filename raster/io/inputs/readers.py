"""Readers: stored values by window, from any thread. They pickle, and open their files when first used."""

from __future__ import annotations

import math
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass, field
from typing import Any, Callable, Protocol

import numpy as np
from osgeo import gdal

from ....core.tiles import Window
from ..gdal_calls import attempt, gdal_type, reading, thread_option
from ..interleave import pixel_last
from ..raw import ALL, Layout
from .virtual import is_virtual, open_binary

# The libraries behind some drivers, HDF5's above all, allow one caller at a time, whatever the file.
_ONE_AT_A_TIME = threading.RLock()
# GDAL_OF_HASHSET_BLOCK_ACCESS, which the bindings lack. Without it a flush visits every block of the band.
_HASHED_BLOCKS = 0x200


class Reader(Protocol):
    @property
    def shape(self) -> tuple[int, int, int]:
        """Rows, columns and bands."""

    @property
    def dtype(self) -> np.dtype:
        """In native byte order."""

    @property
    def block(self) -> tuple[int, int]:
        """The rows and columns that are best read together."""

    def read(self, window: Window, bands: slice = ALL) -> np.ndarray:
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
    def borrow(self, open_one: Callable[[], Any], parallel: bool) -> Iterator[Any]:
        with nullcontext() if parallel else _ONE_AT_A_TIME:
            try:
                handle = self._idle.pop()
            except IndexError:
                handle = open_one()
            if handle is None:
                raise RuntimeError("gdal.Open")
            try:
                yield handle
            finally:
                self._idle.append(handle)

    def drain(self) -> list[Any]:
        idle, self._idle = self._idle, []
        return idle


@dataclass(frozen=True)
class GdalReader:
    """Any raster that GDAL opens the right way round."""

    path: str
    shape: tuple[int, int, int]
    dtype: np.dtype
    block: tuple[int, int]
    parallel: bool = False  # whether its driver may be called from several threads
    masks_of: tuple[int, ...] = ()  # read the masks of these bands, from 1, in place of values
    direct: bool = False  # whether the file holds bare rows of whole spectra, which need no block cache
    _handles: Handles = field(default_factory=Handles, compare=False)

    def read(self, window: Window, bands: slice = ALL) -> np.ndarray:
        area = (window.column, window.row, window.columns, window.rows)
        if self.direct:
            return self._read_spectra(area)[..., bands]
        numbers = list(self.masks_of or range(1, self.shape[2] + 1))[bands]
        with reading(self.path), self._handles.borrow(self._open, self.parallel) as dataset:
            used = [dataset.GetRasterBand(number) for number in numbers]
            if self.masks_of:
                used = [band.GetMaskBand() for band in used]
                data = b"".join(mask.ReadRaster(*area, buf_type=gdal.GDT_Byte) or b"" for mask in used)
            else:
                data = dataset.ReadRaster(*area, buf_type=gdal_type(self.dtype), band_list=numbers)
            for band in used:
                band.FlushCache()
            if not data:
                raise RuntimeError("ReadRaster")
        return pixel_last(np.frombuffer(data, self.dtype).reshape(-1, window.rows, window.columns))

    def close(self) -> None:
        self._handles.drain()

    def _read_spectra(self, area: tuple[int, int, int, int]) -> np.ndarray:
        pixel = self.shape[2] * self.dtype.itemsize
        spaces = {
            "buf_pixel_space": pixel,
            "buf_line_space": pixel * area[2],
            "buf_band_space": self.dtype.itemsize,
        }
        with reading(self.path), self._handles.borrow(self._open, self.parallel) as dataset:
            data = dataset.ReadRaster(*area, buf_type=gdal_type(self.dtype), **spaces)
            if not data:
                raise RuntimeError("ReadRaster")
        return np.frombuffer(data, self.dtype).reshape(area[3], area[2], -1)

    def _open(self) -> Any:
        with thread_option("GTIFF_DIRECT_IO", "YES") if self.direct else nullcontext():
            return gdal.OpenEx(self.path, gdal.OF_RASTER | gdal.OF_VERBOSE_ERROR | _HASHED_BLOCKS)


@dataclass(frozen=True)
class RawReader:
    """The data file of an ENVI raster. GDAL would pad a short one with zeros, and is slow on BIP."""

    path: str
    layout: Layout
    _handles: Handles = field(default_factory=Handles, compare=False)

    @property
    def shape(self) -> tuple[int, int, int]:
        return self.layout.shape

    @property
    def dtype(self) -> np.dtype:
        return self.layout.dtype.newbyteorder("=")

    @property
    def block(self) -> tuple[int, int]:
        packed_planes = is_virtual(self.path) and self.layout.interleave == "bsq"  # seeking back is dear
        return self.shape[:2] if packed_planes else (1, 1)

    def read(self, window: Window, bands: slice = ALL) -> np.ndarray:
        parallel = not is_virtual(self.path)
        with reading(self.path), self._handles.borrow(lambda: open_binary(self.path), parallel) as file:
            return self.layout.read(file, window, bands)

    def close(self) -> None:
        for file in self._handles.drain():
            file.close()


def open_arrays(path: str) -> Any:
    """A file of arrays, or None. Failures in metadata that GDAL reports, while opening it, are passed over.

    The HDF5 driver has to be named for MATLAB's files in old GDALs, and for netCDF-4 where that driver fails.
    """
    opened = (attempt(gdal.OpenEx, name, gdal.OF_MULTIDIM_RASTER) for name in (path, f"HDF5:{path}"))
    return next((dataset for dataset in opened if dataset is not None), None)


@dataclass(frozen=True)
class Selection:
    """How an array with any number of axes is read as a raster."""

    sizes: tuple[int, ...]  # of its axes
    roles: tuple[int | None, ...]  # which of rows (0), columns (1) and bands (2) each is; None for neither
    index: int = 0  # where those of no role are cut, counting through all of them

    @property
    def shape(self) -> tuple[int, int, int]:
        return self.arranged(self.sizes)

    @property
    def cuts(self) -> int:
        """How many rasters the array holds."""
        return math.prod(size for size, role in zip(self.sizes, self.roles) if role is None)

    def arranged(self, lengths: Sequence[int]) -> tuple[int, int, int]:
        """Lengths along the array's axes, as rows, columns and bands."""
        by_role = dict(zip(self.roles, lengths))
        return by_role.get(0, 1), by_role.get(1, 1), by_role.get(2, 1)

    def spans(self, window: Window, bands: slice) -> list[range]:
        """What to read along each axis."""
        parts, spans, rest = (*window.slices, bands), [], self.index
        for size, role in zip(self.sizes, self.roles):
            if role is None:
                rest, cut = divmod(rest, size)
            spans.append(range(cut, cut + 1) if role is None else range(size)[parts[role]])
        return spans

    def turned(self, stored: np.ndarray) -> np.ndarray:
        """What was read along `spans`, as `(rows, columns, bands)`."""
        order = [role for role in self.roles if role is not None]
        order += [role for role in range(3) if role not in order]
        shape = self.arranged(stored.shape)
        return pixel_last(stored.reshape([shape[role] for role in order]), tuple(order))


@dataclass(frozen=True)
class ArrayReader:
    """An array in a netCDF, HDF5 or Zarr file, with its axes in any order."""

    path: str
    name: str  # from the root group, as /group/array
    selection: Selection
    stored_type: np.dtype
    dtype: np.dtype  # the same, or its unsigned twin
    block: tuple[int, int]
    handles: Handles = field(compare=False)  # shared among the arrays of a file

    @property
    def shape(self) -> tuple[int, int, int]:
        return self.selection.shape

    def read(self, window: Window, bands: slice = ALL) -> np.ndarray:
        spans = self.selection.spans(window, bands)
        counts = [len(span) for span in spans]
        with reading(self.path), self.handles.borrow(self._open, parallel=False) as (dataset, arrays):
            if arrays.get(self.name) is None:
                arrays[self.name] = dataset.GetRootGroup().OpenMDArrayFromFullname(self.name)
            wanted = gdal.ExtendedDataType.Create(gdal_type(self.stored_type))
            array, starts = arrays[self.name], [span.start for span in spans]
            data = array and array.Read(starts, counts, buffer_datatype=wanted)
            if not data:
                raise RuntimeError("MDArray.Read")
        return self.selection.turned(np.frombuffer(data, self.dtype).reshape(counts))

    def close(self) -> None:
        self.handles.drain()

    def _open(self) -> Any:
        dataset = open_arrays(self.path) or gdal.OpenEx(
            self.path, gdal.OF_MULTIDIM_RASTER | gdal.OF_VERBOSE_ERROR
        )
        return None if dataset is None else (dataset, {})
