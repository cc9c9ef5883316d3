"""PACE OCI. Level 1B has a cube for each of three detectors; level 2 has one, with its own wavelengths."""

from __future__ import annotations

from ..arrays.hierarchy import Hierarchy, Variable
from ..arrays.hints import Hints

_DETECTORS = ("blue", "red", "SWIR")


def cubes(file: Hierarchy) -> list[str]:
    parts = [name for part in _DETECTORS for name in file.cubes(f"/observation_data/(rhot|Lt)_{part}")[:1]]
    return parts or file.cubes("/geophysical_data/(Rrs|rhos|rhot)")[:1]


def hints(file: Hierarchy, cube: Variable) -> Hints:
    detector = cube.leaf.rpartition("_")[2]
    if detector in _DETECTORS:
        return Hints(order=(2, 0, 1), wavelengths=f"{detector}_wavelength", widths=f"{detector}_bandpass")
    return Hints()  # of its lists of wavelengths, the one along the cube's own axis is found first
