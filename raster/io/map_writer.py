"""Writing tiles to another grid than their own: a swath to the map, or a part of a scene to its own file."""

from __future__ import annotations

import math
from collections import deque
from dataclasses import replace

import numpy as np

from ...core.scene.run import Run
from ...core.tiles import Window, tile_grid, tile_side
from .gdal_calls import checked
from .outputs.atomic_write import write_failure
from .outputs.encoding import Encoded
from .raw import Layout, Scratch
from .regions.placement import NONE, Placement
from .writing import RasterWriter


class MapWriter:
    """Takes the tiles of `part` like a `RasterWriter`, and keeps them in a temporary file until `place`.

    Cells outside the swath become nodata, or 0 for integers that have none. Without a `placement` the pixels
    stay as they lie, and each of the target's tiles is written as soon as it is whole.
    """

    def __init__(
        self, target: RasterWriter, part: Window, placement: Placement | None, path: str, folder: str | None
    ) -> None:
        self.encoder = replace(target.encoder, band_first=False)
        self._target, self._part, self._placement, self._path = target, part, placement, path
        self._pending = deque(tile_grid(target.description.shape))
        self._has_nodata = False
        with checked(write_failure(), path):
            self._swath = Scratch(
                Layout((*part[2:], len(target.description.bands)), self.encoder.dtype), folder
            )

    def put(self, encoded: Encoded) -> None:
        self._has_nodata |= encoded.has_nodata
        window = encoded.window.moved(-self._part.row, -self._part.column)
        with checked(write_failure(), self._path):
            self._swath.write(window, encoded.data)
        while self._placement is None and self._pending and _is_whole(self._pending[0], window):
            self._target.put(self._gather(self._pending.popleft()))

    def place(self, run: Run) -> None:
        """Write what is left, once every tile is put."""
        for done, encoded in enumerate(run.map(self._gather, self._pending), 1):
            self._target.put(encoded)
            run.progress(done / len(self._pending))
        self.close()

    def close(self) -> None:
        self._swath.close()

    def _gather(self, window: Window) -> Encoded:
        if self._placement is None:
            with checked(write_failure(), self._path):
                stored = self._swath.read(window)
            return self._target.encoder.arrange(window, stored)._replace(has_nodata=self._has_nodata)
        rows, columns = self._placement.sources(window)
        bands, dtype, nodata = self._swath.layout.shape[2], self.encoder.dtype, self.encoder.nodata
        is_real = dtype.kind == "f"
        values = np.full(
            (*rows.shape, bands), nodata if nodata is not None else math.nan if is_real else 0, dtype
        )
        # Tile by tile of the swath, so that memory stays bounded however the two grids lie to each other.
        side, width = tile_side(bands), self._part.column + self._part.columns
        tiles = np.where(rows == NONE, NONE, rows // side * width + columns // side)
        for tile in np.unique(tiles[tiles != NONE]):
            cells = tiles == tile
            down, across = rows[cells], columns[cells]
            top, left = int(down.min()), int(across.min())
            needed = Window(top, left, int(down.max()) - top + 1, int(across.max()) - left + 1)
            with checked(write_failure(), self._path):
                part = self._swath.read(needed.moved(-self._part.row, -self._part.column))
            values[cells] = part[down - top, across - left]
        has_nodata = self._has_nodata or (is_real and bool((rows == NONE).any()))
        return self._target.encoder.arrange(window, values)._replace(has_nodata=has_nodata)


def _is_whole(window: Window, latest: Window) -> bool:
    """Whether tiles that come row by row have covered `window`, once the `latest` is there."""
    (rows, columns), (latest_rows, latest_columns) = window.slices, latest.slices
    return rows.stop <= (latest_rows.stop if columns.stop <= latest_columns.stop else latest_rows.start)
