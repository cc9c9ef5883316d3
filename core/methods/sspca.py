"""Spectral-spatial PCA: Li, Xu, Peng and Ma (2018), without the neighbour search.

The spectra of each patch are stacked and projected onto the leading principal components of all such stacks.
The overlaps are averaged.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..method import Method
from ..noise.subspace import Subspace
from ..scene import Scene
from ..settings import integer
from ..tiles import Tile
from ._shared.stacks import (
    PatchFilter,
    StackSettings,
    log_components,
    patch_moments,
    pooled_moments,
    principal_basis,
    signal_subspace,
)


@dataclass(frozen=True)
class SspcaSettings(StackSettings):
    patch_size: int = integer(3, 3, 7, label="Patch size", help="The side of a patch, in pixels.", odd=True)


@dataclass(frozen=True)
class SspcaModel:
    subspace: Subspace
    patches: PatchFilter  # of the leading components

    @property
    def halo(self) -> int:
        return self.patches.halo

    def apply(self, tile: Tile) -> np.ndarray:
        components, stacked = self.subspace.project(tile.cube), len(self.patches.offset)
        result = tile.crop(components)
        result[..., :stacked] = self.patches.filter(tile, components[..., :stacked])
        return self.subspace.expand(result)


def fit(scene: Scene, settings: SspcaSettings) -> SspcaModel:
    size = settings.patch_size
    subspace, stacked, noise = signal_subspace(scene, settings, size**2)
    leading = subspace.leading(stacked)
    with scene.run.stage(0.5, 1):
        moments = pooled_moments(
            scene, lambda tile: patch_moments(leading.project(tile.cube), tile.valid, size)
        )
    basis = principal_basis(moments, settings.rank, noise.independent(moments.count))
    log_components(scene, basis)
    return SspcaModel(subspace, PatchFilter.of(moments.mean, basis, size))


METHOD = Method("sspca", SspcaSettings, fit, memory_factor=5)
