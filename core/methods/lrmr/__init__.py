"""Low-rank matrix recovery (Zhang, He, Zhang, Shen and Yuan 2014).

The spectra of each block of pixels are split by GoDec into a low-rank part, which is kept, a sparse part,
which takes impulses and dead lines, and noise. Overlapping blocks are averaged.
"""

from __future__ import annotations

import dataclasses
from dataclasses import dataclass

import numpy as np

from ...method import Method
from ...noise.model import Noise
from ...numerics.patches import patch_starts
from ...numerics.pieces import check_step
from ...numerics.singular import truncation_rank
from ...scene import Scene
from ...settings import integer
from ...text import tr
from .._shared.tuning import NoiseSettings
from .model import LrmrModel

_OUTLIER_SIGMAS = 3.0  # Gaussian noise passes this in 0.3% of the values
_SAMPLE_VALUES = 1_500_000  # in the blocks that the rank is estimated from: about 20 of the usual size
_MIN_COMPONENT_WIDTH = 0.1  # as a share of the bands; a narrower component is a defect, not a material
_RANK_QUANTILE = 0.75  # of the blocks' ranks. A spare component can keep a dead line, so not the highest


@dataclass(frozen=True)
class LrmrSettings(NoiseSettings):
    rank: int | None = integer(
        None, 1, 200, label="Rank", help="The rank of each block. Left empty, it is estimated."
    )
    patch_size: int = integer(20, 2, 32, label="Block size", help="The side of a block, in pixels.")
    step: int | None = integer(
        None,
        1,
        32,
        label="Step",
        help="Pixels from one block to the next. Halving it takes four times as long, for a slightly better "
        "result. Left empty, it is half the block size.",
        advanced=True,
    )
    cardinality: int | None = integer(
        None,
        0,
        1_000_000,
        label="Cardinality",
        help="How many values of each block are outliers. Left empty, all are that lie over 3 sigmas from "
        "the fit.",
        advanced=True,
    )
    iterations: int = integer(12, 2, 200, label="Iterations", help="Rounds of GoDec.", advanced=True)


def _sample_blocks(scene: Scene, size: int) -> list[np.ndarray]:
    """The valid spectra of some blocks, spread over the scene."""
    pixels = max(_SAMPLE_VALUES // scene.shape[2], 4096)
    blocks = []
    for tile in scene.sample(16 * -(-2 * size // 16), pixels):
        for row in patch_starts(tile.core.rows, size, size):
            for column in patch_starts(tile.core.columns, size, size):
                span = np.s_[row : row + size, column : column + size]
                blocks.append((tile.cube[span], tile.valid[span]))
    counts = np.array([valid.sum() for _, valid in blocks])
    full = np.flatnonzero(counts > counts.max() / 2)
    chosen = full[:: -(-len(full) // int(np.clip(pixels // size**2, 4, 64)))]
    return [blocks[index][0][blocks[index][1]] for index in chosen]


def _block_rank(blocks: list[np.ndarray], noise: Noise) -> int:
    """A rank that is enough for most of `blocks`, whose noise has unit variance."""
    ranks = []
    for block in blocks:
        count, bands = block.shape
        _, values, spectra = np.linalg.svd(block.astype(np.float64), full_matrices=False)
        strong = spectra[: truncation_rank(values**2 / count, bands, noise.independent(count))]
        # Stripes and dead lines make components too, but ones that lie in a few bands.
        ranks.append(np.sum(1 / np.sum(strong**4, 1) > _MIN_COMPONENT_WIDTH * bands))
    return max(int(np.ceil(np.quantile(ranks, _RANK_QUANTILE))), 1)


def _outlier_limits(model: LrmrModel, blocks: list[np.ndarray]) -> np.ndarray:
    """Impulses inflate a band's sigma. The median of its residuals shows how much of that is Gaussian."""
    spreads = np.median(
        np.abs(np.concatenate([block - model.low_rank(block[None])[0] for block in blocks])), 0
    )
    shares = spreads / max(float(np.quantile(spreads, 0.75)), 1e-30)
    limits: np.ndarray = (_OUTLIER_SIGMAS * np.clip(shares, 0.1, 1)).astype(np.float32)
    return limits


def fit(scene: Scene, settings: LrmrSettings) -> LrmrModel:
    size, bands = settings.patch_size, scene.shape[2]
    step = check_step(settings.step or size // 2, size)
    noise = settings.noise(scene)
    scale = noise.sigma.astype(np.float32)
    blocks = [block / scale for block in _sample_blocks(scene, size)]
    rank = min(settings.rank or _block_rank(blocks, noise), bands, size**2)
    spectra = np.concatenate(blocks, dtype=np.float64)
    start = np.linalg.eigh(spectra.T @ spectra)[1][:, ::-1][:, :rank].astype(np.float32)
    limits = np.full(bands, _OUTLIER_SIGMAS, np.float32)
    model = LrmrModel(scale, limits, start, size, step, settings.cardinality, settings.iterations)
    scene.run.log(tr("Rank: {rank}.").format(rank=rank))
    return dataclasses.replace(model, limits=_outlier_limits(model, blocks))


METHOD = Method("lrmr", LrmrSettings, fit)
