"""The variational posterior of the noise and the endmembers, and each pixel's abundances under it.

Spectra are columns here, as in the paper: `(bands, pixels)`. Symmetric matrices are packed, as their lower
triangles row by row.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...deferred import special
from ...numerics.kernels.mixture import assign, invert, triangle_index

_MAX_PIXEL_ROUNDS = 30  # most pixels converge in under five
_CONVERGED_SIGMAS = 0.02  # a pixel is done when its spectrum moves by less than this share of the noise
_CHUNK_VALUES = 200_000  # so that the working arrays stay in the cache


@dataclass(frozen=True)
class Mixture:
    """The noise (7), with the conjugate priors (15). Each array has an entry for each Gaussian."""

    counts: np.ndarray  # of the values that it explains, plus the prior's
    means: np.ndarray
    shapes: np.ndarray  # of the precision's gamma distribution
    rates: np.ndarray

    @property
    def shares(self) -> np.ndarray:
        return self.counts / self.counts.sum()

    @property
    def precisions(self) -> np.ndarray:
        return self.shapes / self.rates

    @property
    def terms(self) -> np.ndarray:
        """What `assign` needs: the expected log height, the mean and the precision of each Gaussian."""
        log_precisions = special.digamma(self.shapes) - np.log(self.rates)
        heights = special.digamma(self.counts) + (log_precisions - 1 / self.counts) / 2
        return np.column_stack([heights - heights.max(), self.means, self.precisions]).astype(np.float32)

    def updated(self, sums: np.ndarray, prior: float) -> Mixture:
        """The posterior, given the `sums` of `assign`."""
        size, first, second = sums.T
        counts = size + prior
        shifts = (first - prior * self.means) / counts
        means = self.means + shifts
        spread = np.maximum(second - 2 * shifts * first + size * shifts**2, 0) + prior * means**2
        return Mixture(counts, means, prior + size / 2, prior + spread / 2)

    def centred(self) -> Mixture:
        """Without an offset common to all values, which cannot be told from signal and so is left to it."""
        weights = self.counts * self.precisions
        return Mixture(
            self.counts, self.means - weights @ self.means / weights.sum(), self.shapes, self.rates
        )


class Abundances(NamedTuple):
    """The posterior of some rows of H, and what their residuals then say of the noise."""

    means: np.ndarray  # (rank, pixels)
    products: np.ndarray  # (packed, pixels): the expected outer products
    weights: np.ndarray  # (bands, pixels): the expected precision of each value
    targets: np.ndarray  # (bands, pixels): each value less its noise's mean, times that precision
    sums: np.ndarray  # for `Mixture.updated`


class Factorisation:
    """The posterior of M in L = M H' (10), with the precisions of the columns (11) and the noise."""

    def __init__(
        self, means: np.ndarray, covariances: np.ndarray, precisions: np.ndarray, mixture: Mixture
    ) -> None:
        self.means = means.astype(np.float32)  # (bands, rank)
        self.covariances = covariances.astype(np.float32)  # (bands, packed)
        self.precisions = precisions  # (rank,)
        self.mixture = mixture
        self._terms = mixture.terms
        rows, columns = self._triangle = np.tril_indices(self.rank)
        self._products = self.means[:, rows] * self.means[:, columns] + self.covariances
        # An entry off the diagonal stands for two in a trace.
        twice = np.where(rows == columns, np.float32(1), np.float32(2))
        self._spreads = np.hstack([self._products * twice, self.covariances * twice])

    @property
    def rank(self) -> int:
        return self.means.shape[1]

    @property
    def chunk(self) -> int:
        """How many pixels to work on at once."""
        return max(_CHUNK_VALUES // max(self.covariances.shape), 64)

    def infer(
        self, spectra: np.ndarray, observed: np.ndarray, weights: np.ndarray, targets: np.ndarray
    ) -> Abundances:
        """Update the rows of H for these pixels, and then the responsibilities.

        Values that are not `observed` get no weight. Their residuals still count as noise, in the mixture.
        """
        rows, columns = self._triangle
        precisions = self._products.T @ weights
        precisions[rows == columns] += self.precisions[:, None].astype(np.float32)
        covariances = invert(precisions, self.rank)
        square = covariances[triangle_index(self.rank)]
        means = np.einsum("ijn,jn->in", square, self.means.T @ targets)
        outer = means[rows] * means[columns]
        residuals = spectra - self.means @ means
        variances = self._spreads @ np.vstack([covariances, outer])
        weights, weighted_means, sums = assign(residuals.ravel(), variances.ravel(), self._terms)
        weights = weights.reshape(spectra.shape)
        targets = weights * spectra - weighted_means.reshape(spectra.shape)
        if not observed.all():
            weights *= observed
            targets *= observed
        return Abundances(means, outer + covariances, weights, targets, sums)

    def abundances(self, spectra: np.ndarray, observed: np.ndarray) -> np.ndarray:
        """The rows of H of any pixels. Each is a small problem of its own, iterated to convergence."""
        result = np.zeros((self.rank, spectra.shape[1]), np.float32)
        precision = np.float32(self.mixture.shares @ self.mixture.precisions)
        metric = self.means.T @ self.means * precision
        for start in range(0, spectra.shape[1], self.chunk):
            some = np.ascontiguousarray(spectra[:, start : start + self.chunk])
            active = np.arange(start, start + some.shape[1])
            seen = np.ascontiguousarray(observed[:, start : start + self.chunk])
            weights = seen.astype(np.float32) * precision
            targets = some * weights
            for _ in range(_MAX_PIXEL_ROUNDS):
                means, _, weights, targets, _ = self.infer(some, seen, weights, targets)
                moves = means - result[:, active]
                result[:, active] = means
                moving = np.sum(moves * (metric @ moves), 0) > _CONVERGED_SIGMAS**2 * self.rank
                if not moving.any():
                    break
                if not moving.all():
                    active, some, seen, weights, targets = (
                        each.compress(moving, -1) for each in (active, some, seen, weights, targets)
                    )
        return result
