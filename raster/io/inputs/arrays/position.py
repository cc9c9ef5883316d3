"""Where an array lies: on a map grid, or by geolocation arrays and a lookup table."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...description import Grid
from ...gdal_calls import attempt
from ..crs import WGS84, wkt_of
from ..envi import grid_of_map_info
from ..readers import Selection
from ..spectral import numbers_in
from ..swaths import LookupTable, Swath
from . import hdf_eos
from .axes import COLUMNS, LATITUDES, MAP_AXES, ROWS, coordinate_of
from .bands import fill_values
from .geolocation import find_geolocation, plane_reader
from .hierarchy import Hierarchy, Variable, among
from .hints import Hints

CRS_NAMES = (
    r"crs(_wkt)?|spatial_ref|(proj:)?(epsg|wkt2?)(_?code)?|proj:code"
    r"|coordinate_system_string|proj4\w*|projection"
)
TRANSFORM_NAMES = r"geo_?transform|map_info"
_LONGEST_INDEX = 100_000  # bare coordinates in whole steps count pixels below this, and metres above
_UNEVENNESS = 0.1  # of a step, by which coordinates may leave an even grid


class Position(NamedTuple):
    grid: Grid
    swath: Swath | None = None
    flips: tuple[int, ...] = ()  # the axes to reverse, so that north is up and east is right


class _Axis(NamedTuple):
    first: float  # the centre of the first pixel
    step: float
    variable: Variable

    @property
    def is_labelled(self) -> bool:
        is_named = re.match("lat|lon|north|east", self.variable.leaf.lower())
        return bool(is_named or self.variable.attribute("standard_name|units?"))


def locate(file: Hierarchy, cube: Variable, selection: Selection, hints: Hints) -> Position:
    """Variables that are alike share one search, which matters where there is one for each band."""
    own = [item.text for item in among(cube.attributes, f"{CRS_NAMES}|{TRANSFORM_NAMES}|grid_mapping")]
    key = repr((cube.group, cube.axes, selection, hints, own))
    if key not in file.positions:
        file.positions[key] = _search(file, cube, selection, hints)
    position: Position = file.positions[key]
    return position


def _search(file: Hierarchy, cube: Variable, selection: Selection, hints: Hints) -> Position:
    """Coordinates along the axes outrank geolocation arrays, and those a geotransform, which may be stale."""
    rows, columns, _ = selection.shape
    structure = hdf_eos.structure_of(file, cube)
    crs = _crs(file, cube) or hdf_eos.crs_of(structure)
    transform = hints.transform or hdf_eos.transform_of(structure, rows, columns)
    down, across = (_axis(file, cube, selection, role, hints) for role in (ROWS, COLUMNS))
    if not transform and down and across and not _count_pixels(down, across, bool(crs)):
        transform = (
            across.first - across.step / 2,
            across.step,
            0.0,
            down.first - down.step / 2,
            0.0,
            down.step,
        )
        in_degrees = re.fullmatch(
            LATITUDES, down.variable.leaf.lower()
        ) or "degree" in down.variable.attribute("units?")
        crs = crs or (WGS84 if in_degrees else "")
    if transform and transform[1] and transform[5]:
        return _north_up(Grid(rows, columns, transform, crs))
    grid, arrays = find_geolocation(file, cube, selection, hints)
    table = _lookup_table(file, hints)
    if table or arrays or hints.on_sensor_grid:
        return Position(grid, table or arrays)
    if (stated := _stated_grid(file, cube, grid)).transform:
        return Position(stated)
    # Without a position too, GDAL writes the rows of its netCDF files from the bottom up.
    return Position(
        grid, flips=(ROWS,) if "GDAL" in file.groups[""] and re.fullmatch(r"Band\d+", cube.leaf) else ()
    )


def _axis(file: Hierarchy, cube: Variable, selection: Selection, role: int, hints: Hints) -> _Axis | None:
    """The coordinates along the rows or the columns, if they are even."""
    length = selection.shape[role]
    own = coordinate_of(file, cube, selection.roles.index(role))
    is_named = own and re.fullmatch(rf"{MAP_AXES[role]}|[xy]_?(dim|coord).*", own.leaf.lower())
    if own and not is_named and not own.attribute("standard_name|axis"):
        own = None  # the numbers of lines, or their times
    for variable in filter(None, [own, *([] if hints.on_sensor_grid else file.find(MAP_AXES[role], cube))]):
        centres = np.array(
            numbers_in(" ".join(file.entries(variable))) if variable.extent == (length,) else []
        )
        if len(centres) == length and np.isfinite(centres).all():
            step = float(centres[-1] - centres[0]) / (length - 1)
            rounding = min(float(np.abs(centres).max()) * 2.0**-23, abs(step) / 2)  # of single precision
            even = (
                np.abs(centres - centres[0] - step * np.arange(length)).max()
                < _UNEVENNESS * abs(step) + rounding
            )
            if even and step:
                return _Axis(float(centres[0]), step, variable)
    return None


def _count_pixels(down: _Axis, across: _Axis, has_crs: bool) -> bool:
    """Whether coordinates only number the pixels, as those of an image without a position do."""
    axes = (down, across)
    if all(axis.step == 1 and 0 <= axis.first <= 1 for axis in axes):
        return True
    if has_crs or min(down.step, across.step) < 0:
        return False
    if any(axis.is_labelled for axis in axes):
        return not re.match(r"m$|met|km|deg|$", down.variable.attribute("units?").lower())
    return all(0 <= axis.first <= (_LONGEST_INDEX if axis.step.is_integer() else axis.step) for axis in axes)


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


def _crs(file: Hierarchy, cube: Variable) -> str:
    stated = next(
        filter(None, map(wkt_of, sorted(_texts(file, cube, CRS_NAMES), key=lambda text: "+proj" in text))), ""
    )
    system = (
        None if stated or file.driver == "MATLAB" else attempt(cube.handle.GetSpatialRef)
    )  # from CF parameters
    return str(system.ExportToWkt()) if system else stated


def _stated_grid(file: Hierarchy, cube: Variable, grid: Grid) -> Grid:
    """With the position that a geotransform or ENVI's map info gives."""
    for text in _texts(file, cube, TRANSFORM_NAMES):
        terms = numbers_in(text)
        stated = Grid(0, 0, tuple(terms)) if len(terms) == 6 else grid_of_map_info(text)
        if (
            stated.transform
            and stated.transform != (0, 1, 0, 0, 0, 1)
            and np.isfinite(stated.transform).all()
        ):
            return replace(grid, transform=stated.transform, crs=_crs(file, cube) or stated.crs)
    return grid


def _lookup_table(file: Hierarchy, hints: Hints) -> LookupTable | None:
    rows, columns = (file.variables.get(name) for name in hints.lookup_table or ("", ""))
    if not (rows and columns and len(rows.shape) == 2 and rows.shape == columns.shape):
        return None
    grid = _stated_grid(file, rows, Grid(rows.shape[0], rows.shape[1]))
    down, across = (plane_reader(file, variable) for variable in (rows, columns))
    nodata = next(iter(fill_values(file, rows, down.dtype)), 0)
    return LookupTable(down, across, grid, nodata) if grid.transform and grid.crs else None
