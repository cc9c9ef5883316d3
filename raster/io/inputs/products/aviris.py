"""AVIRIS-3 and AVIRIS-5 in netCDF. Level 1B is a swath with a lookup table; level 2A is on a map grid."""

from __future__ import annotations

from ..arrays.hierarchy import Hierarchy, Variable
from ..arrays.hints import Hints

_TABLE = ("/geolocation_lookup_table/line", "/geolocation_lookup_table/sample")


def cubes(file: Hierarchy) -> list[str]:
    return file.cubes("/radiance/radiance|/reflectance/reflectance")[:1]


def hints(file: Hierarchy, cube: Variable) -> Hints:
    # The file's geotransform is that of the table, and so the cube's only if the two have one size.
    table = file.variables.get(_TABLE[0])
    is_swath = "lines" in cube.axes or (table is not None and table.shape != cube.shape[-2:])
    return Hints(lookup_table=_TABLE if is_swath else None, on_sensor_grid=is_swath)
