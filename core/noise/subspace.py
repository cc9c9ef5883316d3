"""The signal subspace: the principal components of a cube whose noise has been made white."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..numerics.blas import matmul
from ..numerics.moments import Moments
from ..tiles import cache_blocks, for_a_row
from .factors import noise_edge
from .model import Noise


@dataclass(frozen=True)
class Subspace:
    """Components in which the noise has unit variance, strongest first."""

    mean: np.ndarray  # (bands,)
    forward: np.ndarray  # (bands, rank)
    backward: np.ndarray  # (rank, bands)
    variances: np.ndarray  # (rank,), signal plus the 1 of the noise

    @classmethod
    def of(cls, moments: Moments, noise: Noise) -> Subspace:
        """All components. Cut them with `leading`."""
        variances, vectors = np.linalg.eigh(noise.whiten.T @ moments.covariance @ noise.whiten)
        variances, vectors = variances[::-1], vectors[:, ::-1]
        vectors = vectors * np.sign(vectors[np.abs(vectors).argmax(0), np.arange(len(variances))])
        forward, backward = noise.whiten @ vectors, vectors.T @ noise.colour
        return cls(
            moments.mean.astype(np.float32),
            forward.astype(np.float32),
            backward.astype(np.float32),
            variances,
        )

    @property
    def rank(self) -> int:
        return len(self.variances)

    def leading(self, rank: int) -> Subspace:
        return Subspace(
            self.mean, self.forward[:, :rank].copy(), self.backward[:rank].copy(), self.variances[:rank]
        )

    def project(self, cube: np.ndarray) -> np.ndarray:
        """From `(..., bands)` to `(..., rank)`."""
        cube, shape = np.atleast_2d(cube), (*cube.shape[:-1], self.rank)
        components = np.empty((*cube.shape[:-1], self.rank), np.result_type(cube, self.forward))
        mean = for_a_row(self.mean, cube)
        for span in cache_blocks(cube):
            centred = (cube[span] - mean).reshape(-1, len(self.mean))
            components[span] = matmul(centred, self.forward).reshape(components[span].shape)
        return components.reshape(shape)

    def expand(self, components: np.ndarray) -> np.ndarray:
        """From `(..., rank)` back to `(..., bands)`."""
        extended = np.ones((components[..., 0].size, self.rank + 1), components.dtype)
        extended[:, :-1] = components.reshape(-1, self.rank)
        spectra = matmul(extended, np.vstack([self.backward, self.mean]))
        return spectra.reshape(*components.shape[:-1], len(self.mean))


def signal_rank(variances: np.ndarray, count: int, noise: Noise) -> int:
    """How many of all the whitened `variances` of `count` pixels stand above the noise; at least 1."""
    return max(int(np.sum(variances > noise_edge(len(variances), noise.independent(count)))), 1)
