"""AREA: polygons as a mask on the input's pixels."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from osgeo import gdal, ogr

from ....core.deferred import ndimage
from ....core.errors import DenoiseError
from ....core.text import tr
from ....core.tiles import Window, tile_grid
from ..description import Grid
from ..gdal_calls import attempt, checked
from ..inputs.swaths import Swath
from ..inputs.virtual import is_virtual, is_web
from .locator import Locator
from .placement import NONE, Placement, placement_of

_Polygon = list[np.ndarray]  # its outer ring, then its holes


@dataclass(frozen=True)
class PolygonMask:
    """Polygons in pixel coordinates. It pickles, and draws only the window that is asked for."""

    polygons: list[_Polygon]
    bounds: np.ndarray  # (polygons, least and greatest, column and row)

    def __call__(self, window: Window) -> np.ndarray:
        """Which pixels of `window` have their centre in a polygon."""
        corner, size = np.array(window[1::-1]), np.array(window[:1:-1])
        near = ((self.bounds[:, 0] < corner + size) & (self.bounds[:, 1] > corner)).all(1)
        inside = np.zeros(window[2:], bool)
        for index in np.flatnonzero(near):
            inside |= _filled(self.polygons[index], window)
        return inside


@dataclass(frozen=True)
class SwathMask:
    """The same for a swath, whose pixels were all looked up at once."""

    inside: np.ndarray

    def __call__(self, window: Window) -> np.ndarray:
        return self.inside[window.slices]


def area_mask(
    path: str, layer: Mapping[str, Any] | None, grid: Grid, swath: Swath | None
) -> PolygonMask | SwathMask:
    """The polygons of the file `path`, or those that QGIS read from its `layer`, on a raster's `grid`."""
    if layer is None:
        geometries, crs = _read(path)
    else:
        geometries = [attempt(ogr.CreateGeometryFromWkb, bytes.fromhex(each)) for each in layer["polygons"]]
        crs = layer["crs"]
    polygons = [polygon for each in geometries if each for polygon in _polygons(each.GetLinearGeometry())]
    if not polygons:
        raise DenoiseError(tr("AREA holds no polygon. Give a polygon layer, or buffer its points or lines."))
    placement = placement_of(swath, grid.rows, grid.columns) if swath is not None and crs else None
    locator = Locator(placement.grid if placement else grid)
    rings = iter(locator.rings_in_pixels([ring for polygon in polygons for ring in polygon], crs))
    placed = [polygon for polygon in ([next(rings) for _ in each] for each in polygons) if len(polygon[0])]
    drawn = PolygonMask(placed, np.reshape([(each[0].min(0), each[0].max(0)) for each in placed], (-1, 2, 2)))
    mask = SwathMask(_on_swath(drawn, placement, grid)) if placement else drawn
    if not any(mask(window).any() for window in tile_grid((grid.rows, grid.columns, 1))):
        raise DenoiseError(
            tr("AREA covers no pixel of the input. Check the CRS of both, and that they overlap.")
        )
    return mask


def _read(source: str) -> tuple[list[Any], str]:
    """The geometries and CRS of `FILE`, or of `FILE|layername=NAME`."""
    path, _, name = source.partition("|layername=")
    if is_web(path) or not (os.path.exists(path) or is_virtual(path)):
        raise DenoiseError(tr("There is no file {path}. Check its name and folder.").format(path=path))
    message = tr("AREA could not be read from {path} ({reason}). Give a vector file, such as a GeoPackage.")
    with checked(message, path):
        dataset = gdal.OpenEx(path, gdal.OF_VECTOR | gdal.OF_VERBOSE_ERROR)
        if dataset is None:
            raise RuntimeError("gdal.OpenEx")
        layers = [dataset.GetLayer(index) for index in range(dataset.GetLayerCount())]
        chosen = [layer for layer in layers if name in ("", layer.GetName())]
        if len(chosen) != 1:
            raise DenoiseError(
                tr('Name one layer of AREA, as in "{path}|layername=NAME". Its layers are: {names}.').format(
                    path=path, names=", ".join(layer.GetName() for layer in layers)
                )
            )
        system = chosen[0].GetSpatialRef()
        geometries = [each.GetGeometryRef().Clone() for each in chosen[0] if each.GetGeometryRef()]
        crs = system.ExportToWkt() if system else ""
    return geometries, crs


def _polygons(geometry: Any) -> Iterator[_Polygon]:
    parts = [geometry.GetGeometryRef(index) for index in range(geometry.GetGeometryCount())]
    if geometry.GetGeometryName() not in ("POLYGON", "TRIANGLE"):
        for part in parts:
            yield from _polygons(part)
    elif rings := [np.array(ring.GetPoints())[:, :2] for ring in parts if ring.GetPointCount()]:
        yield rings


def _filled(rings: _Polygon, window: Window) -> np.ndarray:
    """By the even-odd rule: a pixel is inside if an odd number of edges cross its row to the left of it."""
    top, left, rows, columns = window
    starts, ends = np.concatenate(rings), np.concatenate([np.roll(ring, -1, 0) for ring in rings])
    first, last = np.sort(
        np.ceil([starts[:, 1] - 0.5, ends[:, 1] - 0.5]).clip(top, top + rows).astype(int), 0
    )
    counts = last - first
    edge = np.repeat(np.arange(len(starts)), counts)
    row = np.arange(len(edge)) + (last - np.cumsum(counts))[edge]
    (x, y), (across, down) = starts[edge].T, (ends - starts)[edge].T
    column = np.ceil(x + (row + 0.5 - y) * across / down - 0.5).clip(left, left + columns).astype(int)
    crossings = np.zeros((rows, columns + 1), np.uint8)
    np.add.at(crossings, (row - top, column - left), 1)
    inside: np.ndarray = crossings[:, :-1].cumsum(1, np.uint8) % 2 == 1
    return inside


def _on_swath(drawn: PolygonMask, placement: Placement, grid: Grid) -> np.ndarray:
    """Each pixel is as its cell on the map. One that no cell shows is as the nearest that has one."""
    shown, inside = np.zeros((2, grid.rows, grid.columns), bool)
    for window in tile_grid((placement.grid.rows, placement.grid.columns, 1)):
        rows, columns = placement.sources(window)
        for marks, cells in ((shown, rows != NONE), (inside, (rows != NONE) & drawn(window))):
            marks[rows[cells], columns[cells]] = True
    nearest = ndimage.distance_transform_edt(~shown, return_distances=False, return_indices=True)
    result: np.ndarray = inside[tuple(nearest)]
    return result
