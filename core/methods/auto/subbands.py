"""The quick first pass: each Haar subband of the component images is shrunk, in groups of alike places.

Across a patch of 2 x 2 pixels the subbands are nearly uncorrelated. So four covariances of the components
stand in for one of the whole patch, and the cost grows far more slowly with the rank.
"""

from __future__ import annotations

import numpy as np

from ...numerics.blas import matmul
from .grouping import FEATURES, Patches, group_alike, group_mean
from .shrinkage import leading_axes

_GROUP = 25  # patches for each component
_SMALLEST_GROUP = 400
_NOISE = 0.9  # of its variance: a little noise is a smaller loss than the faint ground that goes with it
_DETAIL_WEIGHT = 3.0  # the log of a patch's detail counts as a component with so many sigmas to its unit
_BATCH = 120_000  # values filtered at once, to stay in the cache
# From the pixels of a patch to its subbands, and back.
_HAAR = np.kron([[1, 1], [1, -1]], [[1, 1], [1, -1]]).astype(np.float32) / 2


def shrink_subbands(components: np.ndarray, patches: Patches, variances: np.ndarray | None) -> np.ndarray:
    """Filter `(pixels, rank)` `components` on `patches` of 2 x 2."""
    rank = components.shape[1]
    groups = patches.pixels[_grouped(components, patches, variances)]
    correlation = np.eye(4) if patches.correlation is None else patches.correlation
    noise = _NOISE * np.diag(_HAAR @ correlation @ _HAAR.T)[:, None]
    noise = noise * (1 if variances is None else variances[groups].mean((1, 2)))
    noise = np.broadcast_to(noise, (4, len(groups)))
    sums, counts = np.zeros_like(components), np.zeros(len(components), np.float32)
    step = max(_BATCH // (groups[0].size * rank), 1)
    for start in range(0, len(groups), step):
        pixels = groups[start : start + step].transpose(2, 0, 1)
        subbands = matmul(_HAAR, components.take(pixels, 0).reshape(4, -1)).reshape(-1, pixels.shape[2], rank)
        mean = group_mean(subbands)
        subbands -= mean
        scatter = matmul(subbands.transpose(0, 2, 1), subbands)
        axes, gains = leading_axes(scatter, pixels.shape[2], noise[:, start : start + step].reshape(-1, 1))
        restored = matmul(subbands, matmul(axes.transpose(0, 2, 1), axes * gains))
        restored += mean
        # A pixel is the same corner of one patch at most, so only a repeated patch repeats an index.
        for corner, values in zip(pixels, matmul(_HAAR, restored.reshape(4, -1))):
            sums[corner] += values.reshape(*corner.shape, rank)
            counts[corner] += 1
    sums[counts == 0] = components[counts == 0]
    return np.divide(sums, np.maximum(counts, 1)[:, None], out=sums)


def _grouped(components: np.ndarray, patches: Patches, variances: np.ndarray | None) -> np.ndarray:
    """Indices of `patches` in groups that are alike in their mean, their detail and their noise."""
    subbands = np.tensordot(_HAAR, components[:, :FEATURES].take(patches.pixels.T, 0), 1)
    noise = np.ones(1, np.float32) if variances is None else variances[patches.pixels].mean(1)
    detail = np.einsum("spc,spc->p", subbands[1:], subbands[1:]) / noise + 3 * FEATURES
    features = [subbands[0] / np.sqrt(subbands[0].std(0) + 1), _DETAIL_WEIGHT * np.log(detail)]
    if variances is not None:
        features.append(_DETAIL_WEIGHT * np.log(noise))
    return group_alike(np.column_stack(features), max(_GROUP * components.shape[1], _SMALLEST_GROUP))
