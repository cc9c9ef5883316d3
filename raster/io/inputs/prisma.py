"""PRISMA products. Their axes have no names, and their bands are described in the file's attributes."""

from __future__ import annotations

import re
from dataclasses import replace

from osgeo import osr

from ..description import Description, Grid
from ..gdal_calls import attempt
from .hierarchy import Hierarchy

ORDER = (0, 2, 1)  # rows, bands, columns
_CUBE = re.compile(r"(/HDFEOS/SWATHS/PRS_(L\w+?)_\w+)/Data[ _]Fields/(VNIR|SWIR)_Cube")


def is_cube(name: str) -> bool:
    return bool(_CUBE.fullmatch(name))


def positions(file: Hierarchy, name: str) -> tuple[str | None, str | None]:
    """The arrays with the longitude and the latitude of each pixel of a cube."""
    swath, _, detector = _parts(name)
    longitudes, latitudes = (
        next(
            filter(re.compile(f"{swath}/Geolocation.Fields/{axis}(_{detector})?").fullmatch, file.arrays),
            None,
        )
        for axis in ("Longitude", "Latitude")
    )
    return longitudes, latitudes


def described(file: Hierarchy, name: str, description: Description) -> Description:
    """Add wavelengths, scale and, at level 2D, the map grid.

    Bands stay in the file's order, from long waves to short. Those that were not acquired have the
    wavelength 0 there, and are flagged bad.
    """
    _, level, detector = _parts(name)
    detector = detector.title()
    count = len(description.bands)
    scale, offset = _scaling(file, level, detector)
    bands = [replace(band, scale=scale, offset=offset) for band in description.bands]
    centres, widths = (file.attribute(f"List_{what}_{detector}") for what in ("Cw", "Fwhm"))
    if len(centres) == count:
        bands = [
            replace(band, wavelength=centre or None, fwhm=width or None, good=centre > 0)
            for band, centre, width in zip(bands, centres, widths if len(widths) == count else [0.0] * count)
        ]
    grid = _map_grid(file, description.grid) if level == "L2D" else description.grid
    return replace(description, grid=grid, bands=tuple(bands))


def _parts(name: str) -> tuple[str, str, str]:
    swath, level, detector = _CUBE.findall(name)[0]
    return swath, level, detector


def _scaling(file: Hierarchy, level: str, detector: str) -> tuple[float, float]:
    if level == "L1":  # radiance = stored / factor - offset
        factor, offset = (file.attribute(f"{what}_{detector}") for what in ("ScaleFactor", "Offset"))
        return (1 / factor[0], 0 - sum(offset[:1])) if factor and factor[0] else (1.0, 0.0)
    low, high = (file.attribute(f"L2Scale{detector}{end}") for end in ("Min", "Max"))
    return ((high[0] - low[0]) / 65535, low[0]) if low and high and high > low else (1.0, 0.0)


def _map_grid(file: Hierarchy, grid: Grid) -> Grid:
    names = [f"Product_{corner}corner_{axis}" for corner in ("UL", "LR") for axis in ("easting", "northing")]
    values = [value for name in (*names, "Epsg_Code") for value in file.attribute(name)[:1]]
    if len(values) < 5 or min(grid.rows, grid.columns) < 2:
        return grid
    left, top, right, bottom, code = values  # the corners are centres of pixels, in single precision
    width, height = round((right - left) / (grid.columns - 1), 2), round((top - bottom) / (grid.rows - 1), 2)
    system = osr.SpatialReference()
    if attempt(system.ImportFromEPSG, int(code)) != 0 or min(width, height) <= 0:
        return grid
    transform = (left - width / 2, width, 0.0, top + height / 2, 0.0, -height)
    return Grid(grid.rows, grid.columns, transform, system.ExportToWkt())
