"""The values of each band in rising order, and what is read from them."""

from __future__ import annotations

import numpy as np


def sorted_by_band(spectra: np.ndarray) -> np.ndarray:
    """From `(pixels, bands)` to rising `(bands, pixels)`."""
    ordered = np.array(spectra.T, order="C")
    ordered.sort()
    return ordered


def sorted_quantiles(ordered: np.ndarray, *shares: float) -> np.ndarray:
    """`np.quantile` of each band of rising `(bands, pixels)` values, as `(shares, bands)`."""
    places = np.multiply(shares, ordered.shape[1] - 1)
    below, above = ordered[:, np.floor(places).astype(int)], ordered[:, np.ceil(places).astype(int)]
    return (below + (above - below) * (places % 1)).T.astype(ordered.dtype)


def quantisation_steps(ordered: np.ndarray) -> np.ndarray:
    """The least gap in each band of rising `(bands, pixels)` values; 0 in a constant one.

    Where nearly all values repeat, those that do not were put there by a repair, and are passed over.
    """
    gaps = np.diff(ordered)
    repeats = np.pad(gaps == 0, ((0, 0), (1, 1)))
    alone = ~(repeats[:, 1:] | repeats[:, :-1])
    counts = alone.view(np.uint8).sum(1, np.uint32)
    bands = np.flatnonzero((counts > 0) & (counts <= 0.05 * ordered.shape[1]))
    gaps[bands] = np.diff(
        np.maximum.accumulate(np.where(alone[bands], ordered[bands, :1], ordered[bands]), 1)
    )
    gaps[gaps == 0] = np.inf
    least = gaps.min(1, initial=np.inf)
    return np.where(np.isfinite(least), least, 0)


def middle_two(four: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Of four arrays, place by place, the two values between the least and the greatest, in any order."""
    return np.minimum(four[:2], four[2:]).max(0), np.maximum(four[:2], four[2:]).min(0)
