"""PRISMA. Its axes have no names, and its bands are described in the file's attributes.

Each of its two cubes runs from long waves to short. Bands that were not acquired have the wavelength 0.
"""

from __future__ import annotations

from ..arrays.hierarchy import Hierarchy, Variable
from ..arrays.hints import Hints

_CUBE = r"/HDFEOS/SWATHS/PRS_L\w+_{swath}/Data.Fields/{detector}_Cube"
_LARGEST_COUNT = 65535  # stands for the top of the scale at level 2


def cubes(file: Hierarchy) -> list[str]:
    for swath in ("HCO", "HRC"):  # only in the first are the two detectors co-registered
        names = [
            name for part in ("VNIR", "SWIR") for name in file.cubes(_CUBE.format(swath=swath, detector=part))
        ]
        if names:
            return names
    return []


def hints(file: Hierarchy, cube: Variable) -> Hints:
    detector, _, kind = cube.leaf.partition("_")
    if kind != "Cube":
        return Hints(order=(0, 2, 1))
    return Hints(
        order=(0, 2, 1),
        wavelengths=f"List_Cw_{detector}",
        widths=f"List_Fwhm_{detector}",
        longitudes=f"Longitude(_{detector})?",
        latitudes=f"Latitude(_{detector})?",
        transform=_transform(file, cube) if "_L2D_" in cube.name else None,
        scaling=_scaling(file, cube, detector),
        bad_ranges=[(0, 0)],
        descending=True,
    )


def _scaling(file: Hierarchy, cube: Variable, detector: str) -> tuple[float, float] | None:
    if "_L1_" in cube.name:  # radiance = stored / factor - offset
        factor, offset = (file.numbers(f"{what}_{detector}", cube) for what in ("ScaleFactor", "Offset"))
        return (1 / factor[0], 0 - sum(offset[:1])) if factor and factor[0] else None
    low, high = (file.numbers(f"L2Scale{detector}{end}", cube) for end in ("Min", "Max"))
    return ((high[0] - low[0]) / _LARGEST_COUNT, low[0]) if low and high and high > low else None


def _transform(file: Hierarchy, cube: Variable) -> tuple[float, ...] | None:
    names = [f"Product_{corner}corner_{axis}" for corner in ("UL", "LR") for axis in ("easting", "northing")]
    values = [value for name in names for value in file.numbers(name, cube)[:1]]
    rows, columns = cube.shape[0], cube.shape[-1]
    if len(values) < 4 or min(rows, columns) < 2:
        return None
    left, top, right, bottom = values  # the centres of pixels, in single precision
    width, height = round((right - left) / (columns - 1), 2), round((top - bottom) / (rows - 1), 2)
    return (left - width / 2, width, 0.0, top + height / 2, 0.0, -height) if min(width, height) > 0 else None
