"""PCA of spectra stacked with those of other pixels. Equations are those of Li et al. (2018).

Stacks are made of the leading spectral components, not of bands. The others hold only noise, and stacks
of whole spectra would have thousands of entries.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Callable

import numpy as np

from ...noise.model import Noise, estimate_noise
from ...noise.subspace import Subspace, signal_rank
from ...numerics.moments import Moments
from ...numerics.patches import halo_with_fill, mirror, pad_core, patch_view
from ...numerics.singular import truncation_rank
from ...scene import Scene
from ...settings import Settings, integer
from ...text import tr
from ...tiles import Tile

_MAX_STACK_ENTRIES = 1000  # bounds the eigenproblem. Components that do not fit are kept as they are


@dataclass(frozen=True)
class StackSettings(Settings):
    rank: int | None = integer(
        None,
        1,
        _MAX_STACK_ENTRIES,
        label="Principal components",
        help="How many components of the stacked spectra to keep: K in the paper. Fewer smooth more. Left "
        "empty, those that stand well above the noise.",
    )
    spectral_rank: int | None = integer(
        None,
        1,
        2500,
        label="Spectral components",
        help="Each spectrum is reduced to this many components before it is stacked. Left empty, all that "
        "rise above the noise.",
        advanced=True,
    )


def signal_subspace(scene: Scene, settings: StackSettings, depth: int) -> tuple[Subspace, int, Noise]:
    """The components with signal, how many of them go into a stack of `depth` pixels, and the noise."""
    noise = estimate_noise(scene)
    with scene.run.stage(0, 0.5):
        subspace = Subspace.of(scene.moments, noise)
    rank = settings.spectral_rank or signal_rank(subspace.variances, scene.moments.count, noise)
    subspace = subspace.leading(rank)
    scene.run.log(tr("Spectral components: {rank}.").format(rank=subspace.rank))
    return subspace, min(subspace.rank, _MAX_STACK_ENTRIES // depth), noise


def pooled_moments(scene: Scene, of_tile: Callable[[Tile], Moments]) -> Moments:
    """The moments of the stacks of a sample, gathered tile by tile."""
    tiles = scene.sample()

    def parts() -> Iterator[Moments]:
        for index, part in enumerate(scene.run.map(of_tile, tiles)):
            scene.run.progress((index + 1) / len(tiles))
            yield part

    return Moments.pooled(parts())


def principal_basis(moments: Moments, rank: int | None, count: float) -> np.ndarray:
    """The leading eigenvectors (9), as columns, of `count` independent stacks with unit noise."""
    variances, vectors = np.linalg.eigh(moments.covariance)
    rank = rank or truncation_rank(variances, len(variances), count)
    return vectors[:, ::-1][:, :rank]


def log_components(scene: Scene, basis: np.ndarray) -> None:
    scene.run.log(
        tr("Kept {rank} of {entries} principal components.").format(rank=basis.shape[1], entries=len(basis))
    )


def patch_moments(image: np.ndarray, valid: np.ndarray, size: int) -> Moments:
    """The moments of the flat patches around the `valid` pixels of a `(rows, columns, channels)` image."""
    patches = patch_view(mirror(image, size // 2), (size, size))
    return Moments.of(patches[valid].reshape(-1, size * size * image.shape[2]))


@dataclass(frozen=True)
class PatchFilter:
    """Projects every patch onto a basis (12) and averages the overlaps. Together that is one convolution."""

    taps: np.ndarray  # (side, side, channels, channels), or (side, side, channels) if channels do not mix
    offset: np.ndarray  # (channels,)

    @classmethod
    def of(cls, mean: np.ndarray, basis: np.ndarray, size: int) -> PatchFilter:
        """Columns of `basis` that are shorter than 1 shrink their components, by their squared lengths."""
        channels = len(mean) // size**2
        projector = basis @ basis.T
        blocks = projector.reshape(size, size, channels, size, size, channels) / size**2
        taps = np.zeros((2 * size - 1, 2 * size - 1, channels, channels), np.float32)
        for i, j in np.ndindex(size, size):  # the place of the output pixel in the patch
            taps[size - 1 - i : 2 * size - 1 - i, size - 1 - j : 2 * size - 1 - j] += blocks[:, :, :, i, j]
        return cls(taps, (mean - projector @ mean).reshape(-1, channels).mean(0).astype(np.float32))

    @property
    def halo(self) -> int:
        return halo_with_fill(len(self.taps) // 2)

    def filter(self, tile: Tile, image: np.ndarray) -> np.ndarray:
        """The filtered core of `image`, which lies as `tile.cube` does."""
        shifted = patch_view(pad_core(tile, image, len(self.taps) // 2), (tile.core.rows, tile.core.columns))
        result = np.full(shifted.shape[2:], self.offset, np.float32)
        combine = np.matmul if self.taps.ndim == 4 else np.multiply
        for place in np.ndindex(shifted.shape[:2]):
            result += combine(shifted[place], self.taps[place])
        return result
