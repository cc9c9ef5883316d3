"""Files that hold several rasters: finding the one cube, or listing the candidates."""

from __future__ import annotations

import math
import os
import re
from collections.abc import Sequence
from typing import Any

from osgeo import gdal

from ....core.errors import DenoiseError
from ....core.text import tr
from ..gdal_calls import attempt
from . import prisma
from .arrays import open_array
from .datasets import Opened
from .hierarchy import Hierarchy, shape_of
from .virtual import content_of, is_virtual, size_of

_SUBDATASET = re.compile(r'(?:NETCDF|HDF5):(?:"(.+)"|((?:[A-Za-z]:)?[^:]+)):(.+)', re.IGNORECASE)
_HDF5_STARTS = (0, 512, 1024, 2048)  # a file may begin with a block of its own, as MATLAB's do
_IN_ARCHIVES = (".tif", ".tiff", ".hdr", ".vrt", ".nc", ".h5", ".he5", ".jp2")
_MOST_LISTED = 20


def split_subdataset(path: str) -> tuple[str, str | None]:
    """The file, and the array in it if `path` names one."""
    found = _SUBDATASET.fullmatch(path)
    return (found[1] or found[2], found[3]) if found else (path, None)


def open_cube_in(path: str, wanted: str | None) -> Opened | None:
    """The array `wanted` of a netCDF or HDF5 file, or else its only cube. None where neither is a cube."""
    start = content_of(path, 4096)
    known = start.startswith(b"CDF") or any(start.startswith(b"\x89HDF", at) for at in _HDF5_STARTS)
    dataset = attempt(gdal.OpenEx, path, gdal.OF_MULTIDIM_RASTER) if known else None
    if dataset is None or dataset.GetDriver().ShortName not in ("netCDF", "HDF5"):
        return None
    file = Hierarchy(path, dataset)
    if start.startswith(b"CDF"):
        _check_length(file)
    cubes = [name for name, array in file.arrays.items() if len(shape_of(array)) == 3]
    if wanted is not None:
        cubes = [name for name in cubes if _plain(name) == _plain(wanted)]
    elif any(map(prisma.is_cube, cubes)):
        cubes = list(filter(prisma.is_cube, cubes))  # not their error matrices
    if len(cubes) > 1:
        sizes = (" x ".join(map(str, shape_of(file.arrays[name]))) for name in cubes)
        raise several(path, [f"{file.subdataset(name)} ({size})" for name, size in zip(cubes, sizes)])
    return open_array(file, cubes[0]) if cubes else None


def rasters_in_archive(path: str) -> list[str]:
    """The paths of what looks like a raster in a zip file."""
    root = path if is_virtual(path) else f"/vsizip/{path}"
    names = [name for name in attempt(gdal.ReadDirRecursive, root) or () if isinstance(name, str)]
    return [
        f"{root}/{name}"
        for name in sorted(names)
        if name.lower().endswith(_IN_ARCHIVES) and not os.path.basename(name).startswith(".")
    ]


def several(path: str, candidates: Sequence[str]) -> DenoiseError:
    """The refusal of a container."""
    listed = [*candidates[:_MOST_LISTED], *(["..."] if len(candidates) > _MOST_LISTED else [])]
    return DenoiseError(
        tr("{path} stands for {count} rasters. Give one of them as the input:").format(
            path=path, count=len(candidates)
        )
        + "".join(f"\n  {candidate}" for candidate in listed)
    )


def _plain(name: str) -> str:
    return name.strip('/"').replace(" ", "_")


def _check_length(file: Hierarchy) -> None:
    """The netCDF library pads a short file of the classic format with zeros."""
    needed = sum(_least_width(array) * math.prod(shape_of(array)) for array in file.arrays.values())
    size = size_of(file.path) or 0
    if size < needed:
        raise DenoiseError(
            tr(
                "{path} is truncated: it holds {size:,} bytes, but its arrays need {needed:,}. Copy or "
                "download it again."
            ).format(path=file.path, size=size, needed=needed)
        )


def _least_width(array: Any) -> int:
    """The bytes that a value takes in the file. GDAL before 3.7 presents signed bytes as Int16."""
    kind = array.GetDataType()
    if kind.GetNumericDataType() == gdal.GDT_Int16 and not hasattr(gdal, "GDT_Int8"):
        return 1
    return int(kind.GetSize())
