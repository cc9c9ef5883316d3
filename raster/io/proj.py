"""PROJ's database, without which GDAL misreads or drops a raster's CRS."""

from __future__ import annotations

import os
from collections.abc import Sequence

from osgeo import osr

from ...core.errors import DenoiseError
from .gdal_calls import checked, proj_failure

_PROJECTED_CRS = 32633  # any that GDAL must look up; it knows EPSG:4326 without a database


def check_proj(fallbacks: Sequence[str] = ()) -> None:
    """Raise unless PROJ can look up a CRS: where it searches by itself, or else in one of `fallbacks`.

    QGIS on macOS tells only its own process where the database is, so a worker gets those folders.
    """
    reason = _lookup_error()
    if not reason:
        return
    for folder in fallbacks:
        if os.path.isfile(os.path.join(folder, "proj.db")):
            osr.SetPROJSearchPaths([folder])
            if not _lookup_error():
                return
    raise DenoiseError(proj_failure(reason))


def database_path() -> str:
    """The first proj.db on PROJ's search path, or nothing."""
    paths = (os.path.join(folder, "proj.db") for folder in osr.GetPROJSearchPaths() or ())
    return next(filter(os.path.isfile, paths), "")


def _lookup_error() -> str:
    with checked("", "") as failures:
        try:
            found = osr.SpatialReference().ImportFromEPSG(_PROJECTED_CRS) == 0
        except RuntimeError as error:
            found = False
            failures.append(str(error))
        reason = "" if found else next(iter(failures), f"EPSG:{_PROJECTED_CRS}")
        failures.clear()
    return reason
