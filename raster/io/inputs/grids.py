"""The size of a raster against the limits, and one grid against another."""

from __future__ import annotations

import numpy as np
from osgeo import osr

from ....core.errors import DenoiseError
from ....core.scene.source import MAX_BANDS
from ....core.text import tr
from ..description import Description, Grid
from ..gdal_calls import attempt

MAX_SIDE = 1_000_000
MAX_PIXELS = 2_000_000_000
_TOLERANCE = 0.05  # pixels


def check_size(path: str, rows: int, columns: int, bands: int) -> None:
    """Refuse a raster that is past the limits."""
    if bands > MAX_BANDS:
        raise DenoiseError(
            tr(
                "{path} has {count} bands, and the limit is {limit}. Check that its axes are not swapped, "
                "or split it by bands."
            ).format(path=path, count=bands, limit=MAX_BANDS)
        )
    if max(rows, columns) > MAX_SIDE or rows * columns > MAX_PIXELS:
        raise DenoiseError(
            tr(
                "{path} has {columns} x {rows} pixels. The limits are {side:,} on a side and {pixels:,} in "
                "all: clip it, or split it into parts."
            ).format(path=path, columns=columns, rows=rows, side=MAX_SIDE, pixels=MAX_PIXELS)
        )


def check_same_grid(description: Description, other: Description, name: str) -> None:
    """Refuse `other`, the raster of the parameter `name`, unless its pixels are those of the input."""
    difference = grid_difference(description.grid, other.grid)
    if not difference:
        return
    raise DenoiseError(
        tr(
            "{name} is on another grid than the input: {difference}. Resample it to the input's grid, with "
            "Warp or Align Rasters."
        ).format(name=name, difference=difference)
    )


def grid_difference(first: Grid, second: Grid) -> str:
    """How `second` differs, in words, if it does. Where either lacks a position or a CRS, the rest counts."""
    if (first.rows, first.columns) != (second.rows, second.columns):
        return tr("it has {columns} x {rows} pixels, not {input_columns} x {input_rows}").format(
            columns=second.columns, rows=second.rows, input_columns=first.columns, input_rows=first.rows
        )
    if not same_crs(first.crs, second.crs):
        return tr("it has another CRS")
    return "" if in_register(first, second) else tr("its origin, pixel size or rotation differs")


def in_register(first: Grid, second: Grid, tolerance: float = _TOLERANCE) -> bool:
    """Whether the corners of two grids of one size lie within `tolerance` pixels of each other."""
    if first.transform is None or second.transform is None:
        return True
    terms, others = np.reshape(first.transform, (2, 3)), np.reshape(second.transform, (2, 3))
    corners = np.array([[1, 1, 1, 1], [0, first.columns, 0, first.columns], [0, 0, first.rows, first.rows]])
    pixel = np.hypot(*terms[:, 1:]).min()
    with np.errstate(all="ignore"):  # a damaged header may give any terms
        return bool(np.hypot(*((terms - others) @ corners)).max() <= tolerance * pixel)


def same_crs(first: str, second: str) -> bool:
    """Whether nothing says that two systems differ."""
    if first == second or not (first and second):
        return True
    systems = [attempt(osr.SpatialReference, wkt) for wkt in (first, second)]
    if systems[0] is None or systems[1] is None or systems[0].IsLocal() or systems[1].IsLocal():
        return True  # such as ENVI's "Arbitrary": it says nothing
    # An ENVI header spells a CRS with other names and axes, so compare what the systems do too.
    definitions = [attempt(system.ExportToProj4) for system in systems]
    return bool(systems[0].IsSame(systems[1]) or (definitions[0] and definitions[0] == definitions[1]))
