"""Video block matching and 3-D filtering, with bands as frames (Dabov, Foi and Egiazarian 2007).

Alike blocks from neighbouring bands are stacked and transformed together. A first stage thresholds the
coefficients. A second matches again on that estimate, and takes from it the gains of a Wiener filter.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...method import Method
from ...noise.model import Noise
from ...numerics.pieces import block_starts, check_step, in_pieces, side_for_values
from ...scene import Scene
from ...settings import integer
from ...tiles import Tile
from .._shared.tuning import NoiseSettings
from .block_filtering import BlockFilter
from .block_matching import GROUP, Search, outlines

_PENALTIES = (1.5, 0.3)  # for a match that has moved, by stage. Bands are aligned, so few should
_BATCH_VALUES = 200_000
_HELD_VALUES = (6_000_000, 20_000_000)  # least and most


@dataclass(frozen=True)
class Vbm3dSettings(NoiseSettings):
    patch_size: int = integer(8, 4, 12, label="Block size", help="The side of a block, in pixels.")
    window: int = integer(
        7,
        3,
        15,
        odd=True,
        label="Search window",
        help="The side of the square in which alike blocks are sought, in pixels.",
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


@dataclass(frozen=True)
class Vbm3dModel:
    mean: np.ndarray
    noise: Noise
    patch_size: int
    reach: int
    band_reach: int
    step: int

    @property
    def halo(self) -> int:
        return 2 * self._stage_halo

    @property
    def _stage_halo(self) -> int:
        """A pixel lies in a match, whose reference has other matches on its far side."""
        return self.patch_size - 1 + 2 * self.reach

    def apply(self, tile: Tile) -> np.ndarray:
        # Both stages hold, for each band within reach, the outline of every block and a few images.
        held = min(2 * self.band_reach + 1, len(self.mean)) * (self.patch_size**2 // 2 + 11)
        pixels = int(np.clip(5 * tile.cube.size, *_HELD_VALUES)) // held
        return in_pieces(
            tile, self.halo, side_for_values(tile, self.halo, pixels * len(self.mean)), self._restore
        )

    def _restore(self, tile: Tile) -> np.ndarray:
        sigma = self.noise.sigma.astype(np.float32)
        noisy = ([(tile.cube[..., band] - self.mean[band]) / sigma[band]] for band in range(len(sigma)))
        result = np.empty_like(tile.crop(tile.cube))
        for band, (_, final) in enumerate(self._stage(tile, self._stage(tile, noisy, 1), 2)):
            result[..., band] = tile.crop(final) * sigma[band] + self.mean[band]
        return result

    def _stage(self, tile: Tile, bands: Iterator[list[np.ndarray]], stage: int) -> Iterator[list[np.ndarray]]:
        """Yield each noisy band with its estimate. Those within reach are held in slots, in turn."""
        size, count = tile.valid.shape, len(self.mean)
        shape = (min(self.patch_size, size[0]), min(self.patch_size, size[1]))
        slots = min(2 * self.band_reach + 1, count)
        images = np.zeros((stage, slots, *size), np.float32)
        blocks, searches = BlockFilter(images, shape, self.noise), self._searches(tile, shape, stage)
        compared: dict[int, np.ndarray] = {}
        for own in range(-self.band_reach, count + self.band_reach):
            first, last = own - self.band_reach, own + self.band_reach
            if last < count:
                images[:, last % slots] = next(bands)
                compared[last] = outlines(images[-1, last % slots], shape)
            for search in searches if 0 <= own < count else ():
                in_band, numbers = search.groups(list(compared.values()), own - max(first, 0))
                blocks.add((in_band + max(first, 0)) % slots, *np.divmod(numbers, search.places[1]))
            if first >= 0:
                del compared[first]
                yield [images[0, first % slots], blocks.take(first % slots)]

    def _searches(self, tile: Tile, shape: tuple[int, int], stage: int) -> list[Search]:
        """In batches, the references whose matches reach the core, or what the next stage needs of it."""
        margin = self.reach + (self._stage_halo if stage == 1 else 0)
        starts = [block_starts(tile, axis, shape[axis], self.step, margin) for axis in (0, 1)]
        rows, columns = (grid.ravel() for grid in np.meshgrid(*starts, indexing="ij"))
        places = (tile.window.rows - shape[0] + 1, tile.window.columns - shape[1] + 1)
        batches = -(-len(rows) * GROUP * shape[0] * shape[1] // _BATCH_VALUES)
        return [
            Search(rows[batch], columns[batch], places, self.reach, _PENALTIES[stage - 1])
            for batch in np.array_split(np.arange(len(rows)), batches)
        ]


def fit(scene: Scene, settings: Vbm3dSettings) -> Vbm3dModel:
    size = settings.patch_size
    step = check_step(settings.step or 3 * size // 4, size)
    mean = np.median(scene.spectra(8192), 0)
    return Vbm3dModel(mean, settings.noise(scene), size, settings.window // 2, settings.band_reach, step)


METHOD = Method("vbm3d", Vbm3dSettings, fit, min_bands=1, memory_factor=6.0)
