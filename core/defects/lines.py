"""The pass over a whole scene that measures every row and column."""

from __future__ import annotations

import dataclasses
import functools
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..noise.factors import regression_variances
from ..noise.model import Noise
from ..numerics.moments import Moments
from ..scene import Scene
from ..tiles import Tile, Window
from .offsets import line_offsets
from .predictor import Predictor
from .profiles import SHORTEST, LineSums, Profile, line_gains
from .repairer import STRIPE, Repairer

_LARGEST_TABLE = 2_500_000  # lines times bands; beyond it, stripes are followed locally instead


class _Measured(NamedTuple):
    """Of one tile. The dictionaries are by axis."""

    window: Window
    flags: np.ndarray  # by band, all that were set
    sums: dict[int, LineSums]
    products: dict[int, np.ndarray]  # for `line_gains`, in the bands already known to be striped


def measure_lines(
    scene: Scene, repairer: Repairer, predictor: Predictor, tiles: Sequence[Tile], noise: Noise
) -> tuple[tuple[Profile, ...], np.ndarray]:
    """The stripes along whole columns and rows, and by band all the flags that the `repairer` set.

    `tiles` are a sample as the `repairer` leaves it, with this `predictor` and `noise`. Gains are measured in
    the bands where the repairer already knows of stripes.
    """
    shape, bands = scene.shape, scene.shape[2]
    totals = {
        axis: LineSums.empty(shape[1 - axis], bands)
        for axis in (0, 1)
        if shape[axis] >= SHORTEST and shape[1 - axis] * bands <= _LARGEST_TABLE
    }
    earlier = {profile.axis: profile for profile in repairer.profiles}
    products = {axis: np.zeros((5, *profile.offsets.shape), np.float32) for axis, profile in earlier.items()}
    flags = np.zeros(bands, np.uint8)
    for part in scene.scan(functools.partial(_measure, repairer, predictor, shape, list(totals))):
        flags |= part.flags
        for axis, sums in part.sums.items():
            totals[axis].add(sums, part.window.slices[1 - axis])
        for axis, product in part.products.items():
            products[axis][:, part.window.slices[1 - axis]] += product

    def profile_along(axis: int) -> Profile:
        ground = _ground_along(tiles, axis, noise)
        offsets, gains, pivots, reaches = np.zeros((4, shape[1 - axis], bands), np.float32)
        if ground is not None:
            offsets = line_offsets(totals[axis], ground)
        if axis in earlier:
            known = earlier[axis].bands
            further, pivots[:, known], reaches[:, known] = line_gains(products[axis], predictor.spread[known])
            gains[:, known] = further + earlier[axis].gains * (1 + further)
        striped = np.flatnonzero(offsets.any(0) | gains.any(0))
        tables = (offsets, gains, pivots + predictor.mean, reaches)
        return Profile(axis, striped, *(table[:, striped] for table in tables))

    return tuple(profile for profile in scene.run.map(profile_along, totals) if len(profile.bands)), flags


def _ground_along(tiles: Sequence[Tile], axis: int, noise: Noise) -> Predictor | None:
    """The ground's spectra, from differences along `axis`, in which its stripes cancel."""
    parts = []
    for tile in tiles:
        cube, valid = tile.cube.swapaxes(0, axis), tile.valid.swapaxes(0, axis)
        lag = len(cube) // 2
        parts.append(
            (cube[:lag] - cube[lag : 2 * lag])[valid[:lag] & valid[lag : 2 * lag]] * np.float32(0.5**0.5)
        )
    moments, bands = Moments.of(np.concatenate(parts)), len(noise.sigma)
    if moments.count < 2 * bands + 50:
        return None
    # The noise has taken in the stripes of single bands, which these differences lack.
    left = regression_variances(moments.covariance + 1e-3 * np.diag(noise.sigma**2), moments.count)
    scale = np.sqrt(np.minimum(left / noise.sigma**2, 1))
    noise = dataclasses.replace(noise, covariance=noise.covariance * np.outer(scale, scale))
    return Predictor.fit(moments, noise)


def _measure(
    repairer: Repairer, predictor: Predictor, shape: tuple[int, ...], axes: Sequence[int], tile: Tile
) -> _Measured:
    cube, flags = repairer.mend(tile)
    seen = np.zeros(shape[2], np.uint8) if flags is None else np.bitwise_or.reduce(flags[tile.valid])
    sums = {axis: LineSums.of(cube, tile.valid, tile.window, axis, shape[axis]) for axis in axes}
    products: dict[int, np.ndarray] = {}
    if not repairer.profiles:
        return _Measured(tile.window, seen, sums, products)
    residual = predictor.residual(cube)
    # Ground that the predictor does not know would pass for a gain.
    known = tile.valid & (np.mean(np.abs(residual) > 3 * predictor.spread, 2) < 0.5)
    for profile in repairer.profiles:
        axis, bands = profile.axis, profile.bands
        # The offsets are measured afresh, so they go back in.
        sums[axis].sums[..., bands] += (
            sums[axis].counts[..., None] * profile.offsets[tile.window.slices[1 - axis]]
        )
        weights = known[..., None] * np.ones(len(bands), np.float32)
        if flags is not None:
            weights *= flags[..., bands] <= STRIPE
        misses = residual[..., bands] * weights
        predicted = (cube[..., bands] - predictor.mean[bands]) * weights - misses
        terms = (weights.sum(axis), predicted.sum(axis), (predicted**2).sum(axis), misses.sum(axis))
        products[axis] = np.stack([*terms, (predicted * misses).sum(axis)])
    return _Measured(tile.window, seen, sums, products)
