"""The spatial filter: patches of the component images are grouped by likeness, and filtered group by group.

A first pass shrinks each group's singular values. The next ones group again on the estimate so far, and
Wiener-filter the noisy patches with its covariance. Components are `(pixels, rank)`, with unit noise.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable

import numpy as np

from ...numerics import lapack
from .grouping import Patches, gather, group_mean

_SHRINK_GROUP = 1400  # patches
_WIENER_GROUP = 48
_THINNING = (1, 2, 1)  # by pass: one patch in so many is used. The middle one gains little from them all
_WIENER_NOISE = 1.35  # more than 1, because some noise is still in the estimate that gives the covariance
_BLOCK = 16  # components that the first pass takes at once
_GUIDES = 3  # leading components that join every block
_LOUDEST = 300.0  # in sigmas: a component beyond this gains little from a filter, and would swamp float32


@dataclass(frozen=True)
class LocalNoise:
    """Noise that differs from pixel to pixel, as photon noise does."""

    classes: np.ndarray  # (pixels,)
    covariances: np.ndarray  # (classes, rank, rank)

    def of_groups(self, groups: np.ndarray) -> np.ndarray:
        """The mean covariance of each group of patches."""
        count, kinds = len(groups), len(self.covariances)
        classes = self.classes[groups].reshape(count, -1)
        shares = np.bincount((classes + kinds * np.arange(count)[:, None]).ravel(), minlength=count * kinds)
        return np.tensordot(shares.reshape(count, kinds) / classes.shape[1], self.covariances, 1)


def filter_components(
    components: np.ndarray, patches: Patches, strength: float = 1.0, local: LocalNoise | None = None
) -> np.ndarray:
    """All passes."""

    def passes(tamed: np.ndarray) -> np.ndarray:
        estimate = _shrink(tamed, patches.thinned(_THINNING[0], 0), local)
        for seed, every in enumerate(_THINNING[1:], 1):
            estimate = _wiener(tamed, estimate, patches.thinned(every, seed), local, seed)
        return estimate

    return _tamed(components, strength, passes)


def shrink(components: np.ndarray, patches: Patches, strength: float) -> np.ndarray:
    """The first pass alone."""
    return _tamed(components, strength, lambda tamed: _shrink(tamed, patches, None))


def optimal_gains(variances: np.ndarray, aspect: float) -> np.ndarray:
    """Gavish and Donoho's factors for singular values, from their squares over the number of samples."""
    above = variances > (1 + np.sqrt(aspect)) ** 2
    safe = np.where(above, variances, 1).astype(np.float64)
    return (above * np.sqrt(np.maximum((safe - aspect - 1) ** 2 - 4 * aspect, 0)) / safe).astype(np.float32)


def _tamed(components: np.ndarray, strength: float, passes: Callable[[np.ndarray], np.ndarray]) -> np.ndarray:
    """Run `passes` with the loudest components turned down, so that they only guide the others."""
    spread = np.sqrt(np.einsum("ij,ij->j", components, components) / len(components)) / strength
    scale = (strength * np.maximum(spread / _LOUDEST, 1)).astype(np.float32)
    tamed = components / scale
    return components + (passes(tamed) - tamed) * np.float32(strength) * (spread < 10 * _LOUDEST)


def _shrink(components: np.ndarray, patches: Patches, local: LocalNoise | None) -> np.ndarray:
    """The first pass. Its cost grows with the cube of the rank, so it takes the components in blocks."""
    groups = patches.grouped(components, _SHRINK_GROUP, 0)
    rank = components.shape[1]
    guides = np.arange(min(_GUIDES, rank))
    between_pixels = np.eye(len(patches.window)) if patches.correlation is None else patches.correlation
    pixel_root = 0.95 * np.linalg.cholesky(between_pixels).T  # a pilot is better for keeping a little more
    covariances = np.eye(rank)[None] if local is None else local.of_groups(groups)
    estimate = np.empty_like(components)
    blocks = np.array_split(np.arange(len(guides), rank), max(-(-(rank - _GUIDES) // (_BLOCK - _GUIDES)), 1))
    for own in reversed(blocks):  # so that the guides end up with the estimate of the first block
        chosen = np.concatenate([guides, own])
        roots = np.linalg.cholesky(covariances[:, chosen][:, :, chosen]).transpose(0, 2, 1)
        estimate[:, chosen] = _shrink_block(components.take(chosen, 1), patches, groups, pixel_root, roots)
    return estimate


def _shrink_block(
    block: np.ndarray, patches: Patches, groups: np.ndarray, pixel_root: np.ndarray, roots: np.ndarray
) -> np.ndarray:
    """The noise's root is the Kronecker product of these. There is one of `roots`, or one a group."""
    colours, whitens = _kron(pixel_root, roots), _kron(np.linalg.inv(pixel_root), np.linalg.inv(roots))

    def shrink_groups(span: slice) -> np.ndarray:
        colour, whiten = (each[span] if len(each) > 1 else each for each in (colours, whitens))
        noisy = gather(block, groups[span])
        mean = group_mean(noisy)
        noisy -= mean
        count, size = noisy.shape[1:]
        variances, axes = lapack.eigh(whiten.transpose(0, 2, 1) @ (noisy.transpose(0, 2, 1) @ noisy) @ whiten)
        gains = optimal_gains(variances / count, size / count)
        kept = max(int(np.count_nonzero(gains, 1).max()), 1)
        axes, gains = axes[:, -kept:], gains[:, -kept:, None]
        restored = (noisy @ (whiten @ axes.transpose(0, 2, 1))) @ ((axes * gains) @ colour)
        restored += mean
        return restored

    return patches.average(block, groups, shrink_groups)


def _wiener(
    components: np.ndarray, pilot: np.ndarray, patches: Patches, local: LocalNoise | None, seed: int
) -> np.ndarray:
    """A later pass. Groups have fewer members than a patch has values, so it solves for the members."""
    groups = patches.grouped(pilot, _WIENER_GROUP, seed)
    members, rank = groups.shape[1], components.shape[1]
    across_pixels = (
        None if patches.correlation is None else np.linalg.inv(patches.correlation).astype(np.float32)
    )
    across_components = None if local is None else np.linalg.inv(local.of_groups(groups)).astype(np.float32)

    def wiener_groups(span: slice) -> np.ndarray:
        noisy, clean = gather(components, groups[span]), gather(pilot, groups[span])
        mean = group_mean(clean)
        clean -= mean
        noisy -= mean
        weighed = clean
        if across_components is not None:
            weighed = weighed.reshape(len(clean), -1, rank) @ across_components[span]
        if across_pixels is not None:
            weighed = across_pixels @ weighed.reshape(-1, len(across_pixels), rank)
        weighed = weighed.reshape(clean.shape).transpose(0, 2, 1)
        gram = clean @ weighed
        diagonal = np.einsum("gii->gi", gram)
        diagonal += np.float32(members * _WIENER_NOISE) + np.float32(2e-6) * diagonal
        restored = lapack.solve_positive(gram, noisy @ weighed) @ clean
        restored += mean
        return restored

    return patches.average(components, groups, wiener_groups)


def _kron(pixels: np.ndarray, components: np.ndarray) -> np.ndarray:
    size = len(pixels) * components.shape[1]
    product = (
        pixels.astype(np.float32)[None, :, None, :, None] * components.astype(np.float32)[:, None, :, None, :]
    )
    return product.reshape(len(components), size, size)
