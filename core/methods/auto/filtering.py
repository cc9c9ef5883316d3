"""The spatial filter: patches of the component images are grouped by likeness, and filtered group by group.

A first pass shrinks each group's singular values. The next ones group again on the estimate so far, and
Wiener-filter the noisy patches with its covariance, in the leading components only. Components are
`(pixels, rank)`. Their noise has unit variance, or that of `variances`, `(pixels,)`.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Callable

import numpy as np

from ...numerics import lapack
from ...numerics.blas import matmul
from .grouping import Patches, gather, group_mean
from .shrinkage import leading_axes
from .subbands import shrink_subbands

LOW_RANK = 12  # beyond it, whole patches have more values than a tile has patches to learn them from
_MIDDLE_RANK, HIGH_RANK = 30, 40  # beyond which the last Wiener pass, and then the first, gains little
_SHRINK_GROUP = 1400  # patches: enough to estimate a covariance of 144 values
_WIENER_GROUP = 48
_WIENER_NOISE = 1.35  # more than 1, because some noise is still in the estimate that gives the covariance
_PILOT_NOISE = 0.91  # of sigma: the first estimate is a better guide for keeping a little more
_BLOCK_VALUES = 144  # of a patch, that the first pass takes at once
_GUIDES = 3  # leading components that join every block
_LOUDEST = 300.0  # in sigmas: a component beyond this gains little from a filter, and would swamp float32


def plan_passes(patches: Patches, rank: int) -> list[Patches]:
    """Those of the `patches` that each pass takes. The higher the `rank`, the less the later passes gain."""
    thinning = [(1, 0), (2, 1), (1, 0)] if rank <= LOW_RANK else [(2, 0), (3, 1), (1, 0)]
    return [patches.thinned(*each) for each in thinning[: 1 + (rank <= HIGH_RANK) + (rank <= _MIDDLE_RANK)]]


def filter_components(
    components: np.ndarray, passes: Sequence[Patches], strength: float, variances: np.ndarray | None = None
) -> np.ndarray:
    """One pass on each of these patches. `strength` multiplies the noise's sigma."""

    def run(limited: np.ndarray) -> np.ndarray:
        estimate = (_shrink if limited.shape[1] <= LOW_RANK else shrink_subbands)(
            limited, passes[0], variances
        )
        for seed, patches in enumerate(passes[1:], 1):
            noisy, pilot = (np.ascontiguousarray(each[:, :LOW_RANK]) for each in (limited, estimate))
            estimate[:, :LOW_RANK] = _wiener(noisy, pilot, patches, variances, seed)
        return estimate

    return _limit_dynamic_range(components, strength, run)


def _limit_dynamic_range(
    components: np.ndarray, strength: float, passes: Callable[[np.ndarray], np.ndarray]
) -> np.ndarray:
    """Run `passes` with the loudest components turned down, so that they only guide the others."""
    spread = np.sqrt(np.einsum("ij,ij->j", components, components) / len(components)) / strength
    scale = (strength * np.maximum(spread / _LOUDEST, 1)).astype(np.float32)
    limited = components / scale
    estimate = passes(limited)
    estimate -= limited
    estimate *= np.float32(strength) * (spread < 10 * _LOUDEST)
    return np.add(estimate, components, out=estimate)


def _shrink(components: np.ndarray, patches: Patches, variances: np.ndarray | None) -> np.ndarray:
    """The first pass at a low rank. Its cost grows with the cube of the rank, so it goes by blocks."""
    groups = patches.grouped(components, _SHRINK_GROUP, 0, variances)
    rank, area = components.shape[1], len(patches.window)
    guides = np.arange(min(_GUIDES, rank))
    root = (
        _PILOT_NOISE
        * np.linalg.cholesky(np.eye(area) if patches.correlation is None else patches.correlation).T
    )
    scales = None if variances is None else np.sqrt(variances[groups].mean(2, keepdims=True))
    estimate = np.empty_like(components)
    width = max(_BLOCK_VALUES // area - _GUIDES, 1)
    blocks = np.array_split(np.arange(len(guides), rank), max(-(-(rank - _GUIDES) // width), 1))
    for own in reversed(blocks):  # so that the guides end up with the estimate of the first block
        chosen = np.concatenate([guides, own])
        estimate[:, chosen] = _shrink_block(components.take(chosen, 1), patches, groups, root, scales)
    return estimate


def _shrink_block(
    block: np.ndarray, patches: Patches, groups: np.ndarray, root: np.ndarray, scales: np.ndarray | None
) -> np.ndarray:
    """`root` is that of the noise's covariance between the pixels of a patch; `scales` multiply it."""
    colour, whiten = (
        np.kron(each, np.eye(block.shape[1])).astype(np.float32) for each in (root, np.linalg.inv(root))
    )

    def shrink_groups(span: slice) -> np.ndarray:
        noisy = gather(block, groups[span])
        mean = group_mean(noisy)
        noisy -= mean
        even = noisy if scales is None else noisy / scales[span]
        scatter = matmul(matmul(whiten.T, matmul(even.transpose(0, 2, 1), even)), whiten)
        axes, gains = leading_axes(scatter, noisy.shape[1], 1.0)
        restored = matmul(matmul(noisy, whiten @ axes.transpose(0, 2, 1)), (axes * gains) @ colour)
        restored += mean
        return restored

    return patches.average(block, groups, shrink_groups)


def _wiener(
    components: np.ndarray, pilot: np.ndarray, patches: Patches, variances: np.ndarray | None, seed: int
) -> np.ndarray:
    """A later pass. Groups have fewer members than a patch has values, so it solves for the members."""
    groups = patches.grouped(pilot, _WIENER_GROUP, seed, variances)
    members, rank = groups.shape[1], components.shape[1]
    precision = None if patches.correlation is None else np.linalg.inv(patches.correlation).astype(np.float32)
    ridge = np.full((len(groups), 1), members * _WIENER_NOISE, np.float32)
    if variances is not None:
        ridge *= variances[groups].mean((1, 2))[:, None]

    def wiener_groups(span: slice) -> np.ndarray:
        noisy, clean = gather(components, groups[span]), gather(pilot, groups[span])
        mean = group_mean(clean)
        clean -= mean
        noisy -= mean
        weighed = clean if precision is None else precision @ clean.reshape(-1, len(precision), rank)
        weighed = weighed.reshape(clean.shape).transpose(0, 2, 1)
        gram = matmul(clean, weighed)
        diagonal = np.einsum("gii->gi", gram)
        diagonal += (
            ridge[span] + np.float32(2e-6) * diagonal
        )  # float32's rounding must not make it indefinite
        restored = matmul(lapack.solve_positive(gram, matmul(noisy, weighed)), clean)
        restored += mean
        return restored

    return patches.average(components, groups, wiener_groups)
