"""Learning one eigen-image's dictionary from a sample of its patches."""

from __future__ import annotations

import numpy as np

from ...numerics.patches import patch_view
from ...scene.run import Run
from ...tiles import Tile
from .coding import SparseCoder, centre_patches
from .dictionaries import Ksvd, Sukro, cosine_factor
from .settings import DictionarySettings

_MIN_PATCHES_PER_ATOM = 4  # with fewer, a dictionary learns the noise of its training patches
_BATCH_PATCHES_PER_ATOM = 20  # mini-batches of this size restore as well as full rounds, to 0.01 dB


def training_patches(
    tiles: list[Tile], mean: np.ndarray, forward: np.ndarray, shape: tuple[int, int], count: int
) -> np.ndarray:
    """Line 9 of Algorithm 1: up to `count` evenly spread, centred, wholly valid patches of an eigen-image."""
    tiles = [tile for tile in tiles if tile.valid.shape[0] >= shape[0] and tile.valid.shape[1] >= shape[1]]
    places = [np.argwhere(patch_view(tile.valid, shape).all((2, 3))) for tile in tiles]
    step = max(sum(map(len, places)) / count, 1)
    parts = [np.empty((0, *shape), np.float32)]
    for tile, whole in zip(tiles, places):
        rows, columns = whole[np.arange(0, len(whole) - 0.5, step).astype(int)].T
        parts.append(patch_view(tile.cube @ forward - mean @ forward, shape)[rows, columns])
    return centre_patches(np.concatenate(parts))[0]


def learn_dictionary(
    settings: DictionarySettings, shape: tuple[int, int], coder: SparseCoder, run: Run, patches: np.ndarray
) -> np.ndarray:
    """Lines 11 to 15 of Algorithm 1: start from the overcomplete DCT, then code and update in turn."""
    down, across = (cosine_factor(side, side * settings.redundancy if side > 1 else 1) for side in shape)
    atoms = np.kron(down, across).astype(np.float32)
    patches = patches[coder.excess(patches) > 0]  # the others use no atom
    if len(patches) < _MIN_PATCHES_PER_ATOM * len(atoms):
        return atoms
    learner: Ksvd | Sukro = (
        Ksvd(atoms) if settings.dictionary == "ksvd" else Sukro.initial(down, across, settings.terms)
    )
    # Early rounds need only a direction, so each takes one mini-batch. The last takes all the patches.
    batches = max(len(patches) // (_BATCH_PATCHES_PER_ATOM * len(atoms)), 1)
    for remaining in reversed(range(settings.iterations)):
        learner = learner.updated(
            patches[remaining % batches :: batches].copy() if remaining else patches, coder
        )
        run.progress(0)  # a chance to cancel
    return learner.atoms
