"""GoDec (Zhou and Tao 2011): matrices as low rank plus sparse plus noise, many at a time."""

from __future__ import annotations

import numpy as np

# A poor first fit has large residuals that are not outliers, so the early rounds clip them (Huber's loss)
# and only the later ones cut them.
_CLIPPED_SHARE = 0.7  # of the rounds
_CLIP_LEVEL = 0.4  # of the outlier limit: 1.2 sigmas, near Huber's usual 1.345


def _orthonormal(columns: np.ndarray) -> np.ndarray:
    """An orthonormal basis for each of a stack of tall matrices, with zeros for what they do not span."""
    precise = columns.astype(np.float64)
    squares, vectors = np.linalg.eigh(precise.swapaxes(1, 2) @ precise)
    spanned = squares > 1e-13 * squares[:, -1:]
    scales = spanned / np.sqrt(np.where(spanned, squares, 1))
    basis: np.ndarray = (precise @ (vectors * scales[:, None])).astype(np.float32)
    return basis


def godec(
    matrices: np.ndarray, start: np.ndarray, rounds: int, limits: np.ndarray, cardinality: int | None = None
) -> np.ndarray:
    """The low-rank parts of float32 `(count, pixels, bands)` matrices.

    `start`, `(bands, rank)`, is a first guess at the row space; each round improves it by a bilateral
    projection. The sparse part takes the residuals beyond the bands' `limits`, or else, given a
    `cardinality`, that many of the largest.
    """
    low_rank, residual = np.empty_like(matrices), np.empty_like(matrices)
    loadings = _project(matrices, start, low_rank)
    for done in range(1, rounds):
        np.subtract(matrices, low_rank, out=residual)
        if cardinality is not None:
            sizes = np.abs(residual).reshape(len(matrices), -1)
            place = max(sizes.shape[1] - cardinality - 1, 0)
            residual *= np.abs(residual) <= np.partition(sizes, place, 1)[:, place, None, None]
        elif done < _CLIPPED_SHARE * rounds:
            level = _CLIP_LEVEL * limits
            np.maximum(np.minimum(residual, level, out=residual), -level, out=residual)
        else:
            residual *= np.abs(residual) <= limits
        residual += low_rank  # the matrices less their sparse parts
        loadings = _project(residual, _orthonormal(loadings.swapaxes(1, 2)), low_rank)
    return low_rank


def _project(matrices: np.ndarray, basis: np.ndarray, out: np.ndarray) -> np.ndarray:
    """Fill `out` with the part of `matrices` in the span of `matrices @ basis`, and return its loadings."""
    scores = _orthonormal(matrices @ basis)
    loadings: np.ndarray = scores.swapaxes(1, 2) @ matrices
    np.matmul(scores, loadings, out=out)
    return loadings
