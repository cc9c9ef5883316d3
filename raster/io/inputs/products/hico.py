"""HICO and HYPSO: a swath with its wavelengths among its attributes, beside quicklooks and calibration.

HYPSO may instead have one variable for each band, which needs nothing from here.
"""

from __future__ import annotations

from ..arrays.hierarchy import Hierarchy, Variable
from ..arrays.hints import Hints


def cubes(file: Hierarchy) -> list[str]:
    return file.cubes("/products/Lt")


def hints(file: Hierarchy, cube: Variable) -> Hints:
    bands_last = len(file.numbers("wavelengths", cube)) == cube.shape[-1]
    return Hints(order=(0, 1, 2) if bands_last else None, on_sensor_grid=True)
