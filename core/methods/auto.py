"""The automatic method."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..method import Method
from ..noise import estimate_noise
from ..scene import Scene
from ..settings import Settings, integer, number
from ..subspace import Subspace, signal_rank
from ..text import tr
from ..tiles import Tile


@dataclass(frozen=True)
class AutoSettings(Settings):
    strength: float = number(
        1.0,
        0.1,
        4.0,
        label="Strength",
        help="Multiplies the estimated noise. Above 1 smooths more, below 1 less.",
    )
    rank: int | None = integer(
        None, 1, 2500, label="Rank", help="How many spectral components to keep. Left empty, it is estimated."
    )


@dataclass(frozen=True)
class AutoModel:
    subspace: Subspace
    halo: int = 0

    def apply(self, tile: Tile) -> np.ndarray:
        return self.subspace.expand(self.subspace.project(tile.crop(tile.cube)))


def fit(scene: Scene, settings: AutoSettings) -> AutoModel:
    noise = estimate_noise(scene)
    subspace = Subspace.of(scene.moments, noise)
    rank = settings.rank or signal_rank(subspace.variances, scene.moments.count, noise)
    scene.run.log(tr("Rank: {rank}.").format(rank=rank))
    return AutoModel(subspace.leading(rank))


METHOD = Method("auto", AutoSettings, fit)
