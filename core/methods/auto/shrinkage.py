"""Shrinking the singular values of groups of noisy rows, by Gavish and Donoho's rule."""

from __future__ import annotations

import numpy as np

from ...numerics import lapack


def optimal_gains(variances: np.ndarray, aspect: float) -> np.ndarray:
    """Gavish and Donoho's factors for singular values, from their squares over the number of samples."""
    above = variances > (1 + np.sqrt(aspect)) ** 2
    safe = np.where(above, variances, 1).astype(np.float64)
    return (above * np.sqrt(np.maximum((safe - aspect - 1) ** 2 - 4 * aspect, 0)) / safe).astype(np.float32)


def leading_axes(scatter: np.ndarray, count: int, noise: np.ndarray | float) -> tuple[np.ndarray, np.ndarray]:
    """The axes that any group keeps, `(groups, axes, values)`, and their gains, `(groups, axes, 1)`.

    Each `scatter` is that of `count` rows, whose `noise` is white with this variance. It is overwritten.
    """
    variances, axes = lapack.eigh(scatter)
    gains = optimal_gains(variances / (count * noise), scatter.shape[1] / count)
    kept = max(int(np.count_nonzero(gains, 1).max()), 1)
    return axes[:, -kept:], gains[:, -kept:, None]
