"""Predicting each band of a pixel from its other bands. A defect is a value that breaks the prediction."""

from __future__ import annotations

import functools
from dataclasses import dataclass

import numpy as np

from ..noise.model import Noise
from ..noise.subspace import Subspace, signal_rank
from ..numerics.moments import Moments
from ..scene.loader import HoleFiller
from ..tiles import cached_spans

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
    def filler(self) -> HoleFiller:
        precision = np.eye(len(self.axes)) - self._explaining @ self._explaining.T
        return HoleFiller(self.mean.astype(np.float64), precision / np.outer(self.sigma, self.sigma))

    @functools.cached_property
    def spread(self) -> np.ndarray:
        """By band, the standard deviation of `residual` where the model holds."""
        return (self.sigma / np.sqrt(self._unexplained)).astype(np.float32)

    def residual(self, spectra: np.ndarray) -> np.ndarray:
        """For `(..., bands)`, each value less what the pixel's other bands predict for it."""
        forward, backward = self._matrices
        centred = spectra - self.mean
        centred -= (centred.reshape(-1, len(forward)) @ forward @ backward).reshape(centred.shape)
        centred *= (1 / self._unexplained).astype(np.float32)
        return centred

    def misfit(self, spectra: np.ndarray) -> np.ndarray:
        """By pixel, the squared Mahalanobis distance: about the number of bands, where the model holds."""
        distances = np.empty(len(spectra), np.float32)
        scale, explaining = 1 / self.sigma, self._explaining.astype(np.float32)
        for span in cached_spans(spectra):
            white = spectra[span] - self.mean
            white *= scale
            explained = white @ explaining
            distances[span] = np.einsum("ij,ij->i", white, white) - np.einsum(
                "ij,ij->i", explained, explained
            )
        return distances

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


def looks_like_ground(patterns: np.ndarray, floor: np.ndarray | float = 0.0) -> np.ndarray:
    """Which `(..., bands)` spectra are smooth and reach over most bands, as a road's does, not a fault's.

    Values within `floor` of zero do not count.
    """
    sizes = np.abs(patterns)
    broad = np.mean(sizes > np.maximum(0.04 * sizes.max(-1, keepdims=True), floor), -1) > 0.6
    return broad & (np.sum(np.diff(patterns) ** 2, -1) < 0.5 * np.sum(patterns**2, -1))


def in_one_stretch(patterns: np.ndarray) -> np.ndarray:
    """Which `(..., bands)` spectra lie nearly whole in adjacent bands, a third of them at most."""
    totals = np.cumsum(patterns**2, -1)
    width = patterns.shape[-1] // 3 + 1
    totals = np.concatenate([np.zeros_like(totals[..., :1]), totals], -1)
    return (totals[..., width:] - totals[..., :-width]).max(-1) > 0.93 * totals[..., -1]
