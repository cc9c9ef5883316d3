"""Daubechies' orthogonal wavelet transform, with mirrored edges as in PyWavelets' "symmetric" mode.

Each step is a product with a small matrix, so it works at any length and runs at the speed of BLAS.
"""

from __future__ import annotations

import functools
import itertools
import math
from dataclasses import dataclass

import numpy as np


@functools.cache
def filters(order: int) -> np.ndarray:
    """The low-pass and high-pass analysis filters with `order` vanishing moments. Order 1 is Haar's."""
    roots = np.roots([math.comb(order - 1 + power, power) for power in reversed(range(order))])
    zeros = [min(np.roots([1, 4 * root - 2, 1]), key=abs) for root in roots]  # the minimum-phase ones
    scaling = np.poly([*zeros, *[-1.0] * order]).real
    scaling *= np.sqrt(2) / scaling.sum()
    return np.stack([scaling[::-1], scaling * (-1.0) ** np.arange(1, 2 * order + 1)])


def max_levels(length: int, order: int) -> int:
    """The deepest decomposition at which the filters still fit `length` samples; 1 or more from two."""
    return max((length // (2 * order - 1)).bit_length() - 1, int(length > 1))


def _halved(length: int, order: int) -> int:
    return (length + 2 * order - 1) // 2


@functools.lru_cache(maxsize=32)
def _step(length: int, order: int) -> tuple[np.ndarray, np.ndarray]:
    """One level: analysis matrices `(2, half, length)` and synthesis matrices `(2, length, half)`."""
    half = _halved(length, order)
    analysis, synthesis = np.zeros((2, half, length), np.float32), np.zeros((2, length, half), np.float32)
    outputs = np.arange(half)
    for tap, weights in enumerate(filters(order).T):
        inputs = 2 * outputs + 1 - tap
        folded = inputs % (2 * length)
        analysis[:, outputs, np.minimum(folded, 2 * length - 1 - folded)] += weights[:, None]
        inside = (inputs >= 0) & (inputs < length)
        synthesis[:, inputs[inside], outputs[inside]] = weights[:, None]
    return analysis, synthesis


def _along(matrix: np.ndarray, images: np.ndarray, axis: int) -> np.ndarray:
    if axis == 0:
        return matrix @ images
    return (images.reshape(-1, images.shape[-1]) @ matrix.T).reshape(*images.shape[:-1], len(matrix))


def line_transform(length: int, order: int, levels: int) -> tuple[np.ndarray, np.ndarray]:
    """`lines @ forward` gives the coefficients of lines, coarsest first, and `@ backward` undoes that."""
    if levels == 0:
        return np.eye(length, dtype=np.float32), np.eye(length, dtype=np.float32)
    analysis, synthesis = _step(length, order)
    forward, backward = line_transform(analysis.shape[1], order, levels - 1)
    return (
        np.hstack([analysis[0].T @ forward, analysis[1].T]),
        np.vstack([backward @ synthesis[0].T, synthesis[1].T]),
    )


@dataclass(frozen=True)
class Pyramid:
    """The 2-D transform of `(..., rows, columns)` images, as subbands: finest first, approximation last."""

    order: int
    levels: tuple[int, int]  # down the rows, and along them

    @property
    def halo(self) -> int:
        """How far a pixel's result reaches. A multiple of the coarsest spacing, so tiles keep their phase."""
        spacing: int = 2 ** max(self.levels)
        return -(-(2 * self.order - 2) * (spacing - 1) // spacing) * spacing

    @property
    def subbands(self) -> list[tuple[tuple[int, int], ...]]:
        """For each subband and axis: its level, and whether its last filter was the high-pass one."""
        found: list[tuple[tuple[int, int], ...]] = []
        for level in range(1, max(self.levels) + 1):
            sides = [[(level, 0), (level, 1)] if level <= most else [(most, 0)] for most in self.levels]
            found += list(itertools.product(*sides))[1:]
        return [*found, tuple((most, 0) for most in self.levels)]

    def response(self, depth: int, high: int) -> np.ndarray:
        """The equivalent filter of a cascade of `depth` levels."""
        taps = filters(self.order)[high] if depth else np.ones(1)
        for _ in range(depth - 1):
            taps = np.convolve(np.kron(taps, [1, 0])[:-1], filters(self.order)[0])
        return taps

    def decompose(self, images: np.ndarray, *, shares: bool = False) -> list[np.ndarray]:
        """The coefficients of `images`; with `shares`, the mean of the pixels that each one draws on."""
        details = []
        for level in range(max(self.levels)):
            parts = [images]
            for axis in self._axes(level):
                pair = _step(images.shape[axis - 2], self.order)[0]
                if shares:
                    pair = pair**2 / np.maximum(np.sum(pair**2, 2, keepdims=True), 1e-30)
                parts = [_along(matrix, part, axis) for part in parts for matrix in pair]
            images = parts[0]
            details += parts[1:]
        return [*details, images]

    def reconstruct(self, subbands: list[np.ndarray], shape: tuple[int, ...]) -> np.ndarray:
        """Undo `decompose` of images whose rows and columns were `shape`."""
        shapes = [list(shape)]
        for level in range(max(self.levels)):
            shapes.append(
                [_halved(n, self.order) if level < most else n for n, most in zip(shapes[-1], self.levels)]
            )
        *details, images = subbands
        for level in reversed(range(max(self.levels))):
            count = 2 ** len(self._axes(level)) - 1
            parts, details = [images, *details[-count:]], details[:-count]
            for axis in reversed(self._axes(level)):
                low, high = _step(shapes[level][axis], self.order)[1]
                parts = [
                    _along(low, a, axis) + _along(high, b, axis) for a, b in zip(parts[::2], parts[1::2])
                ]
            images = parts[0]
        return images

    def _axes(self, level: int) -> list[int]:
        return [axis for axis in (0, 1) if level < self.levels[axis]]
