"""A made-up farming landscape, as an imaging spectrometer might see it. It needs no outside data."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..degrade import degrade
from .landscape import draw_landscape
from .materials import bump, reflectances

ROWS, COLUMNS = 176, 240
FWHM = 18.0  # nm


@dataclass(frozen=True)
class Sample:
    """Float32 `(rows, columns, bands)` reflectance, without noise and with it."""

    clean: np.ndarray
    noisy: np.ndarray
    wavelengths: np.ndarray  # nm


def make_sample(seed: int = 0) -> Sample:
    """The landscape is always the same; `seed` chooses the noise."""
    grid = np.arange(410.0, 2440.0, FWHM)
    # Like most products, it leaves out the bands in which the air is opaque.
    wavelengths = grid[(np.abs(grid - 1395) > 50) & (np.abs(grid - 1875) > 75)]
    clean = (draw_landscape(ROWS, COLUMNS) @ reflectances(wavelengths)).astype(np.float32)
    # Noise is worst where there is least light: at the ends of the range, and beside those gaps.
    dimness = ((400, 70, 1.2), (940, 30, 0.8), (1395, 60, 3.0), (1875, 85, 3.0), (2480, 110, 2.0))
    sigma = 0.02 * (1 + sum(depth * bump(wavelengths, centre, width) for centre, width, depth in dimness))
    noise = sigma * np.random.default_rng(seed).standard_normal(clean.shape)
    defects = degrade(
        clean,
        stripes=0.3,
        stripe_size=0.12,
        stripe_bands=[8, 13, 14, 40, 66, 88],
        impulses=0.03,
        impulse_bands=[0, 1, 50],
        dead_lines=2,
        dead_line_width=2,
        dead_line_bands=[30, 31, 32],
        seed=seed,
    )
    return Sample(clean, np.where(defects == 0, 0, defects + noise).astype(np.float32), wavelengths)
