"""The model of spectral PCA."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...noise.subspace import Subspace
from ...tiles import Tile


@dataclass(frozen=True)
class Projection:
    """Projects each spectrum onto a subspace: the forward transform, truncation and the inverse."""

    subspace: Subspace
    halo: int = 0

    def apply(self, tile: Tile) -> np.ndarray:
        return self.subspace.expand(self.subspace.project(tile.crop(tile.cube)))
