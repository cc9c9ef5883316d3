"""NEON airborne reflectance, in flight lines or tiles."""

from __future__ import annotations

from ..arrays.hierarchy import Hierarchy, Variable
from ..arrays.hints import Hints


def cubes(file: Hierarchy) -> list[str]:
    return file.cubes("/[^/]+/Reflectance/Reflectance_Data")[:1]


def hints(file: Hierarchy, cube: Variable) -> Hints:
    if cube.leaf != "Reflectance_Data":
        return Hints()
    divisor = next(iter(file.numbers("scale_factor", cube)), 0)
    windows = [item.numbers for item in file.items(r"band_window_\d_nanometers", cube)]  # of water vapour
    return Hints(
        order=(0, 1, 2),  # though its attribute Interleave says BSQ
        scaling=(1 / divisor, 0.0) if divisor > 1 else None,
        bad_ranges=[window for window in windows if len(window) == 2],
    )
