"""ENVI's "map info", which some software writes with decimal commas."""

from __future__ import annotations

import itertools
import re

from .spectral import number_in, split_list, with_decimal_points

_TERMS = 6  # the column and row of a tie point, its x and y, and the pixel's width and height
_ZONED = re.compile(r"(?i)utm|state plane|arbitrary|.*zone")  # these have a zone after the six


def checked_map_info(text: str) -> str | None:
    """`text`, with decimal points if it is only sound with them. None if it is sound in neither way."""
    text = re.sub(r"(?i)(rotation\s*=\s*-?\d+),(?=\d)", r"\1.", text)
    return next(filter(_is_sound, (text, with_decimal_points(text))), None)


def _is_sound(text: str) -> bool:
    name, *entries = split_list(text) or [""]
    numbers = list(itertools.takewhile(lambda value: value is not None, map(number_in, entries)))
    may_have_zone = bool(_ZONED.match(name)) or with_decimal_points(text) == text
    return _TERMS <= len(numbers) <= _TERMS + may_have_zone and all(numbers[_TERMS - 2 : _TERMS])
