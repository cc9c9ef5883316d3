"""The adaptive Wiener filter, band by band (Lee 1980).

Each value is pulled towards the mean of its window, by the share of the window's variance that is noise.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..deferred import ndimage
from ..method import Method
from ..scene import Scene
from ..settings import integer
from ..text import tr
from ..tiles import Tile
from ._shared.tuning import NoiseSettings, least_risk

_CHUNK_VALUES = 200_000  # in the bands that are filtered at once
_WINDOWS = (3, 5, 7, 9)  # those tried


@dataclass(frozen=True)
class WienerSettings(NoiseSettings):
    window: int | None = integer(
        None,
        3,
        31,
        odd=True,
        label="Window",
        help="The side of the square in which mean and variance are taken, in pixels. Larger smooths flat "
        "ground more, and leaves more noise beside edges. Left empty, it is estimated.",
    )


def _window_sums(images: np.ndarray, window: int) -> np.ndarray:
    # Not `uniform_filter`: its running sum would carry the rounding error of one huge value down the line.
    for axis in (-1, -2):
        images = ndimage.correlate1d(images, np.ones(window), axis, mode="constant")
    return images


@dataclass(frozen=True)
class WienerModel:
    variances: np.ndarray  # of the noise, by band
    window: int

    @property
    def halo(self) -> int:
        return self.window // 2

    def apply(self, tile: Tile) -> np.ndarray:
        result = np.empty_like(tile.crop(tile.cube))
        counts = np.maximum(_window_sums(tile.valid.astype(np.float64), self.window), 1)
        step = max(_CHUNK_VALUES // counts.size, 1)
        for start in range(0, len(self.variances), step):
            bands = slice(start, start + step)
            images = np.array(tile.cube[..., bands].transpose(2, 0, 1), np.float64, order="C") * tile.valid
            mean = _window_sums(images, self.window) / counts
            variance = _window_sums(images**2, self.window) / counts - mean**2
            noise = self.variances[bands, None, None]
            images -= (images - mean) * (noise / np.maximum(variance, noise))
            result[..., bands] = tile.crop(images.transpose(1, 2, 0))
        return result


def fit(scene: Scene, settings: WienerSettings) -> WienerModel:
    noise = settings.noise(scene)
    variances = noise.sigma**2
    window = settings.window or least_risk(scene, noise, _WINDOWS, lambda side: WienerModel(variances, side))
    scene.run.log(tr("Window: {window} pixels.").format(window=window))
    return WienerModel(variances, window)


METHOD = Method("wiener", WienerSettings, fit, min_bands=1, min_pixels=4, memory_factor=3.0)
