"""Factor analysis: splitting a covariance into a signal of low rank and a noise that is nearly diagonal."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..deferred import linalg
from ..numerics.blas import matmul

_GAP = 2  # bands this near may share their noise, so they do not predict each other's signal
_ORDER = 4  # a band's noise may depend on that of so many bands before it


class Factors(NamedTuple):
    """The outcome of a factor analysis."""

    noise: np.ndarray  # covariance
    rank: int


def noise_edge(dimensions: int, count: float) -> float:
    """The largest eigenvalue that `count` samples of unit white noise show (Marchenko and Pastur)."""
    return float((1 + np.sqrt(dimensions / count)) ** 2)


def regression_variances(covariance: np.ndarray, count: int, gap: int = _GAP) -> np.ndarray:
    """What is left of each variable's variance after regression on those more than `gap` places from it."""
    size = len(covariance)
    scale = np.diag(covariance)
    correlation = covariance / np.sqrt(np.outer(scale, scale)) + 1e-13 * size * np.eye(size)
    if count > 3 * size:
        precision = np.linalg.inv(correlation)
        left = _inverse_windows(precision, gap, gap)[:, gap, gap]
        return np.maximum(left, 1e-13) * scale * count / (count - size)
    left = np.empty(size)
    for index in range(size):  # too few samples for all predictors: take the nearest
        distances = np.abs(np.arange(size) - index)
        others = np.argsort(distances, kind="stable")[np.sum(distances <= gap) :][: min(count // 4, 48)]
        link = correlation[others, index]
        explained = link @ np.linalg.solve(correlation[np.ix_(others, others)], link)
        left[index] = (correlation[index, index] - explained) * count / (count - len(others))
    return np.maximum(left, 1e-13) * scale


def refine(
    covariance: np.ndarray,
    count: float,
    noise: np.ndarray,
    strictness: list[float],
    *,
    correlated: bool = False,
    repeats: int = 1,
) -> Factors:
    """Improve `noise` by one round of expectation maximisation for each entry of `strictness`.

    A round whitens, calls signal whatever lies above the noise edge times its strictness, and fits the noise
    to what that leaves. With `correlated` the noise is an autoregression along the bands, which is positive
    definite by construction; without, its correlations stay as given. With `repeats`, the variables are so
    many pixels' worth of the same bands.
    """
    size = len(covariance)
    floor = 1e-13 * np.diag(covariance)
    rank = 0
    for strict in strictness:
        colour = np.linalg.cholesky(noise)
        half = linalg.solve_triangular(colour, covariance, lower=True, check_finite=False)
        white = linalg.solve_triangular(colour, half.T, lower=True, check_finite=False)
        variances, vectors = np.linalg.eigh(white)
        rank = min(int(np.sum(variances > strict * noise_edge(size, count))), size - 1, int(count) // 2)
        # Summing the weak components, rather than subtracting the strong, keeps clean data's precision.
        variances = np.maximum(variances, 0)
        variances[size - rank :] = 1
        loadings = matmul(colour, vectors * np.sqrt(variances * count / (count - rank)))
        if correlated:
            noise = _autoregression(matmul(loadings, loadings.T) + np.diag(floor))
        else:
            left = np.einsum("ij,ij->i", loadings, loadings) + floor
            scale = np.sqrt(np.tile(left.reshape(repeats, -1).mean(0), repeats) / np.diag(noise))
            noise = noise * np.outer(scale, scale)
    return Factors(noise, rank)


def _autoregression(covariance: np.ndarray) -> np.ndarray:
    """The covariance of greatest entropy that agrees with this one on its central diagonals."""
    size = len(covariance)
    scale = np.sqrt(np.diag(covariance))
    last_rows = _inverse_windows(covariance / np.outer(scale, scale) + 1e-6 * np.eye(size), _ORDER, 0)[:, -1]
    spans = np.arange(size)[:, None] + np.arange(_ORDER + 1)
    whiten = np.zeros((size, size + _ORDER))
    np.put_along_axis(whiten, spans, last_rows / np.sqrt(last_rows[:, -1:]), 1)
    colour = linalg.solve_triangular(whiten[:, _ORDER:], np.eye(size), lower=True, check_finite=False)
    colour *= scale[:, None]
    return matmul(colour, colour.T)


def _inverse_windows(matrix: np.ndarray, before: int, after: int) -> np.ndarray:
    """For each place on the diagonal, the inverse of the block around it. The identity pads the ends."""
    size = len(matrix)
    padded = np.eye(before + size + after)
    padded[before : before + size, before : before + size] = matrix
    spans = np.arange(size)[:, None] + np.arange(before + after + 1)
    return np.linalg.inv(padded[spans[:, :, None], spans[:, None, :]])


def independent_bands(covariance: np.ndarray, rounding: np.ndarray) -> np.ndarray:
    """The bands left when those that copy or interpolate others, to within `rounding` variance, are dropped.

    Such bands share their noise entirely, which would make it pass for signal. A cube that is of low rank
    throughout has no noise at all, and keeps all its bands.
    """
    size = len(covariance)
    scaled = covariance / np.sqrt(np.outer(rounding, rounding))
    factor, pivots, rank, _ = linalg.lapack.dpstrf(scaled, tol=4.0)
    clear_gap = rank > 0 and factor[rank - 1, rank - 1] ** 2 > 30
    if clear_gap and rank >= min(2 * size / 3, max(size / 4, 24)):
        return np.sort(pivots[:rank] - 1)
    return np.arange(size)
