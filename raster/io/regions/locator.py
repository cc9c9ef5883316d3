"""Between map coordinates and a raster's pixels."""

from __future__ import annotations

from typing import Any

import numpy as np
from osgeo import gdal, osr

from ....core.errors import DenoiseError
from ....core.text import tr
from ..description import Grid
from ..gdal_calls import attempt
from ..inputs.crs import WGS84, system_of
from ..inputs.grids import same_crs
from ..outputs.metadata import set_grid

UNPLACED = (0.0, 1.0, 0.0, 0.0, 0.0, -1.0)  # where QGIS shows a raster that has no position
_FOOTPRINT_POINTS = 21  # along each side of the mesh that finds a raster's bounds in another CRS
_MARGIN = 0.1  # of those bounds, for what bulges between the points
_PIECES = 128  # to the bounds' diagonal: an edge so short stays straight in any CRS, within a pixel


class Locator:
    """Places pixels as QGIS does: by the grid, or else by control points or RPCs. Points are `(n, 2)`."""

    def __init__(self, grid: Grid) -> None:
        self.grid, self.crs = grid, grid.crs if grid.transform else ""
        self._transformer: Any = None
        if not grid.transform and (grid.gcps or grid.rpc):
            dataset = gdal.GetDriverByName("VRT").Create("", grid.columns, grid.rows, 0)
            set_grid(dataset, grid)
            method = "METHOD=GCP_POLYNOMIAL" if grid.gcps else "METHOD=RPC"
            self._transformer = attempt(gdal.Transformer, dataset, None, [method])
        if self._transformer is not None:
            self.crs = grid.gcp_crs if grid.gcps else WGS84
        self.is_placed = bool(grid.transform) or self._transformer is not None
        self._terms = np.reshape(grid.transform or UNPLACED, (2, 3))

    def to_map(self, pixels: np.ndarray) -> np.ndarray:
        """From columns and rows, counted from the raster's corner, to x and y."""
        if self._transformer is not None:
            return self._warped(pixels, inverse=False)
        points: np.ndarray = pixels @ self._terms[:, 1:].T + self._terms[:, 0]
        return points

    def to_pixels(self, points: np.ndarray) -> np.ndarray:
        """The inverse of `to_map`."""
        if self._transformer is not None:
            return self._warped(points, inverse=True)
        pixels: np.ndarray = (points - self._terms[:, 0]) @ np.linalg.pinv(self._terms[:, 1:]).T
        return pixels

    def bounds(self, crs: str = "") -> np.ndarray:
        """The raster's least x and y, then its greatest, in `crs`. NaN where it has no place in that."""
        steps = np.linspace(0, 1, _FOOTPRINT_POINTS)
        mesh = np.dstack(np.meshgrid(steps * self.grid.columns, steps * self.grid.rows)).reshape(-1, 2)
        points = _reprojected(self.to_map(mesh), self.crs, crs)
        return np.array([np.fmin.reduce(points), np.fmax.reduce(points)])

    def rings_in_pixels(self, rings: list[np.ndarray], crs: str) -> list[np.ndarray]:
        """Outlines in `crs` as columns and rows, cut to the raster. Those outside it become empty.

        They are first cut near the raster, since far-off points may have no place in its CRS.
        """
        low, high = self.bounds(crs)
        margin, step = _MARGIN * (high - low), float(np.hypot(*(high - low))) / _PIECES
        if not step > 0:
            return [ring[:0] for ring in rings]
        near = [_densified(_clipped(ring, low - margin, high + margin), step) for ring in rings]
        points = _reprojected(np.concatenate(near), crs, self.crs)
        parts = np.split(self.to_pixels(points), np.cumsum([len(ring) for ring in near])[:-1])
        size = np.array([self.grid.columns, self.grid.rows])
        return [_clipped(part[np.isfinite(part).all(1)], np.zeros(2), size) for part in parts]

    def _warped(self, points: np.ndarray, inverse: bool) -> np.ndarray:
        done = attempt(self._transformer.TransformPoints, inverse, points.tolist()) if len(points) else None
        if done is None:
            return np.full(points.shape, np.nan)
        return np.where(np.array(done[1], bool)[:, None], np.array(done[0])[:, :2], np.nan)


def _reprojected(points: np.ndarray, source: str, target: str) -> np.ndarray:
    """NaN where a point has no place in `target`. Without one of the systems, they are taken as they are."""
    if same_crs(source, target) or not len(points):
        return points
    transformation = attempt(osr.CoordinateTransformation, system_of(source), system_of(target))
    if transformation is None or not transformation.this:
        raise DenoiseError(
            tr("There is no transformation into the input's CRS. Give EXTENT and AREA in that CRS.")
        )
    moved = attempt(transformation.TransformPoints, points.tolist())
    if moved is None:  # with GDAL's exceptions on, one failure loses them all
        moved = [attempt(transformation.TransformPoint, *point) or (np.nan,) * 3 for point in points.tolist()]
    result = np.array(moved)[:, :2]
    return np.where(np.isfinite(result), result, np.nan)


def _clipped(ring: np.ndarray, low: np.ndarray, high: np.ndarray) -> np.ndarray:
    """The part of a ring inside a box, by the algorithm of Sutherland and Hodgman."""
    for axis, limit, side in ((0, low[0], 1), (0, high[0], -1), (1, low[1], 1), (1, high[1], -1)):
        depth = side * (ring[:, axis] - limit)
        following, next_depth = np.roll(ring, -1, 0), np.roll(depth, -1)
        crosses = (depth >= 0) != (next_depth >= 0)
        share = np.divide(depth, depth - next_depth, out=np.zeros(len(ring)), where=crosses)
        crossings = ring + share[:, None] * (following - ring)
        crossings[:, axis] = limit
        ring = np.stack([ring, crossings], 1)[np.column_stack([depth >= 0, crosses])]
    return ring


def _densified(ring: np.ndarray, step: float) -> np.ndarray:
    """The same ring, with no edge longer than `step`."""
    edges = np.roll(ring, -1, 0) - ring
    pieces = np.ceil(np.hypot(*edges.T) / step).astype(int)
    edge = np.repeat(np.arange(len(ring)), pieces)
    shares = (np.arange(len(edge)) - (np.cumsum(pieces) - pieces)[edge]) / pieces[edge]
    points: np.ndarray = ring[edge] + shares[:, None] * edges[edge]
    return points
