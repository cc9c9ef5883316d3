"""What the StructMetadata of an HDF-EOS file says of a variable: the names of its axes, and its grid."""

from __future__ import annotations

import math

from .. import odl
from ..crs import WGS84, utm, wkt_of
from ..spectral import number_in, numbers_in
from .hierarchy import Hierarchy, Variable

_WGS84_SPHEROID = "12"  # its code in the General Cartographic Transformation Package


def structure_of(file: Hierarchy, variable: Variable) -> odl.Block:
    """The grid or swath that `variable` is a field of. It is empty if there is none."""
    parts = variable.name.split("/")
    if len(parts) < 5 or parts[1] != "HDFEOS":
        return odl.Block()
    text = "".join(item.text for item in file.items(r"structmetadata\.\d+", variable))
    key = "GRIDNAME" if parts[2] == "GRIDS" else "SWATHNAME"
    return next((group for group in odl.parse(text).walk() if group.items.get(key) == parts[3]), odl.Block())


def axis_names(structure: odl.Block, variable: Variable) -> tuple[str, ...]:
    for group in structure.walk():
        if group.items.get("DATAFIELDNAME") == variable.leaf and len(group.entries("DIMLIST")) == len(
            variable.shape
        ):
            return tuple(group.entries("DIMLIST"))
    return variable.axes


def transform_of(structure: odl.Block, rows: int, columns: int) -> tuple[float, ...] | None:
    corners = [
        *numbers_in(structure.find("UPPERLEFTPOINTMTRS")),
        *numbers_in(structure.find("LOWERRIGHTMTRS")),
    ]
    size = [number_in(structure.find(key)) for key in ("YDIM", "XDIM")]
    if len(corners) != 4 or size != [rows, columns]:
        return None
    left, top, right, bottom = map(_degrees, corners) if _projection(structure) == "GEO" else corners
    origin = structure.find("GRIDORIGIN")[-2:]  # the corner that the first pixel lies in
    left, right = (right, left) if origin in ("UR", "LR") else (left, right)
    top, bottom = (bottom, top) if origin in ("LL", "LR") else (top, bottom)
    return left, (right - left) / columns, 0.0, top, 0.0, (bottom - top) / rows


def crs_of(structure: odl.Block) -> str:
    projection, zone = _projection(structure), int(number_in(structure.find("ZONECODE")) or 0)
    if projection == "UTM" and structure.find("SPHERECODE") in ("", _WGS84_SPHEROID):
        return utm(abs(zone), south=zone < 0)
    if projection == "SNSOID" and len(terms := numbers_in(structure.find("PROJPARAMS"))) >= 8:
        return wkt_of(f"+proj=sinu +R={terms[0]} +lon_0={_degrees(terms[4])} +x_0={terms[6]} +y_0={terms[7]}")
    return WGS84 if projection == "GEO" else ""


def _projection(structure: odl.Block) -> str:
    return structure.find("PROJECTION").rpartition("_")[2]


def _degrees(packed: float) -> float:
    """From degrees, minutes and seconds that are packed as DDDMMMSSS.SS."""
    degrees, rest = divmod(abs(packed), 1e6)
    minutes, seconds = divmod(rest, 1e3)
    return math.copysign(degrees + minutes / 60 + seconds / 3600, packed)
