"""The noise model that all methods share: how strong each band's noise is, and how it is correlated."""

from __future__ import annotations

import functools
from dataclasses import dataclass

import numpy as np

from .moments import Moments
from .scene import Scene


@dataclass(frozen=True)
class Noise:
    """Gaussian noise, in working units."""

    covariance: np.ndarray  # between bands
    correlated: bool = False  # whether `covariance` has more than a diagonal
    neighbours: tuple[float, float] = (0.0, 0.0)  # correlation with the pixel below, and with that beside

    @property
    def sigma(self) -> np.ndarray:
        return np.sqrt(np.diag(self.covariance))

    @functools.cached_property
    def colour(self) -> np.ndarray:
        """`white @ colour` undoes `whiten`."""
        return np.linalg.cholesky(self.covariance).T

    @functools.cached_property
    def whiten(self) -> np.ndarray:
        """`spectra @ whiten` has noise of unit variance, uncorrelated between bands."""
        return np.linalg.inv(self.colour)


def estimate_noise(scene: Scene) -> Noise:
    """Estimate the noise from a sample of `scene`, which may have any number of bands, and log it."""
    tiles = scene.sample(16)
    moments = Moments.pooled(Moments.of(tile.cube[tile.valid]) for tile in tiles)
    bands = scene.shape[2]
    if bands >= 8 and moments.count > 2 * bands:
        c = moments.covariance
        v = (
            1
            / np.diag(np.linalg.inv(c + 1e-9 * np.diag(np.diag(c))))
            * moments.count
            / (moments.count - bands)
        )
    else:
        d = np.concatenate(
            [
                np.diff(np.diff(t.cube, axis=0), axis=1).reshape(-1, bands) / 2
                if min(t.valid.shape) > 1
                else np.diff(t.cube.reshape(-1, bands), axis=0) / 2**0.5
                for t in tiles
            ]
        )
        v = (np.median(np.abs(d), 0) / 0.6745) ** 2 + 1e-12
    return Noise(np.diag(v.astype(np.float64)))
