"""The spatial filter: patches of the component images are grouped by likeness, and filtered group by group.

A first pass shrinks each group's singular values. The next ones group again on the estimate so far, and
Wiener-filter the noisy patches with its covariance. Components are `(pixels, rank)`, with unit noise.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable

import numpy as np

from .. import lapack
from ..deferred import sparse
from ..noise import Noise

T = dict(
    own=0.05,
    em=10,
    ming=0.05,
    v=0,
    cost=0.25,
    ps=1.3,
    tr=0.02,
    g1=600,
    g2=64,
    blk=12,
    s=1.35,
    n2=2,
    worth=0.003,
    polar=0,
    w0=0,
    five=4,
    split=1.0,
    alpha=0.04,
    photon=1,
    rare=1,
)
_FEATURES = 4  # leading components by which patches are grouped
_GUIDES = 3  # leading components that join every block of the first pass
_LOUDEST = 300.0  # in noise sigmas: a component beyond this needs no filter, and would swamp float32
_BATCH = 100_000  # values filtered at once, to stay in the cache


@dataclass(frozen=True)
class Patches:
    """Where the patches of an image lie, and how their noise is correlated."""

    pixels: np.ndarray  # (patches, pixels of a patch): indices into the flattened image
    window: np.ndarray  # the weight of each pixel of a patch when overlaps are averaged
    correlation: np.ndarray | None  # of the noise between the pixels of a patch, if there is any

    @classmethod
    def covering(cls, wanted: np.ndarray, valid: np.ndarray, rank: int, noise: Noise) -> Patches:
        """The patches that restore the `wanted` pixels of a stack of images, `(images, rows, columns)`.

        A patch that reaches beyond `valid` is used only for a pixel that no other covers.
        """
        _, height, width = wanted.shape
        side = 5 if rank <= T["five"] or min(height, width) == 1 else 3
        rows, columns = min(side, height), min(side, width)
        offsets = (np.arange(rows)[:, None] * width + np.arange(columns)).ravel()
        corners = np.arange(wanted.size).reshape(wanted.shape)[:, : height - rows + 1, : width - columns + 1]
        pixels = corners.reshape(-1, 1) + offsets
        if not wanted.all():
            pixels = pixels[wanted.ravel()[pixels].any(1)]
        if not valid.all():
            whole = valid.ravel()[pixels].all(1)
            bare = wanted.ravel().copy()
            bare[pixels[whole]] = False
            pixels = pixels[whole | bare[pixels].any(1)]
        down, across = (
            1 + np.minimum(np.arange(length), np.arange(length)[::-1]) for length in (rows, columns)
        )
        correlation = None
        if any(noise.neighbours + noise.second_neighbours):
            values, vectors = np.linalg.eigh(
                np.kron(noise.between_pixels(0, rows), noise.between_pixels(1, columns))
            )
            correlation = (vectors * np.maximum(values, 0.02)) @ vectors.T
        return cls(pixels, np.outer(down, across).ravel().astype(np.float32), correlation)

    def compacted(self, count: int) -> tuple[Patches, np.ndarray]:
        """The same patches as indices into only those of `count` pixels that they use, and which those are."""
        used = np.zeros(count, bool)
        used[self.pixels] = True
        return Patches((np.cumsum(used) - 1)[self.pixels], self.window, self.correlation), np.flatnonzero(
            used
        )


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
        estimate = _shrink(tamed, patches, local)
        for seed in range(T["n2"]):
            estimate = _wiener(tamed, estimate, patches, local, seed + 1)
        return estimate

    return _tamed(components, strength, passes)


def shrink(components: np.ndarray, patches: Patches) -> np.ndarray:
    """The first pass alone."""
    return _tamed(components, T["ps"], lambda tamed: _shrink(tamed, patches, None))


def group_alike(features: np.ndarray, size: int, seed: int = 0) -> np.ndarray:
    """Indices of the rows of `features`, in groups of about `size`: `(groups, members)`.

    Groups are cut again and again across their longest axis. That serves about as well as k-means, and
    groups of one size can be filtered as a stack. A few rows appear twice, to make the sizes equal.
    """
    count = len(features)
    halvings = max(int(np.log2(max(count / size, 1))) - 1, 0)
    last = max(round(count / size / 2**halvings), 1)
    total = -(-count // (last * 2**halvings)) * last * 2**halvings
    members = (np.arange(total) * count // total)[None]
    rng = np.random.default_rng(seed)
    for parts in [2] * halvings + [last] * (last > 1):
        points = features.take(members, 0)
        groups, length, _ = points.shape
        few = points[:, :: max(length // 128, 1)]
        few = few - _group_mean(few)
        axis = rng.standard_normal((1, 1, few.shape[1])).astype(np.float32) @ few
        axis /= np.abs(axis).max(2, keepdims=True) + np.float32(1e-30)
        axis = (axis @ few.transpose(0, 2, 1)) @ few  # one step of the power method
        along = (points @ axis.transpose(0, 2, 1))[..., 0]
        order = np.argpartition(along, np.arange(1, parts) * (length // parts), 1)
        members = np.take_along_axis(members, order, 1).reshape(groups * parts, -1)
    return members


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
    groups = _groups(components, patches, T["g1"], 0)
    rank = components.shape[1]
    guides = np.arange(min(_GUIDES, rank))
    between_pixels = np.eye(len(patches.window)) if patches.correlation is None else patches.correlation
    pixel_root = 0.95 * np.linalg.cholesky(between_pixels).T  # a pilot is better for keeping a little more
    covariances = np.eye(rank)[None] if local is None else local.of_groups(groups)
    estimate = np.empty_like(components)
    blocks = np.array_split(
        np.arange(len(guides), rank), max(-(-(rank - _GUIDES) // (T["blk"] - _GUIDES)), 1)
    )
    for own in reversed(blocks):  # so that the guides end up with the estimate of the first block
        chosen = np.concatenate([guides, own])
        block = components.take(chosen, 1)
        roots = np.linalg.cholesky(covariances[:, chosen][:, :, chosen]).transpose(0, 2, 1)
        colour = _kron(pixel_root, roots)
        whiten = _kron(np.linalg.inv(pixel_root), np.linalg.inv(roots))

        def shrink_groups(
            span: slice, block: np.ndarray = block, colour: np.ndarray = colour, whiten: np.ndarray = whiten
        ) -> np.ndarray:
            own = span if len(colour) > 1 else slice(None)
            return _shrink_groups(_gather(block, groups[span]), whiten[own], colour[own])

        estimate[:, chosen] = _average(block, groups, patches.window, shrink_groups)
    return estimate


def _shrink_groups(noisy: np.ndarray, whiten: np.ndarray, colour: np.ndarray) -> np.ndarray:
    mean = _group_mean(noisy)
    noisy -= mean
    count, size = noisy.shape[1:]
    variances, axes = lapack.eigh(whiten.transpose(0, 2, 1) @ (noisy.transpose(0, 2, 1) @ noisy) @ whiten)
    gains = optimal_gains(variances / count, size / count)
    kept = max(int(np.count_nonzero(gains, 1).max()), 1)
    axes, gains = axes[:, -kept:], gains[:, -kept:, None]
    restored = (noisy @ (whiten @ axes.transpose(0, 2, 1))) @ ((axes * gains) @ colour)
    restored += mean
    return restored


def _wiener(
    components: np.ndarray, pilot: np.ndarray, patches: Patches, local: LocalNoise | None, seed: int
) -> np.ndarray:
    """A later pass. Groups have fewer members than a patch has values, so it solves for the members."""
    groups = _groups(pilot, patches, T["g2"], seed)
    members, rank = groups.shape[1], components.shape[1]
    across_pixels = (
        None if patches.correlation is None else np.linalg.inv(patches.correlation).astype(np.float32)
    )
    across_components = None if local is None else np.linalg.inv(local.of_groups(groups)).astype(np.float32)

    def wiener_groups(span: slice) -> np.ndarray:
        noisy, clean = _gather(components, groups[span]), _gather(pilot, groups[span])
        mean = _group_mean(clean)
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
        diagonal += np.float32(members * T["s"]) + np.float32(2e-6) * diagonal
        restored = lapack.solve_positive(gram, noisy @ weighed) @ clean
        restored += mean
        return restored

    return _average(components, groups, patches.window, wiener_groups)


def _kron(pixels: np.ndarray, components: np.ndarray) -> np.ndarray:
    size = len(pixels) * components.shape[1]
    product = (
        pixels.astype(np.float32)[None, :, None, :, None] * components.astype(np.float32)[:, None, :, None, :]
    )
    return product.reshape(len(components), size, size)


def _groups(image: np.ndarray, patches: Patches, size: int, seed: int) -> np.ndarray:
    features = np.ascontiguousarray(image[:, :_FEATURES]).take(patches.pixels, 0)
    return patches.pixels.take(group_alike(features.reshape(len(features), -1), size, seed), 0)


def _gather(image: np.ndarray, pixels: np.ndarray) -> np.ndarray:
    return image.take(pixels, 0).reshape(*pixels.shape[:2], -1)


def _group_mean(stack: np.ndarray) -> np.ndarray:
    return np.full((1, stack.shape[1]), 1 / stack.shape[1], np.float32) @ stack


def _average(
    image: np.ndarray, groups: np.ndarray, window: np.ndarray, filter_groups: Callable[[slice], np.ndarray]
) -> np.ndarray:
    """Filter all groups, and average the overlapping patches. Pixels in no patch stay as they are."""
    count, members, area = groups.shape
    batch = max(_BATCH // (members * area * image.shape[1]), 1)
    sums, totals = np.zeros_like(image), np.zeros(len(image), np.float32)
    for first in range(0, count, 24 * batch):
        last = min(first + 24 * batch, count)
        filtered = np.empty((last - first, members, area * image.shape[1]), np.float32)
        for start in range(first, last, batch):
            filtered[start - first : start - first + batch] = filter_groups(
                slice(start, min(start + batch, last))
            )
        pixels = groups[first:last].ravel().astype(np.int32)
        weights = np.tile(window, len(pixels) // area)
        spread = sparse.csc_matrix(
            (weights, pixels, np.arange(len(pixels) + 1, dtype=np.int32)), (len(image), len(pixels))
        )
        sums += spread @ filtered.reshape(len(pixels), -1)
        totals += spread @ np.ones(len(pixels), np.float32)
    return np.divide(sums, totals[:, None], out=image.copy(), where=totals[:, None] > 0)
