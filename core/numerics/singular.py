"""Thresholding and shrinkage of a noisy matrix's singular values, given as variances in units of noise."""

from __future__ import annotations

import numpy as np

_TAU = 2.5129  # the root of log(1 + t) / t = 1 / 2, from which Nakajima et al. approximate their threshold


def hard_threshold(dimensions: int, count: float) -> float:
    """The variance above which keeping a component lowers the error, in `count` samples with unit noise.

    This is equation 11 of Gavish and Donoho (2014). It lies above the Marchenko-Pastur edge, because a
    component just over that edge is still mostly noise.
    """
    ratio = dimensions / count
    return float(2 * (ratio + 1) + 8 * ratio / (ratio + 1 + np.sqrt(ratio**2 + 14 * ratio + 1)))


def truncation_rank(variances: np.ndarray, dimensions: int, count: float) -> int:
    """How many `variances` pass the `hard_threshold`; at least 1."""
    return max(int(np.sum(variances > hard_threshold(dimensions, count))), 1)


def bayes_gains(variances: np.ndarray, dimensions: int, count: float) -> np.ndarray:
    """Each singular value's shrinkage under a Gaussian prior whose width is learned from that value.

    The prior of a weak one collapses to zero, so the result is sparse. This is the global solution of
    empirical variational Bayes by Nakajima, Tomioka, Sugiyama and Babacan (2015).
    """
    ratio = dimensions / count
    tau = _TAU * np.sqrt(ratio)
    threshold = (1 + tau) * (1 + ratio / tau)
    strong = np.maximum(variances, threshold)
    signal = 1 - (1 + ratio) / strong
    return np.where(variances > threshold, (signal + np.sqrt(signal**2 - 4 * ratio / strong**2)) / 2, 0.0)
