"""The noise's scale: how many times its band's sigma the noise of each pixel is.

It is the local energy of the weakest components, which hold nothing but noise. So one measure serves whatever
makes noise uneven: photon noise, vignetting, or a mosaic of two flights.
"""

from __future__ import annotations

import dataclasses
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..deferred import ndimage
from ..numerics.blas import matmul
from ..numerics.moments import Moments
from ..scene import Scene
from ..text import tr
from ..tiles import Tile
from .model import Noise, SampleStatistics
from .subspace import Subspace

_MOST_PROBES = 64  # more would cost time, and the scale is then already known to 3%
_MANY_BANDS = 24  # with fewer, ground shows in the weakest components too, and a high-pass filter removes it
_FEW_BANDS = 8  # with fewer, even that leaves texture, so no scale above 1 is believed
_DEGREES = 150  # of freedom behind each pixel's variance, which makes its sigma good to 6%
_UNEVEN = 0.1  # the standard deviation of log sigma below which weighting gains nothing
_NOISELESS = 1e-3  # the least scale: that of constant areas, which are left out of the statistics
_SAMPLE_PIXELS = 16_384
_ROUNDS = 3  # noisy pixels distort the components by which they are measured, until they are weighted down
_HIGH_PASS = np.array([1, -2, 1], np.float32) / np.float32(6**0.5)


@dataclass(frozen=True)
class NoiseScale:
    """Measures the scale in any part of a scene."""

    mean: np.ndarray  # (bands,), weighted by the inverse variance
    probes: np.ndarray  # (bands, probes): weak components, with unit variance where the scale is 1

    @classmethod
    def fit(cls, sample: SampleStatistics) -> NoiseScale | None:
        """Learn from a `sample`. None where the noise is even."""
        tiles, bands = sample.thinned(_SAMPLE_PIXELS), len(sample.moments.mean)
        if sample.moments.count < 4 * max(_DEGREES, bands):
            return None
        scale = cls._of(tiles, sample.moments, sample.noise)
        if scale._unevenness(tiles) < _UNEVEN:
            return None
        for _ in range(_ROUNDS * (bands >= _FEW_BANDS)):
            maps = [scale.measure(tile.cube, tile.valid) for tile in tiles]
            weights = [tile.valid * (each > _NOISELESS) / each**2 for tile, each in zip(tiles, maps)]
            if sum(map(np.count_nonzero, weights)) < 2 * bands:
                return None
            total = sum(np.tensordot(weight, tile.cube, 2) for weight, tile in zip(weights, tiles))
            scale = cls((total / sum(weight.sum() for weight in weights)).astype(np.float32), scale.probes)
            sample = sample.updated(map(scale.equalised, tiles, maps))
            scale = cls._of(tiles, dataclasses.replace(sample.moments, mean=scale.mean), sample.noise)
        return scale

    @classmethod
    def _of(cls, tiles: Sequence[Tile], moments: Moments, noise: Noise) -> NoiseScale:
        principal, bands = Subspace.of(moments, noise), len(moments.mean)
        # Bands that copy others leave components with no variance at all.
        last = max(int(np.sum(principal.variances > 0.05)), 1)
        weak = np.arange(last // 3 if bands >= _MANY_BANDS else last // 2, last)
        weak = weak[np.linspace(0, len(weak) - 1, min(len(weak), _MOST_PROBES)).astype(int)]
        scale = cls(principal.mean, principal.forward[:, weak])
        if bands < _FEW_BANDS:
            return scale
        power = np.concatenate([scale._squares(tile.cube)[tile.valid] for tile in tiles]).mean(0)
        return cls(scale.mean, scale.probes / np.sqrt(power + np.float32(1e-30)))

    @property
    def halo(self) -> int:
        return self._side // 2 + 1

    def measure(self, cube: np.ndarray, valid: np.ndarray) -> np.ndarray:
        """The scale of each pixel of `(rows, columns, bands)`."""
        variance = self._local_mean(self._squares(cube), valid)
        largest = 1 if len(self.mean) < _FEW_BANDS else None
        return np.sqrt(variance).clip(_NOISELESS, largest)

    def equalised(self, tile: Tile, scale: np.ndarray | None = None) -> Tile:
        """`tile` with even noise. Dividing a spectrum's departure from the mean keeps it in its subspace."""
        if len(self.mean) < _FEW_BANDS:
            return tile
        scale = self.measure(tile.cube, tile.valid) if scale is None else scale
        cube = (tile.cube - self.mean) / scale[..., None] + self.mean
        return dataclasses.replace(tile, cube=cube, valid=tile.valid & (scale > _NOISELESS))

    @property
    def _side(self) -> int:
        """Of the window that holds enough values. The high-pass filter leaves a third of them independent."""
        independent = self.probes.shape[1] / (1 if len(self.mean) >= _MANY_BANDS else 3)
        return max(int((_DEGREES / independent) ** 0.5) | 1, 3)

    def _squares(self, cube: np.ndarray) -> np.ndarray:
        images = (matmul(cube.reshape(-1, cube.shape[2]), self.probes) - self.mean @ self.probes).reshape(
            *cube.shape[:2], -1
        )
        for axis in (0, 1) if len(self.mean) < _MANY_BANDS else ():
            if cube.shape[axis] >= len(_HIGH_PASS):
                images = ndimage.correlate1d(images, _HIGH_PASS, axis, mode="mirror")
        return np.square(images, out=images)

    def _local_mean(self, squares: np.ndarray, valid: np.ndarray) -> np.ndarray:
        """The median keeps the edges of objects, and overlooks a small target, whose energy is signal."""
        energy = squares.mean(2)
        if self._side > 3:
            weights = valid.astype(np.float32)
            sums, counts = (
                ndimage.uniform_filter(each, self._side - 2) for each in (energy * weights, weights)
            )
            energy = np.maximum(sums, 0) / np.maximum(counts, 1e-3)
        return ndimage.median_filter(energy, 3, mode="mirror")

    def in_valid_pixels(self, tiles: Sequence[Tile]) -> np.ndarray:
        return np.concatenate([self.measure(tile.cube, tile.valid)[tile.valid] for tile in tiles])

    def _unevenness(self, tiles: Sequence[Tile]) -> float:
        """The standard deviation of log sigma, less that of its measurement."""
        degrees = max(_DEGREES, 5 * self.probes.shape[1])
        return float(np.sqrt(max(np.log(self.in_valid_pixels(tiles)).var() - 1 / (2 * degrees), 0)))


def log_scale(scene: Scene, scale: NoiseScale, sample: SampleStatistics) -> tuple[float, float]:
    """Tell the user the range of `scale` in a `sample`, but for a hundredth at each end, and return it."""
    low, high = np.quantile(scale.in_valid_pixels(sample.thinned(_SAMPLE_PIXELS)), (0.01, 0.99)).tolist()
    sentence = tr("The noise is uneven, as photon noise is: {low:.2g} to {high:.2g} times that sigma.")
    scene.run.log(sentence.format(low=low, high=high))
    return low, high
