"""Tables with a row for each band."""

from __future__ import annotations

import csv
import io
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ...core.text import tr
from ..io.description import Description

_FORMULA_STARTS = ("=", "+", "-", "@")


class Column(NamedTuple):
    """Text or numbers. NaN is shown as an empty cell."""

    key: str  # its heading in CSV, which is never translated
    label: str  # its heading in HTML
    values: Any
    style: str = ".4g"  # of numbers in HTML

    def shown(self) -> list[str]:
        return [value if isinstance(value, str) else spell_number(value, self.style) for value in self.values]


@dataclass(frozen=True)
class Table:
    columns: Sequence[Column]

    @classmethod
    def by_band(cls, description: Description, bands: np.ndarray, *columns: Column) -> Table:
        """`columns` of `bands`, after each one's number, name and wavelength in nm."""
        known = description.wavelengths
        wavelengths = np.full(len(bands), np.nan) if known is None else known[bands]
        return cls(
            [
                Column("band", tr("Band"), bands + 1, "d"),
                Column("name", tr("Name"), [description.bands[band].name for band in bands]),
                Column("wavelength", tr("Wavelength (nm)"), wavelengths, ".1f"),
                *columns,
            ]
        )

    def csv(self) -> str:
        text = io.StringIO()
        writer = csv.writer(text)
        writer.writerow(column.key for column in self.columns)
        writer.writerows(zip(*(map(_csv_cell, column.values) for column in self.columns)))
        return text.getvalue()


def spell_number(value: float, style: str = ".4g") -> str:
    """A number for people to read."""
    return "" if math.isnan(value) else format(value, style).replace("inf", "∞")


def _csv_cell(value: str | float) -> str:
    if not isinstance(value, str):
        return "" if math.isnan(value) else format(value, ".8g")
    # Where semicolons or tabs part the cells, as in many locales, a formula could also start after one.
    pieces = " ".join(value.split()).split(";")
    return ";".join(
        f"'{piece}" if piece.lstrip(' "').startswith(_FORMULA_STARTS) else piece for piece in pieces
    )
