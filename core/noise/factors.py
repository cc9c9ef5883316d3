"""Factor analysis: splitting a covariance into a signal of low rank and a noise that is nearly diagonal."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..deferred import linalg
from ..numerics import lapack
from ..numerics.blas import matmul

_GAP = 2  # bands this near may share their noise, so they do not predict each other's signal
_ORDER = 4  # a band's noise may depend on that of so many bands before it
_FLOOR = 1e-13  # of a band's variance: less noise than that is lost in rounding
_SINGLE_PRECISION = 4  # the mean eigenvalue up to which float32 gives those near 1 to within 1e-4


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
    correlation = covariance / np.sqrt(np.outer(scale, scale)) + _FLOOR * size * np.eye(size)
    if count > 3 * size:
        precision = lapack.invert_positive(correlation[None])[0]
        left = _inverse_windows(precision, gap, gap)[:, gap, gap]
        return np.maximum(left, _FLOOR) * scale * count / (count - size)
    left = np.empty(size)
    for index in range(size):  # too few samples for all predictors: take the nearest
        distances = np.abs(np.arange(size) - index)
        others = np.argsort(distances, kind="stable")[np.sum(distances <= gap) :][: min(count // 4, 48)]
        link = correlation[others, index]
        explained = link @ np.linalg.solve(correlation[np.ix_(others, others)], link)
        left[index] = (correlation[index, index] - explained) * count / (count - len(others))
    return np.maximum(left, _FLOOR) * scale


def refine(
    covariance: np.ndarray,
    count: float,
    noise: np.ndarray,
    strictness: list[float],
    *,
    correlated: bool = False,
    repeats: int = 1,
    settled: float = 0.0,
) -> Factors:
    """Improve `noise` by one round of expectation maximisation for each entry of `strictness`.

    A round whitens, calls signal whatever lies above the noise edge times its strictness, and fits the noise
    to what that leaves. With `correlated` the noise is an autoregression along the bands, which is positive
    definite by construction; without, its correlations stay as given. With `repeats`, the variables are so
    many pixels' worth of the same bands. It ends early once no log sigma changes by more than `settled`.
    """
    size, rank, covariance = len(covariance), 0, covariance + _FLOOR * np.diag(np.diag(covariance))
    whiten, colour = _whitener(covariance), np.linalg.cholesky(noise)
    powers = np.diag(noise)
    for strict in strictness:
        variances, axes = _whitened_components(covariance, whiten, colour)
        rank = min(int(np.sum(variances > strict * noise_edge(size, count))), size - 1, int(count) // 2)
        # Summing the weak components, rather than subtracting the strong, keeps clean data's precision.
        variances[:rank] = 1
        axes *= np.sqrt(variances * count / (count - rank)).astype(axes.dtype)[:, None]
        loadings = matmul(_flushed(colour / np.sqrt(powers)[:, None]).astype(axes.dtype), axes.T)
        left = powers * np.einsum("ij,ij->i", loadings, loadings)
        if correlated:
            colour = _autoregression(loadings) * np.sqrt(left)[:, None]
        else:
            left = np.tile(left.reshape(repeats, -1).mean(0), repeats)
            colour = colour * np.sqrt(left / powers)[:, None]
        powers, earlier = left, powers
        if np.abs(np.log(powers / earlier)).max() < 2 * settled:
            break
    return Factors(matmul(colour, colour.T), rank)


def _whitener(covariance: np.ndarray) -> np.ndarray | None:
    """The inverse of a root of `covariance`, unless rounding has made that indefinite."""
    try:
        return lapack.invert_lower(np.linalg.cholesky(covariance))
    except np.linalg.LinAlgError:
        return None


def _whitened_components(
    covariance: np.ndarray, whiten: np.ndarray | None, colour: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The falling variances, and the axes as rows, of `covariance` once noise of this `colour` is white.

    In the inverse the strong components, of which only the span matters, are near 0. So float32 will do for
    that, which is quicker, unless some components are far below the noise.
    """
    root = None if whiten is None else matmul(whiten, colour)
    if root is not None and np.einsum("ij,ij->", root, root) < _SINGLE_PRECISION * len(root):
        single = root.astype(np.float32)
        (precisions,), (axes,) = lapack.eigh(matmul(single.T, single)[None])
        return 1 / np.maximum(precisions, _FLOOR), axes
    inverse = lapack.invert_lower(colour)
    variances, vectors = np.linalg.eigh(matmul(matmul(inverse, covariance), inverse.T))
    return np.maximum(variances[::-1], _FLOOR), vectors.T[::-1].copy()


def _autoregression(loadings: np.ndarray) -> np.ndarray:
    """A root of the correlation of greatest entropy that agrees with that of `loadings` near the diagonal."""
    size = len(loadings)
    unit = loadings / np.sqrt(np.einsum("ij,ij->i", loadings, loadings, dtype=np.float64))[:, None]
    last_rows = _inverse_windows(matmul(unit, unit.T) + 1e-6 * np.eye(size), _ORDER, 0)[:, -1]
    spans = np.arange(size)[:, None] + np.arange(_ORDER + 1)
    whiten = np.zeros((size, size + _ORDER))
    np.put_along_axis(whiten, spans, last_rows / np.sqrt(last_rows[:, -1:]), 1)
    return _flushed(lapack.invert_lower(whiten[:, _ORDER:]))


def _flushed(root: np.ndarray) -> np.ndarray:
    """A correlation's `root` without its far tail, whose products would be subnormal, and slow."""
    return root * (np.abs(root) > 1e-12)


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
