"""Photon noise: variance that grows with the signal.

Transforming the values to even it out would bend the spectra out of their subspace, and bias them. Here the
values stay as they are. Pixels fall into classes by their spectrum, and each class weighs the bands by its
own noise, and tells the spatial filter how much of it is left in the components.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...noise.model import Noise
from ...noise.subspace import Subspace
from ...numerics.clustering import kmeans, nearest_centre
from .filtering import LocalNoise

_CLASSES = 24
_FEATURES = 4
_FLOOR = 0.1  # of the band's mean variance: no pixel is trusted beyond this


@dataclass(frozen=True)
class PhotonNoise:
    """The noise of each class of pixel."""

    centres: np.ndarray  # (classes, leading components)
    variances: np.ndarray  # (classes, bands), relative to each band's mean variance
    forward: np.ndarray  # (classes, bands, rank): weighted least squares
    covariances: np.ndarray  # (classes, rank, rank)

    @classmethod
    def fit(cls, spectra: np.ndarray, basis: Subspace, noise: Noise) -> PhotonNoise | None:
        """Learn from `(pixels, bands)` spectra. None where the variance does not depend on the signal."""
        if len(spectra) < 1000 or 2 * basis.rank > spectra.shape[1]:
            return None
        components = basis.project(spectra)
        signal = components @ basis.backward
        residual = spectra - basis.mean - signal
        signal -= signal.mean(0)
        slopes = variance_slopes(signal, residual)
        if slopes is None:
            return None
        features = np.ascontiguousarray(components[:, :_FEATURES])
        centres = kmeans(features[:: max(len(features) // 4000, 1)], _CLASSES)
        variances = np.maximum(1 + slopes * (centres @ basis.backward[:_FEATURES]), _FLOOR)
        forward, covariances = [], []
        for scale in np.sqrt(variances):
            loadings = (basis.backward / scale) @ noise.whiten
            covariances.append(np.linalg.inv(loadings @ loadings.T))
            forward.append(noise.whiten @ (loadings.T @ covariances[-1]) / scale[:, None])
        return cls(
            centres, variances.astype(np.float32), np.array(forward, np.float32), np.array(covariances)
        )

    def project(self, spectra: np.ndarray, basis: Subspace) -> tuple[np.ndarray, LocalNoise]:
        """The components of `(pixels, bands)` spectra, and their noise."""
        classes = nearest_centre(basis.leading(_FEATURES).project(spectra), self.centres)
        components = np.empty((len(spectra), basis.rank), np.float32)
        for index, forward in enumerate(self.forward):
            members = np.flatnonzero(classes == index)
            components[members] = (spectra.take(members, 0) - basis.mean) @ forward
        return components, LocalNoise(classes, self.covariances)


def variance_slopes(signal: np.ndarray, residual: np.ndarray) -> np.ndarray | None:
    """By band, the slope in `variance = mean variance * (1 + slope * signal)`, for a centred `signal`.

    None unless the variance changes clearly, and by enough to matter, in most bands.
    """
    squares = np.square(residual)
    squares /= squares.mean(0) + np.float32(1e-30)
    np.minimum(squares, 25, out=squares)
    power = np.mean(signal**2, 0) + np.float32(1e-30)
    slopes = np.mean(squares * signal, 0) / power
    if np.median(slopes * np.sqrt(power)) < max(0.1, 6 * np.sqrt(2 / len(signal))):
        return None
    for _ in range(2):  # a square's own variance goes with the square of its mean
        weights = np.maximum(1 + slopes * signal, np.float32(2 * _FLOOR)) ** -2
        weighed = weights * signal
        slopes = np.sum(weighed * (squares - 1), 0) / (np.sum(weighed * signal, 0) + np.float32(1e-30))
    return np.maximum(slopes, 0)
