"""Which bands to work on: BANDS and WAVELENGTHS."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...core.errors import DenoiseError
from ...core.text import tr
from ..job import split_wavelengths
from .description import Description

_ROUNDING = 1e-3  # nm; a header in micrometres or in float32 misses a round number by less


def chosen_bands(description: Description, numbers: Sequence[int] | None) -> list[int]:
    """The bands of these `numbers`, from 0. Without any, all that are not flagged bad."""
    count = len(description.bands)
    if not numbers and not description.good.any():
        raise DenoiseError(tr("Every band is flagged bad. Name those to work on in BANDS."))
    if not numbers:
        return [int(index) for index in np.flatnonzero(description.good)]
    for number in numbers:
        if not 1 <= number <= count:
            raise DenoiseError(
                tr(
                    "BANDS holds {value}, but the raster has bands 1 to {count}. For qgis_process, separate "
                    'them with semicolons: BANDS="1;3".'
                ).format(value=number, count=count)
            )
    return sorted({int(number) - 1 for number in numbers})


def bands_within(description: Description, bands: Sequence[int], ranges: str) -> list[int]:
    """Those of `bands` whose centres lie in one of the `ranges`, ends included."""
    centres = description.wavelengths
    if centres is None:
        raise DenoiseError(tr("WAVELENGTHS is given, but the input has none. Use BANDS instead."))
    low, high = np.transpose(split_wavelengths(ranges))
    within = ((centres[:, None] >= low - _ROUNDING) & (centres[:, None] <= high + _ROUNDING)).any(1)
    if not within[list(bands)].any():
        raise DenoiseError(
            tr(
                "No band to work on lies in WAVELENGTHS, {ranges}. The input spans {low:g} to {high:g} nm. "
                "Give ranges in nm, and check BANDS and the bands that are flagged bad."
            ).format(ranges=ranges, low=np.nanmin(centres), high=np.nanmax(centres))
        )
    return [band for band in bands if within[band]]
