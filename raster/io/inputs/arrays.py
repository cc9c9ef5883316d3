"""One cube of a netCDF or HDF5 file, read the right way round, with what the file says of it."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import Any

import numpy as np
from osgeo import gdal, osr

from ....core.text import tr
from ..description import Band, Description, Grid
from ..gdal_calls import attempt, legible, not_real, numpy_type
from ..interleave import BAND_FIRST
from . import prisma
from .datasets import Opened, from_dataset, lasting
from .grids import check_size
from .hierarchy import Hierarchy, attributes_of, shape_of
from .readers import ArrayReader
from .spectral import number_in, with_spectra

_AXIS_NAMES = (  # of rows, columns and bands
    r"y|lat(itude)?|northing|(n_?|number_of_)?(rows?|lines?|scans?)|(down|along)_?track|ydim.*",
    r"x|lon(gitude)?|easting|(n_?|number_of_)?(col(umn)?s?|samples?|pixels?.*)|a?cross_?track|xdim.*",
    r".*(band|wave|spectr|channel).*|wv?ls?|lambda",
)
_WAVELENGTHS = r"(cent(er|re|ral)_?)?wave_?lengths?(_3d)?|wv?ls?|lambda"


def open_array(file: Hierarchy, name: str) -> Opened:
    """Open the three-dimensional array `name`."""
    order = prisma.ORDER if prisma.is_cube(name) else _order(file, file.arrays[name])
    opened = _as_gdal_does(file, name) if order in (None, BAND_FIRST) else None
    opened = opened or _turned(file, name, order or BAND_FIRST)
    rows, columns, bands = opened.description.shape
    description = _with_wavelengths(file, opened.description)
    if prisma.is_cube(name):
        description = prisma.described(file, name, description)
    if order is None:
        note = tr(
            "Nothing in the file says which axis of {name} is spectral, so the first is taken: {columns} x "
            "{rows} pixels in {bands} bands."
        )
    else:
        note = tr("Reading {name} as {columns} x {rows} pixels in {bands} bands.")
    notes = (note.format(name=name, columns=columns, rows=rows, bands=bands),)
    opened = replace(opened, description=description, files=(*opened.files, file.path))
    return replace(opened, doubts=notes) if order is None else replace(opened, notes=notes)


def _order(file: Hierarchy, array: Any) -> tuple[int, ...] | None:
    """Which of rows (0), columns (1) and bands (2) each axis is, by name or by the wavelengths' count."""
    roles = [
        next(
            (role for role in (2, 0, 1) if re.fullmatch(_AXIS_NAMES[role], dimension.GetName().lower())), None
        )
        for dimension in array.GetDimensions()
    ]
    spectral = [axis for axis, role in enumerate(roles) if role == 2]
    if len(spectral) != 1 and {0, 1} <= set(roles):
        spectral = [axis for axis, role in enumerate(roles) if role not in (0, 1)]
    if len(spectral) != 1:
        spectral = [axis for axis, size in enumerate(shape_of(array)) if file.find(_WAVELENGTHS, (size,))]
    if len(spectral) != 1:
        return None
    order = [1, 0] if [role for role in roles if role in (0, 1)] == [1, 0] else [0, 1]
    order.insert(spectral[0], 2)
    return tuple(order)


def _as_gdal_does(file: Hierarchy, name: str) -> Opened | None:
    path = file.subdataset(name)
    dataset = attempt(gdal.Open, path)
    if dataset is None or dataset.RasterCount != shape_of(file.arrays[name])[0]:
        return None
    return from_dataset(dataset, path)


def _turned(file: Hierarchy, name: str, order: tuple[int, ...]) -> Opened:
    array = file.arrays[name]
    if array.GetDataType().GetClass() != gdal.GEDTC_NUMERIC:
        raise not_real(file.path, "compound")
    dtype = numpy_type(array.GetDataType().GetNumericDataType(), file.path)
    axes = [order.index(role) for role in range(3)]
    rows, columns, count = (shape_of(array)[axis] for axis in axes)
    check_size(file.path, rows, columns, count)
    block = [array.GetBlockSize()[axis] or 1 for axis in axes]
    attributes = attributes_of(array)
    named = {key.lower(): value for key, value in attributes.items()}
    band = Band(
        scale=array.GetScale() or number_in(attributes.get("scale_factor")) or 1.0,
        offset=array.GetOffset() or number_in(attributes.get("add_offset")) or 0.0,
        unit=legible(array.GetUnit()),
    )
    declared = [array.GetNoDataValueAsDouble()]
    declared += [number_in(named.get(key)) for key in ("_fillvalue", "missing_value", "data_ignore_value")]
    nodata = next((value for value in declared if value is not None), None)
    # EMIT's geotransform and CRS are those of its map-projected lookup table, not of this grid.
    items = lasting({**file.attributes, **attributes})
    items = {key: value for key, value in items.items() if key not in ("geotransform", "spatial_ref")}
    grid = _grid(file, array, [array.GetDimensions()[axis] for axis in axes[:2]], name)
    description = Description(grid, (band,) * count, dtype, None, {"": items})
    reader = ArrayReader(file.path, name, order, description.shape, dtype, (block[0], block[1]))
    return Opened(description, reader, (nodata,) * count, ())


def _grid(file: Hierarchy, array: Any, dimensions: list[Any], name: str) -> Grid:
    rows, columns = (dimension.GetSize() for dimension in dimensions)
    down, across = (_steps(file, dimension) for dimension in dimensions)
    if down and across:
        system = attempt(array.GetSpatialRef)
        transform = (across[0], across[1], 0.0, down[0], 0.0, down[1])
        return Grid(rows, columns, transform, system.ExportToWkt() if system else "")
    longitudes, latitudes = (
        prisma.positions(file, name)
        if prisma.is_cube(name)
        else (
            file.find("lon(gitude)?", (rows, columns)),
            file.find("lat(itude)?", (rows, columns)),
        )
    )
    if not (longitudes and latitudes):
        return Grid(rows, columns)
    geolocation = {
        # By the HDF5 driver, since the netCDF driver would turn these arrays upside down.
        "X_DATASET": file.subdataset(longitudes, "HDF5"),
        "Y_DATASET": file.subdataset(latitudes, "HDF5"),
        "SRS": osr.GetUserInputAsWKT("WGS84"),
        "GEOREFERENCING_CONVENTION": "PIXEL_CENTER",
        **dict.fromkeys(("X_BAND", "Y_BAND", "PIXEL_STEP", "LINE_STEP"), "1"),
        **dict.fromkeys(("PIXEL_OFFSET", "LINE_OFFSET"), "0"),
    }
    return Grid(rows, columns, geolocation=geolocation)


def _steps(file: Hierarchy, dimension: Any) -> tuple[float, float] | None:
    """The first edge and the step of an axis whose coordinates are even, and more than a count."""
    centres = np.array(file.numbers(file.find(re.escape(dimension.GetName()), (dimension.GetSize(),))))
    if len(centres) < 2:
        return None
    step = float(centres[-1] - centres[0]) / (len(centres) - 1)
    even = np.abs(centres - centres[0] - step * np.arange(len(centres))).max() < 0.1 * abs(step)
    counting = step == 1 and centres[0] in (0, 1)
    return (float(centres[0]) - step / 2, step) if even and not counting else None


def _with_wavelengths(file: Hierarchy, description: Description) -> Description:
    count = len(description.bands)
    centres = file.find(_WAVELENGTHS, (count,)) or file.find("bands?", (count,))
    if centres is None or description.wavelengths is not None:
        return description
    array = file.arrays[centres]
    unit = legible(array.GetUnit()) or {key.lower(): text for key, text in attributes_of(array).items()}.get(
        "units"
    )
    items = [{"wavelength_units": unit or ""} for _ in range(count)]
    lists = {
        "wavelength": centres,
        "fwhm": file.find("fwhms?|band_?widths?", (count,)),
        "bbl": file.find("good_wavelengths|bbl", (count,)),
    }
    for key, source in lists.items():
        for band, value in zip(items, file.numbers(source)):
            band[key] = repr(value)
    bands, micrometres = with_spectra(description.bands, [items])
    return replace(description, bands=bands, micrometres=micrometres)
