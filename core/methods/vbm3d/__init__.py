"""Video block matching and 3-D filtering, with bands as frames (Dabov, Foi and Egiazarian 2007).

Similar blocks from neighbouring bands are stacked and transformed together. A first stage thresholds the
coefficients. A second matches again on that estimate, and takes from it the gains of a Wiener filter.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...method import Method
from ...numerics.pieces import check_step
from ...scene import Scene
from ...settings import integer
from .._shared.tuning import NoiseSettings
from .model import LATTICE_PHASES, Vbm3dModel

_WINDOW = 7  # the paper's. Across bands the best matches lie at the same place
_WINDOW_ALONE = 31  # a band that is filtered alone has to find all its matches in itself


@dataclass(frozen=True)
class Vbm3dSettings(NoiseSettings):
    patch_size: int = integer(8, 4, 12, label="Block size", help="The side of a block, in pixels.")
    window: int | None = integer(
        None,
        3,
        39,
        odd=True,
        label="Search window",
        help="The side of the square in which similar blocks are sought, in pixels. Left empty, 7, or 31 "
        "for a band that is filtered alone.",
    )
    band_reach: int = integer(
        4,
        0,
        8,
        label="Bands searched on each side",
        help="At 0, every band is filtered alone, which takes much longer.",
        advanced=True,
    )
    step: int | None = integer(
        None,
        1,
        12,
        label="Step",
        help="Pixels from one block to the next. Halving it takes four times as long, and gains about "
        "0.2 dB. Left empty, it is three quarters of the block size, or three eighths with fewer than nine "
        "bands in reach.",
        advanced=True,
    )


def fit(scene: Scene, settings: Vbm3dSettings) -> Vbm3dModel:
    size, band_reach = settings.patch_size, min(settings.band_reach, scene.shape[2] - 1)
    window = settings.window or (_WINDOW if band_reach else _WINDOW_ALONE)
    # Where each of nine bands brings a lattice of its own, blocks overlap enough at a longer step.
    staggered = min(2 * band_reach + 1, scene.shape[2]) >= len(LATTICE_PHASES)
    step = check_step(settings.step or (3 * size // 4 if staggered else max(3 * size // 8, 1)), size)
    mean = np.median(scene.spectra(8192), 0)
    return Vbm3dModel(mean, settings.noise(scene), size, window // 2, band_reach, step)


METHOD = Method("vbm3d", Vbm3dSettings, fit, min_bands=1, memory_factor=6.0)
