"""A job: an algorithm's id and its parameters, as plain JSON. Importing this needs no GDAL."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True)
class Job:
    """One run of one algorithm."""

    algorithm: str
    # By the names of the task's options: paths as GDAL opens them, bands from 1, choices by key.
    parameters: dict[str, Any]
    # What only the QGIS layer knows, by raster parameter:
    #   "nodata": for each band, the [low, high] ranges that the user made nodata (null for no bound)
    #   "use_file_nodata": for each band, whether the file's own nodata value counts
    #   "crs": WKT, where the user gave the layer another CRS than its file has
    layers: dict[str, dict[str, Any]] = field(default_factory=dict)


def scene_name(path: str) -> str:
    """A short name for a raster, fit for a file: `a/b.tif` gives `b`, and `NETCDF:"b.nc":c` gives `b_c`."""
    subdataset = re.fullmatch(r'\w{2,}:"(.+)":(.+)|\w{2,}:(.+?\.\w+):(.+)', path)
    file, part = filter(None, subdataset.groups()) if subdataset else (path, "")
    name = re.split(r"[/\\]", file.rstrip("/\\"))[-1]
    stem = re.sub(r"(?<=.)\.[A-Za-z]\w{0,4}$", "", name)
    return "_".join([stem, *re.findall(r"\w+", part)[-1:]])
