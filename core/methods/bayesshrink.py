"""BayesShrink: soft thresholding of each band's wavelet details (Chang, Yu and Vetterli 2000)."""

from __future__ import annotations

from dataclasses import dataclass

from ..method import Method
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


@dataclass(frozen=True)
class BayesShrinkSettings(NoiseSettings):
    wavelet: str = wavelet_setting("db2")
    levels: int | None = levels_setting()


def fit(scene: Scene, settings: BayesShrinkSettings) -> WaveletModel:
    analysis = Analysis(choose_pyramid(scene, settings.wavelet, settings.levels))
    noise = settings.noise(scene)
    thresholds = bayes_thresholds(scene, analysis, noise, noise.sigma**2)
    thresholds[-1] = 0  # the smooth subband stays
    return WaveletModel(analysis, thresholds)


METHOD = Method("bayesshrink", BayesShrinkSettings, fit, min_bands=1, memory_factor=3.0)
