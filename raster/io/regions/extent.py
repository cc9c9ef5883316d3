"""EXTENT: from a rectangle on the map to a window of pixels, and the description of that window."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from osgeo import osr

from ....core.errors import DenoiseError
from ....core.text import tr
from ....core.tiles import Window, tile_grid
from ...job import split_extent
from ..description import ORIGIN, Description, Grid
from ..gdal_calls import attempt
from ..inputs.crs import wkt_of
from ..inputs.spectral import number_in
from ..inputs.swaths import Swath
from .locator import UNPLACED, Locator
from .placement import NONE, Placement, placement_of

_SLIVER = 1e-3  # of a pixel; an extent that reaches no further into one was only rounded


@dataclass(frozen=True)
class MapPart:
    """A window of a placement's cells."""

    whole: Placement
    cells: Window

    @property
    def grid(self) -> Grid:
        return cropped_grid(self.whole.grid, self.cells)

    def sources(self, window: Window) -> tuple[np.ndarray, np.ndarray]:
        return self.whole.sources(window.moved(self.cells.row, self.cells.column))


def find_window(extent: str, grid: Grid, swath: Swath | None) -> Window:
    """The smallest window that holds all of the raster's pixels that `extent` touches."""
    if swath is None or not split_extent(extent)[1]:
        return _on_grid(extent, grid)
    return find_cells(extent, grid, placement_of(swath, grid.rows, grid.columns))[0]


def find_cells(extent: str, grid: Grid, placement: Placement) -> tuple[Window, MapPart]:
    """For a swath: the window of its pixels that the map shows in `extent`, and that part of the map."""
    if split_extent(extent)[1]:
        cells = _on_grid(extent, placement.grid)
    else:
        cells = _cells_showing(_on_grid(extent, grid), placement)
    corners = []
    for window in tile_grid((*cells[2:], 1)):
        rows, columns = placement.sources(window.moved(cells.row, cells.column))
        corners += _corners(rows[rows != NONE], columns[rows != NONE])
    return _around(corners), MapPart(placement, cells)


def spell_window(window: Window) -> str:
    """For the log."""
    rows, columns = window.slices
    return tr("EXTENT covers rows {top} to {bottom} and columns {left} to {right}.").format(
        top=rows.start + 1, bottom=rows.stop, left=columns.start + 1, right=columns.stop
    )


def cropped(description: Description, window: Window) -> Description:
    """The description of a window of a raster, which lies just where it did."""
    if window[2:] == description.shape[:2]:
        return description
    row, column = origin_of(description)
    main = {**description.metadata.get("", {}), ORIGIN: f"{column + window.column} {row + window.row}"}
    metadata = {**description.metadata, "": main}
    if "ENVI" in metadata:
        metadata["ENVI"] = _shifted(metadata["ENVI"], x_start=window.column, y_start=window.row)
    return replace(description, grid=cropped_grid(description.grid, window), metadata=metadata)


def cropped_grid(grid: Grid, window: Window) -> Grid:
    """A window of `grid`. One with no position gets that which puts it on its scene in QGIS."""
    row, column = window[:2]
    terms = grid.transform or (None if grid.gcps or grid.rpc or grid.geolocation else UNPLACED)
    if terms:
        left, top = Locator(replace(grid, transform=terms)).to_map(np.array([[column, row]]))[0].tolist()
        terms = (left, *terms[1:3], top, *terms[4:])
    return replace(
        grid,
        rows=window.rows,
        columns=window.columns,
        transform=terms,
        gcps=tuple((x, y, z, across - column, down - row) for x, y, z, across, down in grid.gcps),
        rpc=_shifted(grid.rpc, SAMP_OFF=-column, LINE_OFF=-row),
        geolocation=_shifted(grid.geolocation, PIXEL_OFFSET=-column, LINE_OFFSET=-row),
    )


def origin_of(description: Description) -> tuple[int, int]:
    """The row and column at which a raster was cut out of its scene."""
    column, _, row = description.metadata.get("", {}).get(ORIGIN, "").partition(" ")
    return (int(row), int(column)) if row.isdecimal() and column.isdecimal() else (0, 0)


def _on_grid(extent: str, grid: Grid) -> Window:
    (left, right, bottom, top), name = split_extent(extent)
    locator, crs = Locator(grid), _crs_named(name)
    if not locator.is_placed and bottom >= 0:  # rows as GDAL counts them; in QGIS they are negative
        bottom, top = -top, -bottom
    corners = np.array([[left, bottom], [right, bottom], [right, top], [left, top]])
    (ring,) = locator.rings_in_pixels([corners], crs)
    if len(ring):
        first, last = np.floor(ring.min(0) + _SLIVER), np.ceil(ring.max(0) - _SLIVER)
        if (last > first).all():
            return Window(*map(int, (*first[::-1], *(last - first)[::-1])))
    raise DenoiseError(
        tr(
            "EXTENT lies outside the input, which covers {bounds}. Give it as xmin,xmax,ymin,ymax, followed "
            "by its CRS if that is another, as in [EPSG:4326]."
        ).format(bounds=",".join(f"{edge:.10g}" for edge in locator.bounds().T.ravel()))
    )


def _crs_named(name: str) -> str:
    if not name:
        return ""
    system = osr.SpatialReference()
    authority, _, code = name.partition(":")
    if authority.replace("_", "").isalnum() and code.isalnum() and not wkt_of(name):  # such as ESRI:54009
        attempt(system.SetFromUserInput, f"{authority.upper()}:{code}")
    if wkt := wkt_of(name) or attempt(system.ExportToWkt):
        return str(wkt)
    raise DenoiseError(
        tr("The CRS of EXTENT, {name}, is not known. Name it as in [EPSG:4326].").format(name=name)
    )


def _cells_showing(pixels: Window, placement: Placement) -> Window:
    corners = []
    for window in tile_grid((placement.grid.rows, placement.grid.columns, 1)):
        down, across = np.nonzero(pixels.holds(*placement.sources(window)))
        corners += _corners(down + window.row, across + window.column)
    return _around(corners)


def _corners(rows: np.ndarray, columns: np.ndarray) -> list[tuple[int, int]]:
    return [(rows.min(), columns.min()), (rows.max(), columns.max())] if len(rows) else []


def _around(corners: list[tuple[int, int]]) -> Window:
    if not corners:
        raise DenoiseError(tr("EXTENT lies beside the swath. Choose a part that the swath covers."))
    first, last = np.min(corners, 0), np.max(corners, 0)
    return Window(*map(int, (*first, *(last - first + 1))))


def _shifted(items: dict[str, str], **shifts: int) -> dict[str, str]:
    """`items` with these amounts added to those of the names that it has."""
    numbers = {name: number_in("".join(items.get(name, "").split()[:1])) for name in shifts}
    moved = {name: f"{number + shifts[name]:.15g}" for name, number in numbers.items() if number is not None}
    return {**items, **moved}
