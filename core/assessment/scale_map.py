"""The noise's scale over a scene: how many times the bands' sigma each pixel's noise is."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..defects.repairer import Repairer
from ..noise.scale import NoiseScale
from ..scene import Scene
from ..scene.loader import Loader
from ..tiles import Window, tile_grid


@dataclass(frozen=True)
class ScaleMapper:
    """Maps any window of a scene. It pickles."""

    loader: Loader
    repairer: Repairer | None
    scale: NoiseScale | None  # None for even noise, whose scale is 1

    def __call__(self, core: Window) -> np.ndarray:
        """`(rows, columns)` float32, and NaN where a pixel is not valid."""
        halo = self.scale.halo + (max(self.repairer.halo) if self.repairer else 0) if self.scale else 0
        tile = self.loader.load(core, halo)
        scales = np.ones(tile.valid.shape, np.float32)
        if self.scale and tile.valid.any():
            scales = self.scale.measure(self.repairer.mended(tile) if self.repairer else tile)
        return tile.crop(np.where(tile.valid, scales, np.float32(np.nan)))

    def overview(self, scene: Scene, side: int) -> np.ndarray:
        """Every so many rows and columns of the whole scene, up to `side` of each."""
        grid = tile_grid(self.loader.source.shape)
        steps = [-(-length // side) for length in scene.shape[:2]]
        picture = np.empty([-(-length // step) for length, step in zip(scene.shape, steps)], np.float32)
        for window, scales in zip(grid, scene.run.map(self, grid)):
            part = scales[-window.row % steps[0] :: steps[0], -window.column % steps[1] :: steps[1]]
            picture[Window(-(-window.row // steps[0]), -(-window.column // steps[1]), *part.shape).slices] = (
                part
            )
        return picture
