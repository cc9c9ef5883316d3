"""EMIT radiance and reflectance: swaths, with a lookup table that the file's geotransform belongs to."""

from __future__ import annotations

from ..arrays.hierarchy import Hierarchy, Variable
from ..arrays.hints import Hints

_TABLE = ("/location/glt_y", "/location/glt_x")


def cubes(file: Hierarchy) -> list[str]:
    names = file.cubes("/(radiance|reflectance|reflectance_uncertainty|mask|obs)")
    return [name for name in names if "downtrack" in file.variables[name].axes or _has_table(file)][:1]


def hints(file: Hierarchy, cube: Variable) -> Hints:
    is_swath = "ortho_y" not in cube.axes
    return Hints(lookup_table=_TABLE if is_swath else None, on_sensor_grid=is_swath)


def _has_table(file: Hierarchy) -> bool:
    return _TABLE[0] in file.variables
