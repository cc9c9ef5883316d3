"""Restoring a tile: GoDec on each block, and the mean of the overlaps."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...numerics.patches import add_patches, extract_patches, patch_counts
from ...numerics.pieces import block_starts
from ...tiles import Tile
from .godec import godec

_BATCH_VALUES = 100_000  # in the blocks that are decomposed at once, within the cache


@dataclass(frozen=True)
class LrmrModel:
    scale: np.ndarray  # by band, the size of all errors together; values are divided by it
    limits: np.ndarray  # by band, where outliers begin, in those units
    start: np.ndarray  # (bands, rank): the scene's leading components
    patch_size: int
    step: int
    cardinality: int | None
    iterations: int

    @property
    def halo(self) -> int:
        return self.patch_size

    def low_rank(self, matrices: np.ndarray) -> np.ndarray:
        return godec(matrices, self.start, self.iterations, self.limits, self.cardinality)

    def apply(self, tile: Tile) -> np.ndarray:
        size, bands = tile.valid.shape, len(self.scale)
        shape = (min(self.patch_size, size[0]), min(self.patch_size, size[1]))
        rows, columns = (block_starts(tile, axis, shape[axis], self.step) for axis in (0, 1))
        total = np.zeros_like(tile.cube)
        batch = max(_BATCH_VALUES // (shape[0] * shape[1] * bands), 1)
        for row in rows[:, None]:
            for some in np.split(columns, range(batch, len(columns), batch)):
                valid = extract_patches(tile.valid, shape, row, some)
                if valid.any():
                    blocks = extract_patches(tile.cube, shape, row, some) / self.scale
                    blocks[~valid] = 0  # rows of zeros do not affect a fit
                    low_rank = self.low_rank(blocks.reshape(len(some), -1, bands))
                    add_patches(total, low_rank.reshape(blocks.shape), row, some)
        return tile.crop(total) * self.scale / tile.crop(patch_counts(size, shape, rows, columns))[..., None]
