"""Where an array lies: on a map grid, or by geolocation arrays and a lookup table."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...description import Grid
from ...gdal_calls import attempt
from ..crs import wkt_of
from ..envi import grid_of_map_info
from ..readers import Selection
from ..spectral import numbers_in
from ..swaths import Geolocation, LookupTable, Swath
from . import hdf_eos
from .axes import COLUMNS, ROWS
from .bands import fill_values
from .coordinates import grid_of_coordinates
from .geolocation import find_geolocation, plane_reader
from .hierarchy import Hierarchy, Variable, among
from .hints import Hints

CRS_NAMES = (
    r"crs(_wkt)?|spatial_ref|(proj:)?(epsg|wkt2?)(_?code)?|proj:code"
    r"|coordinate_system_string|proj4\w*|projection"
)
TRANSFORM_NAMES = r"(geo_?|proj:)?transform|map_info"


class Position(NamedTuple):
    grid: Grid
    swath: Swath | None = None
    flips: tuple[int, ...] = ()  # the axes to reverse, so that north is up and east is right


def locate(file: Hierarchy, cube: Variable, selection: Selection, hints: Hints) -> Position:
    """Variables that are alike share one search, which matters where there is one for each band."""
    own = [item.text for item in among(cube.attributes, f"{CRS_NAMES}|{TRANSFORM_NAMES}|grid_mapping")]
    key = repr((cube.group, cube.axes, selection, hints, own))
    if key not in file.positions:
        file.positions[key] = _search(file, cube, selection, hints)
    position: Position = file.positions[key]
    return position


def _search(file: Hierarchy, cube: Variable, selection: Selection, hints: Hints) -> Position:
    """A grid outranks geolocation arrays if it has a CRS, and those a geotransform, which may be stale."""
    rows, columns, _ = selection.shape
    structure = hdf_eos.structure_of(file, cube)
    stated, derived = _stated_crs(file, cube), _derived_crs(file, cube)
    stated = stated or ("" if derived else hdf_eos.crs_of(structure))
    transform = hints.transform or hdf_eos.transform_of(structure, rows, columns)
    if transform and transform[1] and transform[5]:
        mapped: Grid | None = Grid(rows, columns, transform, stated or derived)
    else:
        mapped = grid_of_coordinates(file, cube, selection, hints, stated, derived)
    if mapped and mapped.crs and (stated or derived):
        return _north_up(mapped)
    grid, arrays = find_geolocation(file, cube, selection, hints)
    if mapped and not (arrays and _tell_more(arrays, mapped)):
        return _north_up(mapped)
    table = _lookup_table(file, hints)
    if table or arrays or hints.on_sensor_grid:
        return Position(grid, table or arrays)
    if (placed := _stated_grid(file, cube, grid)).transform:
        return Position(placed)
    # Without a position too, GDAL writes the rows of its netCDF files from the bottom up.
    return Position(
        grid, flips=(ROWS,) if "GDAL" in file.groups[""] and re.fullmatch(r"Band\d+", cube.leaf) else ()
    )


def _tell_more(arrays: Geolocation, grid: Grid) -> bool:
    """Whether geolocation arrays do more than repeat a grid, which at best is taken for one in degrees."""
    if not grid.crs:
        return True
    _, _, _, top, _, height = grid.transform or ()
    latitudes = top + height * (np.arange(grid.rows)[:, None] + 0.5)
    return bool((np.abs(arrays.y.read() - latitudes) > abs(height)).any())


def _north_up(grid: Grid) -> Position:
    left, width, _, top, _, height = grid.transform or ()
    flips = tuple(role for role, backwards in ((ROWS, height > 0), (COLUMNS, width < 0)) if backwards)
    left, top = min(left, left + width * grid.columns), max(top, top + height * grid.rows)
    return Position(replace(grid, transform=(left, abs(width), 0.0, top, 0.0, -abs(height))), flips=flips)


def _grid_mappings(file: Hierarchy, cube: Variable) -> list[Variable]:
    """The variables whose attributes describe a map grid: the one that `cube` names, or else any."""
    named = file.find(re.escape(cube.attribute("grid_mapping").rpartition("/")[2]), cube)
    described = (variable for variable in file.variables.values() if not variable.extent)
    return named or [variable for variable in described if variable.attribute(f"{CRS_NAMES}|geotransform")]


def _texts(file: Hierarchy, cube: Variable, pattern: str) -> list[str]:
    mappings = [
        item.text for mapping in _grid_mappings(file, cube) for item in among(mapping.attributes, pattern)
    ]
    return [*mappings, *(item.text for item in file.items(pattern, cube))]


def _stated_crs(file: Hierarchy, cube: Variable) -> str:
    texts = sorted(_texts(file, cube, CRS_NAMES), key=lambda text: "+proj" in text)
    return next(filter(None, map(wkt_of, texts)), "")


def _derived_crs(file: Hierarchy, cube: Variable) -> str:
    """From CF parameters."""
    system = None if file.driver == "MATLAB" else attempt(cube.handle.GetSpatialRef)
    return str(attempt(system.ExportToWkt) or "") if system else ""


def _stated_grid(file: Hierarchy, cube: Variable, grid: Grid) -> Grid:
    """With the position that a geotransform or ENVI's map info gives."""
    crs = _stated_crs(file, cube) or _derived_crs(file, cube)
    # Without a CRS, a bare "transform" may be of anything.
    for text in _texts(file, cube, TRANSFORM_NAMES if crs else f"(?!transform)({TRANSFORM_NAMES})"):
        terms = numbers_in(text)
        is_matrix = len(terms) == 6 or terms[6:] == [0, 0, 1]
        stated = Grid(0, 0, _in_gdal_order(terms[:6])) if is_matrix else grid_of_map_info(text)
        if (
            stated.transform
            and stated.transform != (0, 1, 0, 0, 0, 1)
            and np.isfinite(stated.transform).all()
        ):
            return replace(grid, transform=stated.transform, crs=crs or stated.crs)
    return grid


def _in_gdal_order(terms: list[float]) -> tuple[float, ...]:
    """rasterio and STAC put the origin last in each row. In the right order, pixels are nearer to squares."""

    def squareness(order: list[float]) -> float:
        _, across_x, down_x, _, across_y, down_y = order
        lengths = across_x * across_x + across_y * across_y + down_x * down_x + down_y * down_y
        return abs(across_x * down_y - down_x * across_y) / (lengths or 1)

    orders = [terms, [terms[index] for index in (2, 0, 1, 5, 3, 4)]]
    return tuple(orders[squareness(orders[1]) > squareness(orders[0])])


def _lookup_table(file: Hierarchy, hints: Hints) -> LookupTable | None:
    rows, columns = (file.variables.get(name) for name in hints.lookup_table or ("", ""))
    if not (rows and columns and len(rows.shape) == 2 and rows.shape == columns.shape):
        return None
    grid = _stated_grid(file, rows, Grid(rows.shape[0], rows.shape[1]))
    down, across = (plane_reader(file, variable) for variable in (rows, columns))
    nodata = next(iter(fill_values(file, rows, down.dtype)), 0)
    return LookupTable(down, across, grid, nodata) if grid.transform and grid.crs else None
