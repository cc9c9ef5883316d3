"""What a scene's bands usually do. It tells dead lines and hot pixels, before they get into any model."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..numerics.ordered import quantisation_steps, sorted_by_band, sorted_quantiles
from ..tiles import Tile, sample_spectra, sampling_step
from .prior import MEDIAN_DEVIATION

_REPEATING, _CLIPPED = 0.15, 0.005  # shares of equal neighbours; see the fields of those names


class Ranges(NamedTuple):
    low: np.ndarray
    high: np.ndarray
    margin: np.ndarray  # beyond those, from which a value is far out of range
    roughness: np.ndarray  # a bound on the noise's sigma, from the differences between neighbours
    repeating: np.ndarray  # bands where equal neighbours are common, so that equality alone proves nothing
    clipped: np.ndarray  # bands where there are enough of them for areas at `low` or `high`

    @classmethod
    def of(cls, tiles: list[Tile]) -> Ranges:
        step, parts = sampling_step(tiles, 2048), []
        for tile in tiles:
            # Two pixels on, and one row down if there is one: along no line, and past a resampled twin.
            pixels, spectra = np.flatnonzero(tile.valid), tile.cube.reshape(tile.valid.size, -1)
            lag = min(tile.valid.shape[1] + 2 if len(tile.valid) > 1 else 2, max(len(pixels) - 1, 0))
            parts.append(np.abs(spectra[pixels[lag::step]] - spectra[pixels[: len(pixels) - lag : step]]))
        ordered, differences = sorted_by_band(sample_spectra(tiles, 4096)), np.concatenate(parts)
        low, high = sorted_quantiles(ordered, 0.01, 0.99)
        (median,) = sorted_quantiles(sorted_by_band(differences), 0.5)
        quantum, span, equal = quantisation_steps(ordered), high - low, np.mean(differences == 0, 0)
        roughness = np.maximum(median / (MEDIAN_DEVIATION * 2**0.5), quantum)
        margin = 1.5 * span + 20 * np.maximum(np.minimum(roughness, 0.05 * span), quantum)
        margin, roughness = np.where(span > 0, margin, np.inf), np.maximum(roughness, 1e-4 * span + 1e-30)
        return cls(low, high, margin, roughness, equal > _REPEATING, equal > _CLIPPED)
