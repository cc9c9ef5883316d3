"""Stripes that run the whole length of a row or column: their table, and the sums it is made from."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..tiles import Tile, Window

SHORTEST = 12  # valid pixels of a line


@dataclass(frozen=True)
class Profile:
    """`value = ground + offset + gain * (ground - pivot)`, by line and striped band."""

    axis: int  # along which the lines run: 0 for columns, 1 for rows
    bands: np.ndarray
    offsets: np.ndarray  # (lines, striped bands)
    gains: np.ndarray
    pivots: np.ndarray
    reaches: np.ndarray  # how far from its pivot a gain was measured, and so holds

    def stripes(self, tile: Tile, cube: np.ndarray) -> np.ndarray:
        """What to subtract from the striped bands of `cube`, which lies where `tile` does."""
        lines = tile.window.slices[1 - self.axis]
        tables = (self.offsets, self.gains, self.pivots, self.reaches)
        offsets, gains, pivots, reaches = (np.expand_dims(table[lines], self.axis) for table in tables)
        if not gains.any():
            return np.broadcast_to(offsets, (*cube.shape[:2], len(self.bands)))
        return (offsets + gains * np.clip(cube[..., self.bands] - pivots, -reaches, reaches)) / (1 + gains)


@dataclass(frozen=True)
class LineSums:
    """Sums along lines, apart for two interleaved halves of each, whose difference shows what chance does."""

    counts: np.ndarray  # (2, lines)
    sums: np.ndarray  # (2, lines, bands)

    @classmethod
    def of(cls, cube: np.ndarray, valid: np.ndarray, window: Window, axis: int, length: int) -> LineSums:
        """Of one tile of a scene whose lines have this `length`."""
        stretch = max(length // 4, 1)
        half = (np.arange(window[2 + axis]) + window[axis]) // stretch % 2
        weights = (half == np.arange(2)[:, None]).astype(np.float32)
        cube, valid = cube.swapaxes(0, axis), valid.swapaxes(0, axis)
        by_line = weights[None] if valid.all() else weights * valid.T[:, None]
        return cls(weights @ valid, (by_line @ cube.swapaxes(0, 1)).swapaxes(0, 1))

    @classmethod
    def empty(cls, lines: int, bands: int) -> LineSums:
        return cls(np.zeros((2, lines), np.float32), np.zeros((2, lines, bands), np.float32))

    def add(self, part: LineSums, lines: slice) -> None:
        self.counts[:, lines] += part.counts
        self.sums[:, lines] += part.sums


def line_gains(sums: np.ndarray, spread: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Gains, pivots and reaches, from sums of 1, p, p * p, r and p * r for predictions p and residuals r."""
    count = np.maximum(sums[0], 1)
    pivots = sums[1] / count
    power = np.maximum(sums[2] - sums[1] * pivots, 1e-30)
    gains = (sums[4] - sums[3] * pivots) / power
    gains -= np.median(gains, 0)
    scores = gains * np.sqrt(power) / spread
    scores[(sums[0] < SHORTEST) | (power < 4 * count * spread**2)] = 0
    scores[:, np.mean(np.diff(scores, axis=0) ** 2, 0) < 1.2 * np.mean(scores**2, 0)] = (
        0  # ground, being smooth
    )
    # Whatever the model misses also gives small gains. Many must be clear of that, or a few of the many.
    typical = np.maximum(np.median(np.abs(scores), 0) / 0.6745, 1)
    share = np.where(typical > 2, 1 - typical**-2, np.abs(scores) > 4 * typical) * (scores != 0)
    return np.clip(gains * share, -0.8, 4), pivots, 5 * np.sqrt(power / count)
