"""What a product's specification says of a cube, and its file does not."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Hints:
    """Where things are. Whatever is left out is searched for under its usual names."""

    order: tuple[int, ...] | None = None  # which of rows (0), columns (1) and bands (2) each axis is
    # Patterns for the names of variables or attributes:
    wavelengths: str = ""
    widths: str = ""
    longitudes: str = ""
    latitudes: str = ""
    lookup_table: tuple[str, str] | None = None  # the full names of its rows and its columns
    on_sensor_grid: bool = False  # if so, a geotransform in the file is not the cube's
    transform: tuple[float, ...] | None = None
    scaling: tuple[float, float] | None = None  # scale and offset
    bad_ranges: Sequence[Sequence[float]] = ()  # of wavelengths in nm, each from low to high
    descending: bool = False  # whether its bands are to be reversed when it is joined with other cubes
