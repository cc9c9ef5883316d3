"""Writing a swath to a map grid."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ....core.scene.run import Run
from ....core.tiles import Window, tile_grid, tile_side
from ..gdal_calls import checked
from ..outputs.atomic_write import write_failure
from ..outputs.encoding import Encoded
from ..raw import Layout, Scratch
from ..writing import RasterWriter
from .placement import NONE, Placement


class MapWriter:
    """Takes a swath's tiles as a `RasterWriter` does, and keeps them in a temporary file until `place`."""

    def __init__(self, target: RasterWriter, size: tuple[int, int], path: str, folder: str | None) -> None:
        self.encoder = replace(target.encoder, band_first=False)
        self._target, self._path = target, path
        self._has_nodata = False
        with checked(write_failure(), path):
            self._swath = Scratch(Layout((*size, len(target.description.bands)), self.encoder.dtype), folder)

    def put(self, encoded: Encoded) -> None:
        self._has_nodata |= encoded.has_nodata
        with checked(write_failure(), self._path):
            self._swath.write(encoded.window, encoded.data)

    def place(self, placement: Placement, run: Run) -> None:
        """Write the map. Cells outside the swath are nodata, or 0 for integers that have none."""
        windows = tile_grid(self._target.description.shape)
        for done, encoded in enumerate(run.map(lambda window: self._gather(placement, window), windows), 1):
            self._target.put(encoded)
            run.progress(done / len(windows))
        self.close()

    def close(self) -> None:
        self._swath.close()

    def _gather(self, placement: Placement, window: Window) -> Encoded:
        rows, columns = placement.sources(window)
        (_, width, bands), dtype, nodata = self._swath.layout.shape, self.encoder.dtype, self.encoder.nodata
        is_real = dtype.kind == "f"
        values = np.full(
            (*rows.shape, bands), nodata if nodata is not None else math.nan if is_real else 0, dtype
        )
        # Tile by tile of the swath, so that memory stays bounded however the two grids lie to each other.
        side = tile_side(bands)
        tiles = np.where(rows == NONE, NONE, rows // side * width + columns // side)
        for tile in np.unique(tiles[tiles != NONE]):
            cells = tiles == tile
            down, across = rows[cells], columns[cells]
            top, left = int(down.min()), int(across.min())
            with checked(write_failure(), self._path):
                part = self._swath.read(
                    Window(top, left, int(down.max()) - top + 1, int(across.max()) - left + 1)
                )
            values[cells] = part[down - top, across - left]
        has_nodata = self._has_nodata or (is_real and bool((rows == NONE).any()))
        return self._target.encoder.arrange(window, values)._replace(has_nodata=has_nodata)
