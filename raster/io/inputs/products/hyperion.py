"""Hyperion at levels 1T and 1Gst: a GeoTIFF for each band, and an MTL file with each detector's scale."""

from __future__ import annotations

import os
import re

from ...description import Band
from ...gdal_calls import legible
from .. import odl
from ..opened import Opened
from ..sidecars import Sidecar
from ..spectral import number_in
from ..virtual import beside, content_of

_BAND_FILE = re.compile(r"(?i)(EO1H\w*)_B(\d{3})_(L1\w+)\.TIF")
_LAST_VNIR_BAND = 70


def sidecar(path: str, opened: Opened) -> Sidecar | None:
    name = _BAND_FILE.fullmatch(os.path.basename(path))
    file = name and beside(path, f"{name[1]}_MTL_{name[3]}.TXT", f"{name[1]}_MTL.TXT", f"{name[1]}_MTL.L1T")
    if not name or not file:
        return None
    detector = "VNIR" if int(name[2]) <= _LAST_VNIR_BAND else "SWIR"
    divisor = number_in(odl.parse(legible(content_of(file))).find(f"SCALING_FACTOR_{detector}"))
    return Sidecar(file, (Band(scale=1 / divisor),) * len(opened.nodata)) if divisor else None
