"""Restoring a tile: both stages, run band by band so that only a few bands are held at once."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...noise.model import Noise
from ...numerics.patches import patch_starts
from ...numerics.pieces import in_pieces, side_for_values
from ...tiles import Tile
from .block_filtering import BlockFilter
from .block_matching import BlockMatcher, block_descriptors

_SHIFT_PENALTIES = (1.5, 0.3)  # for a match that has moved, by stage. Bands are aligned, so few should
_GROUP_SIZE = 8  # blocks, as in the paper
# A band that is filtered alone gets the larger groups of BM3D for still images, by stage. Its first estimate
# loses more of the signal, so its Wiener filter assumes less noise.
_GROUP_SIZES_ALONE = (16, 32)
_WIENER_FACTOR_ALONE = 0.6
# Matches seldom move between bands, so on one lattice all blocks would share their edges. Each band's lattice
# is shifted by so many thirds of a step, down and across, and the groups of nine bands overlap evenly.
LATTICE_PHASES = ((0, 0), (1, 1), (2, 2), (0, 1), (1, 2), (2, 0), (0, 2), (1, 0), (2, 1))
_BATCH_VALUES = 200_000  # in the groups that are filtered at once, within the cache
_HELD_VALUES = (6_000_000, 20_000_000)  # the least and the most working memory of a piece of a tile


@dataclass(frozen=True)
class Vbm3dModel:
    mean: np.ndarray
    noise: Noise
    patch_size: int  # in the first stage
    reach: int
    band_reach: int  # 0 if each band is filtered alone
    step: int

    @property
    def halo(self) -> int:
        return 2 * self._stage_halo

    @property
    def _stage_halo(self) -> int:
        """A pixel lies in a match, whose reference has other matches on its far side."""
        return self.patch_size - 1 + 2 * self.reach

    @property
    def _coarse(self) -> bool:
        """Whether blocks are compared by their 2 x 2 means. Across bands that is as good, and quicker."""
        return self.band_reach > 0

    def apply(self, tile: Tile) -> np.ndarray:
        # Both stages hold, for each band within reach, the descriptor of every block and a few images.
        held = min(2 * self.band_reach + 1, len(self.mean)) * (
            self.patch_size**2 * 2 // (4 if self._coarse else 1) + 11
        )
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
        side = self.patch_size if stage == 1 or self.band_reach else max(3 * self.patch_size // 4, self.step)
        shape = (min(side, size[0]), min(side, size[1]))
        slots = min(2 * self.band_reach + 1, count)
        images = np.zeros((stage, slots, *size), np.float32)
        blocks = BlockFilter(images, shape, self.noise, 1.0 if self.band_reach else _WIENER_FACTOR_ALONE)
        lattices = [self._matchers(tile, shape, stage, phase) for phase in LATTICE_PHASES[:count]]
        descriptors: dict[int, np.ndarray] = {}
        for own in range(-self.band_reach, count + self.band_reach):
            first, last = own - self.band_reach, own + self.band_reach
            if last < count:
                images[:, last % slots] = next(bands)
                descriptors[last] = block_descriptors(images[-1, last % slots], shape, self._coarse)
            for matcher in lattices[own % len(lattices)] if 0 <= own < count else ():
                in_band, numbers = matcher.groups(list(descriptors.values()), own - max(first, 0))
                blocks.add((in_band + max(first, 0)) % slots, *np.divmod(numbers, matcher.places[1]))
            if first >= 0:
                del descriptors[first]
                yield [images[0, first % slots], blocks.take(first % slots)]

    def _matchers(
        self, tile: Tile, shape: tuple[int, int], stage: int, phase: tuple[int, int]
    ) -> list[BlockMatcher]:
        """In batches, the references whose matches reach the core, or what the next stage needs of it."""
        margin = self.reach + (self._stage_halo if stage == 1 else 0)
        starts = []
        for axis, core in enumerate(tile.core.within(tile.window)):
            origin = tile.window[axis] + phase[axis] * self.step // 3
            every = patch_starts(tile.valid.shape[axis], shape[axis], self.step, origin)
            starts.append(every[(every + shape[axis] > core.start - margin) & (every < core.stop + margin)])
        rows, columns = (grid.ravel() for grid in np.meshgrid(*starts, indexing="ij"))
        places = (tile.window.rows - shape[0] + 1, tile.window.columns - shape[1] + 1)
        group_size = _GROUP_SIZE if self.band_reach else _GROUP_SIZES_ALONE[stage - 1]
        held = max(group_size, (2 * self.reach + 1) ** 2 // 8) * shape[0] * shape[1]  # groups, or candidates
        batches = min(-(-len(rows) * held // _BATCH_VALUES), len(rows))
        return [
            BlockMatcher(
                rows[batch], columns[batch], places, self.reach, _SHIFT_PENALTIES[stage - 1], group_size
            )
            for batch in np.array_split(np.arange(len(rows)), batches)
        ]
