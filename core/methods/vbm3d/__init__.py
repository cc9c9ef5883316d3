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
from .model import Vbm3dModel


@dataclass(frozen=True)
class Vbm3dSettings(NoiseSettings):
    patch_size: int = integer(8, 4, 12, label="Block size", help="The side of a block, in pixels.")
    window: int = integer(
        7,
        3,
        15,
        odd=True,
        label="Search window",
        help="The side of the square in which similar blocks are sought, in pixels.",
    )
    band_reach: int = integer(
        4,
        0,
        8,
        label="Bands searched on each side",
        help="At 0, every band is filtered alone.",
        advanced=True,
    )
    step: int | None = integer(
        None,
        1,
        12,
        label="Step",
        help="Pixels from one block to the next. Halving it takes four times as long, for a slightly "
        "better result. Left empty, it is three quarters of the block size.",
        advanced=True,
    )


def fit(scene: Scene, settings: Vbm3dSettings) -> Vbm3dModel:
    size = settings.patch_size
    step = check_step(settings.step or 3 * size // 4, size)
    mean = np.median(scene.spectra(8192), 0)
    return Vbm3dModel(mean, settings.noise(scene), size, settings.window // 2, settings.band_reach, step)


METHOD = Method("vbm3d", Vbm3dSettings, fit, min_bands=1, memory_factor=6.0)
