"""Seeded k-means."""

from __future__ import annotations

import numpy as np

from ..deferred import sparse

_CHUNK = 2048  # rows whose distances fit the cache


def nearest_centre(points: np.ndarray, centres: np.ndarray) -> np.ndarray:
    """For each row of `points`, the index of the nearest row of `centres`."""
    half_norms = 0.5 * np.einsum("ij,ij->i", centres, centres)
    labels = np.empty(len(points), np.intp)
    for start in range(0, len(points), _CHUNK):
        scores = points[start : start + _CHUNK] @ centres.T
        scores -= half_norms
        labels[start : start + _CHUNK] = scores.argmax(1)
    return labels


def kmeans(points: np.ndarray, clusters: int, rounds: int = 8, seed: int = 0) -> np.ndarray:
    """Up to `clusters` centres of the rows of `points`, started from rows drawn at random."""
    count = len(points)
    centres = points[np.random.default_rng(seed).choice(count, max(min(clusters, count), 1), replace=False)]
    for _ in range(rounds):
        labels = nearest_centre(points, centres)
        members = sparse.csc_matrix(
            (np.ones(count, points.dtype), labels, np.arange(count + 1)), (len(centres), count)
        )
        sizes = np.bincount(labels, minlength=len(centres))
        centres = (members @ points)[sizes > 0] / sizes[sizes > 0, None].astype(points.dtype)
    return centres
