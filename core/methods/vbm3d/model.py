"""Restoring a tile: both stages, run band by band so that only a few bands are held at once."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...noise.model import Noise
from ...numerics.pieces import block_starts, in_pieces, side_for_values
from ...tiles import Tile
from .block_filtering import BlockFilter
from .block_matching import MAX_GROUP_SIZE, BlockMatcher, block_descriptors

_SHIFT_PENALTIES = (1.5, 0.3)  # for a match that has moved, by stage. Bands are aligned, so few should
_BATCH_VALUES = 200_000  # in the groups that are filtered at once, within the cache
_HELD_VALUES = (6_000_000, 20_000_000)  # the least and the most working memory of a piece of a tile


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
        # Both stages hold, for each band within reach, the descriptor of every block and a few images.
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
        """Yield each noisy band with its estimate. The bands within reach are held in a ring buffer."""
        size, count = tile.valid.shape, len(self.mean)
        shape = (min(self.patch_size, size[0]), min(self.patch_size, size[1]))
        slots = min(2 * self.band_reach + 1, count)
        images = np.zeros((stage, slots, *size), np.float32)
        blocks, matchers = BlockFilter(images, shape, self.noise), self._matchers(tile, shape, stage)
        descriptors: dict[int, np.ndarray] = {}
        for own in range(-self.band_reach, count + self.band_reach):
            first, last = own - self.band_reach, own + self.band_reach
            if last < count:
                images[:, last % slots] = next(bands)
                descriptors[last] = block_descriptors(images[-1, last % slots], shape)
            for matcher in matchers if 0 <= own < count else ():
                in_band, numbers = matcher.groups(list(descriptors.values()), own - max(first, 0))
                blocks.add((in_band + max(first, 0)) % slots, *np.divmod(numbers, matcher.places[1]))
            if first >= 0:
                del descriptors[first]
                yield [images[0, first % slots], blocks.take(first % slots)]

    def _matchers(self, tile: Tile, shape: tuple[int, int], stage: int) -> list[BlockMatcher]:
        """In batches, the references whose matches reach the core, or what the next stage needs of it."""
        margin = self.reach + (self._stage_halo if stage == 1 else 0)
        starts = [block_starts(tile, axis, shape[axis], self.step, margin) for axis in (0, 1)]
        rows, columns = (grid.ravel() for grid in np.meshgrid(*starts, indexing="ij"))
        places = (tile.window.rows - shape[0] + 1, tile.window.columns - shape[1] + 1)
        batches = -(-len(rows) * MAX_GROUP_SIZE * shape[0] * shape[1] // _BATCH_VALUES)
        return [
            BlockMatcher(rows[batch], columns[batch], places, self.reach, _SHIFT_PENALTIES[stage - 1])
            for batch in np.array_split(np.arange(len(rows)), batches)
        ]
