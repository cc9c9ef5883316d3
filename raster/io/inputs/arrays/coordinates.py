"""The map grid that coordinates along an array's rows and columns describe."""

from __future__ import annotations

import re
from typing import NamedTuple

import numpy as np

from ...description import Grid
from ..crs import WGS84, system_of
from ..readers import Selection
from ..spectral import numbers_in
from .axes import COLUMNS, LATITUDES, MAP_AXES, ROWS, coordinate_of, role_of
from .hierarchy import Hierarchy, Variable
from .hints import Hints

_LONGEST_INDEX = 100_000  # bare coordinates in whole steps count pixels below this, and metres above
_UNEVENNESS = 0.1  # of a step, by which coordinates may leave an even grid
_EQUATOR = 40_075  # km; a false easting or northing beyond this was left in metres
_KILOMETRES = r"km|kilomet(er|re)s?"


class _Axis(NamedTuple):
    first: float  # the centre of the first pixel
    step: float
    variable: Variable

    @property
    def unit(self) -> str:
        return self.variable.attribute("units?").lower()

    @property
    def is_labelled(self) -> bool:
        is_named = re.match("lat|lon|north|east", self.variable.leaf.lower())
        return bool(is_named or self.variable.attribute("standard_name|units?"))


def grid_of_coordinates(
    file: Hierarchy, cube: Variable, selection: Selection, hints: Hints, stated: str, derived: str
) -> Grid | None:
    """In the order of the stored rows and columns, which need not be north up.

    The CRS is `stated` in full, or `derived` from CF parameters, whose lengths are in the coordinates' unit.
    """
    rows, columns, _ = selection.shape
    down, across = (_axis(file, cube, selection, role, hints) for role in (ROWS, COLUMNS))
    crs, factor = stated or derived, 1.0
    if not down or not across or _count_pixels(down, across, bool(crs)):
        return None
    system = system_of(crs)
    is_projected = system is not None and system.IsProjected()
    left, top = across.first - across.step / 2, down.first - down.step / 2
    if _are_latitudes(down, rows):
        crs = system.CloneGeogCS().ExportToWkt() if is_projected else crs or WGS84
        if min(left, left + across.step * columns) >= 180 and (system_of(crs).GetName() or "") == "WGS 84":
            left -= 360  # where maps of the Earth have it
    elif is_projected and re.match("rad|deg", down.unit):
        crs = ""  # scan angles, say
    elif is_projected and re.fullmatch(_KILOMETRES, down.unit):
        if not stated:
            shift = max(abs(system.GetProjParm(f"false_{axis}")) for axis in ("easting", "northing"))
            system.SetLinearUnits(*(("kilometre", 1000) if 0 < shift < _EQUATOR else ("metre", 1)))
            crs = system.ExportToWkt()
        factor = 1000 / system.GetLinearUnits()
    terms = (left, across.step, 0.0, top, 0.0, down.step)
    return Grid(rows, columns, tuple(term * factor for term in terms), crs)


def _axis(file: Hierarchy, cube: Variable, selection: Selection, role: int, hints: Hints) -> _Axis | None:
    """The coordinates along the rows or the columns, if they are even."""
    length, axis = selection.shape[role], selection.roles.index(role)
    own = coordinate_of(file, cube, axis)
    is_named = own and re.fullmatch(rf"{MAP_AXES[role]}|[xy]_?(dim|coord).*", own.leaf.lower())
    if own and not is_named and not own.attribute("standard_name|axis") and role_of(own) != role:
        own = None  # the numbers of lines, or their times
    other_axes = set(cube.named_axes) - {cube.axes[axis]}
    for variable in filter(None, [own, *([] if hints.on_sensor_grid else file.find(MAP_AXES[role], cube))]):
        fits = variable.extent == (length,) and not other_axes & set(variable.named_axes)
        centres = np.array(numbers_in(" ".join(file.entries(variable))) if fits else [])
        if len(centres) == length and np.isfinite(centres).all():
            for values in (centres, centres[0] + _unwrapped(centres - centres[0])):
                if step := _even_step(values):
                    return _Axis(float(values[0]), step, variable)
    return None


def _unwrapped(degrees: np.ndarray) -> np.ndarray:
    """Longitudes from the first, without their jump at the date line."""
    steps = np.diff(degrees, prepend=0)
    return np.cumsum(steps - 360 * np.sign(steps) * (np.abs(steps) > 180))


def _even_step(centres: np.ndarray) -> float:
    """The step between coordinates, or 0 if they are not even."""
    step = float(centres[-1] - centres[0]) / (len(centres) - 1)
    rounding = min(float(np.abs(centres).max()) * 2.0**-23, abs(step) / 2)  # of single precision
    departure = np.abs(centres - centres[0] - step * np.arange(len(centres))).max()
    return step if departure < _UNEVENNESS * abs(step) + rounding else 0.0


def _are_latitudes(down: _Axis, rows: int) -> bool:
    """Those of a rotated pole are not, nor are metres under that name."""
    is_called_so = re.fullmatch(LATITUDES, down.variable.leaf.lower()) or "degree" in down.unit
    farthest = max(abs(down.first), abs(down.first + down.step * (rows - 1)))
    is_rotated = down.variable.attribute("standard_name") == "grid_latitude"
    return bool(is_called_so) and farthest <= 90 + abs(down.step) and not is_rotated


def _count_pixels(down: _Axis, across: _Axis, has_crs: bool) -> bool:
    """Whether coordinates only number the pixels, as those of an image without a position do."""
    axes = (down, across)
    if all(axis.step == 1 and 0 <= axis.first <= 1 for axis in axes):
        return True
    if has_crs or min(down.step, across.step) < 0:
        return False
    if any(axis.is_labelled for axis in axes):
        return not re.match(r"m$|met|km|deg|$", down.unit)
    return all(0 <= axis.first <= (_LONGEST_INDEX if axis.step.is_integer() else axis.step) for axis in axes)
