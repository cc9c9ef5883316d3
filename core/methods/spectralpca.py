"""Spectral PCA, the simplest form in Li, Xu, Peng and Ma (2018).

Each spectrum is projected onto the leading principal components of the scene. No pixel is mixed with another.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..method import Method
from ..noise import Noise, estimate_noise
from ..rank import worthwhile
from ..scene import Scene
from ..settings import Settings, flag, integer
from ..subspace import Subspace
from ..text import tr
from ..tiles import Tile


@dataclass(frozen=True)
class SpectralPcaSettings(Settings):
    rank: int | None = integer(
        None,
        1,
        2500,
        label="Principal components",
        help="How many to keep. Fewer remove more noise, and more of what is rare. Left empty, those that "
        "stand well above the noise.",
    )
    weight_bands: bool = flag(
        True,
        label="Weight bands by their noise",
        help="Keeps noisy bands from taking over components. Off, it is plain PCA.",
    )


@dataclass(frozen=True)
class SpectralPcaModel:
    subspace: Subspace
    halo: int = 0

    def apply(self, tile: Tile) -> np.ndarray:
        return self.subspace.expand(self.subspace.project(tile.crop(tile.cube)))


def fit(scene: Scene, settings: SpectralPcaSettings) -> SpectralPcaModel:
    moments, rank = scene.moments, settings.rank
    subspace = None
    if settings.weight_bands or rank is None:
        noise = estimate_noise(scene)
        subspace = Subspace.of(moments, noise)
        least = worthwhile(subspace.rank, noise.independent(moments.count))
        rank = rank or int(np.sum(subspace.variances > least))
    if subspace is None or not settings.weight_bands:
        subspace = Subspace.of(moments, Noise(np.eye(scene.shape[2])))
    subspace = subspace.leading(rank or 1)
    scene.run.log(tr("Rank: {rank}.").format(rank=subspace.rank))
    return SpectralPcaModel(subspace)


METHOD = Method("spectralpca", SpectralPcaSettings, fit, min_bands=3, min_pixels=16)
