"""A synthetic farming landscape, as an imaging spectrometer might see it. It needs no outside data."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..degrade import simulate
from .landscape import draw_landscape
from .materials import bump, reflectances

ROWS, COLUMNS = 176, 240
FWHM = 18.0  # nm
_BASE_SIGMA = 0.02  # reflectance: noise that shows at a glance
# Noise is worst where there is least light: at the ends of the range, and at the water vapour bands.
# Each peak has a centre and a width in nm, and a height as a multiple of the base.
_NOISE_PEAKS = ((400, 70, 1.2), (940, 30, 0.8), (1395, 60, 3.0), (1875, 85, 3.0), (2480, 110, 2.0))


@dataclass(frozen=True)
class SampleScene:
    """Float32 `(rows, columns, bands)` reflectance, without noise and with it."""

    clean: np.ndarray
    noisy: np.ndarray
    wavelengths: np.ndarray  # nm


def make_sample(seed: int = 0) -> SampleScene:
    """The landscape is always the same; `seed` chooses the noise."""
    grid = np.arange(410.0, 2440.0, FWHM)
    # Like most products, it leaves out the strong water vapour absorptions.
    wavelengths = grid[(np.abs(grid - 1395) > 50) & (np.abs(grid - 1875) > 75)]
    clean = (draw_landscape(ROWS, COLUMNS) @ reflectances(wavelengths)).astype(np.float32)
    peaks = sum(height * bump(wavelengths, centre, width) for centre, width, height in _NOISE_PEAKS)
    sigma = _BASE_SIGMA * (1 + peaks)
    noise = sigma * np.random.default_rng(seed).standard_normal(clean.shape)
    defects = simulate(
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
    return SampleScene(clean, np.where(defects == 0, 0, defects + noise).astype(np.float32), wavelengths)
