"""Where the pixels of a swath lie: geolocation arrays, or a lookup table from a map grid."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import closing
from dataclasses import dataclass
from typing import Union

import numpy as np
from osgeo import gdal

from ....core.tiles import Window
from ..description import Grid
from ..gdal_calls import attempt
from .crs import WGS84
from .readers import GdalReader, Reader
from .spectral import number_in
from .virtual import is_web


@dataclass(frozen=True)
class Coordinates:
    """One coordinate of every pixel, as a band of a raster."""

    reader: Reader
    scale: float = 1.0
    offset: float = 0.0
    nodata: float | None = None
    band: int = 0

    def read(self) -> np.ndarray:
        """As `(rows, columns)`, with NaN where it is not known."""
        with closing(self.reader) as reader:
            stored = reader.read(Window(0, 0, *reader.shape[:2]), slice(self.band, self.band + 1))[..., 0]
        values = stored.astype(np.float64) * self.scale + self.offset
        if self.nodata is not None:
            values[np.isclose(stored, self.nodata, rtol=1e-6, atol=0)] = np.nan
        return values


@dataclass(frozen=True)
class Geolocation:
    """Geolocation arrays. Their entry i is of the pixel `first + i * step`, down and across."""

    x: Coordinates
    y: Coordinates
    crs: str
    first: tuple[float, float] = (0.0, 0.0)
    step: tuple[float, float] = (1.0, 1.0)


@dataclass(frozen=True)
class LookupTable:
    """A geometric lookup table (GLT): for each cell of a map grid, the row and column of the swath.

    They count from 1. Zero is no pixel, and a negative number a neighbour that fills a gap.
    """

    rows: Reader
    columns: Reader
    grid: Grid
    nodata: float = 0  # another mark for no pixel


Swath = Union[Geolocation, LookupTable]


def geolocation_of(items: Mapping[str, str]) -> Geolocation | None:
    """The arrays that GDAL's GEOLOCATION domain names, if they can be opened."""
    x, y = (_coordinates(items, axis) for axis in ("YX" if items.get("SWAP_XY") == "YES" else "XY"))
    if x is None or y is None or x.reader.shape[:2] != y.reader.shape[:2] or min(x.reader.shape[:2]) < 2:
        return None
    centred = items.get("GEOREFERENCING_CONVENTION", "").upper() == "PIXEL_CENTER"
    steps = [number_in(items.get(f"{axis}_STEP")) or 1.0 for axis in ("LINE", "PIXEL")]
    firsts = [
        (number_in(items.get(f"{axis}_OFFSET")) or 0.0) + centred * step / 2 - 0.5
        for axis, step in zip(("LINE", "PIXEL"), steps)
    ]
    return Geolocation(x, y, items.get("SRS") or WGS84, (firsts[0], firsts[1]), (steps[0], steps[1]))


def _coordinates(items: Mapping[str, str], axis: str) -> Coordinates | None:
    path, number = items.get(f"{axis}_DATASET", ""), int(number_in(items.get(f"{axis}_BAND")) or 1)
    dataset = attempt(gdal.Open, path) if path and not is_web(path) else None
    if dataset is None or not 1 <= number <= dataset.RasterCount:
        return None
    band, shape = dataset.GetRasterBand(number), (dataset.RasterYSize, dataset.RasterXSize)
    reader = GdalReader(path, (*shape, dataset.RasterCount), np.dtype(np.float64), shape)
    return Coordinates(
        reader, band.GetScale() or 1.0, band.GetOffset() or 0.0, band.GetNoDataValue(), number - 1
    )
