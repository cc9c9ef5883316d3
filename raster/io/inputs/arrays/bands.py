"""What a file says of an array's bands and values: wavelengths, widths, bad bands, scale and fill."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...description import Band
from ..readers import Selection
from ..spectral import (
    from_name,
    is_spectral_unit,
    key_of,
    numbers_in,
    resemble_wavelengths,
    width_ratio,
    with_spectra,
)
from .axes import BANDS, coordinate_of
from .hierarchy import Hierarchy, Item, Variable, among
from .hints import Hints

WAVELENGTHS = (
    r"((band|cent(er|re|ral)|radiation)_?){0,2}wave_?(length|number)s?(_?3d|_[nu]m|_cent(er|re)s?)?"
    r"|wv?ls?|wave?s?|lambdas?|band_?cent(er|re)s?"
)
WIDTHS = r"fwhms?(_[nu]m)?|band_?(widths?|pass)|full_width_half_max(imum)?"
GOOD, BAD = r"good_(wavelengths?|bands?)|bbl|bad_bands?_list", r"bad_(wavelengths?|bands?)"
FILLS = (r"_fillvalue", r"missing_value", r"data_ignore_value|no_?data(_?val(ue)?s?)?|fill_?value")
SCALES, OFFSETS = (
    r"scale_?factor|scales?|slope|gains?|data_gain_values",
    r"add_offset|offsets?|intercept|data_offset_values",
)
_USUAL_DIVISORS = (1e3, 1e4)  # by which reflectance is stored as integers
NETCDF_FILL = 9.96e36  # just under what the netCDF library leaves where no real number was written


def wavelength_lists(file: Hierarchy, cube: Variable, hints: Hints) -> Iterator[Item]:
    """Whatever may hold the wavelengths of `cube`, the likeliest first."""
    yield from file.items(hints.wavelengths or WAVELENGTHS, cube)
    coordinates = filter(None, (coordinate_of(file, cube, axis) for axis in range(len(cube.shape))))
    for variable in [*coordinates, *file.find("bands?|channels?", cube)]:
        unit, labels = variable.attribute("units?"), variable.attribute("standard_name|long_name")
        is_band_axis = re.fullmatch("bands?|channels?", variable.leaf, re.IGNORECASE)
        if len(variable.extent) == 1 and (is_band_axis or is_spectral_unit(unit) or "wavelength" in labels):
            entries = file.entries(variable)
            if is_spectral_unit(unit) or "wavelength" in labels or resemble_wavelengths(entries):
                yield Item(variable.leaf, " ".join(entries), unit)


def describe_bands(
    file: Hierarchy, cube: Variable, selection: Selection, hints: Hints
) -> tuple[tuple[Band, ...], bool]:
    """The bands, and whether the file spells wavelengths in micrometres."""
    count = selection.shape[BANDS]
    scales, offsets = (
        scaling(file, cube, count)[:2]
        if hints.scaling is None
        else ([term] * count for term in hints.scaling)
    )
    bands = [
        Band(name, scale=scale, offset=offset, unit=cube.attribute("units?"))
        for name, scale, offset in zip(_names(file, cube, selection), scales, offsets)
    ]
    centres = _of_length(wavelength_lists(file, cube, hints), count)
    widths = _of_length(file.items(hints.widths or WIDTHS, cube), count)
    unit = centres.unit or ("wavenumber" if "number" in centres.name.lower() else "")
    lists = {
        "wavelength": centres.numbers,
        "fwhm": [width * width_ratio(widths.unit, unit) for width in widths.numbers],
        "bbl": _good_bands(file, cube, count),
    }
    items = [
        {"wavelength_units": unit, **{key: repr(values[index]) for key, values in lists.items() if values}}
        for index in range(count)
    ]
    described, micrometres = with_spectra(bands, [items, [from_name(band.name) for band in bands]])
    if hints.bad_ranges and any(band.wavelength for band in described):
        described = tuple(replace(band, good=_is_good(band, hints)) for band in described)
    return described, micrometres


def scaling(file: Hierarchy, variable: Variable, count: int) -> tuple[list[float], list[float], str]:
    """The scale and the offset of each band, and the name of an item whose meaning had to be guessed.

    Only the CF attributes and lists with an entry for each band are sure. A single "gain" may be a camera's
    setting, and a "scale factor" is as often one to divide by.
    """
    terms, guessed = [], ""
    for pattern, standard, default in ((SCALES, "scale_factor", 1.0), (OFFSETS, "add_offset", 0.0)):
        item = next(
            (own for own in among(variable.attributes, pattern) if len(own.numbers) in (1, count)), None
        )
        is_cf = item is not None and item.name == standard
        if item is None and count > 1:
            item = _of_length(file.items(pattern, variable), count)
            if not item.numbers and variable.holds_integers:
                item = _of_length(file.items(standard.replace("_", "_?"), variable), 1)
        stated = item.numbers if item else []
        values = [value if math.isfinite(value) and value else default for value in stated or [default]]
        is_large = bool(item and re.fullmatch("scale_?factor", key_of(item.name))) and min(values) > 1
        if is_cf:
            is_doubtful = is_large and values[0] in _USUAL_DIVISORS
        else:
            is_doubtful = is_large or (len(values) == 1 and values != [default])
        if item and is_doubtful:
            guessed = guessed or item.name
        values = [1 / value for value in values] if is_large and not is_cf else values
        terms.append(values * (count // len(values)))
    return terms[0], terms[1], guessed


def fill_values(file: Hierarchy, variable: Variable, dtype: np.dtype) -> list[float]:
    """The values that stand for none, the chief one first."""
    texts = [variable.attribute(pattern) for pattern in FILLS]
    if not any(texts):
        texts = [Variable("", (), (), file.groups[""]).attribute(FILLS[-1])]
    values = [value for text in texts for value in numbers_in(text) if not math.isnan(value)]
    return list(dict.fromkeys(_unsigned(value, variable, dtype) for value in values))


def valid_range(file: Hierarchy, variable: Variable, dtype: np.dtype) -> tuple[float, float]:
    """The stored values that the CF conventions let count."""
    texts = variable.attribute("valid_range").split() or [
        variable.attribute(f"valid_{end}") for end in ("min", "max")
    ]
    ends = [-math.inf, NETCDF_FILL if file.driver == "netCDF" and dtype.kind == "f" else math.inf]
    is_packed = numbers_in(variable.attribute(SCALES)) not in ([], [1])
    for index, text in enumerate(texts[:2]):
        # Real numbers as the range of packed values are meant as unpacked, against the conventions.
        if len(numbers_in(text)) == 1 and not (is_packed and "." in text):
            ends[index] = _unsigned(numbers_in(text)[0], variable, dtype)
    return (ends[0], ends[1]) if ends[0] < ends[1] else (-math.inf, math.inf)


def _unsigned(value: float, variable: Variable, dtype: np.dtype) -> float:
    wraps = value < 0 and dtype.kind == "u" and variable.attribute("_unsigned")
    return value + 256**dtype.itemsize if wraps else value


def _of_length(items: Iterator[Item], count: int) -> Item:
    return next((item for item in items if len(item.numbers) == count), Item("", ""))


def _names(file: Hierarchy, cube: Variable, selection: Selection) -> list[str]:
    count = selection.shape[BANDS]
    labels = coordinate_of(file, cube, selection.roles.index(BANDS)) if BANDS in selection.roles else None
    for variable in filter(None, [labels, *file.find("band_?names?", cube)]):
        if variable.is_text and len(names := file.entries(variable)) == count:
            return names
    return [""] * count


def _good_bands(file: Hierarchy, cube: Variable, count: int) -> list[float]:
    flags = _of_length(file.items(BAD, cube), count).numbers
    inverted = [1 - flag for flag in flags] if set(flags) <= {0, 1} else []
    return _of_length(file.items(GOOD, cube), count).numbers or inverted


def _is_good(band: Band, hints: Hints) -> bool:
    centre = band.wavelength or 0.0
    return band.good is not False and not any(low <= centre <= high for low, high in hints.bad_ranges)
