"""Spectral PCA, the simplest form in Li, Xu, Peng and Ma (2018).

Each spectrum is projected onto the leading principal components of the scene. No pixel is mixed with another.
At its defaults it whitens the noise first, and is then the same as `mnf`.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..method import Method
from ..noise.model import Noise, estimate_noise
from ..noise.subspace import Subspace
from ..numerics.singular import truncation_rank
from ..scene import Scene
from ..settings import Settings, flag, integer
from ..text import tr
from ._shared.projection import Projection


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
        help="Keeps noisy bands from taking over components, which makes it MNF. Off, it is plain PCA.",
    )


def fit(scene: Scene, settings: SpectralPcaSettings) -> Projection:
    moments, rank = scene.moments, settings.rank
    subspace = None
    if settings.weight_bands or rank is None:
        noise = estimate_noise(scene)
        subspace = Subspace.of(moments, noise)
        rank = rank or truncation_rank(subspace.variances, subspace.rank, noise.independent(moments.count))
    if subspace is None or not settings.weight_bands:
        subspace = Subspace.of(moments, Noise(np.eye(scene.shape[2])))
    subspace = subspace.leading(rank or 1)
    scene.run.log(tr("Rank: {rank}.").format(rank=subspace.rank))
    return Projection(subspace)


METHOD = Method("spectralpca", SpectralPcaSettings, fit, min_bands=3, min_pixels=16)
