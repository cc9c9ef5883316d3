"""The updates of the mixture-of-Gaussians model that are made for every value and for every pixel.

`assign(residuals, variances, terms)` takes flat float32 arrays, and for each Gaussian a row of `terms`: its
log height, mean and precision. It finds the responsibilities: each Gaussian's share of each value. It returns
the values' expected precisions, their expected precisions times means, and for each Gaussian the sums of its
shares times 1, times the distance from its mean, and times the expected square of that distance.

`invert(packed, rank)` inverts positive definite matrices. Each column holds one's lower triangle, row by row.
"""

from __future__ import annotations

import numpy as np

from . import Kernel

_BLOCK = 512  # values that are worked on together, within the first-level cache
_MIN_LOG_SHARE = np.float32(-30)  # a smaller share is nothing, and would be slow as a subnormal number


def _assign_twin(
    residuals: np.ndarray, variances: np.ndarray, terms: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    heights, means, precisions = terms.T
    gaps = residuals - means[:, None]
    squares = gaps * gaps + variances
    shares = heights[:, None] - precisions[:, None] / 2 * squares
    shares -= shares.max(0)
    np.exp(np.maximum(shares, _MIN_LOG_SHARE, out=shares), out=shares)
    shares /= shares.sum(0)
    sums = [(share.sum(), share @ gap, share @ square) for share, gap, square in zip(shares, gaps, squares)]
    return precisions @ shares, (precisions * means) @ shares, np.array(sums, np.float64)


def _assign_loops(
    residuals: np.ndarray, variances: np.ndarray, terms: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    # The inner loops use `while`: older versions of numba vectorise it, and not a nested `range`.
    single = np.float32
    weights, weighted_means = np.zeros(len(residuals), single), np.zeros(len(residuals), single)
    sums = np.zeros((len(terms), 3))
    shares, top, total = (
        np.empty((len(terms), _BLOCK), single),
        np.empty(_BLOCK, single),
        np.empty(_BLOCK, single),
    )
    for start in range(0, len(residuals), _BLOCK):
        residual, variance = residuals[start : start + _BLOCK], variances[start : start + _BLOCK]
        weight, weighted_mean, count = (
            weights[start : start + _BLOCK],
            weighted_means[start : start + _BLOCK],
            len(residual),
        )
        top[:], total[:] = -np.inf, 0
        for k in range(len(terms)):
            height, mean, half = terms[k, 0], terms[k, 1], terms[k, 2] * single(0.5)
            i = 0
            while i < count:
                gap = residual[i] - mean
                share = height - half * (gap * gap + variance[i])
                shares[k, i], top[i] = share, max(top[i], share)
                i += 1
        for k in range(len(terms)):
            i = 0
            while i < count:
                # exp(x) as exp(x / 64) ** 64, by its series: a call to exp would not vectorise.
                x = max(shares[k, i] - top[i], _MIN_LOG_SHARE) * single(1 / 64)
                share = single(1 / 6) + x * (single(1 / 24) + x * single(1 / 120))
                share = single(1) + x * (single(1) + x * (single(0.5) + x * share))
                for _ in range(6):
                    share *= share
                shares[k, i] = share
                total[i] += share
                i += 1
        i = 0
        while i < count:
            total[i] = single(1) / total[i]
            i += 1
        for k in range(len(terms)):
            mean, precision = terms[k, 1], terms[k, 2]
            i = 0
            while i < count:
                weight[i] += shares[k, i] * total[i] * precision
                weighted_mean[i] += shares[k, i] * total[i] * precision * mean
                i += 1
            size = first = second = single(0)
            i = 0
            while i < count:
                share, gap = shares[k, i] * total[i], residual[i] - mean
                size += share
                first += share * gap
                second += share * (gap * gap + variance[i])
                i += 1
            sums[k, 0] += size
            sums[k, 1] += first
            sums[k, 2] += second
    return weights, weighted_means, sums


def triangle_index(rank: int) -> np.ndarray:
    """For each entry of a symmetric matrix, its place in the packed lower triangle."""
    high, low = np.maximum(*np.indices((rank, rank))), np.minimum(*np.indices((rank, rank)))
    return high * (high + 1) // 2 + low


def _invert_twin(packed: np.ndarray, rank: int) -> np.ndarray:
    rows, columns = np.tril_indices(rank)
    inverses = np.linalg.inv(packed.T[:, triangle_index(rank)])
    return np.ascontiguousarray(inverses[:, rows, columns].T)


def _invert_loops(packed: np.ndarray, rank: int) -> np.ndarray:
    # The symmetric sweep, on many matrices side by side so that it vectorises.
    size, count = packed.shape
    lanes = 64
    result = np.empty((size, count), np.float32)
    work = np.empty((size, lanes), np.float32)
    column, scaled = np.empty((rank, lanes), np.float32), np.empty((rank, lanes), np.float32)
    for start in range(0, count, lanes):
        width = min(lanes, count - start)
        for entry in range(size):
            source = packed[entry, start:]
            n = 0
            while n < width:
                work[entry, n] = source[n]
                n += 1
        for k in range(rank):
            pivot = k * (k + 3) // 2
            for i in range(rank):
                entry = max(i, k) * (max(i, k) + 1) // 2 + min(i, k)
                n = 0
                while n < width:
                    column[i, n] = work[entry, n]
                    scaled[i, n] = work[entry, n] / work[pivot, n]
                    n += 1
            for i in range(rank):
                for j in range(i + 1):
                    entry = i * (i + 1) // 2 + j
                    n = 0
                    while n < width:
                        work[entry, n] -= column[i, n] * scaled[j, n]
                        n += 1
            for i in range(rank):
                entry = max(i, k) * (max(i, k) + 1) // 2 + min(i, k)
                n = 0
                while n < width:
                    work[entry, n] = scaled[i, n]
                    n += 1
            n = 0
            while n < width:
                work[pivot, n] = np.float32(-1) / column[k, n]
                n += 1
        for entry in range(size):
            target = result[entry, start:]
            n = 0
            while n < width:
                target[n] = -work[entry, n]
                n += 1
    return result


assign = Kernel(_assign_loops, _assign_twin)
invert = Kernel(_invert_loops, _invert_twin)
