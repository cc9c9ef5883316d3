"""Coordinate reference systems, from the text that files give them in."""

from __future__ import annotations

import re
from typing import Any

from osgeo import osr

from ..gdal_calls import attempt

# Spelled out, since a worker may not have found PROJ's database yet when this is imported.
WGS84 = (
    'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],'
    'UNIT["degree",0.0174532925199433],AUTHORITY["EPSG","4326"]]'
)


def system_of(text: str) -> Any:
    """The CRS that an EPSG code, WKT or a PROJ string gives, with x first; or None.

    Nothing else is tried: GDAL would take other text for the name of a file or a web address.
    """
    system, text = osr.SpatialReference(), text.strip().strip("{}")
    if code := re.fullmatch(r"(?i)(?:(?:\+init=)?epsg:+ ?)?(\d{4,6})(?:\.0*)?", text):
        failed = attempt(system.ImportFromEPSG, int(code[1]))
    elif text.startswith("+proj"):
        failed = attempt(system.ImportFromProj4, text.replace("+proj=UTM", "+proj=utm"))
    else:
        failed = attempt(system.ImportFromWkt, text) if re.match(r"[A-Z_]+ ?\[", text) else None
    system.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return system if failed == 0 else None


def wkt_of(text: str) -> str:
    """Like `system_of`, as WKT; or empty."""
    system = system_of(text)
    return "" if system is None else str(attempt(system.ExportToWkt) or text)


def utm(zone: int, south: bool) -> str:
    """A UTM zone on WGS 84, as WKT."""
    return wkt_of(str((32700 if south else 32600) + zone)) if 1 <= zone <= 60 else ""
