"""Wavelengths, widths and the bad band list, from whichever convention a file follows."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from ..description import Band

SPECTRAL_ITEMS = frozenset({"wavelength", "wavelength_units", "wavelength_unit", "fwhm", "bbl"})
_PLURALS = {"wavelengths", "fwhms"}

_NANOMETRES = {  # in one of each unit
    r"nm|nanomet.*": 1.0,
    r"[uµμ]m|micro(met|n).*": 1e3,
    r"mm|millimet.*": 1e6,
    r"cm|centimet.*": 1e7,
    r"m|met(er|re)s?": 1e9,
    r"[aå]|[aå]ngstr.*": 0.1,
}
_RECIPROCAL = {
    r"wavenumbers?|cm\W*[-\u2212]1\W?|cm⁻¹|(1 ?)?/ ?cm": 1e7,
    r"m\W*[-\u2212]1\W?|m⁻¹|(1 ?)?/ ?m": 1e9,
    "ev": 1239.841984,
    "thz": 299_792.458,
    "ghz": 299_792_458.0,
    "mhz": 299_792_458e3,
}  # nm = this / value
_IMAGERY_UNIT = "micrometres by definition"  # it says nothing of how the file likes them spelled
_OPTICAL = (100.0, 30_000.0)  # nm; a unit that puts a band outside this is taken for a slip
_SHORTEST_UNLABELLED = 300  # nm; whole numbers that start lower are more likely the numbers of bands
_IN_NAME = re.compile(
    r"(?<!\d)(\d{3,5}[,_]\d{1,2}|\d+(?:[.p]\d+)?)"  # the names of files avoid decimal points
    r"[\s_]?\s*(nm|nanomet[a-z]+|[uµμ]m|micromet[a-z]+)(?![a-z\d])",
    re.IGNORECASE,
)


def key_of(name: str) -> str:
    """An item's name in one spelling: "Wavelength  Units" is "wavelength_units"."""
    return "_".join(name.lower().split())


def split_list(text: str) -> list[str]:
    """The entries of an ENVI list, with or without its braces."""
    inner = text.strip().removeprefix("{").removesuffix("}").strip().rstrip(",")
    return [entry.strip() for entry in inner.split(",")] if inner else []


def number_in(text: str | None) -> float | None:
    """The finite number that `text` spells, if it does."""
    try:
        value = float(text or "")
    except ValueError:
        return None
    return value if math.isfinite(value) else None


def numbers_in(text: str) -> list[float]:
    """The numbers of a list, however it is bracketed and separated. None at all if any entry is no number."""
    try:
        return [float(entry) for entry in re.findall(r"[^\s,;()\[\]{}\"']+", text)]
    except ValueError:
        return []


def with_decimal_points(text: str) -> str:
    """A list as in "1,5, 2,5", whose entries a comma and a space separate, with points in its numbers."""
    return re.sub(r"(?<=\d),(?=\d)", ".", text) if re.search(r",\s|;", text) else text


def resemble_wavelengths(entries: Sequence[str]) -> bool:
    """Whether values that nothing names are wavelengths rather than band numbers, which go up by one."""
    values = sorted(numbers_in(" ".join(entries)))
    if len(values) < 2 or not all(map(math.isfinite, values)) or _guess_unit(values) is None:
        return False
    if not all(value.is_integer() for value in values):
        return True
    return values[0] >= _SHORTEST_UNLABELLED and all(high - low > 1 for low, high in zip(values, values[1:]))


def is_spectral_unit(unit: str) -> bool:
    """Whether only a spectral axis would have this unit. Metres, say, may be on the ground."""
    unit = unit.strip().lower()
    return (_look_up(_NANOMETRES, unit) or math.inf) <= 1e3 or bool(_look_up(_RECIPROCAL, unit))


def width_ratio(unit: str, wanted: str) -> float:
    """What a length in `unit` is multiplied by to be in `wanted`; 1 if either is not known."""
    ours, theirs = (_look_up(_NANOMETRES, name.strip().lower()) for name in (unit, wanted))
    return ours / theirs if ours and theirs else 1.0


def per_band(items: Mapping[str, str], count: int) -> list[dict[str, str]]:
    """Deal the lists of a whole file out to its bands. A list of another length says nothing of them."""
    named = {key_of(name): value for name, value in items.items()}
    dealt: list[dict[str, str]] = [{} for _ in range(count)]
    named = {**{name.removesuffix("s"): named[name] for name in _PLURALS & named.keys()}, **named}
    for name in SPECTRAL_ITEMS & named.keys():
        if "unit" in name:
            entries = [named[name]] * count
        else:
            entries = _entries(named[name])
            entries = entries if len(entries) == count else _entries(with_decimal_points(named[name]))
        if len(entries) == count:
            for band, entry in zip(dealt, entries):
                band[name] = entry
    return dealt


def from_imagery(items: Mapping[str, str]) -> dict[str, str]:
    """A band's IMAGERY domain, in the words of the other conventions."""
    words = {"CENTRAL_WAVELENGTH_UM": "wavelength", "FWHM_UM": "fwhm"}
    return {
        "wavelength_units": _IMAGERY_UNIT,
        **{words[name]: items[name] for name in words if name in items},
    }


def from_name(name: str) -> dict[str, str]:
    """The wavelength in a band's name, such as "Band 3 (450.5 nm)"."""
    for number, unit in _IN_NAME.findall(name):
        number = re.sub(r"\D", ".", number)
        if unit.lower()[0] != "n" or float(number) >= _OPTICAL[0]:  # or it is a width
            return {"wavelength": number, "wavelength_units": unit}
    return {}


def with_spectra(
    bands: Sequence[Band], conventions: Sequence[Sequence[Mapping[str, str]]]
) -> tuple[tuple[Band, ...], bool]:
    """Give `bands` what the first of `conventions` says that says anything; each has items for every band.

    Also returns whether the file spells wavelengths in micrometres.
    """
    read = [_interpret(convention) for convention in conventions]
    result = []
    for index, band in enumerate(bands):
        wavelength, fwhm, good = (_first([entries[index][part] for entries, _ in read]) for part in range(3))
        result.append(
            replace(band, wavelength=wavelength, fwhm=fwhm, good=None if good is None else good != 0)
        )
    spelled = [factor for _, factor in read if factor]
    return tuple(result), bool(spelled) and spelled[0] == 1e3


def _entries(text: str) -> list[str]:
    return re.split(r"[\s;]+", " ".join(split_list(text.strip("[]() "))))


def _first(values: list[float | None]) -> float | None:
    """The first value, or a later one of which it is only a rounding, as GDAL's IMAGERY items are."""
    known = [value for value in values if value is not None and math.isfinite(value)]
    if known and abs(known[0] - round(known[0])) < 1e-9:
        return next((value for value in known[1:] if abs(value - known[0]) <= 0.5), known[0])
    return known[0] if known else None


def _interpret(
    convention: Sequence[Mapping[str, str]],
) -> tuple[list[tuple[float | None, float | None, float | None]], float | None]:
    bands = [{key_of(name): value for name, value in items.items()} for items in convention]
    centres = [number_in(band.get("wavelength")) for band in bands]
    guess = _guess_unit([centre for centre in centres if centre])
    widths = [number_in(band.get("fwhm")) for band in bands]
    # No band is as wide as its wavelength is long. So these are nanometres, beside micrometres.
    are_mixed = guess == 1e3 and any(
        0 < (centre or 0) <= (width or 0) for centre, width in zip(centres, widths)
    )
    entries, factor = [], None
    for band, centre in zip(bands, centres):
        unit = band.get("wavelength_units", band.get("wavelength_unit", "")).strip("{} ").lower()
        centre, width = (
            value if value and value > 0 else None for value in (centre, number_in(band.get("fwhm")))
        )
        product, scale = _look_up(_RECIPROCAL, unit), _look_up(_NANOMETRES, unit)
        if product and centre:
            centre, width = product / centre, width and product * width / centre / centre
        else:
            if centre and not (scale and _OPTICAL[0] <= centre * scale <= _OPTICAL[1]):
                scale = None if unit == "index" else guess or scale
            factor = factor or (scale if centre and unit != _IMAGERY_UNIT else None)
            centre, width = _times(centre, scale), _times(width, 1.0 if are_mixed else scale)
        entries.append((centre, width, number_in(band.get("bbl"))))
    return entries, factor


def _guess_unit(centres: list[float]) -> float | None:
    """Nanometres or micrometres, whose ranges do not overlap. Band numbers are neither."""
    if centres and min(centres) >= _OPTICAL[0] and max(centres) <= _OPTICAL[1]:
        return 1.0
    counting = all(centre.is_integer() for centre in centres)
    return 1e3 if not counting and min(centres) >= 0.1 and max(centres) <= 30 else None


def _look_up(table: Mapping[str, float], unit: str) -> float | None:
    return next((value for pattern, value in table.items() if re.fullmatch(pattern, unit)), None)


def _times(value: float | None, factor: float | None) -> float | None:
    return number_in(f"{value * factor:.15g}") or None if value and factor else None
