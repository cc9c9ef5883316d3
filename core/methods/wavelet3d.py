"""Wavelet shrinkage in three dimensions: a transform along the spectrum, then one across the image.

Every subband of every spectral coefficient gets its own BayesShrink threshold.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..method import Method
from ..noise.subspace import Subspace
from ..numerics.wavelets import line_transform, max_levels
from ..scene import Scene
from ._shared.tuning import NoiseSettings
from ._shared.wavelet_shrinkage import (
    Analysis,
    WaveletModel,
    bayes_thresholds,
    choose_pyramid,
    levels_setting,
    wavelet_setting,
)

# Scaling bands one by one roughens the spectrum, but a very noisy band would spoil its neighbours. So only
# bands whose noise differs from the median by more than this factor are scaled.
_MAX_NOISE_RATIO = 4


@dataclass(frozen=True)
class Wavelet3dSettings(NoiseSettings):
    wavelet: str = wavelet_setting("db2")
    levels: int | None = levels_setting()


def fit(scene: Scene, settings: Wavelet3dSettings) -> WaveletModel:
    pyramid = choose_pyramid(scene, settings.wavelet, settings.levels)
    noise = settings.noise(scene)
    bands = scene.shape[2]
    forward, backward = line_transform(bands, pyramid.order, max_levels(bands, pyramid.order))
    sigma = np.clip(
        np.median(noise.sigma), noise.sigma / _MAX_NOISE_RATIO, noise.sigma * _MAX_NOISE_RATIO
    ).astype(np.float32)
    forward, backward = forward / sigma[:, None], backward * sigma
    variances = np.sum(forward * (noise.covariance @ forward), 0)
    mean = scene.spectra(16_384).mean(0, dtype=np.float64).astype(np.float32)
    analysis = Analysis(pyramid, Subspace(mean, forward, backward, variances))
    return WaveletModel(analysis, bayes_thresholds(scene, analysis, noise, variances))


METHOD = Method("wavelet3d", Wavelet3dSettings, fit, min_bands=2)
