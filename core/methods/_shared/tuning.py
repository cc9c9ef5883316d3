"""The noise that a filter assumes, and the choice of its one free parameter without a clean cube."""

from __future__ import annotations

import dataclasses
import functools
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Callable, TypeVar

import numpy as np

from ...method import Model
from ...noise.model import Noise, estimate_noise
from ...scene import Scene
from ...scene.run import Run
from ...settings import Settings, number
from ...tiles import Tile

T = TypeVar("T")

_TRIAL_VALUES = 400_000  # in the sample that each candidate is tried on, twice
_TRIAL_SIDE = 32  # of its tiles
_TRIAL_TILES = (4, 32)  # the fewest that show varied ground, and the most that are of use
_PROBE_SIGMAS = 0.1  # small enough for a derivative, and far above float32's rounding


@dataclass(frozen=True)
class NoiseSettings(Settings):
    """Base of the settings of methods that are steered by the noise level."""

    strength: float = number(
        1.0,
        0.1,
        4.0,
        label="Strength",
        help="Multiplies the estimated noise. Above 1 smooths more, below 1 less.",
    )
    sigma: float | None = number(
        None,
        1e-30,
        1e30,
        label="Noise sigma",
        help="The noise's standard deviation in the raster's units, the same in all bands. Left empty, it is "
        "estimated for each band.",
        advanced=True,
    )

    def noise(self, scene: Scene) -> Noise:
        """The noise to assume, in working units."""
        if self.sigma is None:
            noise = estimate_noise(scene)
        else:  # the limits keep squares finite in float32; beyond them nothing changes any more
            noise = Noise(np.eye(scene.shape[2]) * np.clip(self.sigma / scene.unit, 1e-9, 1e9) ** 2)
        return dataclasses.replace(noise, covariance=noise.covariance * self.strength**2)


def least_risk(scene: Scene, noise: Noise, candidates: Sequence[T], model_of: Callable[[T], Model]) -> T:
    """The candidate whose model has the least estimated risk.

    Candidates run from mild to strong, and the search ends where the risk rises.
    """
    best, least, estimator = candidates[0], np.inf, RiskEstimator.of(scene, noise)
    for index, candidate in enumerate(candidates):
        [risk] = estimator.risks(functools.partial(_apply, model_of(candidate)))
        if risk >= least:
            break
        best, least = candidate, risk
        scene.run.progress((index + 1) / len(candidates))
    return best


def _apply(model: Model, tile: Tile) -> list[np.ndarray]:
    return [np.asarray(model.apply(tile))]


@dataclass(frozen=True)
class RiskEstimator:
    """Stein's unbiased risk estimate (SURE) of a filter's error, on a sample of the scene.

    Its divergence term is measured by Monte Carlo, from the response to a little added noise (Ramani, Blu
    and Unser 2008).
    """

    tiles: list[Tile]
    probes: list[np.ndarray]  # the noise to add to each
    sigma: np.ndarray
    run: Run

    @classmethod
    def of(cls, scene: Scene, noise: Noise) -> RiskEstimator:
        wanted = int(np.clip(_TRIAL_VALUES // (_TRIAL_SIDE**2 * scene.shape[2]), *_TRIAL_TILES))
        tiles = scene.sample(_TRIAL_SIDE, 2 * wanted * _TRIAL_SIDE**2)
        # A sliver at the scene's edge gives a filter few neighbours, and so asks for too strong a one.
        fullest = max(np.count_nonzero(tile.valid) for tile in tiles)
        tiles = [tile for tile in tiles if np.count_nonzero(tile.valid) > fullest / 2]
        tiles = [tiles[index] for index in np.unique(np.arange(wanted) * len(tiles) // wanted)]
        rng = np.random.default_rng(0)
        return cls(tiles, [_simulate_noise(noise, tile, rng) for tile in tiles], noise.sigma, scene.run)

    def risks(self, restore: Callable[[Tile], Iterable[np.ndarray]]) -> np.ndarray:
        """The squared error, as a share of the noise's, of each result that `restore` gives for a tile."""
        # A band counts by the inverse of its error. In a quiet one that is mostly blur, not its own noise.
        weights = 1 / (self.sigma**2 + np.median(self.sigma) ** 2)
        total, weights = np.zeros(()), weights / (weights @ self.sigma**2)
        for tile, probe in zip(self.tiles, self.probes):
            perturbed = dataclasses.replace(tile, cube=tile.cube + _PROBE_SIGMAS * probe)
            sums = []
            for result, response in zip(restore(tile), restore(perturbed)):
                errors = (result - tile.cube) ** 2 + 2 / _PROBE_SIGMAS * probe * (response - result)
                sums.append(errors[tile.valid].sum(0, dtype=np.float64) @ weights)
            total = total + sums
            self.run.progress(0)  # a chance to cancel
        return total / sum(np.count_nonzero(tile.valid) for tile in self.tiles) - 1


def _simulate_noise(noise: Noise, tile: Tile, rng: np.random.Generator) -> np.ndarray:
    """Random noise in the shape of `tile`, with the covariances of `noise`."""
    probe = rng.standard_normal(tile.cube.shape) @ noise.colour
    for axis in (0, 1):
        variances, vectors = np.linalg.eigh(noise.between_pixels(axis, probe.shape[axis]))
        root = vectors * np.sqrt(np.maximum(variances, 0)) @ vectors.T
        probe = np.tensordot(root, probe, (1, axis)).swapaxes(0, axis)
    return np.ascontiguousarray(probe, np.float32)
