"""A job: an algorithm's id and its parameters, as plain JSON. Importing this needs no GDAL."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, field
from typing import Any

from ..core.errors import DenoiseError
from ..core.text import tr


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
    # For AREA it holds "polygons", each as WKB in hexadecimal, and their "crs".
    layers: dict[str, dict[str, Any]] = field(default_factory=dict)


def split_extent(text: str) -> tuple[list[float], str]:
    """The four edges and the CRS of `xmin,xmax,ymin,ymax [CRS]`, which is how QGIS spells an extent."""
    edges, _, crs = text.partition("[")
    numbers = _numbers(edges.split(","))
    if len(numbers) != 4 or not (numbers[0] < numbers[1] and numbers[2] < numbers[3]):
        raise DenoiseError(
            tr(
                "EXTENT is {value}, but must be xmin,xmax,ymin,ymax, each minimum below its maximum. A CRS "
                "may follow, as in [EPSG:4326]."
            ).format(value=text)
        )
    return numbers, crs.strip().removesuffix("]").strip()


def split_wavelengths(text: str) -> list[list[float]]:
    """The ranges in text such as `400-1340;1460-1790`, each as its two ends."""
    parts = re.findall(r"[^;,\s]+", re.sub(r"\s*[-\u2013]\s*", "-", text.replace("nm", " ")))
    ranges = [_numbers(part.split("-")) for part in parts]
    if not ranges or not all(len(ends) == 2 and ends[0] <= ends[1] for ends in ranges):
        raise DenoiseError(
            tr("WAVELENGTHS is {value}, but must be ranges in nm, such as 400-1340;1460-1790.").format(
                value=text
            )
        )
    return ranges


def _numbers(texts: list[str]) -> list[float]:
    """Empty unless all are finite numbers."""
    try:
        numbers = list(map(float, texts))
    except ValueError:
        return []
    return numbers if all(map(math.isfinite, numbers)) else []


def scene_name(path: str) -> str:
    """A short name for a raster, fit for a file: `a/b.tif` gives `b`, and `NETCDF:"b.nc":c` gives `b_c`."""
    subdataset = re.fullmatch(r'\w{2,}:"(.+)":(.+)|\w{2,}:(.+?\.\w+):(.+)', path)
    file, part = filter(None, subdataset.groups()) if subdataset else (path, "")
    name = re.split(r"[/\\]", file.rstrip("/\\"))[-1]
    stem = re.sub(r"(?<=.)\.[A-Za-z]\w{0,4}$", "", name)
    return "_".join([stem, *re.findall(r"\w+", part)[-1:]])
