"""Planet's Tanager, basic and ortho: HDF-EOS, with wavelengths and bad bands among the cube's attributes."""

from __future__ import annotations

from ..arrays.hierarchy import Hierarchy, Variable
from ..arrays.hints import Hints


def cubes(file: Hierarchy) -> list[str]:
    fields = "/HDFEOS/(GRIDS|SWATHS)/HYP/Data.Fields"
    return (file.cubes(f"{fields}/surface_reflectance") or file.cubes(f"{fields}/toa_radiance"))[:1]


def hints(file: Hierarchy, cube: Variable) -> Hints:
    return Hints(order=(2, 0, 1), on_sensor_grid="/SWATHS/" in cube.name)
