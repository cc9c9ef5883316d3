"""The pass over a whole scene that measures every row and column."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..noise.predictor import Predictor
from ..scene import Scene
from ..tiles import Tile, Window, take_bands
from .repairer import Repairer

SHORTEST = 12  # valid pixels of a line, and lines of a scene
_LARGEST_TABLE = 2_500_000  # lines times bands; beyond it, stripes are followed locally instead
_PICTURE_PIXELS = 1_000_000
_FLAT = 3.0  # the mean square of a step that noise explains
_UNKNOWN = 9  # mean squared sigmas: a pixel that the predictor misses by more would pass for a gain


class Lines(NamedTuple):
    """Sums along the columns or the rows of a scene or a tile."""

    counts: np.ndarray  # (lines, 2), for two interleaved halves, whose difference shows what chance does
    sums: np.ndarray  # (lines, 2, bands)
    products: np.ndarray  # (lines, 5, gain bands): sums of 1, p, p * p, r and p * r; see `_products`
    picture: np.ndarray  # (lines, some places along them, channels); 0 where not valid

    @property
    def used(self) -> np.ndarray:
        """The lines that are long enough."""
        return np.flatnonzero(self.counts.sum(1) >= SHORTEST)

    def means(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Of the `used` lines: the mean, the difference of the halves with the same error, and the count."""
        counts, sums = self.counts[self.used, :, None], self.sums[self.used].astype(np.float64)
        total, (first, second) = counts.sum(1), (sums / np.maximum(counts, 1)).swapaxes(0, 1)
        return sums.sum(1) / total, (first - second) * np.sqrt(counts.prod(1)) / total, total

    def edges(self) -> np.ndarray:
        """How far the edges of the ground move each used line's mean in the picture, whose noise must be 1.

        From line to line, flat ground shows the stripes alone. So the mean step is taken again robustly.
        """
        steps, valid = np.diff(self.picture[self.used], axis=0), self.picture[self.used].any(2)
        pairs = weights = (valid[1:] & valid[:-1]).astype(np.float32)
        means = []
        for _ in range(4):
            means.append(np.einsum("lp,lpc->lc", weights, steps) / (weights.sum(1, keepdims=True) + 1e-9))
            weights = pairs / np.maximum(np.square(steps - means[-1][:, None]).mean(2), _FLAT)
        return np.cumsum(np.pad(means[0] - means[-1], ((1, 0), (0, 0))), 0)


@dataclass(frozen=True)
class LineMeter:
    """Measures the lines of a scene of `shape`, as `repairer` leaves them."""

    shape: tuple[int, int, int]
    repairer: Repairer
    predictor: Predictor
    zero: np.ndarray  # what a stored 0 is in working units
    channels: np.ndarray  # (bands, channels) of the picture
    gain_bands: np.ndarray

    def measure(self, scene: Scene) -> tuple[dict[int, Lines], np.ndarray]:
        """The lines by axis, and by band all the flags that the repairer set."""
        totals, flags = {}, np.zeros(self.shape[2], np.uint8)
        for window, seen, parts in scene.scan(self._of_tile):
            flags |= seen
            for axis, part in parts.items():
                if axis not in totals:
                    places = -(-self.shape[axis] // self._step), self.channels.shape[1]
                    sizes = *(each.shape[1:] for each in part[:3]), places
                    totals[axis] = Lines(*(np.zeros((self.shape[1 - axis], *size), "f4") for size in sizes))
                lines, first = window.slices[1 - axis], -(-window[axis] // self._step)
                for total, own in zip(totals[axis][:3], part):
                    total[lines] += own
                totals[axis].picture[lines, first : first + part.picture.shape[1]] = part.picture
        return {axis: lines for axis, lines in totals.items() if len(lines.used) >= SHORTEST}, flags

    @property
    def _step(self) -> int:
        return -(-self.shape[0] * self.shape[1] // _PICTURE_PIXELS)

    def _of_tile(self, tile: Tile) -> tuple[Window, np.ndarray, dict[int, Lines]]:
        (cube, flags), channels = self.repairer.mend(tile), self.channels.astype("f4")
        picture = (cube @ channels - self.zero @ channels) * tile.valid[..., None]
        terms, parts = self._products(cube, tile.valid), {}
        for axis in (axis for axis in (0, 1) if self.shape[1 - axis] * self.shape[2] <= _LARGEST_TABLE):
            places = np.arange(tile.window[2 + axis]) + tile.window[axis]
            halves = places // max(self.shape[axis] // 4, 1) % 2 == np.arange(2)[:, None]
            weights = (halves * tile.valid.swapaxes(0, 1 - axis)[:, None]).astype(np.float32, order="C")
            products = np.stack([each.sum(axis) for each in terms], 1)
            pictured = picture.swapaxes(0, 1 - axis)[:, places % self._step == 0]
            parts[axis] = Lines(weights.sum(2), weights @ cube.swapaxes(0, 1 - axis), products, pictured)
        return tile.window, np.bitwise_or.reduce(flags, (0, 1)), parts

    def _products(self, cube: np.ndarray, valid: np.ndarray) -> list[np.ndarray]:
        """The terms of a regression of the residuals r on the centred predictions p: a line's gain."""
        bands, predictor = self.gain_bands, self.predictor
        if not len(bands):
            return [cube[..., :0]] * 5
        residual = predictor.residual(cube)
        known = (valid & (np.square(residual) @ predictor.spread**-2 < _UNKNOWN * cube.shape[2]))[..., None]
        misses = take_bands(residual, bands) * known
        predicted = (take_bands(cube, bands) - predictor.mean[bands]) * known - misses
        return [np.broadcast_to(known, misses.shape), predicted, predicted**2, misses, predicted * misses]
