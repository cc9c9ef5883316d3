"""Predicting each band of a pixel from its other bands. A defect is a value that breaks the prediction."""

from __future__ import annotations

import functools
from dataclasses import dataclass

import numpy as np

from ..noise.model import Noise
from ..noise.subspace import Subspace, signal_rank
from ..numerics.blas import matmul
from ..numerics.moments import Moments
from ..scene.loader import GapFiller
from ..tiles import cache_blocks, for_a_row

PRECISION = 1e-5  # of a band's values: what float32 arithmetic can be trusted to


@dataclass(frozen=True)
class Predictor:
    """Spectra as a Gaussian of low rank, plus noise that is taken as independent between bands."""

    mean: np.ndarray
    sigma: np.ndarray
    axes: np.ndarray  # (bands, rank), orthonormal in units of sigma
    variances: np.ndarray  # (rank,): of the signal along them

    @classmethod
    def fit(cls, moments: Moments, noise: Noise, principal: Subspace | None = None) -> Predictor:
        """The predictor of spectra with these `moments`. Pass their `principal` components if at hand."""
        principal = principal or Subspace.of(moments, noise)
        rank = signal_rank(principal.variances, moments.count, noise)
        loadings = principal.backward[:rank] * np.sqrt(np.maximum(principal.variances[:rank, None] - 1, 0.01))
        # In nearly clean data, float32 would put more into a residual than the noise does.
        sigma = np.maximum(noise.sigma, PRECISION * np.sqrt(np.diag(moments.covariance) + moments.mean**2))
        axes, spreads, _ = np.linalg.svd((loadings / sigma).T, full_matrices=False)
        return cls(moments.mean.astype(np.float32), sigma.astype(np.float32), axes, spreads**2)

    @property
    def rank(self) -> int:
        return len(self.variances)

    @functools.cached_property
    def filler(self) -> GapFiller:
        precision = np.eye(len(self.axes)) - self._explaining @ self._explaining.T
        return GapFiller(self.mean.astype(np.float64), precision / np.outer(self.sigma, self.sigma))

    @functools.cached_property
    def spread(self) -> np.ndarray:
        """By band, the standard deviation of `residual` where the model holds."""
        return (self.sigma / np.sqrt(self._unexplained)).astype(np.float32)

    def residual(self, spectra: np.ndarray) -> np.ndarray:
        """For `(..., bands)`, each value less what the pixel's other bands predict for it."""
        forward, backward = self._matrices
        residual = np.empty(spectra.shape, np.result_type(spectra, forward))
        mean, scale = (for_a_row(each.astype("f4"), spectra) for each in (self.mean, 1 / self._unexplained))
        for span in cache_blocks(spectra) if spectra.ndim > 1 else [slice(None)]:
            centred = np.subtract(spectra[span], mean, out=residual[span]).reshape(-1, len(forward))
            centred -= matmul(matmul(centred, forward), backward)
            residual[span] *= scale
        return residual

    def signal(self, spectra: np.ndarray) -> np.ndarray:
        """The expected signal in `(pixels, bands)` spectra, given all their bands."""
        forward, backward = self._matrices
        return matmul(matmul(spectra - self.mean, forward), backward) + self.mean

    @functools.cached_property
    def crosstalk(self) -> np.ndarray:
        """Row b: the `residual` of every band, where band b alone is off by 1."""
        forward, backward = self._matrices
        return ((np.eye(len(forward)) - forward @ backward) / self._unexplained).astype(np.float32)

    @functools.cached_property
    def _explaining(self) -> np.ndarray:
        return self.axes * np.sqrt(self.variances / (self.variances + 1))

    @functools.cached_property
    def _unexplained(self) -> np.ndarray:
        return np.maximum(1 - np.sum(self._explaining**2, 1), 1e-4)

    @functools.cached_property
    def _matrices(self) -> tuple[np.ndarray, np.ndarray]:
        forward, backward = self._explaining / self.sigma[:, None], self._explaining.T * self.sigma
        return forward.astype(np.float32), backward.astype(np.float32)
