"""Restoring a tile: sparse coding of each eigen-image over its dictionary."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...noise.subspace import Subspace
from ...numerics.patches import add_patches, halo_with_fill, patch_counts, patch_view
from ...tiles import Tile
from .coding import SparseCoder, centre_patches

_STRIP_VALUES = 250_000  # in the patches that are coded at once: 1 MB, which stays in the cache


@dataclass(frozen=True)
class DictionaryModel:
    subspace: Subspace
    shape: tuple[int, int]  # of a patch
    coder: SparseCoder
    dictionaries: tuple[np.ndarray, ...]  # for each eigen-image, (atoms, pixels of a patch)
    fidelity_weights: np.ndarray  # lambda, by eigen-image: a noisy pixel's weight, where a patch has 1

    @property
    def halo(self) -> int:
        return halo_with_fill(max(self.shape) - 1)

    def apply(self, tile: Tile) -> np.ndarray:
        rows, columns, _ = tile.cube.shape
        # What the patches that touch the core cover. The rest of the halo only served to fill gaps.
        core = tile.core._replace(
            row=tile.core.row - tile.window.row, column=tile.core.column - tile.window.column
        )
        needed = core.grown(max(self.shape) - 1, (rows, columns))
        images = np.moveaxis(self.subspace.project(tile.cube[needed.slices]), 2, 0)
        cleaned = [
            self._denoise(np.ascontiguousarray(image), atoms, fidelity_weight)[core.within(needed)]
            for image, atoms, fidelity_weight in zip(images, self.dictionaries, self.fidelity_weights)
        ]
        return self.subspace.expand(np.dstack(cleaned))

    def _denoise(self, image: np.ndarray, atoms: np.ndarray, fidelity_weight: float) -> np.ndarray:
        """Line 16 of Algorithm 1: code every patch, and average the overlaps with the noisy image."""
        patches = patch_view(image, self.shape)
        rows, columns = (np.arange(count) for count in patches.shape[:2])
        total = image * np.float32(fidelity_weight)
        step = max(_STRIP_VALUES // patches[0].size, 1)
        for start in range(0, len(rows), step):
            strip = patches[start : start + step]
            signals, means = centre_patches(strip)
            coded = self.coder.approximate(signals, atoms) + means
            add_patches(total, coded.reshape(strip.shape), rows[start : start + step], columns)
        return total / (patch_counts(image.shape, self.shape, rows, columns) + np.float32(fidelity_weight))
