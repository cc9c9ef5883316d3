"""A map grid for a swath, and which of the swath's pixels each of its cells shows."""

from __future__ import annotations

import math
from contextlib import closing
from typing import Protocol

import numpy as np
from osgeo import osr

from ....core.errors import DenoiseError
from ....core.text import tr
from ....core.tiles import Window
from ..description import Grid
from ..inputs.crs import system_of, utm, wkt_of
from ..inputs.swaths import Geolocation, LookupTable, Swath

NONE = -1  # in place of a row or a column, for a cell outside the swath
_UTM_REACH = 9.0  # degrees from a zone's meridian; UTM's scale is off by about 1% there
_UTM_LATITUDES = (-80.0, 84.0)
_BATCH = 65_536  # points that are projected at a time; GDAL makes a Python tuple of each
_SAMPLE = 50_000  # pixels whose spacing sets the size of a cell
_REACH = 0.75  # of a pixel's length plus width; a half would reach its corners only where lines are even
_MOST_CELLS_A_PIXEL = 1000  # a long, oblique flight line needs a few dozen; more means stray coordinates


class Placement(Protocol):
    @property
    def grid(self) -> Grid: ...

    def sources(self, window: Window) -> tuple[np.ndarray, np.ndarray]:
        """For each cell of `window`, the swath's row and column, or `NONE` in both."""


def placement_of(swath: Swath, rows: int, columns: int) -> Placement:
    """For a swath of this size."""
    return ByTable(swath, rows, columns) if isinstance(swath, LookupTable) else ByArrays(swath, rows, columns)


class ByTable:
    """On the product's own grid."""

    def __init__(self, table: LookupTable, rows: int, columns: int) -> None:
        self.grid = table.grid
        indices = []
        for reader in (table.rows, table.columns):
            with closing(reader):
                stored = reader.read(Window(0, 0, *reader.shape[:2]))[..., 0]
            known = np.isfinite(stored) & (stored != table.nodata)
            indices.append(np.abs(np.where(known, stored, 0)).astype(np.int32) - 1)
        inside = (indices[0] >= 0) & (indices[1] >= 0)
        if not inside.any() or indices[0][inside].max() >= rows or indices[1][inside].max() >= columns:
            raise DenoiseError(
                tr(
                    "The lookup table does not fit the cube, which may have been cut out of a larger one. "
                    "Give the whole product, or turn MAP_GRID off."
                )
            )
        self._rows, self._columns = (np.where(inside, index, NONE) for index in indices)

    def sources(self, window: Window) -> tuple[np.ndarray, np.ndarray]:
        return self._rows[window.slices], self._columns[window.slices]


class ByArrays:
    """North up, in square cells as large as the closer spacing of the pixels, so that few are passed over."""

    def __init__(self, geolocation: Geolocation, rows: int, columns: int) -> None:
        from scipy.spatial import cKDTree

        points, crs = _projected(geolocation)
        self._points = _for_each_pixel(points, geolocation, (rows, columns))
        self._known = np.flatnonzero(np.isfinite(self._points).all(2))
        sample = np.divmod(self._known[:: len(self._known) // _SAMPLE + 1], columns)
        steps = self._steps(*sample)
        steps = steps[np.isfinite(steps).all((1, 2))]
        spacings = np.median(np.hypot(steps[..., 0], steps[..., 1]), 0) if len(steps) else np.zeros(2)
        if not spacings.min() > 0:
            raise _unusable()
        cell = float(f"{spacings.min():.3g}")
        self._usual_steps, self._spacings = np.median(steps, 0), spacings
        self._farthest = float(self._reach(*sample).max())
        known = self._points.reshape(-1, 2)[self._known]
        margin = np.abs(self._usual_steps).sum(0) / 2  # from a pixel's centre to its corners
        left, bottom = (math.floor(edge / cell + 0.5) for edge in known.min(0) - margin)
        right, top = (math.floor(edge / cell + 0.5) for edge in known.max(0) + margin)
        if (top - bottom) * (right - left) > _MOST_CELLS_A_PIXEL * rows * columns:
            raise _unusable()
        self.grid = Grid(top - bottom, right - left, (left * cell, cell, 0.0, top * cell, 0.0, -cell), crs)
        self._tree = cKDTree(known, balanced_tree=False)

    def sources(self, window: Window) -> tuple[np.ndarray, np.ndarray]:
        left, cell, _, top, _, _ = self.grid.transform or ()
        down, across = np.mgrid[window.slices].reshape(2, -1) + 0.5
        centres = np.column_stack([left + cell * across, top - cell * down])
        distances, nearest = self._tree.query(centres, distance_upper_bound=self._farthest)
        near = np.flatnonzero(np.isfinite(distances))
        rows, columns = np.divmod(self._known[nearest[near]], self._points.shape[1])
        steps = self._steps(rows, columns)
        steps = np.where(np.isfinite(steps), steps, self._usual_steps)
        covered = (distances[near] <= self._reach(rows, columns)) & ~self._is_past_edge(
            centres[near], rows, columns, steps
        )
        found = np.full((2, len(centres)), NONE)
        found[:, near[covered]] = rows[covered], columns[covered]
        return found[0].reshape(window[2:]), found[1].reshape(window[2:])

    def _steps(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        """For each pixel, the move on the map that one row makes, and one column: `(pixels, 2, 2)`."""
        steps = []
        for axis, index in enumerate((rows, columns)):
            before, after = np.maximum(index - 1, 0), np.minimum(index + 1, self._points.shape[axis] - 1)
            first, last = (
                self._points[(end, columns) if axis == 0 else (rows, end)] for end in (before, after)
            )
            steps.append((last - first) / np.maximum(after - before, 1)[:, None])
        return np.stack(steps, 1)

    def _reach(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        """How far from its centre each pixel may be shown.

        Its length is the median of the distances to its two neighbours and the usual spacing. So wide
        pixels at the swath's edge leave no holes, and a gap in the swath stays a gap.
        """
        reach = np.zeros(len(rows))
        for axis, index in enumerate((rows, columns)):
            lengths = [np.full(len(rows), self._spacings[axis])]
            last = self._points.shape[axis] - 1
            for other in (np.abs(index - 1), last - np.abs(last - index - 1)):  # mirrored at the ends
                offsets = (
                    self._points[(other, columns) if axis == 0 else (rows, other)]
                    - self._points[rows, columns]
                )
                lengths.append(np.nan_to_num(np.hypot(*offsets.T), nan=self._spacings[axis]))
            reach += _REACH * np.median(lengths, 0)
        return reach

    def _is_past_edge(
        self, centres: np.ndarray, rows: np.ndarray, columns: np.ndarray, steps: np.ndarray
    ) -> np.ndarray:
        """Whether each point is more than half a pixel beyond the first or last row or column."""
        offsets, down, across = centres - self._points[rows, columns], steps[:, 0], steps[:, 1]
        past = np.zeros(len(centres), bool)
        with np.errstate(divide="ignore", invalid="ignore"):  # Cramer's rule; repeated lines make it 0 / 0
            moves = np.array([_cross(offsets, across), _cross(down, offsets)]) / _cross(down, across)
            for index, move, length in zip((rows, columns), moves, self._points.shape):
                past |= ((index == 0) & (move < -0.5)) | ((index == length - 1) & (move > 0.5))
        return past


def _cross(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    product: np.ndarray = first[:, 0] * second[:, 1] - first[:, 1] * second[:, 0]
    return product


def _projected(geolocation: Geolocation) -> tuple[np.ndarray, str]:
    """The arrays as `(rows, columns, 2)` in a projected CRS, with NaN where unknown; and that CRS."""
    points = np.dstack([geolocation.x.read(), geolocation.y.read()])
    points[~np.isfinite(points).all(2) | (points == 0).all(2)] = np.nan  # 0, 0 is undeclared fill
    source = system_of(geolocation.crs)
    if source is None:
        raise _unusable()
    if not source.IsGeographic():
        return points, geolocation.crs
    points[(np.abs(points) > (360, 90)).any(2)] = np.nan
    flat = points.reshape(-1, 2)
    known = np.flatnonzero(np.isfinite(flat[:, 0]))
    if not len(known):
        raise _unusable()
    crs = _projection_for(flat[known[:: len(known) // _SAMPLE + 1]], source)
    transformation = osr.CoordinateTransformation(source, system_of(crs))
    for start in range(0, len(known), _BATCH):
        batch = known[start : start + _BATCH]
        flat[batch] = np.array(transformation.TransformPoints(flat[batch].tolist()))[:, :2]
    return points, crs


def _projection_for(degrees: np.ndarray, source: osr.SpatialReference) -> str:
    """The UTM zone of the swath's middle; for a wide or polar swath, an equal-area projection."""
    east, north = np.radians(degrees).T
    x, y, z = (
        float(np.mean(term))
        for term in (np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north))
    )
    longitude, latitude = math.degrees(math.atan2(y, x)), math.degrees(math.atan2(z, math.hypot(x, y)))
    zone = int((longitude + 180) // 6) % 60 + 1
    off_meridian = np.abs((degrees[:, 0] - (6 * zone - 183) + 180) % 360 - 180).max()
    on_earth = abs(source.GetSemiMajor() - osr.SRS_WGS84_SEMIMAJOR) < 1000
    if on_earth and off_meridian <= _UTM_REACH and _UTM_LATITUDES[0] <= latitude <= _UTM_LATITUDES[1]:
        return utm(zone, south=latitude < 0)
    body = "+datum=WGS84" if on_earth else f"+a={source.GetSemiMajor()} +b={source.GetSemiMinor()}"
    return wkt_of(f"+proj=laea +lat_0={latitude:.2f} +lon_0={longitude:.2f} {body}")


def _for_each_pixel(points: np.ndarray, geolocation: Geolocation, size: tuple[int, int]) -> np.ndarray:
    """Interpolate arrays that are given only for some pixels, or for their corners."""
    for axis, (first, step, length) in enumerate(zip(geolocation.first, geolocation.step, size)):
        if (first, step, length) != (0, 1, points.shape[axis]):
            places = (np.arange(length) - first) / step
            before = np.clip(np.floor(places).astype(int), 0, points.shape[axis] - 2)
            weights = np.expand_dims(places - before, (1 - axis, 2))
            points = (1 - weights) * points.take(before, axis) + weights * points.take(before + 1, axis)
    return points


def _unusable() -> DenoiseError:
    return DenoiseError(
        tr(
            "The geolocation arrays do not describe a swath: they are empty, constant or scattered. Turn "
            "MAP_GRID off, and place the result with the Georeferencer."
        )
    )
