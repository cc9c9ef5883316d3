"""Patches of a stack of images: where they lie, which are alike, and their average where they overlap."""

from __future__ import annotations

import dataclasses
from dataclasses import dataclass
from typing import Callable

import numpy as np

from ...deferred import sparse
from ...noise.model import Noise

FEATURES = 4  # leading components by which patches are grouped
_NOISE_WEIGHT = 2.0  # the log of the noise's variance counts as a component with so many sigmas to its unit
_BATCH = 100_000  # values filtered at once, to stay in the cache
_BATCHES = 24  # batches spread back over the image at once


@dataclass(frozen=True)
class Patches:
    """Where the patches of an image lie, and how their noise is correlated."""

    pixels: np.ndarray  # (patches, pixels of a patch): indices into the flattened image
    diagonals: np.ndarray  # (patches,): row plus column, by which they are thinned
    shape: tuple[int, int]  # of a patch
    correlation: np.ndarray | None  # of the noise between the pixels of a patch, if there is any

    @classmethod
    def covering(cls, wanted: np.ndarray, valid: np.ndarray, side: int, noise: Noise) -> Patches:
        """The patches that restore the `wanted` pixels of a stack of images, `(images, rows, columns)`.

        A patch that reaches beyond `valid` is used only for a pixel that no other covers.
        """
        _, height, width = wanted.shape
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
        correlation = None
        if any(noise.neighbours + noise.second_neighbours):
            values, vectors = np.linalg.eigh(
                np.kron(noise.between_pixels(0, rows), noise.between_pixels(1, columns))
            )
            correlation = (vectors * np.maximum(values, 0.02)) @ vectors.T
        return cls(pixels, pixels[:, 0] // width + pixels[:, 0] % width, (rows, columns), correlation)

    @property
    def window(self) -> np.ndarray:
        """The weight of each pixel of a patch when overlaps are averaged."""
        down, across = (1 + np.minimum(np.arange(length), np.arange(length)[::-1]) for length in self.shape)
        return np.outer(down, across).ravel().astype(np.float32)

    def compacted(self, count: int) -> tuple[Patches, np.ndarray]:
        """The same patches as indices into only those of `count` pixels that they use, and those."""
        used = np.zeros(count, bool)
        used[self.pixels] = True
        return dataclasses.replace(self, pixels=(np.cumsum(used) - 1)[self.pixels]), np.flatnonzero(used)

    def thinned(self, every: int, phase: int) -> Patches:
        """The patches on `every` so many diagonals, and those needed to leave no pixel uncovered."""
        if every == 1:
            return self
        chosen = self.diagonals % every == phase % every
        covered = np.zeros(self.pixels[:, -1].max() + 1, bool)
        covered[self.pixels.compress(chosen, 0)] = True
        chosen[np.flatnonzero(~covered.take(self.pixels)) // self.pixels.shape[1]] = True
        pixels, diagonals = self.pixels.compress(chosen, 0), self.diagonals[chosen]
        return dataclasses.replace(self, pixels=pixels, diagonals=diagonals)

    def grouped(self, image: np.ndarray, size: int, seed: int, variances: np.ndarray | None) -> np.ndarray:
        """`pixels` in groups of about `size` that are alike in `image`: `(groups, members, pixels)`."""
        leading = np.ascontiguousarray(image[:, :FEATURES])
        if variances is not None:  # a group is filtered for one noise level, so its members should share it
            leading = np.column_stack([leading, _NOISE_WEIGHT * np.log(variances)])
        features = leading.take(self.pixels, 0)
        if seed == 0:  # in mere noise, groups would else form along some pattern, and leave it in the result
            features += group_mean(features)
        return self.pixels.take(group_alike(features.reshape(len(features), -1), size, seed), 0)

    def average(
        self, image: np.ndarray, groups: np.ndarray, filtered: Callable[[slice], np.ndarray]
    ) -> np.ndarray:
        """Average the `filtered` patches of every span of `groups`. Pixels in no patch stay as in `image`."""
        count, members, area = groups.shape
        batch = max(_BATCH // (members * area * image.shape[1]), 1)
        sums, totals = np.zeros_like(image), np.zeros(len(image), np.float32)
        for first in range(0, count, _BATCHES * batch):
            last = min(first + _BATCHES * batch, count)
            patches = np.empty((last - first, members, area * image.shape[1]), np.float32)
            for start in range(first, last, batch):
                patches[start - first : start - first + batch] = filtered(
                    slice(start, min(start + batch, last))
                )
            pixels = groups[first:last].ravel().astype(np.int32)
            spread = sparse.csc_matrix(
                (
                    np.tile(self.window, len(pixels) // area),
                    pixels,
                    np.arange(len(pixels) + 1, dtype=np.int32),
                ),
                (len(image), len(pixels)),
            )
            sums += spread @ patches.reshape(len(pixels), -1)
            totals += spread @ np.ones(len(pixels), np.float32)
        return np.divide(sums, totals[:, None], out=image.copy(), where=totals[:, None] > 0)


def gather(image: np.ndarray, groups: np.ndarray) -> np.ndarray:
    """The patches of a `(pixels, rank)` image as `(groups, members, values)`."""
    return image.take(groups, 0).reshape(*groups.shape[:2], -1)


def group_mean(stack: np.ndarray) -> np.ndarray:
    """The mean over the members of each group, by BLAS."""
    return np.full((1, stack.shape[1]), 1 / stack.shape[1], np.float32) @ stack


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
    start = rng.standard_normal((features.shape[1], 1)).astype(np.float32)
    for parts in [2] * halvings + [last] * (last > 1):
        points = features.take(members, 0)
        groups, length, _ = points.shape
        points -= group_mean(points)
        along = points @ start
        for _ in range(2):  # steps of the power method, on all members: their order must not matter
            axis = points.transpose(0, 2, 1) @ along
            axis /= np.abs(axis).max(1, keepdims=True) + np.float32(1e-30)
            along = points @ axis
        order = np.argpartition(along[..., 0], np.arange(1, parts) * (length // parts), 1)
        members = np.take_along_axis(members, order, 1).reshape(groups * parts, -1)
    return members
