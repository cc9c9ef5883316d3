"""Writing GeoTIFF."""

from __future__ import annotations

import math
from pathlib import Path
from typing import Any

from osgeo import gdal

from ...core.tiles import tile_side
from ..description import Description
from ..gdal_calls import gdal_type
from .encoding import Encoded
from .metadata import envi_items, set_bands, set_grid, set_nodata


class GeoTiff:
    """A GeoTIFF being written. Its blocks are our tiles, so each is compressed once and then forgotten."""

    band_first = True

    def __init__(self, path: Path, description: Description, options: dict[str, str], threads: int) -> None:
        rows, columns, bands = description.shape
        driver = gdal.GetDriverByName("GTiff")
        chosen = [
            f"{name}={value}" for name, value in _options(driver, description, options, threads).items()
        ]
        self._description = description
        self._type = gdal_type(description.dtype)
        self._dataset = driver.Create(str(path), columns, rows, bands, self._type, chosen)
        if self._dataset is None:
            raise RuntimeError("GDAL made no file")
        for domain, items in {**description.metadata, "ENVI": envi_items(description)}.items():
            if items:
                self._dataset.SetMetadata(items, domain)
        set_grid(self._dataset, description.grid)
        set_bands(self._dataset, description)
        if description.nodata is not None:
            set_nodata(self._dataset, description.nodata, description.dtype)

    def put(self, encoded: Encoded) -> None:
        row, column, rows, columns = encoded.window
        data = encoded.data.data.cast("B")
        self._dataset.WriteRaster(column, row, columns, rows, data, buf_type=self._type)
        self._dataset.FlushCache()

    def finish(self, declare_nan: bool) -> None:
        if declare_nan:
            set_nodata(self._dataset, math.nan, self._description.dtype)
        self._dataset.FlushCache()
        self.close()

    def close(self) -> None:
        self._dataset = None


def _options(driver: Any, description: Description, given: dict[str, str], threads: int) -> dict[str, str]:
    side = str(tile_side(len(description.bands)))
    return {
        "TILED": "YES",
        "BLOCKXSIZE": side,
        "BLOCKYSIZE": side,
        "INTERLEAVE": "BAND",
        "BIGTIFF": "IF_SAFER",
        "PHOTOMETRIC": "MINISBLACK",
        "COMPRESS": "ZSTD",
        "ZSTD_LEVEL": "1",
        **given,
    }
