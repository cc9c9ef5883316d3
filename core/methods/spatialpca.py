"""Spatial PCA, as compared in Li, Xu, Peng and Ma (2018).

In each band on its own, every patch is projected onto the leading principal components of that band's
patches, and the overlaps are averaged.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..method import Method
from ..noise.model import estimate_noise
from ..numerics.moments import Moments
from ..scene import Scene
from ..settings import Settings, integer
from ..text import tr
from ..tiles import Tile
from ._shared.stacks import PatchFilter, patch_moments, principal_basis


@dataclass(frozen=True)
class SpatialPcaSettings(Settings):
    patch_size: int = integer(3, 3, 9, label="Patch size", help="The side of a patch, in pixels.", odd=True)
    rank: int | None = integer(
        None,
        1,
        81,
        label="Principal components",
        help="How many components of a patch to keep. Fewer blur more. Left empty, each band keeps those "
        "that stand well above its noise.",
    )


@dataclass(frozen=True)
class SpatialPcaModel:
    patches: PatchFilter

    @property
    def halo(self) -> int:
        return self.patches.halo

    def apply(self, tile: Tile) -> np.ndarray:
        return self.patches.filter(tile, tile.cube)


def fit(scene: Scene, settings: SpatialPcaSettings) -> SpatialPcaModel:
    size, bands = settings.patch_size, scene.shape[2]
    sigma = estimate_noise(scene).sigma if settings.rank is None else np.ones(bands)
    tiles = scene.sample(64, 32_768)

    def fit_band(band: int) -> tuple[PatchFilter, int]:
        moments = Moments.pooled(
            patch_moments(tile.cube[..., band, None] / sigma[band], tile.valid, size) for tile in tiles
        )
        basis = principal_basis(moments, settings.rank, moments.count)
        scene.run.progress(band / bands)
        return PatchFilter.of(moments.mean * sigma[band], basis, size), basis.shape[1]

    filters, ranks = zip(*scene.run.map(fit_band, range(bands)))
    scene.run.log(
        tr("Kept {low} to {high} principal components a band.").format(low=min(ranks), high=max(ranks))
    )
    taps = np.concatenate([each.taps[..., 0] for each in filters], 2)
    return SpatialPcaModel(PatchFilter(taps, np.concatenate([each.offset for each in filters])))


METHOD = Method("spatialpca", SpatialPcaSettings, fit, min_bands=1)
