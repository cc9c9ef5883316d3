"""A result and its input, read pixel for pixel.

They are read as a job reads them, not through their layers: QGIS resamples a rotated raster, which would show
as a difference, and it cannot open every product as a cube.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, Callable, NamedTuple

import numpy as np

from ...core.errors import DenoiseError
from ...core.text import tr
from ...core.tiles import Window, tile_side
from ...raster.io.description import Grid
from ...raster.io.inputs.grids import in_register, same_crs
from ...raster.io.reading import RasterSource, open_source
from ...raster.io.regions.extent import cropped_grid, origin_of
from ...raster.io.regions.locator import Locator
from ...raster.io.regions.placement import NONE, Placement, placement_of

Checkpoint = Callable[[], None]  # called between reads; it raises if the answer is no longer wanted
_PLANE_SIDE = 512  # pixels of one band that are read at a time


class Raster(NamedTuple):
    """What to open."""

    path: str
    layer: Mapping[str, Any] | None = None  # as in `Job.layers`


class Pair:
    """Pixels are named by the result's rows and columns, in arrays of any shape. Any thread may read."""

    def __init__(self, before: Raster, after: Raster) -> None:
        self._before, self._after = (open_source(each.path, layer=each.layer) for each in (before, after))
        self.description = self._after.description
        self.locator = Locator(self.description.grid)
        if self._before.shape[2] != self._after.shape[2]:
            raise DenoiseError(
                tr(
                    "One raster has {before} bands and the other {after}. Choose a result and its input."
                ).format(before=self._before.shape[2], after=self._after.shape[2])
            )
        self._placement: Placement | None = None
        grid, swath = self._before.description.grid, self._before.swath
        if swath is not None and self.description.grid.crs and self.description.grid.transform:
            self._placement = placement_of(swath, grid.rows, grid.columns)  # as MAP_GRID did
            grid = self._placement.grid
        self._covered = Window(0, 0, grid.rows, grid.columns)
        self._offset = self._find_offset(grid)

    def band(
        self, band: int, rows: np.ndarray, columns: np.ndarray, checkpoint: Checkpoint
    ) -> tuple[np.ndarray, np.ndarray]:
        """One band at these pixels, before and after. NaN stands for no value."""

        def read(source: RasterSource, window: Window) -> np.ndarray:
            checkpoint()
            return source.read_scaled(window, band)

        before, after = self._gather(read, 1, _PLANE_SIDE, rows, columns)
        return before[..., 0], after[..., 0]

    def spectra(
        self, rows: np.ndarray, columns: np.ndarray, checkpoint: Checkpoint
    ) -> tuple[np.ndarray, np.ndarray]:
        """All bands at these pixels, before and after."""

        def read(source: RasterSource, window: Window) -> np.ndarray:
            checkpoint()
            return source.read_scaled(window)

        count = self._after.shape[2]
        return self._gather(read, count, tile_side(count), rows, columns)

    def release(self) -> None:
        """Let go of the files, so that a job can replace them. The next read opens them again."""
        self._before.close()
        self._after.close()

    def _find_offset(self, grid: Grid) -> tuple[int, int]:
        """The row and column of `grid` at which the result begins."""
        own = self.description.grid
        if grid.transform and own.transform:
            corner = Locator(grid).to_pixels(self.locator.to_map(np.zeros((1, 2))))[0]
            column, row = np.rint(corner).astype(int).tolist()
            part = cropped_grid(grid, Window(row, column, own.rows, own.columns))
            if same_crs(grid.crs, own.crs) and in_register(part, own):
                return row, column
        else:
            row, column = np.subtract(origin_of(self.description), origin_of(self._before.description))
            if row or column or (own.rows <= grid.rows and own.columns <= grid.columns):
                return int(row), int(column)
        raise DenoiseError(tr("The two rasters lie on different grids. Choose a result and its input."))

    def _gather(
        self,
        read: Callable[[RasterSource, Window], np.ndarray],
        count: int,
        side: int,
        rows: np.ndarray,
        columns: np.ndarray,
    ) -> tuple[np.ndarray, np.ndarray]:
        inside = Window(0, 0, *self._after.shape[:2]).holds(rows, columns)
        after = _picked(lambda window: read(self._after, window), count, side, rows, columns, inside)
        rows, columns = rows + self._offset[0], columns + self._offset[1]
        inside &= self._covered.holds(rows, columns)
        if self._placement is not None:
            sources = self._placement.sources
            found = _picked(lambda cells: np.dstack(sources(cells)), 2, _PLANE_SIDE, rows, columns, inside)
            rows, columns = np.moveaxis(np.nan_to_num(found, nan=NONE).astype(int), -1, 0)
            inside &= rows != NONE
        return _picked(lambda window: read(self._before, window), count, side, rows, columns, inside), after


def _picked(
    read: Callable[[Window], np.ndarray],
    count: int,
    side: int,
    rows: np.ndarray,
    columns: np.ndarray,
    wanted: np.ndarray,
) -> np.ndarray:
    """`count` values for each `wanted` pixel. Of each square of `side`, only what holds those is read."""
    values = np.full((rows.size, count), np.nan)
    places = np.flatnonzero(wanted)
    down, across = rows.ravel()[places], columns.ravel()[places]
    squares = down // side * (across.max(initial=0) // side + 1) + across // side
    order = np.argsort(squares, kind="stable")
    for group in np.split(order, np.flatnonzero(np.diff(squares[order])) + 1) if len(order) else ():
        top, left = int(down[group].min()), int(across[group].min())
        row, column = down[group] - top, across[group] - left
        values[places[group]] = read(Window(top, left, int(row.max()) + 1, int(column.max()) + 1))[
            row, column
        ]
    return values.reshape(*rows.shape, count)
