"""Linear regression, of many rows or columns on the same regressors."""

from __future__ import annotations

import numpy as np

from .blas import matmul
from .lapack import invert_positive

_ROWS_AT_ONCE = 256


class LeaveOneOut:
    """Weighted ridge regression on `(values, rank)` `axes`, whose coefficients have prior `variances`."""

    def __init__(self, axes: np.ndarray, variances: np.ndarray) -> None:
        self._axes, self._prior = axes, np.diag(1 / variances)
        # Each row's matrices are symmetric, so only their lower triangles are multiplied.
        down, across = np.tril_indices(len(variances))
        self._products, self._twice = axes[:, down] * axes[:, across], 2 - (down == across)
        self._packed, self._unpacked = down * len(variances) + across, np.empty(self._prior.shape, int)
        self._unpacked[down, across] = self._unpacked[across, down] = np.arange(len(down))

    def __call__(self, rows: np.ndarray, errors: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Each value less what its row's others predict, given the variances of `errors`, by row or for all.

        Also the variance of that prediction, and the mean covariance of the errors in the coefficients.
        """
        axes, total = self._axes, np.zeros(self._prior.shape)
        residual, doubt = np.empty(rows.shape), np.empty(errors.shape)
        for start in range(0, len(errors), _ROWS_AT_ONCE):
            part = slice(start, start + _ROWS_AT_ONCE if len(errors) > 1 else None)
            weights = 1 / errors[part]
            normal = matmul(weights, self._products).take(self._unpacked, 1)
            normal += self._prior
            posterior = invert_positive(normal)
            packed = posterior.reshape(len(weights), -1).take(self._packed, 1) * self._twice
            spread = matmul(packed, self._products.T)
            free = np.maximum(1 - spread * weights, 1e-6)
            fitted = (posterior @ ((weights * rows[part]) @ axes)[..., None])[..., 0] @ axes.T
            residual[part], doubt[part] = (rows[part] - fitted) / free, spread / free
            total += posterior.sum(0)
        return residual, doubt, total / len(errors)


def unexplained(values: np.ndarray, regressors: np.ndarray) -> np.ndarray:
    """What least squares on the columns of `regressors` leave of those of `values`."""
    return values - matmul(regressors, np.linalg.lstsq(regressors, values, rcond=None)[0])
