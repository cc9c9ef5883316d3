"""Writing GeoTIFF."""

from __future__ import annotations

import math
import re
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal

from ....core.tiles import Window, tile_side
from ..description import Description
from ..gdal_calls import attempt, gdal_type, thread_option
from ..interleave import in_order
from ..raw import Layout, Scratch, chunks
from .encoding import Encoded
from .metadata import envi_items, set_bands, set_grid, set_nodata
from .tiff_structure import is_complete

_CHUNK = 8 << 20  # bytes
_THREADS_PER_COMPRESSOR = 3  # compressing a tile takes about a third of the time that making it does
_LOSSLESS = ("NONE", "ZSTD", "DEFLATE", "LZW", "LZMA", "PACKBITS")
_SIDECAR_ENDINGS = {".xml": b"</PAMDataset>", ".rpb": b"END;"}
_FALSE = ("NO", "FALSE", "OFF", "0")  # GDAL takes any other word for true
_TILE_MULTIPLE = 16  # of a tile's sides, as TIFF demands


class GeoTiff:
    """A GeoTIFF being written.

    Its blocks are our tiles, so each is compressed once and then forgotten. Each band has its own blocks, so
    QGIS shows three without decoding the rest. Blocks of the user's choice are filled from a temporary file.
    """

    title = "GeoTIFF"
    holds_gcps_beside_a_transform = False

    @staticmethod
    def takes(name: str, value: str) -> bool:
        """Whether this GDAL lists the option, and the value where it lists those."""
        listing = gdal.GetDriverByName("GTiff").GetMetadataItem("DMD_CREATIONOPTIONLIST").upper()
        for entry in listing.split("<OPTION ")[1:]:
            if re.match(f"NAME=.{re.escape(name)}['\"]", entry):
                if re.search("TYPE=.(INT|FLOAT)", entry):
                    return bool(re.fullmatch(r"-?[\d.]+", value))
                return "<VALUE" not in entry or f">{value}<" in entry
        return False

    def __init__(self, path: Path, description: Description, options: dict[str, str], threads: int) -> None:
        rows, columns, bands = description.shape
        self._path, self._description = path, description
        self._type = gdal_type(description.dtype)
        chosen = _options(
            description, {name: value for name, value in options.items() if self.takes(name, value)}, threads
        )
        self._sparse = chosen.get("SPARSE_OK", "NO") not in _FALSE
        self._lossless = chosen["COMPRESS"] in _LOSSLESS and not {"NBITS", "DISCARD_LSB"} & set(chosen)
        self._last: tuple[Window, np.ndarray] | None = None
        self._dataset: Any = gdal.GetDriverByName("GTiff").Create(
            str(path), columns, rows, bands, self._type, [f"{name}={value}" for name, value in chosen.items()]
        )
        if self._dataset is None:
            raise RuntimeError("Create")
        for domain, items in {**description.metadata, "ENVI": envi_items(description)}.items():
            if items:
                self._dataset.SetMetadata(items, domain)
        set_grid(self._dataset, description.grid)
        set_bands(self._dataset, description)
        # With these options GDAL skips blocks of zeros, and later fills them with whatever is nodata by then.
        skips_blocks = self._sparse or chosen["COMPRESS"] == "NONE"
        self._nan_declared = skips_blocks and description.nodata is None and description.dtype.kind == "f"
        nodata = math.nan if self._nan_declared else description.nodata
        if nodata is not None:
            set_nodata(self._dataset, nodata, description.dtype)
        width, height = self._dataset.GetRasterBand(1).GetBlockSize()
        self._block, side = (height, width), tile_side(bands)
        fits = all(
            side % size == 0 or length <= min(size, side)
            for size, length in zip(self._block, (rows, columns))
        )
        self._spool = (
            None if fits else Scratch(Layout(description.shape, description.dtype), str(path.parent))
        )
        self.band_first = fits

    def put(self, encoded: Encoded) -> None:
        if self._spool is None:
            self._write(encoded.window, encoded.data)
        else:
            self._spool.write(encoded.window, encoded.data)

    def finish(self, declare_nan: bool) -> None:
        description = self._description
        if self._spool is not None:
            pixels = _CHUNK // (len(description.bands) * description.dtype.itemsize)
            for window in chunks(description.shape, self._block, pixels):
                self._write(window, in_order(self._spool.read(window)))
        if declare_nan and not self._nan_declared:
            set_nodata(self._dataset, math.nan, description.dtype)
        elif self._nan_declared and not declare_nan:
            for number in range(1, len(description.bands) + 1):
                self._dataset.GetRasterBand(number).DeleteNoDataValue()
        self._dataset.FlushCache()
        self.close()

    def is_complete(self) -> bool:
        """Whether the closed file and its sidecars are. GDAL does not report every write that fails."""
        sidecars = [path for path in self._path.parent.iterdir() if path != self._path]
        return (
            is_complete(self._path, self._sparse)
            and all(map(_is_complete_sidecar, sidecars))
            and self._last is not None
            and self._reads_back(*self._last)
        )

    def close(self) -> None:
        self._dataset = None
        if self._spool is not None:
            self._spool.close()

    def _write(self, window: Window, planes: np.ndarray) -> None:
        self._last = window, planes
        area = (window.column, window.row, window.columns, window.rows)
        with thread_option("GDAL_BAND_BLOCK_CACHE", "HASHSET"):  # or a flush visits every block of the band
            self._dataset.WriteRaster(*area, planes.data.cast("B"), buf_type=self._type)
            for number in range(1, len(planes) + 1):  # flushing the dataset would rewrite its index
                self._dataset.GetRasterBand(number).FlushCache()

    def _reads_back(self, window: Window, planes: np.ndarray) -> bool:
        """If the disk had room again for the directory, the blocks before it may be a hole of zeros."""
        dataset = attempt(gdal.Open, str(self._path))
        area = (window.column, window.row, window.columns, window.rows)
        stored = None if dataset is None else attempt(dataset.ReadRaster, *area, buf_type=self._type)
        if stored is None or not self._lossless:
            return stored is not None
        return np.array_equal(np.frombuffer(stored, planes.dtype), planes.ravel(), equal_nan=True)


def _is_complete_sidecar(path: Path) -> bool:
    text = path.read_bytes().rstrip()
    return bool(text) and text.endswith(_SIDECAR_ENDINGS.get(path.suffix.lower(), b""))


def _options(description: Description, given: dict[str, str], threads: int) -> dict[str, str]:
    rows, columns, bands = description.shape
    dtype = description.dtype
    options = {
        "TILED": "YES",
        "INTERLEAVE": "BAND",
        "BIGTIFF": "IF_SAFER",
        "PHOTOMETRIC": "MINISBLACK",
        # On real numbers, ZSTD at level 1 packs as tightly as DEFLATE in a quarter of the time.
        "COMPRESS": "ZSTD" if GeoTiff.takes("COMPRESS", "ZSTD") else "DEFLATE",
        **given,
    }
    if options["TILED"] not in _FALSE:
        for name, length in (("BLOCKYSIZE", rows), ("BLOCKXSIZE", columns)):
            options.setdefault(
                name, str(min(tile_side(bands), -(-length // _TILE_MULTIPLE) * _TILE_MULTIPLE))
            )
    codec = options["COMPRESS"]
    if codec in ("ZSTD", "DEFLATE"):
        options.setdefault("ZSTD_LEVEL" if codec == "ZSTD" else "ZLEVEL", "1")
    if (
        codec in ("ZSTD", "DEFLATE", "LZW")
        and dtype.kind != "f"
        and dtype.itemsize in (2, 4)
        and "NBITS" not in given
    ):
        options.setdefault("PREDICTOR", "2")
    compressors = threads // _THREADS_PER_COMPRESSOR + 1 if codec == "ZSTD" else threads
    if compressors > 1:
        options.setdefault("NUM_THREADS", str(compressors))
    if dtype == np.int8 and gdal_type(dtype) == gdal.GDT_Byte:
        options["PIXELTYPE"] = "SIGNEDBYTE"
    return options
