"""The longitude and latitude of each pixel of an array, and how a result can refer to them."""

from __future__ import annotations

from contextlib import closing

import numpy as np
from osgeo import gdal

from .....core.tiles import Window
from ...description import Grid
from ...gdal_calls import attempt
from ..crs import WGS84
from ..readers import Reader, Selection
from ..swaths import Coordinates, Geolocation
from .axes import COLUMNS, LATITUDES, LONGITUDES, ROWS
from .bands import fill_values, scaling
from .hierarchy import Hierarchy, Variable
from .hints import Hints

_CONTROL_POINTS = 12  # along each side


def find_geolocation(
    file: Hierarchy, cube: Variable, selection: Selection, hints: Hints
) -> tuple[Grid, Geolocation | None]:
    """The grid refers to the arrays if GDAL can use them as they are, or else has control points."""
    rows, columns, _ = selection.shape
    found = [
        _array(file, cube, selection, pattern, standard)
        for pattern, standard in (
            (hints.longitudes or LONGITUDES, "longitude"),
            (hints.latitudes or LATITUDES, "latitude"),
        )
    ]
    if found[0] is None or found[1] is None:
        return Grid(rows, columns), None
    (x_name, x), (y_name, y) = found[0], found[1]
    geolocation = Geolocation(x, y, WGS84)
    for driver in ("HDF5", file.driver):  # the netCDF driver would turn the arrays upside down
        paths = [file.subdataset(name, driver) for name in (x_name, y_name)]
        if _opens_alike(paths[0], x) and _opens_alike(paths[1], y):
            items = {
                "X_DATASET": paths[0],
                "Y_DATASET": paths[1],
                "SRS": WGS84,
                "GEOREFERENCING_CONVENTION": "PIXEL_CENTER",
                **dict.fromkeys(("X_BAND", "Y_BAND", "PIXEL_STEP", "LINE_STEP"), "1"),
                **dict.fromkeys(("PIXEL_OFFSET", "LINE_OFFSET"), "0"),
            }
            return Grid(rows, columns, geolocation=items), geolocation
    return Grid(rows, columns, gcps=_control_points(geolocation), gcp_crs=WGS84), geolocation


def plane_reader(file: Hierarchy, variable: Variable, order: tuple[int, int] = (ROWS, COLUMNS)) -> Reader:
    """For a variable with two axes that count. `order` says what they are."""
    kept = sorted(sorted(range(len(variable.shape)), key=lambda axis: variable.shape[axis] == 1)[:2])
    roles = tuple(order[kept.index(axis)] if axis in kept else None for axis in range(len(variable.shape)))
    return file.reader(variable, Selection(variable.shape, roles))


def _array(
    file: Hierarchy, cube: Variable, selection: Selection, pattern: str, standard: str
) -> tuple[str, Coordinates] | None:
    size = selection.shape[:2]
    labelled = [
        variable for variable in file.variables.values() if variable.attribute("standard_name") == standard
    ]
    for variable in [*file.find(pattern, cube), *labelled]:
        if variable.is_text or sorted(variable.extent) != sorted(size):
            continue
        across_down = [cube.axes[selection.roles.index(role)] for role in (COLUMNS, ROWS)]
        transposed = variable.extent != size or variable.named_axes == across_down != across_down[::-1]
        reader = plane_reader(file, variable, (COLUMNS, ROWS) if transposed else (ROWS, COLUMNS))
        scales, offsets, _ = scaling(file, variable, 1)
        nodata = next(iter(fill_values(file, variable, reader.dtype)), None)
        return variable.name, Coordinates(reader, scales[0], offsets[0], nodata)
    return None


def _opens_alike(path: str, coordinates: Coordinates) -> bool:
    """Whether GDAL, which applies no scale to geolocation, finds these coordinates under `path`."""
    rows, columns, _ = coordinates.reader.shape
    dataset = attempt(gdal.Open, path) if (coordinates.scale, coordinates.offset) == (1, 0) else None
    if dataset is None or (dataset.RasterYSize, dataset.RasterXSize, dataset.RasterCount) != (
        rows,
        columns,
        1,
    ):
        return False
    theirs = attempt(dataset.ReadRaster, 0, rows // 3, columns, 1, buf_type=gdal.GDT_Float64)
    with closing(coordinates.reader) as reader:
        ours = reader.read(Window(rows // 3, 0, 1, columns)).ravel()
    return bool(theirs) and np.array_equal(np.frombuffer(theirs), ours, equal_nan=True)


def _control_points(geolocation: Geolocation) -> tuple[tuple[float, float, float, float, float], ...]:
    x, y = geolocation.x.read(), geolocation.y.read()
    rows, columns = (
        np.unique(np.linspace(0, length - 1, _CONTROL_POINTS).astype(int)).tolist() for length in x.shape
    )
    return tuple(
        (float(x[row, column]), float(y[row, column]), 0.0, column + 0.5, row + 0.5)
        for row in rows
        for column in columns
        if abs(x[row, column]) <= 360 and abs(y[row, column]) <= 90
    )
