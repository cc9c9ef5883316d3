"""The pass over a whole scene that measures every row and column."""

from __future__ import annotations

import functools
from dataclasses import dataclass
from typing import Callable, NamedTuple, Optional

import numpy as np

from ..noise.predictor import Predictor
from ..scene import Scene
from ..tiles import Tile, Window

Mend = Callable[[Tile], tuple[np.ndarray, Optional[np.ndarray]]]

SHORTEST = 12  # valid pixels of a line, and lines of a scene
_LARGEST_TABLE = 2_500_000  # lines times bands; beyond it, stripes are followed locally instead
_PICTURE_PIXELS = 1_000_000
_ROUNDS = 4
_FLAT = 3.0  # the mean square of a step that noise explains
_UNKNOWN = 9  # mean squared sigmas: a pixel that the predictor misses by more would pass for a gain


@dataclass(frozen=True)
class Lines:
    """Sums along the columns or the rows of a scene or a tile."""

    counts: np.ndarray  # (lines, 2), for two interleaved halves, whose difference shows what chance does
    sums: np.ndarray  # (lines, 2, bands)
    products: np.ndarray  # (lines, 5, bands asked for): sums of 1, p, p * p, r and p * r; see `_products`
    picture: np.ndarray  # (lines, some places along them, channels); 0 where not valid

    @functools.cached_property
    def used(self) -> np.ndarray:
        """The lines that are long enough."""
        return np.flatnonzero(self.counts.sum(1) >= SHORTEST)

    def means(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Of the `used` lines: the mean, the difference of the halves with the same error, and the count."""
        counts, sums = self.counts[self.used], self.sums[self.used].astype(np.float64)
        first, second = (sums / np.maximum(counts, 1)[..., None]).swapaxes(0, 1)
        total = counts.sum(1)
        return (
            sums.sum(1) / total[:, None],
            (first - second) * (np.sqrt(counts.prod(1)) / total)[:, None],
            total,
        )

    def edges(self) -> np.ndarray:
        """How far the edges of the ground move each used line's mean in the picture, whose noise must be 1.

        From line to line, flat ground shows the stripes alone. So the mean step is taken again robustly.
        """
        picture = self.picture[self.used]
        steps, valid = np.diff(picture, axis=0), picture.any(2)
        pairs = weights = (valid[1:] & valid[:-1]).astype(np.float32)
        means = []
        for _ in range(_ROUNDS):
            means.append(np.einsum("lp,lpc->lc", weights, steps) / (weights.sum(1, keepdims=True) + 1e-9))
            weights = pairs / np.maximum(np.square(steps - means[-1][:, None]).mean(2), _FLAT)
        return np.cumsum(np.pad(means[0] - means[-1], ((1, 0), (0, 0))), 0)


class _Plan(NamedTuple):
    shape: tuple[int, int, int]
    axes: list[int]  # along which the lines run
    step: int  # between the places of a picture
    channels: np.ndarray  # (bands, channels) of the picture
    zero: np.ndarray  # what a stored 0 is in working units
    predictor: Predictor
    gain_bands: np.ndarray


def measure_lines(
    scene: Scene, mend: Mend, predictor: Predictor, channels: np.ndarray, gain_bands: np.ndarray
) -> tuple[dict[int, Lines], np.ndarray]:
    """The lines by axis, as `mend` leaves them, and by band all the flags that it set."""
    shape, bands, units = scene.shape, scene.shape[2], scene.loader.units
    axes = [
        axis for axis in (0, 1) if min(shape[:2]) >= SHORTEST and shape[1 - axis] * bands <= _LARGEST_TABLE
    ]
    step = -(-shape[0] * shape[1] // _PICTURE_PIXELS)
    zero = (-units.offset * units.factor).astype(np.float32)
    plan = _Plan(shape, axes, step, channels.astype(np.float32), zero, predictor, gain_bands)
    totals = {}
    for axis in axes:
        sizes = (2,), (2, bands), (5, len(gain_bands)), (-(-shape[axis] // step), channels.shape[1])
        totals[axis] = Lines(*(np.zeros((shape[1 - axis], *size), np.float32) for size in sizes))
    flags = np.zeros(bands, np.uint8)
    for window, seen, parts in scene.scan(functools.partial(_measure, plan, mend)):
        flags |= seen
        for axis, part in parts.items():
            total, lines, first = totals[axis], window.slices[1 - axis], -(-window[axis] // step)
            total.counts[lines] += part.counts
            total.sums[lines] += part.sums
            total.products[lines] += part.products
            total.picture[lines, first : first + part.picture.shape[1]] = part.picture
    return {axis: lines for axis, lines in totals.items() if len(lines.used) >= SHORTEST}, flags


def _measure(plan: _Plan, mend: Mend, tile: Tile) -> tuple[Window, np.ndarray, dict[int, Lines]]:
    cube, flags = mend(tile)
    seen = np.zeros(cube.shape[2], np.uint8) if flags is None else np.bitwise_or.reduce(flags[tile.valid])
    picture = (cube @ plan.channels - plan.zero @ plan.channels) * tile.valid[..., None]
    terms = _products(plan, cube, tile.valid)
    parts = {}
    for axis in plan.axes:
        places = np.arange(tile.window[2 + axis]) + tile.window[axis]
        halves = places // max(plan.shape[axis] // 4, 1) % 2 == np.arange(2)[:, None]
        weights = (halves * tile.valid.swapaxes(0, 1 - axis)[:, None]).astype(np.float32, order="C")
        parts[axis] = Lines(
            weights.sum(2),
            weights @ cube.swapaxes(0, 1 - axis),
            np.stack([term.sum(axis) for term in terms], 1),
            picture.swapaxes(0, 1 - axis)[:, places % plan.step == 0],
        )
    return tile.window, seen, parts


def _products(plan: _Plan, cube: np.ndarray, valid: np.ndarray) -> list[np.ndarray]:
    """The terms of a regression of the residuals r on the centred predictions p: a line's gain."""
    bands, predictor = plan.gain_bands, plan.predictor
    if not len(bands):
        return [cube[..., :0]] * 5
    residual = predictor.residual(cube)
    known = (valid & (np.mean(np.square(residual / predictor.spread), 2) < _UNKNOWN))[..., None]
    misses = residual[..., bands] * known
    predicted = (cube[..., bands] - predictor.mean[bands]) * known - misses
    return [np.broadcast_to(known, misses.shape), predicted, predicted**2, misses, predicted * misses]
