"""Spectral-spatial adaptive total variation (Yuan, Zhang and Shen 2012).

It minimises  |u - f|^2 / 2 + weight * sum over pixels of W * G(u),  with bands in units of their noise.
G is the norm of a pixel's gradient over all bands together, so they share their edges. W is small at edges.
"""

from __future__ import annotations

import dataclasses
from dataclasses import dataclass

import numpy as np

from ..deferred import ndimage
from ..method import Method
from ..numerics.pieces import in_pieces, side_for_values
from ..scene import Scene
from ..settings import integer, number
from ..text import tr
from ..tiles import Tile
from ._shared.tuning import NoiseSettings, least_risk

_PIECE_VALUES = 6_000_000  # in a piece of a tile; the solver holds three arrays of that size
_STRIP_VALUES = 50_000  # rows that are updated together, within the cache
_WEIGHTS = (0.06, 0.13, 0.25, 0.4, 0.55, 0.75, 1.0, 1.3, 1.7)  # those tried, in sigmas
_EDGE_SMOOTHING = 0.7  # pixels: removes five sixths of white noise's variance, and keeps edges


@dataclass(frozen=True)
class TvSettings(NoiseSettings):
    weight: float | None = number(
        None,
        0.01,
        10.0,
        label="Weight, in sigmas",
        help="The weight of the total variation, as a multiple of the noise. Larger gives flatter ground. "
        "Left empty, it is estimated.",
    )
    adaptivity: float = number(
        1.0,
        0.0,
        100.0,
        label="Adaptivity",
        help="How much less edges are smoothed than flat ground (mu). At 0 all pixels are weighted alike.",
        advanced=True,
    )
    iterations: int = integer(
        25, 1, 500, label="Iterations", help="Rounds of the solver. Large weights need more.", advanced=True
    )


def _valid_pairs(valid: np.ndarray) -> np.ndarray:
    """`(2, rows, columns)`: 1 where a pixel and the one below, or the one beside, are both valid."""
    pairs = np.zeros((2, *valid.shape), np.float32)
    pairs[0, :-1], pairs[1, :, :-1] = valid[:-1] & valid[1:], valid[:, :-1] & valid[:, 1:]
    return pairs


def spatial_weights(tile: Tile, sigma: np.ndarray, adaptivity: float) -> np.ndarray:
    """1 / (1 + mu G), with G per band, of a slightly smoothed cube so that noise is no edge."""
    squares = np.zeros((2, *tile.valid.shape), np.float32)
    for start in range(0, len(sigma), 32):
        bands = slice(start, start + 32)
        smooth = ndimage.gaussian_filter(
            tile.cube[..., bands] / sigma[bands], (_EDGE_SMOOTHING, _EDGE_SMOOTHING, 0)
        )
        for axis, total in enumerate((squares[0, :-1], squares[1, :, :-1])):
            steps = np.diff(smooth, axis=axis)
            total += np.einsum("ijk,ijk->ij", steps, steps)
    weights: np.ndarray = 1 / (
        1 + adaptivity * np.sqrt(np.sum(squares * _valid_pairs(tile.valid), 0) / len(sigma))
    )
    return weights


def minimise(
    cube: np.ndarray, sigma: np.ndarray, bounds: np.ndarray, valid: np.ndarray, rounds: int
) -> np.ndarray:
    """Minimise with each pixel's G weighted by `bounds`, by Zhu and Chan's primal-dual hybrid gradient."""
    rows, pairs, precision = len(cube), _valid_pairs(valid), sigma**-2
    result, dual = cube.copy(), np.zeros((2, *cube.shape), np.float32)
    height = max(_STRIP_VALUES // cube[0].size, 1)
    for done in range(rounds):
        # The step sizes are Zhu and Chan's.
        dual_step = 0.2 + 0.08 * done
        primal_step = (0.5 - 5 / (15 + done)) / dual_step
        for top in range(0, rows, height):
            strip = slice(top, top + height)
            part, below, (down, across) = result[strip], result[top + 1 : top + height + 1], dual[:, strip]
            down[: len(below)] += dual_step * (below - part[: len(below)])
            across[:, :-1] += dual_step * (part[:, 1:] - part[:, :-1])
            norms = np.sqrt(np.sum(np.square(dual[:, strip]) @ precision * pairs[:, strip], 0))
            dual[:, strip] *= (pairs[:, strip] * bounds[strip] / np.maximum(norms, bounds[strip]))[..., None]
            target = cube[strip] + down
            target += across
            target[:, 1:] -= across[:, :-1]
            target[int(top == 0) :] -= dual[0, max(top - 1, 0) : top + len(part) - 1]
            target -= part
            target *= primal_step
            part += target
    return result


@dataclass(frozen=True)
class TvModel:
    sigma: np.ndarray
    weight: float
    adaptivity: float
    mean_spatial_weight: float
    iterations: int

    @property
    def halo(self) -> int:
        """A pixel's influence fades quickly with distance, and the more slowly the greater the weight."""
        return min(int(8 + 6 * self.weight), self.iterations + 4)

    def apply(self, tile: Tile) -> np.ndarray:
        return in_pieces(tile, self.halo, side_for_values(tile, self.halo, _PIECE_VALUES), self._restore)

    def _restore(self, tile: Tile) -> np.ndarray:
        # The noise's part in G grows with the root of the number of bands.
        scale = self.weight * len(self.sigma) ** 0.5 / self.mean_spatial_weight
        bounds = scale * spatial_weights(tile, self.sigma, self.adaptivity)
        return tile.crop(minimise(tile.cube, self.sigma, bounds, tile.valid, self.iterations))


def fit(scene: Scene, settings: TvSettings) -> TvModel:
    noise = settings.noise(scene)
    sigma = noise.sigma.astype(np.float32)
    sample = [
        spatial_weights(tile, sigma, settings.adaptivity)[tile.valid] for tile in scene.sample(64, 32_768)
    ]
    model = TvModel(
        sigma, 1.0, settings.adaptivity, float(np.concatenate(sample).mean()), settings.iterations
    )
    weight = settings.weight or least_risk(
        scene, noise, _WEIGHTS, lambda weight: dataclasses.replace(model, weight=weight)
    )
    scene.run.log(tr("Weight: {weight:.3g} sigmas.").format(weight=weight))
    return dataclasses.replace(model, weight=weight)


METHOD = Method("tv", TvSettings, fit, min_bands=1, memory_factor=4.5)
