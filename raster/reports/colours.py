"""Which bands to show as red, green and blue."""

from __future__ import annotations

import numpy as np

from ..io.description import Description

_TRUE_COLOUR = np.array([640.0, 550.0, 470.0])  # nm
_TOLERANCE = 60.0  # nm; a band further off would show another colour


def display_bands(description: Description) -> list[int]:
    """Three bands, from 0: true colour where the wavelengths allow it, or else spread over the good bands."""
    bands = np.flatnonzero(description.good) if description.good.any() else np.arange(description.shape[2])
    if description.wavelengths is not None:
        distances = np.nan_to_num(np.abs(description.wavelengths[bands] - _TRUE_COLOUR[:, None]), nan=np.inf)
        if distances.min(1).max() <= _TOLERANCE:
            return [int(band) for band in bands[distances.argmin(1)]]
    return [int(bands[len(bands) * eighths // 8]) for eighths in (5, 3, 1)]
