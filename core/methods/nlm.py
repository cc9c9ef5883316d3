"""Non-local means, band by band (Buades, Coll and Morel 2005).

Each value becomes a mean of those in its window, weighted by how alike the patches around them are.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..method import Method
from ..numerics.patches import pad_core
from ..scene import Scene
from ..settings import integer, number
from ..text import tr
from ..tiles import Tile
from ._shared.tuning import NoiseSettings, least_risk

_CHUNK_VALUES = 60_000  # so that all working arrays stay in the cache
_MAX_EXPONENT = 60.0  # weights below exp(-60) would be denormal in sums, and slow
_H_FACTORS = (0.6, 0.8, 1.0, 1.25, 1.6)  # those tried, in sigmas


@dataclass(frozen=True)
class NlmSettings(NoiseSettings):
    patch_size: int = integer(
        3,
        1,
        11,
        odd=True,
        label="Patch size",
        help="The side of the patches that are compared, in pixels. Larger suits smooth ground.",
    )
    window: int = integer(
        11,
        3,
        41,
        odd=True,
        label="Search window",
        help="The side of the square searched for similar patches, in pixels. The time grows with its area.",
    )
    h_factor: float | None = number(
        None,
        0.05,
        10.0,
        label="Filtering parameter h, in sigmas",
        help="How different a patch may be and still count, as a multiple of the band's noise. Larger "
        "smooths more. Left empty, it is estimated.",
        advanced=True,
    )


def _run_sums(values: np.ndarray, count: int, stride: int) -> np.ndarray:
    """Sums of `count` values that lie `stride` apart, by where they start."""
    if count == 1:
        return values
    length = len(values) - (count - 1) * stride
    sums: np.ndarray = values[:length] + values[stride : stride + length]
    for index in range(2, count):
        sums += values[index * stride : index * stride + length]
    return sums


@dataclass(frozen=True)
class NlmModel:
    sigma: np.ndarray
    patch_size: int
    window: int
    h: float

    @property
    def halo(self) -> int:
        return self.window // 2 + self.patch_size // 2

    def apply(self, tile: Tile) -> np.ndarray:
        result = np.empty_like(tile.crop(tile.cube))
        valid = pad_core(tile, tile.valid, self.halo, "constant").astype(np.float32)
        inner = slice(self.halo, -self.halo)
        step = max(_CHUNK_VALUES // valid.size, 1)
        for start in range(0, len(self.sigma), step):
            bands = slice(start, start + step)
            scale = self.sigma[bands] * np.float32(self.h * self.patch_size)
            images = np.ascontiguousarray(
                (pad_core(tile, tile.cube[..., bands], self.halo) / scale).transpose(2, 0, 1)
            )
            corrections = self._corrections(
                images.ravel(), np.tile(valid.ravel(), len(images)), valid.shape[1]
            )
            corrections = corrections.reshape(images.shape)[:, inner, inner].transpose(1, 2, 0)
            result[..., bands] = tile.crop(tile.cube)[..., bands] + corrections * scale
        return result

    def _corrections(self, values: np.ndarray, valid: np.ndarray, width: int) -> np.ndarray:
        """How far each value is from its weighted mean. Images lie flat, so an offset is one number.

        What wraps around an edge lands in the margin. A pair of pixels shares its weight.
        """
        reach, centre = self.window // 2, self.patch_size // 2 * (width + 1)
        floor = np.float32(2 / self.h**2)  # the distance between two noisy copies of one patch
        weighted_steps, totals = np.zeros_like(values), np.ones_like(values)
        offsets = np.add.outer(np.arange(reach + 1) * width, np.arange(-reach, reach + 1))
        for offset in offsets[offsets > 0].tolist():
            steps = values[offset:] - values[:-offset]
            weights = _run_sums(_run_sums(steps * steps, self.patch_size, 1), self.patch_size, width)
            np.subtract(floor, weights, out=weights)
            np.exp(np.clip(weights, -_MAX_EXPONENT, 0, out=weights), out=weights)
            first = slice(centre, centre + len(weights))
            second = slice(first.start + offset, first.stop + offset)
            weights *= valid[first]
            weights *= valid[second]
            totals[first] += weights
            totals[second] += weights
            weights *= steps[first]
            weighted_steps[first] += weights
            weighted_steps[second] -= weights
        return weighted_steps / totals


def fit(scene: Scene, settings: NlmSettings) -> NlmModel:
    noise = settings.noise(scene)

    def model_of(h: float) -> NlmModel:
        return NlmModel(noise.sigma.astype(np.float32), settings.patch_size, settings.window, h)

    h = settings.h_factor or least_risk(scene, noise, _H_FACTORS, model_of)
    scene.run.log(tr("Filtering parameter h: {h:.3g} sigmas.").format(h=h))
    return model_of(h)


METHOD = Method("nlm", NlmSettings, fit, min_bands=1, memory_factor=3.0)
