"""Which axes of an array are its rows, its columns and its bands."""

from __future__ import annotations

import itertools
import re
from collections.abc import Collection

from ..readers import Selection
from .hierarchy import Hierarchy, Variable

ROWS, COLUMNS, BANDS = range(3)
LONGITUDES, LATITUDES = r"(nav_)?lon(g|gitude)?s?", r"(nav_)?lat(itude)?s?"
MAP_AXES = (rf"y|northings?|{LATITUDES}", rf"x|eastings?|{LONGITUDES}")  # for rows and for columns
TIME = r"t|times?|dates?|.*_time"
_NAMES = {
    BANDS: r".*(band|wave|spectr|channel).*|wv?ls?|lambda",
    ROWS: rf"{MAP_AXES[ROWS]}|(n_?|number_of_)?(rows?|lines?|scans?|frames?)"
    r"|.*(down|along)_?track|ydim.*|height",
    COLUMNS: rf"{MAP_AXES[COLUMNS]}|(n_?|number_of_)?col(umn)?s?|.*(sample|pixel).*"
    r"|.*cross_?track|xdim.*|width",
}
_STANDARD_NAMES = {
    BANDS: r".*radiation_wave.*",
    ROWS: r"y|.*_y_coordinate|latitude",
    COLUMNS: r"x|.*_x_coordinate|longitude",
}
_DEGREES = {ROWS: r"degrees?_?n(orth)?", COLUMNS: r"degrees?_?e(ast)?"}


def coordinate_of(file: Hierarchy, cube: Variable, axis: int) -> Variable | None:
    """The coordinate variable of an axis: the one of its name and length."""
    found = file.find(re.escape(cube.axes[axis]), cube)
    return next((variable for variable in found if variable.shape == (cube.shape[axis],)), None)


def role_of(coordinate: Variable) -> int | None:
    """What a coordinate variable is for, by its CF attributes."""
    for key, patterns in (("standard_name", _STANDARD_NAMES), ("axis", _STANDARD_NAMES), ("units", _DEGREES)):
        for role, pattern in patterns.items():
            if re.fullmatch(pattern, coordinate.attribute(key), re.IGNORECASE):
                return role
    return None


def named_role(file: Hierarchy, cube: Variable, axis: int) -> int | None:
    """What an axis is: by its name, its coordinate variable, or the map coordinates that lie along it."""
    for role, pattern in _NAMES.items():
        if re.fullmatch(pattern, cube.axes[axis], re.IGNORECASE):
            return role
    coordinate = coordinate_of(file, cube, axis)
    if coordinate and role_of(coordinate) is not None:
        return role_of(coordinate)
    along = [
        role
        for role, pattern in enumerate(MAP_AXES)
        if any(variable.named_axes == [cube.axes[axis]] for variable in file.find(pattern, cube))
    ]
    return along[0] if len(along) == 1 else None  # a flight track has both along one axis


def select(
    file: Hierarchy, cube: Variable, band_counts: Collection[int], index: int = 0
) -> tuple[Selection, bool]:
    """The reading of `cube` that agrees best with the file, and whether that settles the spectral axis.

    `band_counts` are the lengths of its lists of wavelengths. Names outrank those, and they outrank the
    sizes of coordinates. Among equals a square image wins, and then the usual order.
    A fourth axis is cut at `index`.
    """
    shape, count = cube.shape, len(cube.shape)
    named = [named_role(file, cube, axis) for axis in range(count)]
    timed = [bool(re.fullmatch(TIME, name, re.IGNORECASE)) for name in cube.axes]
    lengths = [{variable.extent for variable in file.find(pattern, cube)} for pattern in MAP_AXES]
    planes = {extent for extent in lengths[ROWS] if len(extent) == 2}

    def agreement(axes: tuple[int, ...]) -> tuple[int, ...]:
        sizes = [shape[axis] for axis in axes]
        return (
            sum(size > 1 for size in sizes),
            sum(named[axis] == role for role, axis in enumerate(axes)) - sum(timed[axis] for axis in axes),
            len(axes) == 2 or sizes[BANDS] in band_counts,
            sum((sizes[role],) in lengths[role] for role in (ROWS, COLUMNS)) + (tuple(sizes[:2]) in planes),
        )

    def habit(axes: tuple[int, ...]) -> tuple[bool | int, ...]:
        order = tuple(axes.index(axis) for axis in sorted(axes))
        is_plane = len(axes) == 3 and shape[axes[BANDS]] == 1
        is_square = shape[axes[ROWS]] == shape[axes[COLUMNS]] and not file.has_convention
        is_usual = order == file.usual_order
        return axes[ROWS] < axes[COLUMNS], is_plane, is_square, is_usual, order[-1] == BANDS, min(axes)

    usable = sorted(range(count), key=lambda axis: (shape[axis] == 1, named[axis] is None))[:4]
    choices = {axes: agreement(axes) for axes in itertools.permutations(usable, min(count, 3))}
    best = [axes for axes, score in choices.items() if score == max(choices.values())]
    axes = max(best, key=habit)
    roles = tuple(axes.index(axis) if axis in axes else None for axis in range(count))
    selection = Selection(shape, roles, index)
    return selection, selection.shape[BANDS] == 1 or len({other[BANDS:] for other in best}) == 1
