"""Which axes of an array hold rows, columns and bands, from the names of its dimensions if it has any."""

from __future__ import annotations

import re
from numbers import Integral
from typing import Any, Callable

from ..errors import DenoiseError
from ..text import tr

# The names that rioxarray, ENVI, CF and the missions' netCDF products use. Each must match a whole word.
_ROWS = "n?y|rows?|lines?|frames?|scanlines?|scans|lat|latitude|northing|height|down_?track|along_?track"
_COLUMNS = "n?x|cols?|columns?|samples?|pixels_per_line|lon|longitude|easting|width|a?cross_?track"
_BANDS = "bands?|wavelengths?|wavenumbers?|wl|wvl|lambda|channels?|spectral|spectrum"
_SPECTRAL_UNITS = "nm|um|µm|nanomet(er|re)s?|micromet(er|re)s?|microns?"


def axis_order(array: Any, band_axis: int | str | None, warn: Callable[[str], None]) -> tuple[int, ...]:
    """The axes of rows, columns and, if there are three, bands. `band_axis` overrules the names."""
    names = [str(name) for name in getattr(array, "dims", [""] * array.ndim)]
    if array.ndim == 2:
        if band_axis is not None or any(_says(name, _BANDS) for name in names):
            raise DenoiseError(
                tr("An array with two axes is taken as one band. Give a cube with rows, columns and bands.")
            )
        bands = []
    else:
        bands = [_find_bands(array, names, warn) if band_axis is None else _named_axis(band_axis, names)]
    first, second = (axis for axis in range(array.ndim) if axis not in bands)
    swapped = _rank(names[first]) > _rank(names[second])
    return (second, first, *bands) if swapped else (first, second, *bands)


def _rank(name: str) -> int:
    """Rows come first and columns last. "pixels_per_line" is of columns."""
    return 1 if _says(name, _COLUMNS) else -_says(name, _ROWS)


def _says(name: str, words: str) -> bool:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", "_", name).lower()  # nBands
    return any(re.search(rf"(?<![a-z])({words})(?![a-z])", text) for text in (name.lower(), spaced))


def _named_axis(band_axis: int | str, names: list[str]) -> int:
    if isinstance(band_axis, Integral) and -len(names) <= int(band_axis) < len(names):
        return int(band_axis) % len(names)
    if band_axis and band_axis in names:
        return names.index(str(band_axis))
    raise DenoiseError(
        tr("{name} is {value}, but must be {wanted}.").format(
            name="band_axis",
            value=repr(band_axis),
            wanted=tr("one of {choices}").format(choices=", ".join(filter(None, ["0", "1", "2", *names]))),
        )
    )


def _find_bands(array: Any, names: list[str], warn: Callable[[str], None]) -> int:
    """The one axis that is named as bands, or that has wavelengths, or that is not named as space."""
    if not any(names):
        return 2
    for fits in (
        [_says(name, _BANDS) for name in names],
        [_has_wavelengths(array, dimension) for dimension in array.dims],
        [not _says(name, f"{_ROWS}|{_COLUMNS}") for name in names],
    ):
        if sum(fits) == 1:
            return fits.index(True)
    warn(
        tr(
            "The names {names} do not tell which dimension holds the bands, so the last is taken. Say which "
            "with band_axis."
        ).format(names=", ".join(names))
    )
    return 2


def _has_wavelengths(array: Any, dimension: Any) -> bool:
    return any(
        _says(str(name), _BANDS) or _says(str(coordinate.attrs.get("units", "")), _SPECTRAL_UNITS)
        for name, coordinate in array.coords.items()
        if coordinate.dims == (dimension,)
    )
