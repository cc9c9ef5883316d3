"""Opening a netCDF, HDF5, Zarr or MATLAB file: finding the cube in it."""

from __future__ import annotations

import math
import os
import re
from dataclasses import replace

from osgeo import gdal

from ....core.errors import DenoiseError
from ....core.text import tr
from .arrays.axes import BANDS, named_role
from .arrays.bands import WAVELENGTHS, wavelength_lists
from .arrays.cube import image_size, open_array
from .arrays.hierarchy import Hierarchy, Variable
from .arrays.hints import Hints
from .arrays.matlab import NewMatlab, OldMatlab
from .containers import left_out, no_raster, part_of, several
from .opened import Opened
from .products import Family, family_of
from .readers import open_arrays
from .stacks import find_series, is_ancillary, natural_order, stack, stack_named
from .views import Flipped
from .virtual import content_of, size_of

ZARR_MARKS = (".zgroup", ".zarray", ".zmetadata", "zarr.json")
_HDF5_STARTS = (0, 512, 1024, 2048)  # a file may begin with a block of its own, as MATLAB's do


def is_zarr(path: str) -> bool:
    return any(size_of(f"{path}/{mark}") for mark in ZARR_MARKS)


def open_cube_in(path: str, wanted: str | None, band_count: int | None = None) -> Opened | None:
    """The array or series `wanted` of a file, or else its cube. None leaves the file to GDAL."""
    file = _open_file(path)
    if file is None:
        return None
    images = {name: item for name, item in file.variables.items() if len(item.shape) > 1 and not item.is_text}
    images = {name: item for name, item in images.items() if item.extent and 0 not in item.shape}
    cubes = [name for name, variable in images.items() if _is_cube(file, variable)]
    series = _series(file, [name for name in images if name not in cubes and len(images[name].extent) == 2])
    index, (family, parts) = None, family_of(file)
    if wanted is not None:
        wanted, index = (
            (found[1], int(found[2]))
            if (found := re.fullmatch(r"(.+):(\d{1,9})", wanted))
            else (wanted, None)
        )
        chosen = [name for name in [*images, *series] if _plain(name) == _plain(wanted)][:1]
        if not chosen or (index is not None and chosen[0] in images and len(images[chosen[0]].shape) < 4):
            _refuse_matlab(file, [*cubes, *series] or list(images))
            return None
    elif family:
        return _joined(file, family, parts).with_notes(
            *left_out([name for name in cubes if name not in parts])
        )
    else:
        planes = [name for name in images if len(images[name].extent) == 2]
        chosen = _likeliest(file, [*cubes, *series] or planes)
        if len(chosen) != 1:
            if chosen and (cubes or series):
                raise several(path, [_listed(file, name, series) for name in chosen])
            _refuse_matlab(file, chosen)
            return None
    name = chosen[0]
    if name in series:
        members = [_open(file, family, images[member]) for member in series[name]]
        opened = stack_named(path, members, [images[member].leaf for member in series[name]])
    else:
        opened = _open(file, family, images[name], band_count, index).with_notes(
            tr("The array read is {name}.").format(name=name)
        )
    if wanted is None:
        return opened.with_notes(*left_out([other for other in [*cubes, *series] if other != name]))
    wholes = [file.subdataset(other) for other, members in series.items() if name in members]
    wholes += [path] * (name in parts and len(parts) > 1)
    return opened.with_notes(*map(part_of, wholes))


def _open_file(path: str) -> Hierarchy | None:
    start = content_of(path, 4096)
    is_hdf5 = any(start.startswith(b"\x89HDF", at) for at in _HDF5_STARTS)
    is_matlab = start.startswith(b"MATLAB") or path.lower().endswith(".mat")
    if is_matlab and not is_hdf5 and start:
        return OldMatlab(path)
    if not (is_hdf5 or start.startswith(b"CDF") or is_zarr(path)):
        return None
    dataset = open_arrays(path)
    if dataset is None or dataset.GetDriver().ShortName not in ("netCDF", "HDF5", "Zarr"):
        _check_driver(path, "HDF5" if is_hdf5 else "netCDF" if start else "Zarr")
        return None
    file = NewMatlab(path, dataset) if is_matlab else Hierarchy(path, dataset)
    if start.startswith(b"CDF"):
        _check_length(file)
    return file


def _open(
    file: Hierarchy,
    family: Family | None,
    variable: Variable,
    band_count: int | None = None,
    index: int | None = None,
) -> Opened:
    return open_array(file, variable, family.hints(file, variable) if family else Hints(), band_count, index)


def _joined(file: Hierarchy, family: Family, names: list[str]) -> Opened:
    """The cube of a known product, which may come in parts, one for each detector."""
    parts = [_open(file, family, file.variables[name]) for name in names]
    if len(parts) == 1:
        return parts[0].with_notes(tr("The array read is {name}.").format(name=names[0]))
    for number, part in enumerate(parts):
        if family.hints(file, file.variables[names[number]]).descending:
            description = replace(part.description, bands=part.description.bands[::-1])
            parts[number] = replace(part, description=description, values=Flipped(part.values, (BANDS,)))
    return stack(file.path, parts, [os.path.basename(name) for name in names])


def _is_cube(file: Hierarchy, variable: Variable) -> bool:
    if len(variable.extent) > 2 or image_size(file, variable):
        return True
    axes = [axis for axis, size in enumerate(variable.shape) if size > 1]  # perhaps those of a single line
    return (
        len(variable.shape) > 2
        and len(axes) == 2
        and any(named_role(file, variable, axis) == BANDS for axis in axes)
    )


def _series(file: Hierarchy, planes: list[str]) -> dict[str, list[str]]:
    """Variables that are one band each: numbered ones, or else those that state a wavelength."""
    variables = file.variables
    series = {
        name: members
        for name, members in find_series(planes).items()
        if len({variables[member].extent for member in members}) == 1
    }
    spectral = [name for name in natural_order(planes) if variables[name].attribute(WAVELENGTHS)]
    if not series and len(spectral) > 1:
        return {"/#": sorted(spectral, key=lambda name: file.numbers(WAVELENGTHS, variables[name]))}
    return series


def _likeliest(file: Hierarchy, names: list[str]) -> list[str]:
    """Without uncertainties, masks and the like; and without what has no wavelengths, if anything has."""

    def has_wavelengths(name: str) -> bool:
        if name not in file.variables:
            return True  # a series, whose names may give them
        variable = file.variables[name]
        return any(len(item.numbers) in variable.extent for item in wavelength_lists(file, variable, Hints()))

    names = [name for name in names if not is_ancillary(name)] or names
    cubes = [name for name in names if name in file.variables and has_wavelengths(name)]
    return cubes or names


def _listed(file: Hierarchy, name: str, series: dict[str, list[str]]) -> str:
    shape = (
        (*file.variables[series[name][0]].extent, len(series[name]))
        if name in series
        else file.variables[name].shape
    )
    return f"{file.subdataset(name)} ({' x '.join(map(str, shape))})"


def _refuse_matlab(file: Hierarchy, names: list[str]) -> None:
    """For other files in which no one raster was found, GDAL has names of its own to offer or try."""
    if file.driver == "MATLAB":
        raise several(file.path, [file.subdataset(name) for name in names]) if names else no_raster(file.path)


def _plain(name: str) -> str:
    return name.strip('/"').replace(" ", "_")


def _check_driver(path: str, driver: str) -> None:
    if gdal.GetDriverByName(driver) is None:
        raise DenoiseError(
            tr(
                "{path} is a {driver} file, and this GDAL has no driver for that. Zarr needs GDAL 3.4 or "
                "newer. With conda, install libgdal-netcdf and libgdal-hdf5."
            ).format(path=path, driver=driver)
        )


def _check_length(file: Hierarchy) -> None:
    """The netCDF library pads a short file of the classic format with zeros."""
    needed = sum(_least_width(variable) * math.prod(variable.shape) for variable in file.variables.values())
    size = size_of(file.path) or 0
    if size < needed:
        raise DenoiseError(
            tr(
                "{path} is truncated: it holds {size:,} bytes, but its arrays need {needed:,}. Copy or "
                "download it again."
            ).format(path=file.path, size=size, needed=needed)
        )


def _least_width(variable: Variable) -> int:
    """The bytes that a value takes in the file. GDAL before 3.7 presents signed bytes as Int16."""
    kind = variable.handle.GetDataType()
    if variable.is_text or (kind.GetNumericDataType() == gdal.GDT_Int16 and not hasattr(gdal, "GDT_Int8")):
        return 1
    return int(kind.GetSize())
