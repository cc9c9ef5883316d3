"""The quick first pass: each subband of the component images is shrunk, in groups of alike patches.

The subbands are the patches' cosine transforms, which are nearly uncorrelated. So a small covariance for each
stands in for one of the whole patch, and the cost grows far more slowly with the rank.
"""

from __future__ import annotations

import numpy as np

from ...deferred import fft
from ...numerics.blas import matmul
from .grouping import FEATURES, Patches, group_alike, group_mean
from .shrinkage import leading_axes

_GROUP = 22  # patches for each component, in patches of 2 x 2; larger ones each cover more
_FEWEST = 18  # components for which a group is sized
_BATCH = 200_000  # values filtered at once
_NOISE = 0.9  # of its variance: a little noise is a smaller loss than the faint ground that goes with it
_DETAIL_WEIGHT = 3.0  # the log of a patch's detail counts as a component with so many sigmas to its unit


def shrink_subbands(components: np.ndarray, patches: Patches, variances: np.ndarray | None) -> np.ndarray:
    """Filter `(pixels, rank)` `components` on these `patches`."""
    rank, window = components.shape[1], patches.window
    down, across = (fft.dct(np.eye(side, dtype=np.float32), axis=0, norm="ortho") for side in patches.shape)
    forward = np.kron(down, across)
    backward, area = forward.T * window[:, None], len(window)
    correlation = np.eye(area) if patches.correlation is None else patches.correlation
    noise = _NOISE * np.diag(forward @ correlation @ forward.T)[:, None]
    sums, weights = np.zeros_like(components), np.zeros(len(components), np.float32)
    groups = patches.pixels[_grouped(components, patches, forward, variances)]
    members, step = groups.shape[1], max(_BATCH // (groups[0].size * rank), 1)
    for start in range(0, len(groups), step):
        pixels = groups[start : start + step].transpose(2, 0, 1)  # by place in the patch, group and member
        subbands = matmul(forward, components.take(pixels, 0).reshape(area, -1)).reshape(-1, members, rank)
        mean = group_mean(subbands)
        subbands -= mean
        scatter = matmul(subbands.transpose(0, 2, 1), subbands)
        levels = np.ones(pixels.shape[1]) if variances is None else variances[pixels].mean((0, 2))
        axes, gains = leading_axes(scatter, members, (noise * levels).reshape(-1, 1))
        restored = matmul(subbands, matmul(axes.transpose(0, 2, 1), axes * gains))
        restored += mean
        # A pixel has one place in a patch, so only a patch that is there twice repeats an index.
        for place, values, weight in zip(pixels, matmul(backward, restored.reshape(area, -1)), window):
            sums[place] += values.reshape(*place.shape, rank)
            weights[place] += weight
    sums[weights == 0] = components[weights == 0]
    return np.divide(sums, np.maximum(weights, 1)[:, None], out=sums)


def _grouped(
    components: np.ndarray, patches: Patches, forward: np.ndarray, variances: np.ndarray | None
) -> np.ndarray:
    """Indices of `patches` in groups that are alike in their mean, their detail and their noise."""
    side = len(forward) ** 0.5
    subbands = np.tensordot(forward, components[:, :FEATURES].take(patches.pixels.T, 0), 1)
    noise = np.ones(1, np.float32) if variances is None else variances[patches.pixels].mean(1)
    detail = np.einsum("spc,spc->p", subbands[1:], subbands[1:]) / noise + FEATURES * len(forward)
    means = subbands[0] * np.float32(2 / side)
    features = [means / np.sqrt(means.std(0) + 1), _DETAIL_WEIGHT * np.log(detail)]
    if variances is not None:
        features.append(_DETAIL_WEIGHT * np.log(noise))
    return group_alike(
        np.column_stack(features), round(_GROUP * 2 / side * max(components.shape[1], _FEWEST))
    )
